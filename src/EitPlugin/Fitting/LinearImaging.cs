using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Fitting;

/// <summary>
/// A linear solver's map from readings to an image: the step is d₀ + Responseᵀ r, for the residual r at the start.
/// Once it is built, any number of frames cost a few matrix products.
/// </summary>
internal sealed class LinearImaging
{
    private readonly ImageMesh image;
    private readonly Readings readings;
    private readonly double uniform;

    /// <summary>The whitened readings of the start.</summary>
    private readonly double[] expected;

    /// <summary>The levels after the step d₀, and what it adds to the residuals.</summary>
    private readonly double[] firstLevels, firstChange;

    /// <summary>For each residual, a row: the change of the levels that it causes, and the change of all residuals.</summary>
    private readonly Matrix toLevels, toResidual;
    private readonly Matrix? rotation;

    /// <summary>For a complex body, the same two for its phases.</summary>
    private readonly (double[] First, Matrix Response)? phases;

    /// <summary>The nodes in known regions, and their conductivity.</summary>
    private readonly (int Node, double Value)[] known;

    /// <summary>Residuals up to this length lead to a possible body, whatever their direction.</summary>
    private readonly double safeLength;

    /// <param name="start">Where the problem is linearised.</param>
    /// <param name="term">Its readings.</param>
    /// <param name="respond">Gives the response of a linear model.</param>
    /// <param name="drift">d₀.</param>
    public LinearImaging(Iterate start, ReadingsTerm term, Func<Linearisation, Matrix> respond, double[] drift)
    {
        var body = start.Body;
        (image, readings, uniform) = (body.Get(Parts.Image), term.Readings, body.Get(Parts.Uniform));
        expected = readings.Whiten(readings.Protocol.Readings(body.Get(Parts.Solution).Fields.Resistance));
        rotation = term.Residuals.Rotation();

        var model = start.Linearise();
        var response = respond(model);
        var slopes = new ImageSlopes(body, start.Changes);
        (toLevels, toResidual) = (slopes.Of(response), response.TimesTransposed(model.Jacobian));
        firstLevels = Vectors.Sum(image.Levels(body), 1, slopes.Of(new Matrix(1, drift.Length, drift)).Values);
        if (body.Find(Parts.Phase) is not null)
        {
            var turning = new ImageSlopes(body, start.Changes, ofPhase: true);
            double[] firstTurns = image.Shown(turning.Of(new Matrix(1, drift.Length, drift)).Values);
            phases = (Vectors.Sum(image.DrawPhase(body), 1, firstTurns), turning.Of(response));
        }
        firstChange = model.Jacobian.Times(drift);
        known = [.. image.Conductivity(image.Shown(firstLevels)).Index().Where(entry => image.IsKnown(entry.Index))];
        safeLength = SafeLength();
    }

    /// <summary>The map of a Gauss–Newton step, d = −(JᵀJ + P)⁻¹ (Jᵀ r + g), for the gradient g of the penalty.</summary>
    public static LinearImaging OfOneStep(Iterate start, ReadingsTerm term)
    {
        var model = start.Linearise();
        using var equations = new NormalEquations(model.Jacobian, model.Penalty.Hessian);
        Matrix Steps(Matrix rows) => equations.Solve(Matrix.Of(rows.Rows, rows.Columns, (i, j) => -rows[i, j]));
        double[] gradient = model.Penalty.Gradient;
        return new(start, term, _ => Steps(model.Jacobian), drift: Steps(new Matrix(1, gradient.Length, gradient)).Values);
    }

    /// <summary>Null for a frame that lacks a reading in use, or whose step leads to a conductivity that no body has.</summary>
    public LinearFrame?[] Of(Matrix[] frames)
    {
        var misses = new Matrix(frames.Length, readings.Count);
        for (int f = 0; f < frames.Length; f++)
            Vectors.Sum(expected, -1, readings.Whiten(frames[f])).CopyTo(misses.Row(f));
        var residuals = rotation is null ? misses : misses.TimesTransposed(rotation);
        var residualChanges = residuals.Times(toResidual);
        var levelChanges = new Lazy<Matrix>(() => residuals.Times(toLevels));
        bool IsPossible(int f) => Vectors.Norm(residuals.Row(f)) < safeLength
            || image.ArePossible(Vectors.Sum(firstLevels, 1, levelChanges.Value.Row(f)), uniform);

        var found = new LinearFrame?[frames.Length];
        for (int f = 0; f < frames.Length; f++)
        {
            double[] change = Vectors.Sum(firstChange, 1, residualChanges.Row(f));
            // |m + c|² = |m|² + c · (c + 2r), since c lies among the rotated residuals r.
            double before = Vectors.Dot(misses.Row(f), misses.Row(f));
            double squares = before + Vectors.Dot(change, Vectors.Sum(change, 2, residuals.Row(f)));
            if (double.IsFinite(before) && IsPossible(f))
                found[f] = new LinearFrame(residuals.Row(f).ToArray(), squares / readings.Count);
        }
        return found;
    }

    /// <summary>σ at the nodes, for each frame's residuals. A complex image has its moduli, and then its phases.</summary>
    public double[][] Images(double[][] residuals)
    {
        var images = new double[residuals.Length][];
        Cores.Split(images.Length, grain: 16, (first, end) =>
        {
            var own = Matrix.Of(end - first, toLevels.Rows, (f, k) => residuals[first + f][k]);
            var (changes, turns) = (own.Times(toLevels), phases is { } map ? own.Times(map.Response) : null);
            for (int f = first; f < end; f++)
            {
                double[] sigma = Conductivity(changes.Row(f - first));
                images[f] = turns is null ? sigma : [.. sigma, .. Vectors.Sum(phases!.Value.First, 1, image.Shown([.. turns.Row(f - first)]))];
            }
        });
        return images;
    }

    private double[] Conductivity(ReadOnlySpan<double> levelChanges)
    {
        double[] sigma = image.Shown(Vectors.Sum(firstLevels, 1, levelChanges));
        image.Scale.ToValues(sigma);
        foreach (var (node, value) in known)
            sigma[node] = value;
        return sigma;
    }

    /// <summary>A node's level moves by at most the residuals' length times that of its column, by Cauchy–Schwarz.</summary>
    private double SafeLength()
    {
        var columns = toLevels.Transposed();
        double[] reach = [.. Enumerable.Range(0, columns.Rows).Select(node => Vectors.Norm(columns.Row(node)))];
        bool IsSafe(double length) => image.ArePossible(Vectors.Sum(firstLevels, length, reach), uniform)
            && image.ArePossible(Vectors.Sum(firstLevels, -length, reach), uniform);
        return Enumerable.Range(0, 30).Select(power => Math.Pow(2, power)).TakeWhile(IsSafe).LastOrDefault();
    }
}

/// <summary>All that a linear map needs of a frame.</summary>
/// <param name="Residuals">At the start, one for each independent reading.</param>
/// <param name="Misfit">Of the linear model, after the step.</param>
internal sealed record LinearFrame(double[] Residuals, double Misfit);
