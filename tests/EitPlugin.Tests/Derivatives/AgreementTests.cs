using EitPlugin.Hosting;
using EitPlugin.Preparation;
using Xunit.Abstractions;

namespace EitPlugin.Tests;

/// <summary>The two derivatives in the electrodes' parameters, against differences between bodies that Gmsh meshed anew.</summary>
public class AgreementTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("disk", ElectrodeShape.Ellipse)]
    [InlineData("Disk(1) = {0, 0, 0, 1.3, 0.8}; Disk(2) = {0.3, 0, 0, 0.3}; BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }", ElectrodeShape.Ellipse)]
    [InlineData("Cone(1) = {0, 0, 0, 0, 0, 1.2, 1.1, 0.7};", ElectrodeShape.Ellipse)]
    public void SamplingMorphAndDifferencesAgreeForEveryKindOfParameter(string script, ElectrodeShape shape)
    {
        using var scratch = new Scratch();
        bool flat = script.StartsWith("disk", StringComparison.OrdinalIgnoreCase);
        var source = new EitCase
        {
            Geometry = script.Contains('=', StringComparison.Ordinal)
                ? Cases.Script(scratch.Write("body.geo", $"SetFactory(\"OpenCASCADE\");\n{script}\n"))
                : Cases.Script(script, ("radius", 1.0)) with { Height = 1.2 },
            Electrodes = new()
            {
                Positions = flat ? new double[,] { { 0.9, 0.5 }, { 0.1, 0.9 }, { -0.9, -0.4 } } : new double[,] { { 1, 0.1, 0.4 }, { 0.5, 0.7, 0.8 }, { -0.9, 0, 0.6 } },
                Width = [0.4],
                Height = flat ? null : [0.3],
                Shape = shape,
            },
        };
        using var workspace = new Workspace(source);
        var electrodes = new ElectrodeParameters(workspace.Rig.Body.Boundary, workspace.Rig.Pads, new(0.1, 0.1), 0.2, new Scale(Logarithmic: true));
        var sizes = flat ? new MeshSizes(0.05, 0.002, 0.25) : new MeshSizes(0.16, 0.08, 0.6);
        (FittedMesh Mesh, Fields Fields) Solve(double[] parameters)
        {
            var fitted = workspace.Rig.Mesher.Fit(sizes, electrodes.Pads(parameters), []);
            using var model = workspace.Plugins.Forward.Discretise(fitted.Mesh);
            return (fitted, model.Solve(fitted.Mesh, [.. fitted.Inclusions.Select(_ => 1.0)], [0.4, 0.4, 0.4]).Fields);
        }

        double[] zero = new double[electrodes.Count];
        var (mesh, fields) = Solve(zero);
        using var morpher = new Morpher(mesh, workspace.Rig.Body.Boundary);
        var motion = new ElectrodeMotion(morpher, mesh.Mesh, electrodes, zero);
        Matrix By(string plugin) => new PluginHost([]).Create<IDerivative>(source, Cases.Plugin(plugin)).Differentiate(fields, motion);
        var (sampling, morph) = (By("sampling"), By("morph"));
        for (int kind = 0; kind < electrodes.PerElectrode; kind++)
        {
            double step = flat ? 0.1 : 0.5;
            double[] Moved(double by) => ElectrodePairs.Of(Solve([.. zero.Select((_, p) => p == kind ? by : 0)]).Fields.Resistance);
            double[] difference = [.. Vectors.Sum(Moved(step), -1, Moved(-step)).Select(change => change / (2 * step))];
            double[] errors = [.. new[] { sampling, morph }.Select(derivative => Cases.RelativeError(derivative.Row(kind).ToArray(), difference))];
            output.WriteLine($"parameter {kind}: sampling {errors[0]:P2}, morph {errors[1]:P2}");
            Assert.All(errors, error => Assert.InRange(error, 0, flat ? 0.005 : 0.05));
        }
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("cylinder", ElectrodeShape.Ellipse)]
    [InlineData("cylinder", ElectrodeShape.Rectangle)]
    public void TheyAgreeOnACylinder(string script, ElectrodeShape shape) =>
        SamplingMorphAndDifferencesAgreeForEveryKindOfParameter(script, shape);
}
