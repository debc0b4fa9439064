using System.Collections;
using EitPlugin.Gmsh;

namespace EitPlugin.Preparation;

/// <summary>Opens the body of a case, and owns the Gmsh worker that meshes it.</summary>
internal sealed class BodySource(EitCase source, RunLog log, SpareWorkers? spares, CancellationToken cancellation) : IDisposable
{
    private const string Height = "height";

    private ScriptRunner? runner;

    /// <summary>The text of the script, if its worker may be a spare one.</summary>
    private string? text;

    public string? GmshVersion { get; private set; }

    public Body Open()
    {
        if (source.Geometry.Script is not { } script)
            return OpenMesh();
        text = spares is null || ScriptFile.IsShape(script) ? null : TextFile.Read(ScriptFile.Find(source).Path);
        var spare = text is null ? null : spares!.Take(text) ?? new(null, ScriptFile.StandsAlone(script, text) ? new() : null);
        // The worker takes a while to load Gmsh, so it starts first.
        runner = new ScriptRunner(TimeSpan.FromSeconds(source.Mesh.TimeLimit), cancellation, spare);
        return ScriptFile.IsShape(script) ? OpenShape(source.PathOf(script), runner) : OpenScript(runner);
    }

    public void Dispose()
    {
        if (text is not null && runner is not null)
            spares!.Keep(text, runner.Release());
        runner?.Dispose();
    }

    private Body OpenMesh()
    {
        RefuseUnknownKeys([], "a mesh takes no such key.");
        var (path, choice) = DataFile.Locate(source.Geometry.Mesh!, source);
        return WithThickness(Body.OfMesh(Scaled(MeshFile.Read(path, log, choice)), path, log));
    }

    private Body OpenShape(string path, ScriptRunner runner)
    {
        RefuseUnknownKeys([], "a surface or a CAD file takes no such key.");
        byte[] bytes = InputFile.ReadBytes(path);
        if (CadFile.Of(bytes) is { } cad)
            return WithThickness(OpenCad(path, cad, runner));
        var mesh = MeshFile.TryRead(bytes, path, log, choice: null)?.Mesh ?? throw source.Refuse("[geometry] script",
            $"{path}: {OtherFormats.Advice(path) ?? "its format is not known."} " +
            "A body is a .geo script, a closed surface (STL, PLY, OBJ) or a CAD solid (STEP, IGES, BREP).");
        if (mesh.Blocks.Any(block => block.Dimension == 3) || Flattening.PlaneOf(mesh) is not null)
            throw source.Refuse("[geometry] script", $"{path} is a mesh of cells, and no closed surface. Name it in [geometry] mesh.");
        return WithThickness(Body.OfSurface(Scaled(mesh), path, runner, log));
    }

    private Body OpenCad(string path, CadFile cad, ScriptRunner runner)
    {
        // The kernel gives millimetres for any unit that a file states.
        double toFile = 1e-3 / cad.Unit ?? 1;
        var script = new Script(path, path, new Dictionary<string, double[]>(), toFile * source.Geometry.Scale) { Cad = cad.Format };
        var facts = runner.FactsOf(script);
        double scale = toFile * StatedUnit.Scale(cad.Unit, facts.Diagonal / source.Geometry.Scale, path, source.Geometry, log);
        log.Choose("geometry", "scale", scale / toFile);
        if (facts is { Dimension: 3, Parts: > 1 })
            log.Note($"{path}: its solids are joined along their seams, as the regions 1 to {facts.Parts}.");
        GmshVersion = facts.GmshVersion;
        return Body.OfScript(new ScriptMesher(scale == script.Scale ? script : script with { Scale = scale }, runner));
    }

    private TaggedMesh Scaled(TaggedMesh mesh) =>
        mesh with { Nodes = Array.ConvertAll(mesh.Nodes, node => source.Geometry.Scale * node) };

    private Body WithThickness(Body body) => body.Dimension == 3 && source.Geometry.Height is not null
        ? throw source.Refuse(
            "[geometry] height", $"is the thickness of a flat body, but this {(body.IsScript ? "file" : "mesh")} is a solid.")
        : body;

    private Body OpenScript(ScriptRunner runner)
    {
        var (path, name) = ScriptFile.Find(source);
        string[] declared = ScriptFile.Constants(path);
        RefuseUnknownKeys(declared, $"the script {source.Geometry.Script} does not declare it in DefineConstant.");
        if (ScriptFile.EndsUnread(path))
            log.Warn($"{name} has several statements on its last line, and no line break after it. Gmsh may skip all but the " +
                "first: add the line break.");
        var constants = source.Geometry.Parameters.SelectMany(entry => Constants(entry.Key, entry.Value)).ToDictionary();
        var mesher = new ScriptMesher(new Script(path, name, constants, source.Geometry.Scale), runner);

        // Only running the script shows whether it is flat, and then the height is its thickness, which is not the script's business.
        if (source.Geometry.Height is { } height && declared.Contains(Height))
        {
            var withHeight = mesher.With(new Dictionary<string, double[]> { [Height] = [height] });
            if (withHeight.Facts.Dimension == 2)
                log.Note($"[geometry] height is the thickness of this flat body. The constant of that name in {name} keeps its " +
                    "own value.");
            else
                mesher = withHeight;
        }
        if (mesher.Facts.Dimension == 3 && source.Geometry.Height is not null && !declared.Contains(Height))
            throw source.Refuse("[geometry] height",
                $"the script {source.Geometry.Script} makes a solid, and does not declare it in DefineConstant.");
        GmshVersion = mesher.Facts.GmshVersion;
        return Body.OfScript(mesher);
    }

    private void RefuseUnknownKeys(string[] declared, string cause)
    {
        if (source.Geometry.Parameters.Keys.FirstOrDefault(key => !declared.Contains(key)) is { } unknown)
            throw source.Refuse($"[geometry] {unknown}",
                $"{cause} {Spelling.Advice(unknown, [.. declared.Union(Setting.Of(typeof(GeometrySettings)).Select(setting => setting.Key))])}");
    }

    private Dictionary<string, double[]> Constants(string name, object value)
    {
        string key = $"[geometry] {name}";
        return name == OutlineSource.Constant && ScriptFile.BuiltIn.Contains(source.Geometry.Script) && TableIn(value, key) is { } table
            ? new OutlineSource(source, log).Constants(table)
            : new() { [name] = Numbers(value, key) };
    }

    private Table? TableIn(object value, string key) => value switch
    {
        double[,] table => (Table)table,
        string or Table or IList and [IList, ..] => (Table)new SettingsBinder(source.Refuse).Convert(value, typeof(Table), key),
        _ => null,
    };

    /// <summary>A script gets numbers only: one, a list, or a table row after row.</summary>
    private double[] Numbers(object value, string key)
    {
        double[] numbers = value switch
        {
            bool truth => [truth ? 1 : 0],
            _ when TableIn(value, key) is { } table => TableReader.Read(table, source, key, log).Values,
            _ => [.. (IReadOnlyList<double>)new SettingsBinder(source.Refuse).Convert(value, typeof(IReadOnlyList<double>), key)],
        };
        return numbers.Length > 0 && numbers.All(double.IsFinite) ? numbers
            : throw source.Refuse(key, "needs finite numbers, with no empty cell.");
    }
}
