using EitPlugin.Scoring;

namespace EitPlugin.ShapeStudy;

/// <summary>What is kept of a recovered shape.</summary>
/// <param name="Score">Against the truth.</param>
/// <param name="Corners">How many it has.</param>
/// <param name="Reach">Of its band to each side, on average, in radii of a disk or a ball of its size.</param>
/// <param name="Coverage">The share of the band that holds the true boundary.</param>
internal sealed record Run(Score Score, int Corners, double Reach, double Coverage)
{
    /// <summary>Whether it was said not to be trustworthy.</summary>
    public bool IsDoubted { get; init; }

    public static Run Of(Result found, Result truth)
    {
        double size = found.Mesh.Cells.Measure(found.Mesh.Nodes) / Math.PI;
        double radius = found.Mesh.Dimension == 2 ? Math.Sqrt(size) : Math.Cbrt(0.75 * size);
        double reach = OutlineBand.Reach * found.OutlineBand!.Mean / radius;
        return new(Score.Of(found, truth), found.OutlineCorners.Count, reach, Covered(found, truth))
        {
            IsDoubted = found.Notices.Any(notice => notice.Text.Contains("cannot be trusted", StringComparison.Ordinal)),
        };
    }

    /// <summary>
    /// The share of the band, by length or area, whose inner edge lies within the true body while its outer edge lies without.
    /// The cells at a solid's top and bottom do not count, since their normals may lead out through those.
    /// </summary>
    private static double Covered(Result found, Result truth)
    {
        var (band, tree) = (found.OutlineBand!, new SimplexTree(truth.Mesh.Nodes, truth.Mesh.Cells));
        var motion = RigidMotion.Laying(found.Mesh.Nodes, Comparison.Aligned(found, truth).Nodes);
        double touching = 1e-6 * band.Mean;
        bool IsWithin(Point x) => (tree.Nearest(motion.Of(x)).Item2 - motion.Of(x)).Length <= touching;
        double[] holds = [.. band.Inner.Zip(band.Outer, (inner, outer) => IsWithin(inner) && !IsWithin(outer) ? 1.0 : 0)];
        var (low, high) = (band.Points.Min(point => point.Z), band.Points.Max(point => point.Z));
        bool IsOnLid(int point) => low < high && (band.Points[point].Z - low <= touching || high - band.Points[point].Z <= touching);
        int[][] faces = [.. band.Faces.Indices.Chunk(band.Faces.Width).Where(face => !face.Any(IsOnLid))];
        double Size(int[] face) => new Elements(face.Length, face).Measure(band.Points);
        return faces.Sum(face => Size(face) * face.Average(point => holds[point])) / faces.Sum(Size);
    }
}
