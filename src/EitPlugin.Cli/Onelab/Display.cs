using EitPlugin.Formats;

namespace EitPlugin.Cli.Onelab;

/// <summary>What Gmsh's window shows. Each picture replaces the last, and spares the user's own views.</summary>
internal sealed class Display(Connection gmsh) : IDisposable
{
    /// <summary>Marks our views.</summary>
    private const string Group = "EIT";

    private readonly DirectoryInfo folder = TemporaryFolder.Create("eit-onelab-");

    /// <summary>The mesh that is solved on, in the colours of its groups.</summary>
    public void ShowMesh(Result result) => Show("mesh", result, shown: null);

    public void ShowIterate(Iteration step)
    {
        var mesh = step.Nodes is null ? step.Mesh! : step.Mesh! with { Nodes = step.Nodes };
        var iterate = new Result
        {
            Mesh = mesh,
            Conductivity = step.Conductivity,
            Background = double.NaN,
            Electrodes = step.Electrodes,
        };
        Show($"iteration-{step.Number}", iterate, "conductivity");
    }

    /// <summary>Every point array becomes a view, and the main one shows.</summary>
    public void ShowResult(Result result) => Show("result", result, result.MainArray ?? "conductivity");

    public void Dispose() => folder.Delete(recursive: true);

    /// <summary>Files go by a message of their own, so that no text of the user's enters a script.</summary>
    private void Show(string name, Result result, string? shown)
    {
        gmsh.Send(MessageType.RunScript, "eit_first = PostProcessing.NbViews;");
        gmsh.Send(MessageType.MergeFile, Written(new($"{name}.msh", stream => MshWriter.Write(stream, result))));
        gmsh.Send(MessageType.MergeFile, Written(ResultFile.Text("electrodes.pos", text => ElectrodeView.Write(text, result))));
        // A solid's surface would hide its inside, so it shows as translucent surfaces of equal value.
        string style = result.Mesh.Dimension == 3
            ? "View[eit_view].IntervalsType = 1; View[eit_view].NbIso = 6; View[eit_view].ColormapAlpha = 0.4;"
            : "";
        gmsh.Send(MessageType.RunScript, $$"""
            For eit_view In {PostProcessing.NbViews - 1 : 0 : -1}
              If (eit_view >= eit_first)
                View[eit_view].Group = "{{Group}}";
                View[eit_view].Visible = !StrCmp(View[eit_view].Name, "{{shown}}");
                {{style}}
                If (!StrCmp(View[eit_view].Name, "{{ElectrodeView.Name}}"))
                  {{ElectrodeView.Style("View[eit_view]")}}
                EndIf
              ElseIf (!StrCmp(View[eit_view].Group, "{{Group}}"))
                Delete View[eit_view];
              EndIf
            EndFor
            Mesh.SurfaceEdges = {{(shown is null ? 1 : 0)}};
            Mesh.VolumeEdges = {{(shown is null ? 1 : 0)}};
            """);
        // Gmsh answers in order, so it has read the files by then.
        gmsh.Get("General.Version");
    }

    private string Written(ResultFile file)
    {
        string path = Path.Combine(folder.FullName, file.Name);
        using var stream = File.Create(path);
        file.Write(stream);
        return path;
    }
}
