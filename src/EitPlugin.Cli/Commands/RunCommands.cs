using System.CommandLine;
using EitPlugin.Cli.Terminal;
using EitPlugin.Formats;
using EitPlugin.Preparation;

namespace EitPlugin.Cli.Commands;

/// <summary>The commands that turn cases into result folders.</summary>
internal static class RunCommands
{
    private static readonly Option<string> Output = new("--output", "-o") { Description = "The folder for the results.", HelpName = "DIR", Required = true };

    private delegate Result Work(EitCase source, RunOptions options, CancellationToken cancellation);

    public static Command Reconstruct() => Create("reconstruct", "Makes an image from measurements.", Eit.Reconstruct);

    public static Command Simulate() => Create("simulate", "Computes the voltages of a known body.", Eit.Simulate);

    public static Command Mesh() => Create("mesh", "Makes the mesh with its electrodes, to look at before a run.", Eit.Mesh);

    private static Command Create(string name, string description, Work work)
    {
        var cases = new Argument<string[]>("CASE") { Description = "A case file. Several get a subfolder each.", Arity = ArgumentArity.OneOrMore };
        cases.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
                result.AddError($"There is no option {unknown.Value}.");
        });
        var command = new Command(name, description) { cases, Output, CaseOptions.Set, CaseOptions.Plugins, OpenOption.Open };
        command.SetAction(parsed => RunAll(parsed, parsed.GetRequiredValue(cases), work));
        return command;
    }

    /// <summary>Reads every case before it runs any. One that then fails stops no other, and the gravest exit code is returned.</summary>
    private static int RunAll(ParseResult parsed, string[] paths, Work work)
    {
        string output = parsed.GetRequiredValue(Output);
        var cases = Array.ConvertAll(paths, path => CaseOptions.Load(parsed, path));
        string[] folders = paths.Length == 1 ? [output] : [.. SubfolderNames(paths).Select(name => Path.Combine(output, name))];
        Array.ForEach(folders, folder => ResultFolder.Check(folder));

        using var interrupt = new Interrupt();
        List<int> codes = [];
        for (int k = 0; k < cases.Length && !interrupt.Token.IsCancellationRequested; k++)
        {
            if (cases.Length > 1)
                Console.Error.WriteLine(Text.Plain($"{paths[k]} ({k + 1} of {cases.Length})"));
            codes.Add(ExitCode.Of(() => Run(cases[k], folders[k], parsed, work, interrupt.Token)));
        }
        if (codes.Count < cases.Length)
            return ExitCode.Interrupted;
        return new[] { ExitCode.Interrupted, ExitCode.Fault, ExitCode.BadInput, ExitCode.NotConverged }.FirstOrDefault(codes.Contains);
    }

    private static int Run(EitCase source, string folder, ParseResult parsed, Work work, CancellationToken cancellation)
    {
        Result result;
        using (var progress = new ProgressView())
            result = work(source, CaseOptions.RunOptions(parsed) with { Progress = progress }, cancellation);
        Eit.Save(result, folder);
        ResultView.Show(result, folder);
        if (parsed.GetValue(OpenOption.Open))
            OpenOption.Show(folder);
        return ExitCode.Of(result);
    }

    /// <summary>Each case's name, with a number after it where several have the same.</summary>
    private static IEnumerable<string> SubfolderNames(string[] paths)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return paths.Select(Provenance.TitleOf).Select(name => Enumerable.Range(1, paths.Length).Select(k => k == 1 ? name : $"{name}-{k}").First(taken.Add));
    }
}
