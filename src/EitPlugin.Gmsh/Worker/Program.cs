using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using EitPlugin.Numerics;

namespace EitPlugin.Gmsh.Worker;

/// <summary>
/// The worker process, which serves one script at a time. Gmsh is kept out of the main process because a bad script can abort it, end it,
/// or leave it silently broken.
/// </summary>
internal static class Program
{
    /// <param name="files">The libraries of Gmsh to try, in order.</param>
    internal static int Main(string[] files)
    {
        // These reach the whole process group, and are the client's to handle.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, context => context.Cancel = true);
        using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context => context.Cancel = true);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, context => context.Cancel = true);
        var jobs = new BlockingCollection<string>();
        new Thread(() => Listen(jobs)) { IsBackground = true }.Start();
        try
        {
            if (GmshApi.Load(files) is not { } gmsh)
                return NoLibrary(Libraries.Gmsh.Outcome.Faults);
            var model = new ScriptModel(gmsh);
            while (true)
                Serve(model, jobs.Take());
        }
        catch (EntryPointNotFoundException failure)
        {
            return NoLibrary([$"{Libraries.Gmsh.Outcome.File}: {failure.Message}"]);
        }
        catch (IOException failure)
        {
            Console.Error.WriteLine($"Error   : {failure.Message}");
            return Wire.NoRoomExitCode;
        }
        catch (InputException failure)
        {
            Console.Error.WriteLine($"Error   : {failure.Message}");
            return 1;
        }
    }

    private static int NoLibrary(string[] faults)
    {
        File.WriteAllLines(Wire.FaultsFile, faults);
        return Wire.NoLibraryExitCode;
    }

    private static void Serve(ScriptModel model, string job)
    {
        using (var request = new BinaryReader(File.OpenRead(Wire.RequestFile)))
        using (var reply = new BinaryWriter(File.Create(Wire.ReplyFile)))
        {
            if (job == Wire.Open)
                reply.Write(model.Open(request.ReadString(), request.ReadDouble()));
            else if (job == Wire.Value)
                reply.WriteArray(model.ValueOf(request.ReadString()));
            else if (job == Wire.Library)
                reply.Write(Libraries.Gmsh.Outcome);
            else
                reply.Write(job == Wire.Survey ? model.Survey(request.ReadSizeField()) : model.Mesh(request.ReadSizeField()));
        }
        Console.WriteLine($"\n{Wire.Done}");
    }

    /// <summary>The input ends only when the client has been killed. The worker then clears up and follows, even from an endless script.</summary>
    private static void Listen(BlockingCollection<string> jobs)
    {
        string folder = Environment.CurrentDirectory;
        using var input = new StreamReader(Console.OpenStandardInput());
        while (input.ReadLine() is { } job)
            jobs.Add(job);
        // Windows does not delete the folder that a process is in.
        Environment.CurrentDirectory = Path.GetPathRoot(folder)!;
        if (File.Exists(Path.Combine(folder, Wire.SettingsFile)))
            Directory.Delete(folder, recursive: true);
        System.Diagnostics.Process.GetCurrentProcess().Kill();
    }
}
