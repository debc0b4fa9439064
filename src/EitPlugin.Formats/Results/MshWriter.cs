using System.Globalization;

namespace EitPlugin.Formats;

/// <summary>Writes a result in Gmsh's text format 2.2, which every release of Gmsh and most other programs read.</summary>
internal static class MshWriter
{
    /// <summary>Gmsh's types of the point, line, triangle and tetrahedron.</summary>
    private static readonly int[] Types = [15, 1, 2, 4];

    public static void Write(TextWriter text, Result result)
    {
        Mesh mesh = result.Mesh;
        // Electrode m is group m, and the body is the group after the last electrode.
        Elements[] groups = [.. mesh.Electrodes, mesh.Cells];

        text.WriteLine($"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n{groups.Length}");
        for (int group = 1; group <= groups.Length; group++)
            text.WriteLine($"{groups[group - 1].Width - 1} {group} \"{(group < groups.Length ? $"electrode_{group}" : "body")}\"");

        text.WriteLine($"$EndPhysicalNames\n$Nodes\n{mesh.Nodes.Length}");
        for (int i = 0; i < mesh.Nodes.Length; i++)
            WriteLine(text, [i + 1], [mesh.Nodes[i].X, mesh.Nodes[i].Y, mesh.Nodes[i].Z]);

        text.WriteLine($"$EndNodes\n$Elements\n{groups.Sum(group => group.Count)}");
        int tag = 0;
        for (int group = 1; group <= groups.Length; group++)
        {
            Elements elements = groups[group - 1];
            int[] line = [0, Types[elements.Width - 1], 2, group, group, .. new int[elements.Width]];
            for (int i = 0; i < elements.Count; i++)
            {
                line[0] = ++tag;
                for (int corner = 0; corner < elements.Width; corner++)
                    line[5 + corner] = elements[i][corner] + 1;
                WriteLine(text, line, []);
            }
        }
        text.WriteLine("$EndElements");

        WriteView(text, "conductivity", result.Conductivity);
        foreach ((string name, double[] values) in result.PointArrays)
            WriteView(text, name, values);
    }

    private static void WriteView(TextWriter text, string name, double[] values)
    {
        // One name; one time, 0; then the step, the number of components and the number of values.
        text.WriteLine($"$NodeData\n1\n\"{name.Replace('"', '\'').ReplaceLineEndings(" ")}\"\n1\n0\n3\n0\n1\n{values.Length}");
        for (int i = 0; i < values.Length; i++)
            WriteLine(text, [i + 1], [values[i]]);
        text.WriteLine("$EndNodeData");
    }

    private static void WriteLine(TextWriter text, ReadOnlySpan<int> integers, ReadOnlySpan<double> reals)
    {
        Span<char> line = stackalloc char[128];
        int end = 0;
        for (int i = 0; i < integers.Length + reals.Length; i++)
        {
            _ = i < integers.Length
                ? integers[i].TryFormat(line[end..], out int length, provider: CultureInfo.InvariantCulture)
                : reals[i - integers.Length].TryFormat(line[end..], out length, provider: CultureInfo.InvariantCulture);
            line[end + length] = ' ';
            end += length + 1;
        }
        line[end - 1] = '\n';
        text.Write(line[..end]);
    }
}
