using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>The voltages of one target at each of [data] frequencies, as blocks below each other in the case's order.</summary>
internal static class TargetSweep
{
    /// <summary>Refuses a case whose frequencies cannot be simulated.</summary>
    public static void Check(EitCase source, Target target)
    {
        if (source.Target is { HasPermittivity: true } && target.Frequency is null)
            throw source.Refuse("[data] frequency", "is missing, and a permittivity in [target] has no effect without one.");
        if (source.Data.Frequencies is not { } all)
            return;
        if (all.Count == 0 || all.Distinct().Count() < all.Count)
            throw source.Refuse("[data] frequencies", all.Count == 0 ? "is empty." : "has a frequency twice.");
        if (!all.Contains(target.Frequency!.Value))
            throw source.Refuse("[data] frequency", "is not among [data] frequencies.");
        if (target.Stacked is not null)
            throw source.Refuse("[data] frequencies",
                "cannot be given together with a stack of samples. Simulate each frequency by itself.");
    }

    public static Result Add(Result first, Workspace workspace, Target target, FittedMesh fitted) => workspace.Log.Time("solving", () =>
    {
        using var model = UprightModel.OrPlain(workspace.Plugins.Forward, fitted);
        var (rerun, frequencies) = (new Rerun(workspace, first), workspace.Case.Data.Frequencies!);
        Filling[] fillings = [.. frequencies.Select(hertz => target.In(fitted, hertz))];
        (Matrix Real, Matrix? Imaginary)[] blocks = [.. fillings.Select((filling, sample) => rerun.Readings(model, filling, sample))];
        SpectralImage ImageOf(double hertz, Filling filling) => new(hertz, first.Conductivity, filling.AddTo(first, hertz).PointArrays);
        return first with
        {
            Voltages = Stack.Rows([.. blocks.Select(block => block.Real)]),
            ImaginaryVoltages = first.ImaginaryVoltages is null ? null : Stack.Rows([.. blocks.Select(block => block.Imaginary!)]),
            Spectrum = [.. frequencies.Zip(fillings, ImageOf).OrderBy(image => image.Frequency)],
        };
    });
}
