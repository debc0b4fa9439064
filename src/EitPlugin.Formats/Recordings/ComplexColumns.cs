namespace EitPlugin.Formats;

/// <summary>Joins readings with the columns that hold their imaginary parts or their phases.</summary>
internal static class ComplexColumns
{
    /// <summary>Imaginary parts without a unit of their own have the <paramref name="factors"/> of the real ones.</summary>
    public static Sheet WithImaginary(Sheet values, Sheet parts, double[]? factors)
    {
        double FactorOf(Label name, int column) => name.Unit is { Text.Length: > 1 } unit ? unit.Factor : factors?[column] ?? 1;
        return values with { ImaginaryParts = parts.Scaled([.. parts.Header!.Select(FactorOf)]).Real };
    }

    /// <summary>Whether a name is that of phases, and has their unit.</summary>
    public static bool AreAngles(Label name) => Roles.Of(name) == Role.Phase && name.Unit?.Quantity == Quantity.Angle;

    public static Sheet WithPhases(Sheet sizes, Sheet phases, Unit unit) =>
        WithPhases(sizes, phases.Scaled([.. Enumerable.Repeat(unit.Factor, phases.Columns)]));

    /// <summary>A negative reading may have its sign twice: in its magnitude, and as a phase near π.</summary>
    public static Sheet WithPhases(Sheet sizes, Sheet radians)
    {
        double Size(int i, int j) => Math.Cos(radians[i, j]) < 0 ? Math.Abs(sizes[i, j]) : sizes[i, j];
        NumberView Part(Func<double, double> of) => new(sizes.Rows, sizes.Columns, (i, j) => Size(i, j) * of(radians[i, j]));
        return sizes with { Real = Part(Math.Cos), ImaginaryParts = Part(Math.Sin) };
    }
}
