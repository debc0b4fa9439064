using System.Numerics;

namespace EitPlugin.Geometry;

/// <summary>The images of the model under the maps with log Ψ′ = Σ cₖwᵏ. The more a map bends the outline, the less likely it is.</summary>
internal sealed record SmoothOutlines : IOutlineFamily
{
    private const int Steps = 192;

    private readonly Ring ring;
    private readonly int modes;
    private readonly Point centre;
    private readonly double radius;
    private readonly Complex[] steps;

    /// <summary>From the parameters to the real and imaginary parts of c₁, c₂ and so on.</summary>
    private readonly Matrix series;

    /// <summary>From the parameters to those parts of log Ψ′ at each step.</summary>
    private readonly Matrix stretches, turns;

    /// <param name="ring">The model's outline.</param>
    /// <param name="modes">The highest power k.</param>
    public SmoothOutlines(Ring ring, int modes)
    {
        (this.ring, this.modes, centre, radius) = (ring, modes, ring.Centroid, ring.Perimeter / Math.Tau);
        Complex At(double step) => (ring.At(step * ring.Perimeter / Steps).Position - centre).AsComplex() / radius;
        steps = [.. Enumerable.Range(0, Steps).Select(step => At(step + 1) - At(step))];
        Complex[] middles = [.. Enumerable.Range(0, Steps).Select(step => At(step + 0.5))];

        // The real part of Σ cₖ term(w, k) at each step.
        Matrix RealParts(Func<Complex, int, Complex> term) =>
            Matrix.Of(Steps, 2 * modes, (step, j) => (term(middles[step], 1 + j / 2) * (j % 2 == 0 ? 1 : Complex.ImaginaryOne)).Real);

        // The mean of |d log Ψ′ / dw|² round the ring. The ridge holds the powers that an oblong ring hardly tells apart.
        var bending = Matrix.Of(2 * modes, 2 * modes, (i, j) => i == j ? 1e-4 : 0);
        foreach (var part in new[] { Complex.One, Complex.ImaginaryOne })
        {
            var slopes = RealParts((w, k) => part * k * Complex.Pow(w, k - 1));
            Vectors.AddTo(bending.Values, 1.0 / Steps, slopes.TransposedTimes(slopes).Values);
        }
        series = Gaussian.AxesOfPrecision(bending).Transposed();
        stretches = RealParts((w, k) => Complex.Pow(w, k)).Times(series);
        turns = RealParts((w, k) => -Complex.ImaginaryOne * Complex.Pow(w, k)).Times(series);
    }

    /// <summary>The prior deviation of c₁. On a disk that of cₖ is a kth of it.</summary>
    public required double Deviation { get; init; }

    /// <summary>The first parameter slides the tape round the outline.</summary>
    public int Count => 1 + series.Columns;

    public double Odds => 1;

    /// <summary>The model, if the ring is not its own but the circle that it is first mapped onto.</summary>
    private Rim? Rounded { get; init; }

    /// <summary>The outlines that lie as near to a circle as these do to the model.</summary>
    public SmoothOutlines NearCircle(Rim model)
    {
        var circle = Enumerable.Range(0, 2 * Steps).Select(k => Complex.FromPolarCoordinates(radius, Math.PI * k / Steps).AsPoint());
        return new(new Ring(circle), modes) { Deviation = Deviation, Rounded = model };
    }

    public Tracing Trace(double[] parameters)
    {
        double[] own = Scaled(parameters), lengths = stretches.Times(own);
        for (int step = 0; step < Steps; step++)
            lengths[step] = Math.Exp(lengths[step]) * ring.Perimeter / Steps;
        double Direction(int step) => steps[step].Phase + Vectors.Dot(turns.Row(step), own);
        double OnModel(double count) => Rounded?.Distance.At(count * Math.Tau / Steps) ?? count * ring.Perimeter / Steps;
        return new Tracing(OnModel(0) + radius * parameters[0], (Rounded?.Ring ?? ring).Perimeter, lengths, Direction, OnModel);
    }

    public BodyMap Map(double[] parameters)
    {
        var higher = series.Times(Scaled(parameters)).Chunk(2).Select(parts => new Complex(parts[0], parts[1]));
        return new SeriesMap(centre, radius, [Math.Log(Trace(parameters).Scale), .. higher], Rounded);
    }

    private double[] Scaled(double[] parameters) => Array.ConvertAll(parameters[1..], own => Deviation * own);
}
