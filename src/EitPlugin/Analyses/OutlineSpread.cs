using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>How well a fit determines the body's outline, with all that is unknown of the image and the contacts.</summary>
internal sealed class OutlineSpread(Solved solved)
{
    /// <summary>The result with a band, given the variances at its outline's points.</summary>
    public static Result Banded(Result recovered, Func<Point[], Elements, double[]> variances)
    {
        bool isFlat = recovered.Mesh.Dimension == 2;
        Point[] outline = isFlat ? recovered.Outline! : [.. recovered.Outline!.Chunk(3).Where(IsEstimated).SelectMany(corners => corners)];
        Point[] points = isFlat ? outline : [.. outline.Distinct()];
        var faces = isFlat ? new Ring(points).Segments : Numbered(outline, points);
        var band = new OutlineBand(points, faces, Pose.Normals(points, faces), Array.ConvertAll(variances(points, faces), Math.Sqrt));
        string finding = $"The outline's 95 % band reaches {Findings.Length(OutlineBand.Reach * band.Mean)} to each side, " +
            $"and at most {Findings.Length(OutlineBand.Reach * band.Deviations.Max())}.";
        return recovered with { OutlineBand = band, Findings = [.. recovered.Findings, finding] };
    }

    /// <summary>The covariance of some electrodes' positions on the model; 0 if they were held.</summary>
    public Matrix OfPositions(int[] electrodes)
    {
        var positions = solved.Values.Where(entry => entry.Value is { Name: "position", Electrode: not null })
            .ToDictionary(entry => entry.Value.Electrode!.Value);
        return electrodes.All(positions.ContainsKey)
            ? Covariance([.. electrodes.Select(m => positions[m])])
            : new Matrix(electrodes.Length, electrodes.Length);
    }

    /// <summary>A result on a body that was bent, with its band.</summary>
    public Result OfBent(Result recovered) => solved.Problem.Blocks.Find("shape") is not { } own ? recovered : Banded(recovered, (points, faces) =>
    {
        var placed = solved.Body.Get(Parts.Mesh);
        var (bend, homes) = (placed.Deformation!, recovered.Mesh.Nodes.Zip(recovered.ModelBody!.Nodes).ToLookup(pair => pair.First, pair => pair.Second));
        Point[] boundary = [.. points.Select(point => homes[point].First())];
        Point[] electrodes = [.. ElectrodeReport.Of(placed.Unbent, placed.Pads, contacts: null).Select(electrode => electrode.Centre)];
        Pose PoseOf(Deformation deformation) => new(deformation.Of(boundary), deformation.Of(electrodes));

        var axes = new Gaussian(Covariance([.. Enumerable.Range(0, own.Block.Count).Select(k => (own, new NamedValue("mode", 0, (k, 1))))])).Axes;
        return PoseOf(bend).Squares(faces, Enumerable.Range(0, axes.Rows).Select(axis => PoseOf(bend.Plus(axes.Row(axis)))));
    });

    /// <summary>A top or bottom that has stayed level was measured.</summary>
    private static bool IsEstimated(Point[] triangle) =>
        Math.Abs((triangle[1] - triangle[0]).Cross(triangle[2] - triangle[0]).Unit().Z) < 1 - 1e-6;

    private static Elements Numbered(Point[] corners, Point[] points)
    {
        var numbers = points.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return new Elements(3, Array.ConvertAll(corners, corner => numbers[corner]));
    }

    private Matrix Covariance((Slot, NamedValue)[] values)
    {
        using var posterior = new Posterior(solved);
        var found = posterior.Covariance(values);
        // Residuals above the stated noise show that it is higher. Rounding could leave the matrix short of symmetric and positive.
        double excess = Math.Max(1, solved.Problem.Best.Misfit);
        return Matrix.Of(found.Rows, found.Columns, (i, j) => excess * (found[i, j] + found[j, i]) / 2 * (i == j ? 1 + 1e-6 : 1));
    }
}
