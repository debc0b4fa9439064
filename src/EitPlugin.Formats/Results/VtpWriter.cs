namespace EitPlugin.Formats;

/// <summary>Writes electrodes as a .vtp file of points, lines or triangles, each labelled with its electrode.</summary>
internal static class VtpWriter
{
    private static readonly string[] Kinds = ["Verts", "Lines", "Polys"];

    /// <summary>Writes <paramref name="final"/>, after the electrodes as they were <paramref name="first"/> if those are given.</summary>
    public static void Write(Stream stream, IReadOnlyList<Electrode>? first, IReadOnlyList<Electrode> final)
    {
        List<Point> points = [];
        List<int> numbers = [], isFinal = [], excluded = [];
        List<double> contacts = [];
        List<int>[] corners = [[], [], []];
        IReadOnlyList<Electrode>[] stages = [first ?? [], final];

        // VTK numbers the cells kind after kind, and the cell arrays must follow.
        for (int kind = 0; kind < Kinds.Length; kind++)
            for (int stage = 0; stage < stages.Length; stage++)
                for (int m = 0; m < stages[stage].Count; m++)
                {
                    Electrode electrode = stages[stage][m];
                    if (electrode.Faces.Width != kind + 1)
                        continue;
                    foreach (int corner in electrode.Faces.Indices)
                        corners[kind].Add(points.Count + corner);
                    points.AddRange(electrode.Points);
                    for (int face = 0; face < electrode.Faces.Count; face++)
                    {
                        numbers.Add(m + 1);
                        isFinal.Add(stage);
                        excluded.Add(electrode.Excluded ? 1 : 0);
                        contacts.Add(electrode.Contact ?? double.NaN);
                    }
                }

        string counts = $"NumberOfPoints=\"{points.Count}\"";
        for (int kind = 0; kind < Kinds.Length; kind++)
            counts += $" NumberOf{Kinds[kind]}=\"{corners[kind].Count / (kind + 1)}\"";
        VtkXml.Begin(stream, "PolyData", counts);
        stream.Write("<CellData Scalars=\"electrode\">\n");
        VtkArray.Of("electrode", numbers.ToArray()).Write(stream);
        VtkArray.Of("final", isFinal.ToArray()).Write(stream);
        VtkArray.Of("excluded", excluded.ToArray()).Write(stream);
        VtkArray.Of("contact", contacts.ToArray()).Write(stream);
        stream.Write("</CellData>\n");
        VtkXml.Points(stream, points.ToArray());
        for (int kind = 0; kind < Kinds.Length; kind++)
            if (corners[kind].Count > 0)
                VtkXml.Section(stream, Kinds[kind], VtkXml.Cells(new Elements(kind + 1, [.. corners[kind]])));
        VtkXml.End(stream, "PolyData");
    }
}
