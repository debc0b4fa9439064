using EitPlugin.Hosting;
using EitPlugin.Physics;
using EitPlugin.Preparation;
using static System.FormattableString;

namespace EitPlugin.Verification;

/// <summary>Tests a case's plugins on its body, against themselves: symmetries that physics demands, and derivatives against differences.</summary>
internal static class Verifier
{
    /// <summary>The share of a matrix's largest entry that may be put down to rounding, or to an iterative solver.</summary>
    private const double Rounding = 1e-7;

    /// <summary>A derivative of the continuous model must come this near on a finer mesh, and keep at most this share of its error there.</summary>
    private const double Near = 0.1, Remaining = 0.6;

    public static IEnumerable<Finding> Run(EitCase source, RunOptions options, CancellationToken cancellation)
    {
        using var workspace = new Workspace(source, options, cancellation);
        var sizes = workspace.Sizes(simulation: false);
        // The field varies over the length σz at an electrode's edge, and the test should not fail for cells that are too large to show that.
        double contactLength = Math.Max(ContactScale.Typical, 4 * sizes.EdgeSize);
        if (workspace.IsComplex)
            workspace.DemandComplex(movesMesh: false);
        using var trial = new Trial(workspace, sizes, contactLength, workspace.IsComplex);
        Finding[] forward = [.. Forward(workspace, trial)];
        var derivative = forward.All(finding => finding.Passed == true)
            ? Derivative(workspace, trial, sizes, contactLength)
            : [new Finding($"derivative {PluginHost.NameOf(workspace.Plugins.Derivative)}", "Taylor", null, "not tested: it rests on the forward model, which failed")];
        foreach (var finding in forward.Concat(derivative).Concat(Prior(workspace)))
            yield return finding;
    }

    private static IEnumerable<Finding> Forward(Workspace workspace, Trial trial)
    {
        string plugin = $"forward {PluginHost.NameOf(workspace.Plugins.Forward)}";
        var r = trial.Solution.Fields.Resistance;
        // A complex R has its imaginary part beside its real one.
        int m = r.Rows;
        var mirrored = Matrix.Of(m, r.Columns, (i, j) => r[j % m, j / m * m + i]);
        yield return Vanishes(plugin, "reciprocity", Vectors.Sum(r.Values, -1, mirrored.Values), r.Values);
        yield return Vanishes(plugin, "rows sum to zero", [.. r.Values.Chunk(m).Select(row => row.Sum())], r.Values);
        yield return Exact(plugin, "Taylor: conductivity", trial.InConductivity());
        yield return Exact(plugin, "Taylor: contacts", trial.InContacts());
        if (workspace.IsComplex)
            yield return Exact(plugin, "Taylor: phases", trial.InPhases());
    }

    /// <summary>
    /// The derivative of the discrete model is exact on any mesh. That of the continuous model is as right, but meets the differences
    /// only as the mesh is refined, whereas a wrong one keeps its error.
    /// </summary>
    private static IEnumerable<Finding> Derivative(Workspace workspace, Trial trial, MeshSizes sizes, double contactLength)
    {
        string plugin = $"derivative {PluginHost.NameOf(workspace.Plugins.Derivative)}";
        if (workspace.IsComplex && !workspace.Plugins.Derivative.AllowsComplex)
        {
            yield return new Finding(plugin, "complex fields", false, "it is unable to work with a complex admittivity");
            yield break;
        }
        List<(string Name, Func<Trial, Taylor> Run)> tests = workspace.Rig.Pads is [] ? [] :
            [("Taylor: positions", on => on.InElectrodes(sizes: false)), ("Taylor: sizes", on => on.InElectrodes(sizes: true))];
        if (workspace.Rig.Pads is [])
            yield return new Finding(plugin, "Taylor: electrodes", null, "not tested: they are groups of the script or mesh, and cannot move");
        if (workspace.Plugins.Derivative.FollowsShape)
            tests.Add(("Taylor: shape", on => on.InShape()));

        Taylor[] coarse = [.. tests.Select(test => test.Run(trial))];
        double factor = workspace.Rig.Body.Dimension == 2 ? 3 : 2;
        var refined = new MeshSizes(sizes.Size / factor, sizes.EdgeSize / factor, sizes.Growth / factor);
        using var finer = workspace.Rig.Body.IsScript && !coarse.All(taylor => taylor.IsExact)
            ? new Trial(workspace, refined, contactLength, workspace.IsComplex)
            : null;
        foreach (var ((name, run), first) in tests.Zip(coarse))
            if (first.IsExact)
                yield return Exact(plugin, name, first);
            else if (finer is null)
                yield return new Finding(plugin, name, first.Error < Near, $"{first}; a mesh from a file cannot be refined to see whether that falls");
            else
            {
                double error = run(finer).Error;
                bool converges = error < Near && error < Remaining * first.Error;
                yield return new Finding(plugin, name, converges,
                    Invariant($"error {first.Error:0.0e0}, and {error:0.0e0} on a mesh {factor} times finer: ") +
                    (converges ? "right in the limit" : "it does not converge"));
            }
    }

    private static IEnumerable<Finding> Prior(Workspace workspace)
    {
        string plugin = $"prior {PluginHost.NameOf(workspace.Plugins.Prior)}";
        var mesh = workspace.ImageMeshOf(workspace.Rig).Mesh;
        var prior = workspace.Plugins.Prior.Build(workspace.Rig.PriorContextOn(mesh));
        var random = new Random(1);
        double[] Drawn() => [.. Enumerable.Range(0, prior.Map?.Start.Length ?? prior.Basis?.Columns ?? mesh.Nodes.Length).Select(_ => random.NextDouble() - 0.5)];
        double[] x = Drawn(), other = Drawn(), direction = Vectors.Sum(x, 1, Drawn());
        var (_, gradient, hessian) = prior.Penalise(x);
        yield return Exact(plugin, "Taylor: penalty", Taylor.Of(h => [prior.Penalise(Vectors.Sum(x, h, direction)).Value], [Vectors.Dot(gradient, direction)]));
        if (prior.Map is { Start: [_, ..] start } map)
            yield return Exact(plugin, "Taylor: field", Taylor.Of(h => map.Field(Vectors.Sum(start, h, other)), map.Slopes(start).Times(other)));
        yield return Vanishes(plugin, "symmetric Hessian",
            [Vectors.Dot(x, hessian.Times(other)) - Vectors.Dot(other, hessian.Times(x))], [Vectors.Dot(x, hessian.Times(x))]);
    }

    private static Finding Exact(string plugin, string test, Taylor taylor) => new(plugin, test, taylor.IsExact, taylor.ToString());

    private static Finding Vanishes(string plugin, string test, double[] values, double[] scale)
    {
        double error = values.Max(Math.Abs) / scale.Max(Math.Abs);
        return new Finding(plugin, test, error < Rounding, Invariant($"error {error:0.0e0}"));
    }
}
