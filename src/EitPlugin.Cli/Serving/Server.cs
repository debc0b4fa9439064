using System.Collections.Concurrent;
using System.CommandLine;
using EitPlugin.Cli.Terminal;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Serving;

/// <summary>
/// The hidden command behind Python. It answers requests on its standard streams, one after another, and ends when its input does.
/// The request "stop" has no answer, and cancels the one before it.
/// </summary>
internal static class Server
{
    /// <summary>How long work that does not heed its cancellation may outlast the caller.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    public static Command Create()
    {
        var command = new Command("serve") { Hidden = true };
        command.SetAction(_ => Serve());
        return command;
    }

    private static void Serve()
    {
        var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
        // What a plugin prints must not get among the replies.
        Console.SetOut(Console.Error);
        void Send(Reply reply)
        {
            lock (output)
                reply.Write(output);
        }
        void Tell(RunEvent news)
        {
            var step = news.Iteration;
            if (ProgressView.LineOf(news) is { } line)
                Send(new(new JsonTable { ["progress"] = line, ["iteration"] = step?.Number, ["misfit"] = step?.Misfit }));
        }

        using var interrupt = new Interrupt();
        using var session = new Session();
        var requests = new BlockingCollection<(Request, CancellationToken)>();
        new Thread(() => Listen(requests)) { IsBackground = true }.Start();
        foreach (var (request, stop) in requests.GetConsumingEnumerable(interrupt.Token))
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, interrupt.Token);
            Send(session.Answer(request, Tell, either.Token));
            // On Windows, nobody could delete the folder that a process stays in.
            Environment.CurrentDirectory = Path.GetPathRoot(AppContext.BaseDirectory)!;
        }
    }

    private static void Listen(BlockingCollection<(Request, CancellationToken)> requests)
    {
        using var input = new BufferedStream(Console.OpenStandardInput(), 1 << 16);
        var latest = new CancellationTokenSource();
        while (Request.Read(input) is { } request)
            if (request.Call == "stop")
                latest.Cancel();
            else
                requests.Add((request, (latest = new()).Token));
        latest.Cancel();
        requests.CompleteAdding();
        Thread.Sleep(Grace);
        Environment.Exit(ExitCode.Interrupted);
    }
}
