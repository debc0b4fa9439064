using System.Diagnostics;
using EitPlugin.Cli.Commands;
using EitPlugin.Cli.Terminal;
using EitPlugin.Formats;
using EitPlugin.Gmsh;
using EitPlugin.Hosting;

namespace EitPlugin.Cli.Onelab;

/// <summary>eit as a solver of Gmsh, which starts it anew for each action: "initialize", "check" or "compute".</summary>
internal sealed class Solver(Connection gmsh, string client)
{
    public const string Switch = "-onelab";

    private static readonly TimeSpan StopPolling = TimeSpan.FromSeconds(0.1);

    /// <summary>The last iteration, for the status bar.</summary>
    private string? latest;

    private string? Action => gmsh.Get($"{client}/Action")?.Value;

    /// <param name="client">Our name in Gmsh.</param>
    /// <param name="address">Where Gmsh listens.</param>
    public static int Serve(string client, string address)
    {
        using var gmsh = new Connection(address);
        try
        {
            return new Solver(gmsh, client).Act();
        }
        catch (Exception failure)
        {
            var (code, message) = ExitCode.Describe(failure);
            gmsh.Send(code == ExitCode.Interrupted ? MessageType.Warning : MessageType.Error, Text.Plain(message));
            return code;
        }
    }

    private int Act()
    {
        // Otherwise Gmsh would itself open tank.geo for tank.toml, mesh it, and write that over tank.msh.
        gmsh.Set(new("IsPyMetamodel", "1", IsNumber: true) { IsVisible = false });
        string? action = Action;
        // Gmsh then has a button Check, and no longer meshes anew after every edit.
        if (action is "initialize")
            gmsh.Set(new("Solver.AutoCheck", "0", IsNumber: true));
        if (action is "initialize" or "stop")
            return ExitCode.Done;
        string path = gmsh.Get($"{client}/Model name")?.Value is [_, ..] model
            ? model
            : throw new InputException("no case is open. Open its .toml file in Gmsh.");

        using var spares = new SpareWorkers();
        using var interrupt = new Interrupt();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt.Token, gmsh.Lost);
        var watching = Task.Factory.StartNew(() => Watch(stop), TaskCreationOptions.LongRunning);
        try
        {
            var options = CaseOptions.RunOptions([]) with { Spares = spares };
            return Work(CaseOf(path, options, stop.Token), options, computes: action != "check", stop.Token);
        }
        finally
        {
            stop.Cancel();
            watching.Wait();
        }
    }

    /// <summary>The button Stop only changes the action.</summary>
    private void Watch(CancellationTokenSource stop)
    {
        while (!stop.Token.WaitHandle.WaitOne(StopPolling))
            if (Action == "stop")
                stop.Cancel();
    }

    private EitCase CaseOf(string path, RunOptions options, CancellationToken cancellation)
    {
        var (panel, host) = (new Panel(gmsh, client, path), new PluginHost(options.PluginFolders));
        PluginEntries.Offer(panel, "2Prior", PluginKind.Of<IPrior>(), host);
        PluginEntries.Offer(panel, "3Solver", PluginKind.Of<ISolver>(), host);
        var constants = new ConstantEntries(panel, path);
        if (panel.Flags is [_, ..] flags)
            gmsh.Send(MessageType.Info, Text.Plain($"The panel changes the case: {flags}"));
        var source = panel.Case();
        constants.ShowDefaults(source, options, cancellation);
        return source;
    }

    private int Work(EitCase source, RunOptions options, bool computes, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        using var display = new Display(gmsh);
        options = options with { Progress = new Listener(news => Tell(news, display)) };
        if (!computes)
        {
            var meshed = Eit.Mesh(source, options, cancellation);
            display.ShowMesh(meshed);
            Say(ResultView.Verdict(meshed));
            return ExitCode.Done;
        }
        string folder = Path.ChangeExtension(source.File, null) + "-result";
        ResultFolder.Check(folder);
        var result = SingleRun.WorkOf(source.Data.Voltages is null ? "simulate" : "reconstruct")(source, options, cancellation);
        Eit.Save(result, folder);
        display.ShowResult(result);
        Say(ResultView.Lines(result, folder, clock.Elapsed.TotalSeconds));
        if (ExitCode.Of(result) == ExitCode.NotConverged)
            gmsh.Send(MessageType.Warning, Text.Plain(ResultView.Outcome(result.Fit!)));
        return ExitCode.Of(result);
    }

    private void Tell(RunEvent news, Display display)
    {
        if (news.Notice is { } notice)
            gmsh.Send(notice.IsWarning ? MessageType.Warning : MessageType.Info, Text.Plain(notice.Text));
        if (news.Iteration is { } step)
        {
            latest = ProgressView.LineOf(news)!;
            Say([latest]);
            display.ShowIterate(step);
        }
        gmsh.Send(MessageType.Progress, latest ?? news.Stage ?? "starting");
    }

    private void Say(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            gmsh.Send(MessageType.Info, Text.Plain(line));
    }
}
