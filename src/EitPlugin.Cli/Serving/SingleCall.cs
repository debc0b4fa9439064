using System.CommandLine;
using EitPlugin.Cli.Terminal;

namespace EitPlugin.Cli.Serving;

/// <summary>The hidden command behind MATLAB, which has no pipes. Its request and its reply are files.</summary>
internal static class SingleCall
{
    public static Command Create()
    {
        var (requestFile, replyFile) = (new Argument<string>("REQUEST"), new Argument<string>("REPLY"));
        var command = new Command("call") { requestFile, replyFile };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            using var input = File.OpenRead(parsed.GetRequiredValue(requestFile));
            using var output = File.Create(parsed.GetRequiredValue(replyFile));
            Answer(Request.Read(input) ?? throw new IOException($"{input.Name} is cut short. Is the disk full?")).Write(output);
        });
        return command;
    }

    private static Reply Answer(Request request)
    {
        void Show(RunEvent news)
        {
            if (request.Flag("progress") && news.Notice is not { IsWarning: true } && ProgressView.LineOf(news) is { } line)
                Console.WriteLine(line);
        }
        using var interrupt = new Interrupt();
        using var session = new Session();
        return session.Answer(request, Show, interrupt.Token);
    }
}
