using System.Collections.Concurrent;
using System.Diagnostics;
using EitPlugin.Numerics;

namespace EitPlugin.Gmsh;

/// <summary>A running worker, in a scratch folder of its own.</summary>
internal sealed class GmshProcess : IDisposable
{
    private const int HangUp = 1, Interrupt = 2, Terminate = 15;

    private readonly Process process;
    private readonly Thread errorReader;

    /// <summary>True for each job done, and false once the worker's output has ended.</summary>
    private readonly BlockingCollection<bool> endings = [];
    private volatile string? firstError;
    private bool busy;

    /// <summary>Starts the worker, which loads Gmsh while the caller goes on.</summary>
    public GmshProcess()
    {
        try
        {
            process = Process.Start(WorkerStart.In(Folder))!;
        }
        catch (IOException failure)
        {
            Directory.Delete(Folder, recursive: true);
            throw TemporaryFolder.Unusable($"cannot be written: {failure.Message}");
        }
        new Thread(ReadOutput) { IsBackground = true }.Start();
        errorReader = new Thread(ReadErrors) { IsBackground = true };
        errorReader.Start();
    }

    private string Folder { get; } = TemporaryFolder.Create("eit-gmsh-").FullName;

    public string PathOf(string file) => Path.Combine(Folder, file);

    /// <exception cref="GmshException">The job failed, and the worker is gone.</exception>
    public T Run<T>(string job, Action<BinaryWriter> request, Func<BinaryReader, T> reply, TimeSpan limit, CancellationToken cancellation)
    {
        using (var writer = new BinaryWriter(File.Create(PathOf(Wire.RequestFile))))
            request(writer);
        busy = true;
        try
        {
            process.StandardInput.WriteLine(job);
        }
        catch (IOException)
        {
            throw Failure(cancellation);
        }
        if (!endings.TryTake(out bool done, (int)limit.TotalMilliseconds, cancellation))
            throw new GmshException(firstError
                ?? $"Gmsh had not finished after {limit.TotalSeconds:G3} s, and was stopped. If it needs longer, raise [mesh] time_limit");
        if (!done)
            throw Failure(cancellation);
        busy = false;
        using var reader = new BinaryReader(File.OpenRead(PathOf(Wire.ReplyFile)));
        return reply(reader);
    }

    public void Dispose()
    {
        // Walking the process tree is slow, and only a script in mid-command has children.
        process.Kill(entireProcessTree: busy);
        process.WaitForExit(TimeSpan.FromSeconds(1));
        Directory.Delete(Folder, recursive: true);
    }

    private Exception Failure(CancellationToken cancellation)
    {
        process.WaitForExit(TimeSpan.FromSeconds(5));
        errorReader.Join(TimeSpan.FromSeconds(1));
        int? code = process.HasExited ? process.ExitCode : null;
        // A signal to the whole group ends a worker that is still starting, and it may reach the client a little later.
        bool signalled = code - 128 is HangUp or Interrupt or Terminate;
        if (cancellation.IsCancellationRequested || signalled && cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1)))
            return new OperationCanceledException(cancellation);
        if (signalled)
            return new IOException($"Gmsh's process was stopped from outside, by signal {code - 128}.");
        if (code == Wire.NoRoomExitCode)
            return TemporaryFolder.Unusable($"cannot be written: {firstError}");
        if (code == Wire.NoLibraryExitCode)
            return NoLibrary();
        if (firstError?.StartsWith("Unable to recover the edge", StringComparison.Ordinal) == true)
            return new GmshException($"an outline seems to cross itself. Gmsh says: {firstError}");
        return new GmshException(firstError ?? (code == 0
            ? "it ended Gmsh before there was a mesh: remove Exit"
            : $"Gmsh crashed on it (exit code {code}), as it may on a body that crosses itself"));
    }

    private MissingDependencyException NoLibrary()
    {
        var gmsh = Libraries.Gmsh;
        string lack = gmsh.Lack(new Loading(null, File.ReadAllLines(PathOf(Wire.FaultsFile))));
        return new($"Gmsh's library {lack}. Install version {gmsh.Oldest} or later with: {gmsh.Packages.Advice}. Or set {gmsh.Setting} to its path.");
    }

    private void ReadOutput()
    {
        using (var output = process.StandardOutput)
            while (output.ReadLine() is { } line)
                if (line == Wire.Done)
                    endings.Add(true);
        endings.Add(false);
    }

    private void ReadErrors()
    {
        using var errors = process.StandardError;
        static bool HasLine(string error) => error.Contains("', line ", StringComparison.Ordinal);
        while (errors.ReadLine() is { } line)
            if (line.StartsWith("Error", StringComparison.Ordinal) && line[(line.IndexOf(':', StringComparison.Ordinal) + 1)..].Trim() is var error)
                firstError = firstError is null ? error : !HasLine(firstError) && HasLine(error) ? $"{error}. Before that: {firstError}" : firstError;
    }
}

/// <summary>Gmsh failed. The message is a clause about the script, in Gmsh's own words where it had any.</summary>
internal sealed class GmshException(string message) : Exception(message);
