using EitPlugin.Physics;

namespace EitPlugin.Terms;

/// <summary>
/// Turns a device's readings into the model's: gain × reading + offset. The reference becomes exactly what the model gives for
/// its body, so the errors that the reference shares with other readings cancel.
/// </summary>
internal sealed record Calibration(Matrix Gains, Matrix Offsets)
{
    /// <summary>The angle that each complex reading is turned by first, if any.</summary>
    public Matrix? Turns { get; init; }

    /// <param name="reference">What the device read of a body.</param>
    /// <param name="modelled">What the model gives for it.</param>
    /// <param name="gains">By default 1: only differences from the reference count.</param>
    public static Calibration Between(Matrix reference, Matrix modelled, Matrix? gains = null)
    {
        gains ??= Matrix.Of(reference.Rows, reference.Columns, (_, _) => 1);
        return new(gains, Matrix.Of(gains.Rows, gains.Columns, (p, k) => modelled[p, k] - gains[p, k] * reference[p, k]));
    }

    /// <summary>For differences and deviations, which have no offset.</summary>
    public Matrix Scaled(Matrix table) => Matrix.Of(table.Rows, table.Columns, (p, k) => Gains[p, k] * table[p, k]);

    public Matrix Of(Matrix readings)
    {
        var turned = Turns is { } turns ? readings.Turned((p, k) => turns[p, k]) : readings;
        return Matrix.Of(turned.Rows, turned.Columns, (p, k) => Gains[p, k] * turned[p, k] + Offsets[p, k]);
    }
}
