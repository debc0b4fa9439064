namespace EitPlugin.Abstractions;

/// <summary>
/// Marks a property that a case file may set, under its name in snake_case. Its initial value is its default.
/// It may be a number, a truth value, text, an enum (spelt in kebab-case) or a read-only list of these.
/// </summary>
/// <param name="description">One line on what it sets, with its unit.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class OptionAttribute(string description = "") : Attribute
{
    /// <summary>One line on what it sets, with its unit.</summary>
    public string Description => description;

    /// <summary>Numbers must exceed this.</summary>
    public double Above { get; init; } = double.NegativeInfinity;

    /// <summary>Numbers must not be below this.</summary>
    public double AtLeast { get; init; } = double.NegativeInfinity;

    /// <summary>Numbers must not exceed this.</summary>
    public double AtMost { get; init; } = double.PositiveInfinity;
}
