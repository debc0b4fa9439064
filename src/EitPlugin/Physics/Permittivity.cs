namespace EitPlugin.Physics;

/// <summary>The admittivity is σ + iωε₀εᵣ, for the time dependence exp(iωt).</summary>
internal static class Permittivity
{
    /// <summary>ε₀, in F/m.</summary>
    private const double OfVacuum = 8.8541878188e-12;

    /// <summary>The imaginary part, in S/m, of a relative permittivity of 1.</summary>
    public static double Unit(double hertz) => Math.Tau * hertz * OfVacuum;
}
