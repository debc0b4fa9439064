namespace EitPlugin;

/// <summary>How a reconstruction went.</summary>
public sealed record Fit
{
    /// <summary>Why it stopped.</summary>
    public required Outcome Outcome { get; init; }

    /// <summary>The mean squared residual, in noise deviations: about 1 for a fit to the noise.</summary>
    public required double Misfit { get; init; }

    /// <summary>The 2-norm of the residual over that of the readings used.</summary>
    public required double RelativeResidual { get; init; }

    /// <summary>The uniform first fit, and then each iteration.</summary>
    public required IReadOnlyList<Iteration> History { get; init; }

    /// <summary>The readings that were fitted, in volts, laid out as <see cref="Result.Voltages"/>; NaN where none was used.</summary>
    public required Matrix Measured { get; init; }

    /// <summary>The imaginary parts of <see cref="Measured"/>; null unless the admittivity is complex.</summary>
    public Matrix? ImaginaryMeasured { get; init; }

    /// <summary>The noise deviation of each reading, in volts.</summary>
    public required Matrix Deviations { get; init; }

    /// <summary>The number of iterations after the first fit.</summary>
    public int Iterations => History.Count - 1;

    /// <summary>The verdict on the misfit that the solver is judged by, which for a linear one is that of its own model.</summary>
    internal FitQuality Quality { get; init; }
}
