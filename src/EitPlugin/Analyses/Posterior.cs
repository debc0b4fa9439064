using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>
/// How well the data determine a result. Near it the posterior is a Gaussian with the covariance C = (JᵀJ + P)⁻¹ over all
/// unknowns together, so the uncertainty of each includes what is unknown of the others.
/// </summary>
internal sealed class Posterior : IDisposable
{
    private readonly Iterate anchor;
    private readonly Matrix jacobian;
    private readonly NormalEquations equations;

    public Posterior(Solved solved)
    {
        anchor = solved.Method.Anchor(solved.Problem);
        var model = anchor.Linearise();
        jacobian = model.Jacobian;
        equations = new NormalEquations(model);
        Slopes = new ImageSlopes(anchor.Body, anchor.Changes);
    }

    public ImageSlopes Slopes { get; }

    public ImageSlopes PhaseSlopes => new(anchor.Body, anchor.Changes, ofPhase: true);

    private double[]? Variances => field ??= equations.InverseDiagonal();

    /// <summary>√(gᵀ C g), for the gradient g of each value.</summary>
    public double[] Deviations(IReadOnlyList<(Slot Owner, NamedValue Value)> values)
    {
        double[][] gradients = [.. values.Select(entry => anchor.GradientOf(entry.Value, entry.Owner))];
        var products = equations.Solve(Matrix.Of(values.Count, Slopes.Parameters, (row, k) => gradients[row][k]));
        return [.. gradients.Select((gradient, row) => Root(Vectors.Dot(gradient, products.Row(row))))];
    }

    /// <summary>G C Gᵀ, for the values' gradients G.</summary>
    public Matrix Covariance(IReadOnlyList<(Slot Owner, NamedValue Value)> values)
    {
        double[][] gradients = [.. values.Select(entry => anchor.GradientOf(entry.Value, entry.Owner))];
        Matrix Rows() => Matrix.Of(values.Count, Slopes.Parameters, (row, k) => gradients[row][k]);
        return equations.Solve(Rows()).TimesTransposed(Rows());
    }

    /// <summary>How far each value would move if the readings' residuals changed: −gᵀ C Jᵀ δr.</summary>
    public double[] Shifts(IReadOnlyList<(Slot Owner, NamedValue Value)> values, double[] change)
    {
        var ofAllTerms = new double[jacobian.Rows];
        change.CopyTo(ofAllTerms, 0);
        double[] step = equations.Solve(new Matrix(1, jacobian.Columns, jacobian.TransposedTimes(ofAllTerms))).Values;
        return [.. values.Select(entry => -Vectors.Dot(anchor.GradientOf(entry.Value, entry.Owner), step))];
    }

    /// <summary>For each residual, a row: what the image's levels gain when its datum gains 1.</summary>
    public Matrix Response() => Slopes.Of(equations.Solve(jacobian.Copy()));

    /// <summary>Random errors of some parameters together, the same in every run: draws × those parameters.</summary>
    public Matrix Draws(int[] parameters, int count)
    {
        var rows = equations.Solve(Matrix.Of(parameters.Length, Slopes.Parameters, (row, k) => k == parameters[row] ? 1 : 0));
        // Rounding could leave the covariance short of positive.
        var covariance = Matrix.Of(parameters.Length, parameters.Length, (i, j) => rows[i, parameters[j]] * (i == j ? 1 + 1e-6 : 1));
        var gaussian = new MathNet.Numerics.Distributions.Normal(new MathNet.Numerics.Random.MersenneTwister(1));
        return Matrix.Of(count, parameters.Length, (_, _) => gaussian.Sample()).Times(new DenseCholesky(covariance).Root());
    }

    /// <summary>The root of the diagonal of B C Bᵀ, for the slopes B of the image's levels or phases; null if the image is too large for it.</summary>
    public double[]? ImageDeviations(ImageSlopes slopes, int nodes)
    {
        var variances = new double[nodes];
        var nodal = slopes.Pieces.Find(piece => piece.Basis is null);
        if (nodal is not null)
        {
            if (Variances is not { } diagonal)
                return null;
            diagonal.AsSpan(nodal.Start, nodes).CopyTo(variances);
        }
        // The widest comes last, so that each product with another is a narrow one.
        ImageSlopes.Piece[] pieces = [.. slopes.Pieces.Where(piece => piece != nodal).OrderBy(piece => piece.Count)];
        foreach (var (place, (start, count, basis)) in pieces.Index())
        {
            var covariances = equations.Solve(Matrix.Of(count, Slopes.Parameters, (row, k) => k == start + row ? 1 : 0));
            // C is symmetric, so what lies between two pieces counts twice.
            void Add(Matrix atNodes, int times)
            {
                for (int node = 0; node < nodes; node++)
                    variances[node] += times * Vectors.Dot(basis!.Row(node), atNodes.Row(node));
            }
            foreach (var other in pieces[place..])
                Add(other.Basis!.TimesTransposed(other.ColumnsOf(covariances)), times: other.Start == start ? 1 : 2);
            if (nodal is not null)
                Add(nodal.ColumnsOf(covariances).Transposed(), times: 2);
        }
        return Array.ConvertAll(variances, Root);
    }

    public void Dispose() => equations.Dispose();

    /// <summary>Rounding can leave a variance of nearly nothing below zero.</summary>
    private static double Root(double variance) => Math.Sqrt(Math.Max(variance, 0));
}
