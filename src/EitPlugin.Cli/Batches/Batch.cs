using System.Diagnostics;
using System.Globalization;
using EitPlugin.Cli.Terminal;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Batches;

/// <summary>Runs the items of a plan that are not finished. Each gets a process of its own, so that not even a crash stops another.</summary>
internal static class Batch
{
    /// <param name="plan">The work.</param>
    /// <param name="folder">Where it goes.</param>
    /// <param name="jobs">How many items may run at once.</param>
    /// <param name="sbatch">Null to run them here; otherwise the options that Slurm gets.</param>
    public static int Run(BatchPlan plan, BatchFolder folder, int? jobs, string[]? sbatch)
    {
        if (sbatch is not null)
            Slurm.Check(folder);
        using var claim = folder.Claim();
        Slurm.RefuseIfQueued(folder);
        var digests = new Digests();
        folder.Plan = plan = plan with { Pending = [.. Enumerable.Range(0, plan.Items.Length).Where(k => !folder.IsFinished(plan.Items[k], digests))] };
        Array.ForEach(plan.Pending, k => folder.Forget(plan.Items[k]));
        folder.WriteTable(plan);
        if (plan.Items.Length - plan.Pending.Length is > 0 and var finished)
            Console.Error.WriteLine($"Skipping {finished} of {plan.Items.Length}, finished and unchanged.");

        if (plan.Pending.Length > 0 && sbatch is not null)
            return Slurm.Submit(folder, plan.Pending.Length, jobs, sbatch);
        if (plan.Pending.Length > 0)
            RunHere(plan, folder, Math.Min(jobs ?? 1, plan.Pending.Length));
        return SumUp(plan, folder);
    }

    private static void RunHere(BatchPlan plan, BatchFolder folder, int jobs)
    {
        using var interrupt = new Interrupt();
        Console.Error.WriteLine(Text.Plain($"Running {plan.Pending.Length}, {jobs} at a time. Their progress is in {folder.Logs}"));
        int started = -1, ended = 0;
        void Work()
        {
            while (!interrupt.Token.IsCancellationRequested && Interlocked.Increment(ref started) is var task && task < plan.Pending.Length)
            {
                var item = plan.Items[plan.Pending[task]];
                var record = RunTask(folder, item, task, Math.Max(Environment.ProcessorCount / jobs, 1), interrupt.Token);
                string detail = record.Figures.TryGetValue("misfit", out double misfit) ? $"misfit {misfit:G3}" : record.Message;
                string warnings = record.Figures.GetValueOrDefault("warnings") > 0 ? ", with warnings in its log" : "";
                string count = $"{Interlocked.Increment(ref ended),4}/{plan.Pending.Length}";
                Console.Error.WriteLine(Text.Plain($"{count} {item.Name,-24} {record.Status,-12} {detail}{warnings}"));
            }
        }
        Task.WhenAll(Enumerable.Range(0, jobs).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning))).GetAwaiter().GetResult();
    }

    private static BatchRecord RunTask(BatchFolder folder, BatchItem item, int task, int cores, CancellationToken cancellation)
    {
        string[] command = BatchTask.CommandLine(folder);
        using var process = Process.Start(new ProcessStartInfo(command[0], [.. command[1..], $"{task}", BatchTask.Attached.Name])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_PROCESSOR_COUNT"] = cores.ToString(CultureInfo.InvariantCulture) },
        })!;
        using var stop = cancellation.Register(process.StandardInput.Close);
        string lastWords = process.StandardError.ReadLine() ?? "";
        process.StandardError.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        if (folder.RecordOf(item) is { } record)
            return record;
        record = cancellation.IsCancellationRequested || process.ExitCode == ExitCode.Interrupted
            ? BatchTask.Failure(ExitCode.Interrupted, "")
            : BatchTask.Failure(ExitCode.Fault, $"its process was killed or crashed, with exit code {process.ExitCode}. {lastWords}".Trim());
        folder.Record(item, record);
        return record;
    }

    /// <summary>Returns the gravest of the items' exit codes.</summary>
    private static int SumUp(BatchPlan plan, BatchFolder folder)
    {
        folder.WriteTable(plan);
        var records = Array.ConvertAll(plan.Items, item => folder.RecordOf(item) ?? new BatchRecord(ExitCode.Interrupted, "unfinished", ""));
        string counts = string.Join(", ", records.CountBy(record => record.Status).Select(count => $"{count.Value} {count.Key}"));
        Console.Error.WriteLine(Text.Plain($"{counts}. The table is {folder.Table}"));
        return Array.Find([ExitCode.Interrupted, ExitCode.Fault, ExitCode.BadInput, ExitCode.NotConverged], code => records.Any(record => record.Code == code));
    }
}
