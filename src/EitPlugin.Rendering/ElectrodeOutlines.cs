using EitPlugin.Formats;

namespace EitPlugin.Rendering;

/// <summary>Reduces electrodes to segments: their own in 2D, their rims in 3D, and none for a point.</summary>
internal sealed class ElectrodeOutlines
{
    // An electrode keeps its faces while the mesh only morphs, so most iterations share them.
    private readonly Dictionary<Elements, int[]> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>About how much room the outlines take: a point and two indices for each segment.</summary>
    public long BytesOf(IReadOnlyList<Electrode> electrodes) => electrodes.Sum(electrode => 10L * Segments(electrode.Faces).Length);

    public JsonTable Of(IReadOnlyList<Electrode> electrodes)
    {
        List<Point> points = [];
        List<int> segments = [], ends = [];
        var centres = new Point[electrodes.Count];
        for (int m = 0; m < centres.Length; m++)
        {
            centres[m] = electrodes[m].Centre;
            var numbers = new Dictionary<int, int>();
            foreach (int point in Segments(electrodes[m].Faces))
            {
                if (numbers.TryAdd(point, points.Count))
                    points.Add(electrodes[m].Points[point]);
                segments.Add(numbers[point]);
            }
            ends.Add(segments.Count);
        }
        return new()
        {
            ["centres"] = Packed.Points(centres),
            ["points"] = Packed.Points(points.ToArray()),
            ["segments"] = Packed.Integers(segments.ToArray()),
            ["ends"] = Packed.Integers(ends.ToArray()),
        };
    }

    private int[] Segments(Elements faces) => faces.Width switch
    {
        1 => [],
        2 => faces.Indices,
        _ => known.TryGetValue(faces, out int[]? rim) ? rim : known[faces] = Rim(faces.Indices),
    };

    /// <summary>The edges that belong to one triangle only.</summary>
    private static int[] Rim(int[] triangles)
    {
        var edges = new long[triangles.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            int a = triangles[i], b = triangles[i % 3 == 2 ? i - 2 : i + 1];
            edges[i] = (long)Math.Min(a, b) << 32 | (uint)Math.Max(a, b);
        }
        Array.Sort(edges);
        List<int> rim = [];
        for (int i = 0; i < edges.Length; i++)
            if ((i == 0 || edges[i - 1] != edges[i]) && (i + 1 == edges.Length || edges[i + 1] != edges[i]))
                rim.AddRange((int)(edges[i] >> 32), (int)edges[i]);
        return [.. rim];
    }
}
