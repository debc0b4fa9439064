using EitPlugin.Composing;
using EitPlugin.Engine;
using EitPlugin.Preparation;

namespace EitPlugin.Tests;

/// <summary>The problem of a case as a solver gets it, with the voltages of a uniform body as its data.</summary>
internal sealed class OpenProblem : IDisposable
{
    private readonly Workspace workspace;
    private readonly Composition composition;

    public OpenProblem(EitCase source)
    {
        var uniform = Eit.Simulate(source with { Target = new(), Noise = null, Mesh = new() { Size = 0.3, EdgeSize = 0.25, Growth = 1 } });
        workspace = new Workspace(source with { Target = null });
        var reference = source.Estimate.Change == true ? uniform.Voltages : null;
        composition = new Composition(workspace, new Measurements
        {
            Protocol = uniform.Protocol!,
            Voltages = uniform.Voltages!,
            Imaginary = uniform.ImaginaryVoltages,
            Reference = reference,
            ReferenceImaginary = reference is null ? null : uniform.ImaginaryVoltages,
        });
        Problem = new Problem(reference is null
            ? composition.Statement(composition.Shape?.FirstBending())
            : composition.Statement(composition.ChangeFrom(reference: null)));
    }

    public Problem Problem { get; }

    /// <summary>Seeded values between −size and size in the chosen blocks, and zeros elsewhere.</summary>
    public double[] Random(int seed, double size, params string[] blocks)
    {
        var random = new Random(seed);
        return [.. Problem.Blocks.Layout.SelectMany(block =>
            Enumerable.Range(0, block.Count).Select(_ => blocks.Contains(block.Name) ? size * (2 * random.NextDouble() - 1) : 0))];
    }

    public Iterate At(double[] parameters) => (Iterate)Problem.Evaluate(parameters)!;

    public void Dispose()
    {
        composition.Dispose();
        workspace.Dispose();
    }
}
