using System.ComponentModel;
using System.Diagnostics;
using EitPlugin.Cli.Terminal;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Batches;

/// <summary>Hands the tasks of a batch to Slurm, as one job array.</summary>
internal static class Slurm
{
    /// <summary>Paths reach it as arguments, and the rest through the plan, so no text of the user's is ever read by a shell.</summary>
    private const string Script = "#!/bin/sh\nexec \"$@\" \"$SLURM_ARRAY_TASK_ID\"\n";

    /// <summary>Refuses what cannot be submitted, before anything is written.</summary>
    public static void Check(BatchFolder folder)
    {
        if (Path.GetFullPath(folder.Logs).Contains('\\', StringComparison.Ordinal))
            throw new InputException($"{folder.Root}: Slurm cannot write to a path with a backslash. Choose another output folder.");
        if (!(Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(path => File.Exists(Path.Combine(path, "sbatch"))))
            throw Missing("sbatch");
    }

    /// <summary>The tasks of an earlier submission read the plan when they start, so it must not change under them.</summary>
    public static void RefuseIfQueued(BatchFolder folder)
    {
        if (folder.Job is not { } job)
            return;
        List<string> tasks = [];
        var (code, errors) = Run("squeue", ["--noheader", "--format=%i", $"--jobs={job}"], tasks.Add);
        if (tasks.Count > 0)
            throw new InputException($"{folder.Root}: Slurm's job {job} is still working on this batch. Wait for it, or end it with: scancel {job}");
        // Slurm forgets a job some minutes after it has ended.
        if (code != 0 && !errors.Contains("Invalid job id", StringComparison.Ordinal))
            throw new IOException($"Slurm cannot say whether job {job} is still working on {folder.Root}: {errors}");
        folder.Job = null;
    }

    public static int Submit(BatchFolder folder, int tasks, int? jobs, string[] options)
    {
        string log = Path.Combine(Path.GetFullPath(folder.Logs).Replace("%", "%%", StringComparison.Ordinal), "slurm-%A.log");
        string[] arguments =
        [
            "--job-name=eit", $"--output={log}", "--open-mode=append", .. options, "--parsable", $"--array=0-{tasks - 1}{(jobs is null ? "" : $"%{jobs}")}",
            Path.GetFullPath(folder.WriteState("task.sh", Script)), .. BatchTask.CommandLine(folder),
        ];
        var (code, errors) = Run("sbatch", arguments, line =>
        {
            // A site's own sbatch may print more than the number.
            if (line.Split(';')[0] is { Length: > 0 } job && job.All(char.IsAsciiDigit))
                Console.Error.WriteLine(Text.Plain($"Submitted {tasks} to Slurm as job {folder.Job = job}. Each fills in its row of {folder.Table}\n" +
                    "Once the job has ended, the same command submits whatever is not finished."));
        });
        if (folder.Job is null)
            throw new IOException($"Slurm did not take the batch: {errors}");
        Console.Error.Write(errors.Length > 0 ? Text.Plain(errors + '\n') : "");
        return code == 0 ? ExitCode.Done : ExitCode.Fault;
    }

    private static (int Code, string Errors) Run(string program, string[] arguments, Action<string> onLine)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var errors = process.StandardError.ReadToEndAsync();
            while (process.StandardOutput.ReadLine() is { } line)
                onLine(line);
            process.WaitForExit();
            return (process.ExitCode, errors.Result.Trim());
        }
        catch (Win32Exception)
        {
            throw Missing(program);
        }
    }

    private static MissingDependencyException Missing(string program) =>
        new($"Slurm's {program} is not on the PATH. Run this on the cluster's login node.");
}
