namespace EitPlugin;

/// <summary>The band round a recovered body's boundary that should hold the true one, at 19 places in 20.</summary>
/// <param name="Points">The boundary's nodes. In 2D they follow each other round its outside. A solid's level top and bottom have none.</param>
/// <param name="Faces">The segments or triangles between them.</param>
/// <param name="Normals">Outward, at each point.</param>
/// <param name="Deviations">The standard deviation of each point along its normal, in metres.</param>
internal sealed record OutlineBand(Point[] Points, Elements Faces, Point[] Normals, double[] Deviations)
{
    /// <summary>How many deviations it reaches to each side.</summary>
    public const double Reach = 2;

    public Point[] Inner => Edge(-Reach);

    public Point[] Outer => Edge(Reach);

    /// <summary>The mean deviation over the boundary's length or area.</summary>
    public double Mean
    {
        get
        {
            double Measure(int[] face) => face is [var a, var b, var c]
                ? (Points[b] - Points[a]).Cross(Points[c] - Points[a]).Length
                : (Points[face[1]] - Points[face[0]]).Length;
            int[][] faces = [.. Faces.Indices.Chunk(Faces.Width)];
            return faces.Sum(face => Measure(face) * face.Average(point => Deviations[point])) / faces.Sum(Measure);
        }
    }

    private Point[] Edge(double reach) => [.. Points.Select((point, i) => point + reach * Deviations[i] * Normals[i])];
}

/// <summary>A corner of a recovered outline.</summary>
/// <param name="Position">Its tip.</param>
/// <param name="Angle">Between its sides and within the body, in degrees.</param>
internal sealed record OutlineCorner(Point Position, double Angle);
