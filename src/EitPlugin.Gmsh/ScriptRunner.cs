using System.Globalization;

namespace EitPlugin.Gmsh;

/// <summary>
/// Owns a worker, which holds one script at a time. It has the script read again when a job is for other constants,
/// and starts a new worker after a failure.
/// </summary>
internal sealed class ScriptRunner(TimeSpan readingLimit, CancellationToken cancellation, Spare? spare = null) : IDisposable
{
    private readonly Lock turn = new();

    /// <summary>It takes a while to load Gmsh, so it starts at once.</summary>
    private GmshProcess? worker = spare?.Worker ?? EarlyWorker.OrNew();
    private bool isIdle = true;
    private (Script Script, ScriptFacts Facts)? open;

    /// <exception cref="InputException">The script failed.</exception>
    public ScriptFacts FactsOf(Script script)
    {
        lock (turn)
        {
            if (!ReferenceEquals(open?.Script, script))
            {
                open = null;
                open = (script, Open(script));
            }
            return open!.Value.Facts;
        }
    }

    /// <exception cref="InputException">The script or the job failed.</exception>
    public T Run<T>(Script script, string job, Action<BinaryWriter> request, Func<BinaryReader, T> reply)
    {
        TReply Ask<TReply>(Func<BinaryReader, TReply> read)
        {
            FactsOf(script);
            return Run(script, job, 10 * readingLimit, request, read);
        }
        void Question(BinaryWriter writer)
        {
            writer.Write(string.Join('\n', script.Constants.Select(Assignment).Prepend(job)));
            writer.Write(script.Scale);
            request(writer);
        }
        lock (turn)
            return spare?.Replies is { } replies
                ? reply(replies.To(Question, () => Ask(reader => reader.ReadBytes((int)reader.BaseStream.Length))))
                : Ask(reply);
    }

    /// <summary>Fills closed shells of triangles with tetrahedra.</summary>
    public TaggedMesh Fill(TaggedMesh shells, string name, SizeField sizes)
    {
        lock (turn)
        {
            worker ??= new GmshProcess();
            var script = new Script(Wrappers.OfShells(shells, worker), name, new Dictionary<string, double[]>(), Scale: 1);
            return new ScriptMesher(script, this).Mesh(sizes);
        }
    }

    /// <summary>Ends its use, and hands on the worker if that has finished every job.</summary>
    public Spare Release()
    {
        if (!isIdle)
            Dispose();
        var released = new Spare(worker, spare?.Replies);
        (worker, open) = (null, null);
        return released;
    }

    public void Dispose()
    {
        worker?.Dispose();
        (worker, open) = (null, null);
    }

    private static string Assignment(KeyValuePair<string, double[]> constant)
    {
        var numbers = constant.Value.Select(value => value.ToString("R", CultureInfo.InvariantCulture));
        return $"{constant.Key}[] = {{{string.Join(", ", numbers)}}};";
    }

    private ScriptFacts Open(Script script)
    {
        worker ??= new GmshProcess();
        // The script's path goes through the API, so no text of the user's ever enters a script.
        File.WriteAllLines(worker.PathOf(Wire.ParameterFile), script.Constants.Select(Assignment).Prepend("//"));
        string path = script.Cad is { } format ? Wrappers.OfCad(script.Path, format, worker) : Path.GetFullPath(script.Path);
        void Request(BinaryWriter request)
        {
            request.Write(path);
            request.Write(script.Scale);
        }
        return Run(script, Wire.Open, readingLimit, Request, Wire.ReadFacts);
    }

    private T Run<T>(Script script, string job, TimeSpan limit, Action<BinaryWriter> request, Func<BinaryReader, T> reply)
    {
        try
        {
            isIdle = false;
            var answer = worker!.Run(job, request, reply, limit, cancellation);
            isIdle = true;
            return answer;
        }
        catch (GmshException failure)
        {
            Dispose();
            if (script.Cad is not null)
                throw new InputException($"{script.Name}: {Wrappers.Cause(failure.Message)}.");
            string ownLine = $"'{Path.GetFullPath(script.Path)}', ";
            throw new InputException(failure.Message.StartsWith(ownLine, StringComparison.Ordinal)
                ? $"{script.Name}, {failure.Message[ownLine.Length..].TrimEnd('.')}."
                : $"{script.Name}: {failure.Message.TrimEnd('.')}.");
        }
    }
}
