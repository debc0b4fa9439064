using System.CommandLine;
using EitPlugin.Cli.Terminal;
using EitPlugin.Verification;

namespace EitPlugin.Cli.Commands;

/// <summary>Prints a line for each test of a case's plugins, as it ends.</summary>
internal static class VerifyCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("CASE") { Description = "A case file. It needs no data." };
        var command = new Command("verify", "Runs Taylor and reciprocity tests on the case's plugins.") { path, CaseOptions.Set, CaseOptions.Plugins };
        command.SetAction(parsed =>
        {
            using var interrupt = new Interrupt();
            var (plugin, passed, failed) = ("", 0, 0);
            foreach (var finding in Verifier.Run(CaseOptions.Load(parsed, parsed.GetRequiredValue(path)), CaseOptions.RunOptions(parsed), interrupt.Token))
            {
                if (finding.Plugin != plugin)
                    Console.WriteLine(Text.Plain(plugin = finding.Plugin));
                Console.WriteLine($"  {finding.Passed switch { true => "ok", false => "FAILED", null => "-" },-7}{finding.Test,-22}{finding.Detail}");
                (passed, failed) = (passed + (finding.Passed == true ? 1 : 0), failed + (finding.Passed == false ? 1 : 0));
            }
            Console.WriteLine(failed == 0 ? $"All {passed} tests hold." : $"{failed} of {passed + failed} tests failed.");
            return failed == 0 ? ExitCode.Done : ExitCode.Fault;
        });
        return command;
    }
}
