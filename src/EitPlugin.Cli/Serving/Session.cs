using System.Runtime.InteropServices;
using System.Text;
using EitPlugin.Cli.Commands;
using EitPlugin.Cli.Terminal;
using EitPlugin.Formats;
using EitPlugin.Gmsh;
using EitPlugin.Rendering;

namespace EitPlugin.Cli.Serving;

/// <summary>Answers one caller. It holds each result and imager under a number, until the caller lets go of it.</summary>
internal sealed class Session : IDisposable
{
    private readonly SpareWorkers spares = new();
    private readonly Dictionary<int, object> held = [];

    public Reply Answer(Request request, Action<RunEvent> progress, CancellationToken cancellation)
    {
        using var sent = new SentCase(request);
        try
        {
            request.CheckVersion();
            Array.ForEach(request.Numbers("release"), handle => held.Remove(handle));
            if (request.Text("folder") is { } folder)
                Environment.CurrentDirectory = folder;
            void Tell(RunEvent news) => progress(news.Notice is null ? news : news with { Notice = sent.Worded(news.Notice) });
            var options = CaseOptions.RunOptions(request.Texts("plugins")) with { Progress = new Listener(Tell), Spares = spares };
            return request.Call switch
            {
                "reconstruct" or "simulate" or "mesh" => Run(request, sent, options, cancellation),
                "imager" => Hold(request, Eit.Imager(sent.Read(), options, cancellation), sent),
                _ => Use(request, held[request.Number("handle")!.Value]),
            };
        }
        catch (Exception failure)
        {
            return Reply.Of(failure, sent.Worded);
        }
    }

    public void Dispose() => spares.Dispose();

    private Reply Run(Request request, SentCase sent, RunOptions options, CancellationToken cancellation)
    {
        string? folder = request.Text("save");
        if (folder is not null)
            ResultFolder.Check(folder);
        var result = sent.Worded(SingleRun.WorkOf(request.Call)(sent.Read(), options, cancellation));
        if (folder is not null)
            Eit.Save(result, folder);
        held[request.Number("handle") ?? 0] = result;
        string[] unfinished = ExitCode.Of(result) == ExitCode.NotConverged ? [ResultView.Outcome(result.Fit!)] : [];
        var fields = new JsonTable
        {
            ["summary"] = SummaryWriter.Describe(result),
            ["main"] = result.MainArray ?? "conductivity",
            ["warnings"] = Warnings(result.Notices).Concat(unfinished),
        };
        return new(fields, [.. ResultArrays.Of(result)]);
    }

    private Reply Hold(Request request, Imager imager, SentCase sent)
    {
        held[request.Number("handle")!.Value] = imager;
        return new(new JsonTable { ["warnings"] = Warnings(imager.Notices.Select(sent.Worded)) }, ResultArrays.Of(imager.Mesh));
    }

    private static Reply Use(Request request, object subject)
    {
        switch (request.Call, subject)
        {
            case ("change", Imager imager):
                double[] numbers = [.. MemoryMarshal.Cast<byte, double>(request.Attachments[0])];
                var (changes, doubts) = imager.Change(request.Numbers("shape"), numbers);
                return new(new JsonTable { ["warnings"] = doubts }, ResultArrays.Of("change", changes));
            case ("pixels", Result result):
                var pixels = Eit.Pixels(result, request.Number("side")!.Value, request.Text("array"));
                return new(new JsonTable(), ResultArrays.Of("pixels", pixels));
            case ("save", Result result):
                Eit.Save(result, request.Text("save")!);
                return new(new JsonTable());
            case ("report", Result result):
                var page = new MemoryStream();
                Report.Of(result).Write(page);
                return new(new JsonTable { ["page"] = Encoding.UTF8.GetString(page.ToArray()) });
            default:
                throw new InvalidOperationException($"There is no call {request.Call}.");
        }
    }

    private static IEnumerable<string> Warnings(IEnumerable<Notice> notices) =>
        [.. notices.Where(notice => notice.IsWarning).Select(notice => notice.Text)];
}
