namespace EitPlugin.Abstractions;

/// <summary>
/// The potentials (uₘ, Uₘ) of the M basis currents eₘ − 1/M, as Lagrange finite elements.
/// An element's unknowns are those of its corners, and then, for order 2, those of the
/// midpoints between corners 0–1, 0–2, 1–2, 0–3, 1–3 and 2–3, as far as it has them.
/// In a complex solve each row of both matrices is twice as long: its real parts, and then its imaginary parts.
/// </summary>
public sealed record Fields
{
    /// <summary>The mesh that was solved on.</summary>
    public required Mesh Mesh { get; init; }

    /// <summary>σ in each cell, in S/m.</summary>
    public required double[] Conductivity { get; init; }

    /// <summary>z of each electrode, in ohm m²; in ohms for a point electrode.</summary>
    public required double[] Contacts { get; init; }

    /// <summary>The phases of those two; null in a real solve.</summary>
    public Angles? Angles { get; init; }

    /// <summary>
    /// The columns of a derivative of R: the <see cref="ElectrodePairs"/>, and if complex their imaginary parts after them.
    /// </summary>
    public int DerivativeColumns => (Angles is null ? 1 : 2) * ElectrodePairs.Count(Contacts.Length);

    /// <summary>The polynomial degree of the potential, 1 or 2.</summary>
    public required int Order { get; init; }

    /// <summary>For each cell, its rows of <see cref="Potentials"/>. Node i has row i.</summary>
    public required Elements CellUnknowns { get; init; }

    /// <summary>For each face of each electrode, its rows of <see cref="Potentials"/>.</summary>
    public required IReadOnlyList<Elements> ElectrodeUnknowns { get; init; }

    /// <summary>u, unknowns × M, in volts per ampere, on the same ground as <see cref="Resistance"/>.</summary>
    public required Matrix Potentials { get; init; }

    /// <summary>R, M × M, in ohms: row m holds the potentials of electrode m. It is symmetric, and its rows sum to zero.</summary>
    public required Matrix Resistance { get; init; }
}
