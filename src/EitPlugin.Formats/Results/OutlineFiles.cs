namespace EitPlugin.Formats;

/// <summary>A recovered body's outline and electrodes, in files that a next case can name as its geometry and positions.</summary>
internal static class OutlineFiles
{
    private const string Solid = """
        // The solid inside outline.stl. Its faces meet at edges sharper than 40 degrees, and can be meshed anew.
        Merge "outline.stl";
        ClassifySurfaces{40 * Pi / 180, 1, 1, Pi};
        CreateGeometry;
        Surface Loop(1) = Surface{:};
        Volume(1) = {1};
        """;

    public static IEnumerable<ResultFile> Of(Result result)
    {
        if (result.Outline is not { } outline)
            yield break;
        bool flat = result.Mesh.Dimension == 2;
        yield return flat ? Points("outline.csv", outline, flat) : new("outline.stl", stream => WriteStl(stream, outline));
        if (!flat)
            yield return ResultFile.Text("outline.geo", text => text.WriteLine(Solid));
        if (result.OutlineHoles.Count > 0)
            yield return ResultFile.Text("outline.geo", text => WriteLoops(text, [outline, .. result.OutlineHoles]));
        yield return Points("outline-electrodes.csv", result.Electrodes.Select(electrode => electrode.Centre), flat);
        if (result.OutlineBand is { } band)
            yield return ResultFile.Text("outline-band.csv", text => WriteBand(text, band, flat ? "xy" : "xyz"));
    }

    /// <summary>For the summary.</summary>
    public static JsonTable Describe(Result result) => new()
    {
        ["corners"] = result.OutlineCorners.Select(corner => new JsonTable { ["position"] = corner.Position, ["angle"] = corner.Angle }),
        ["uncertainty"] = result.OutlineBand is { } band ? new JsonTable { ["mean"] = band.Mean, ["largest"] = band.Deviations.Max() } : null,
    };

    private static void WriteBand(TextWriter text, OutlineBand band, string axes)
    {
        (string Prefix, Point[] Points)[] groups = [("", band.Points), ("inner_", band.Inner), ("outer_", band.Outer)];
        text.WriteLine($"{string.Join(',', groups.SelectMany(group => axes.Select(axis => group.Prefix + axis)))},uncertainty");
        foreach (var (i, deviation) in band.Deviations.Index())
        {
            foreach (var (_, points) in groups)
                for (int axis = 0; axis < axes.Length; axis++)
                    text.Write("{0},", points[i][axis]);
            text.WriteLine(deviation);
        }
    }

    private static ResultFile Points(string name, IEnumerable<Point> points, bool flat) => ResultFile.Text(name, text =>
    {
        text.WriteLine(flat ? "x,y" : "x,y,z");
        foreach (var point in points)
            text.WriteLine(flat ? "{0},{1}" : "{0},{1},{2}", point.X, point.Y, point.Z);
    });

    private static void WriteLoops(TextWriter text, Point[][] loops)
    {
        text.WriteLine("// The recovered body, in metres: its outside, and then its holes.");
        int first = 1;
        foreach (var (index, loop) in loops.Index())
        {
            for (int k = 0; k < loop.Length; k++)
                text.WriteLine("Point({0}) = {{{1}, {2}, 0}};", first + k, loop[k].X, loop[k].Y);
            for (int k = 0; k < loop.Length; k++)
                text.WriteLine("Line({0}) = {{{0}, {1}}};", first + k, first + (k + 1) % loop.Length);
            text.WriteLine("Curve Loop({0}) = {{{1}:{2}}};", index + 1, first, first + loop.Length - 1);
            first += loop.Length;
        }
        text.WriteLine("Plane Surface(1) = {{1:{0}}};", loops.Length);
    }

    /// <summary>Binary STL: a title of 80 bytes, a count, and for each triangle its normal, its corners and two spare bytes.</summary>
    private static void WriteStl(Stream stream, Point[] corners)
    {
        using var writer = new BinaryWriter(stream, System.Text.Encoding.ASCII, leaveOpen: true);
        writer.Write("The recovered body, in metres".PadRight(80).AsSpan());
        writer.Write(corners.Length / 3);
        foreach (var triangle in corners.Chunk(3))
        {
            foreach (var point in triangle.Prepend((triangle[1] - triangle[0]).Cross(triangle[2] - triangle[0]).Unit()))
                for (int axis = 0; axis < 3; axis++)
                    writer.Write((float)point[axis]);
            writer.Write((ushort)0);
        }
    }
}
