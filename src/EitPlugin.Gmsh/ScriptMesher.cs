using System.Globalization;

namespace EitPlugin.Gmsh;

/// <summary>A .geo file with the values of its constants.</summary>
/// <param name="Path">The file.</param>
/// <param name="Name">How messages name it.</param>
/// <param name="Constants">Numbers, under names that the script itself declares.</param>
/// <param name="Scale">Metres per unit of the script.</param>
internal sealed record Script(string Path, string Name, IReadOnlyDictionary<string, double[]> Constants, double Scale);

/// <summary>Meshes one script as often as it is asked. A failure throws <see cref="InputException"/>, and the next call starts a new worker.</summary>
internal sealed class ScriptMesher(Script script, TimeSpan readingLimit, GmshProcess? started, CancellationToken cancellation) : IDisposable
{
    private readonly Lock turn = new();
    private GmshProcess? worker = started;
    private Facts? model;

    public string GmshVersion => Model.Version;

    public int Dimension => Model.Dimension;

    /// <summary>The diagonal of a box around the body, perhaps a loose one.</summary>
    public double Diagonal => Model.Diagonal;

    /// <summary>The entities that bound the body.</summary>
    public int[] Outside => Model.Outside;

    private Facts Model => model ??= Open();

    /// <summary>The body's outside and the groups within it: segments in 2D, quadratic triangles in 3D.</summary>
    public TaggedMesh Survey(double size) => Generate(Wire.Survey, SizeField.Uniform(size));

    public TaggedMesh Mesh(SizeField sizes) => Generate(Wire.Mesh, sizes);

    public void Dispose()
    {
        worker?.Dispose();
        (worker, model) = (null, null);
    }

    private Facts Open()
    {
        worker ??= new GmshProcess();
        // The script's path goes through the API, so no text of the user's ever enters a script.
        File.WriteAllLines(worker.PathOf(Wire.ParameterFile), script.Constants.Select(constant =>
            $"{constant.Key}[] = {{{string.Join(", ", constant.Value.Select(value => value.ToString("R", CultureInfo.InvariantCulture)))}}};").Prepend("//"));
        return Run(Wire.Open, readingLimit, request =>
        {
            request.Write(Path.GetFullPath(script.Path));
            request.Write(script.Scale);
        }, reply => new Facts(reply.ReadString(), reply.ReadInt32(), reply.ReadDouble(), reply.ReadArray<int>()));
    }

    private TaggedMesh Generate(string job, SizeField sizes)
    {
        lock (turn)
        {
            model ??= Open();
            return Run(job, 10 * readingLimit, request => request.Write(sizes), Wire.ReadMesh);
        }
    }

    private T Run<T>(string job, TimeSpan limit, Action<BinaryWriter> request, Func<BinaryReader, T> reply)
    {
        try
        {
            return worker!.Run(job, request, reply, limit, cancellation);
        }
        catch (GmshException failure)
        {
            Dispose();
            string ownLine = $"'{Path.GetFullPath(script.Path)}', ";
            throw new InputException(failure.Message.StartsWith(ownLine, StringComparison.Ordinal)
                ? $"{script.Name}, {failure.Message[ownLine.Length..].TrimEnd('.')}."
                : $"{script.Name}: {failure.Message.TrimEnd('.')}.");
        }
    }

    private sealed record Facts(string Version, int Dimension, double Diagonal, int[] Outside);
}
