using System.Diagnostics;
using EitPlugin.Abstractions;

namespace Plugins;

[Plugin("own-mathnet", "Says which MathNet it was given.")]
public sealed class OwnDependency : ISolver
{
    public Outcome Solve(IProblem problem) => new(Status.Converged, $"MathNet {typeof(MathNet.Numerics.SpecialFunctions).Assembly.GetName().Version!.Major}");
}

[Plugin("stillborn", "Cannot be made.")]
public sealed class Stillborn : TemplateBased
{
    public Stillborn() => throw new InvalidOperationException("no licence");
}

[Plugin("no-contract", "Implements nothing.")]
public sealed class NoContract;

[Plugin("trapped", "Dies or hangs for as long as a file exists, and otherwise solves.")]
public sealed class Trapped : TemplateBased
{
    [Option("The file.")]
    public string Trap { get; init; } = "";

    public override Outcome Solve(IProblem problem)
    {
        if (File.Exists(Trap) && File.ReadAllText(Trap) == "die")
            Process.GetCurrentProcess().Kill();
        if (File.Exists(Trap))
            File.WriteAllText(Trap + ".caught", "");
        for (; File.Exists(Trap); Thread.Sleep(50))
            problem.Evaluate(problem.Start.Parameters);
        return base.Solve(problem);
    }
}

public abstract class TemplateBased : ISolver
{
    public virtual Outcome Solve(IProblem problem) => new TemplateSolver().Solve(problem);
}
