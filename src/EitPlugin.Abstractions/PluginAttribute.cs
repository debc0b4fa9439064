namespace EitPlugin.Abstractions;

/// <summary>
/// Marks a public class with a parameterless constructor as a plugin. The contract that it implements gives its kind:
/// <see cref="IForwardModel"/>, <see cref="IDerivative"/>, <see cref="IPrior"/> or <see cref="ISolver"/>.
/// </summary>
/// <param name="name">The name that a case file chooses it by.</param>
/// <param name="description">One line on what it does.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class PluginAttribute(string name, string description) : Attribute
{
    /// <summary>The name that a case file chooses it by.</summary>
    public string Name => name;

    /// <summary>One line on what it does.</summary>
    public string Description => description;
}
