using System.CommandLine;
using EitPlugin.Cli.Batches;
using EitPlugin.Cli.Commands;
using EitPlugin.Cli.Onelab;
using EitPlugin.Cli.Serving;
using EitPlugin.Cli.Starting;
using EitPlugin.Cli.Terminal;

return HeadStart.Run(args, Run);

int Run()
{
    Text.UseUtf8();
    Console.SetError(new Unfailing(Console.Error));
    if (args is [Solver.Switch, var client, var address])
        return ExitCode.Of(() => Solver.Serve(client, address));

    var root = new RootCommand("Electrical impedance tomography, with electrodes that move.")
    {
        RunCommands.Reconstruct(),
        RunCommands.Simulate(),
        RunCommands.Mesh(),
        InspectCommand.Create(),
        RenderCommand.Create(),
        ScoreCommand.Create(),
        VerifyCommand.Create(),
        PluginsCommand.Create(),
        NewCommand.Create(),
        DoctorCommand.Create(),
        Registration.Create(),
        BatchTask.Create(),
        Server.Create(),
        SingleCall.Create(),
    };

    // Without this, an argument that starts with @ would be read as a file of further arguments.
    var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    if (parsed.Errors.Count > 0)
    {
        Console.Error.WriteLine($"error: {parsed.Errors[^1].Message} See eit --help.");
        return ExitCode.BadInput;
    }
    var plainly = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
    return ExitCode.Of(() => parsed.Invoke(plainly));
}
