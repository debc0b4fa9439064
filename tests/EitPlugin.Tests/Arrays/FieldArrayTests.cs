namespace EitPlugin.Tests.Arrays;

public sealed class FieldArrayTests
{
    private const double Height = 0.5;

    private static readonly EitCase Asking = Coarse.Disk with { Output = new() { Jacobian = true, Potentials = true } };

    private static readonly Lazy<Result> Uniform = new(() => Eit.Simulate(Asking with { Target = new() { Conductivity = 2 } }));

    [Theory]
    [InlineData(null)]
    [InlineData(0.2)]
    public void TheJacobianPredictsWhatASmallChangeDoes(double? electrodeHeight)
    {
        const double Step = 1e-4;
        var source = Asking with { Electrodes = Asking.Electrodes with { Height = electrodeHeight is { } height ? [height] : null } };
        source = electrodeHeight is null ? source : source with { Mesh = new() { Size = 0.3, EdgeSize = 0.5, Growth = 1 } };
        Result With(double sigma) => Eit.Simulate(source with
        {
            Data = source.Data with { Currents = "trigonometric" },
            Target = new() { Inclusions = [new() { Centre = [0.4, 0.2], Radius = 0.3, Conductivity = sigma }] },
        });
        var (before, after) = (With(3), With(3 + Step));
        double[] change = Vectors.Sum(after.CellConductivity!, -1, before.CellConductivity!);
        double[] predicted = [.. before.Arrays["jacobian"].Slices.Select(row => Vectors.Dot(row, change))];
        Assert.Equal([7 * 8, before.Mesh.Cells.Count], before.Arrays["jacobian"].Shape);
        Assert.InRange(Cases.RelativeError(predicted, Vectors.Sum(after.Voltages!.Values, -1, before.Voltages!.Values)), 0, Step);
    }

    [Fact]
    public void AListHasItsRowsInItsOwnOrder()
    {
        var list = new Matrix(3, 4, [3, 4, 6, 7, 1, 2, 5, 6, 3, 4, 8, 1]);
        var listed = Eit.Simulate(Asking with { Data = new() { Currents = list }, Target = new() { Conductivity = 2 } }).Arrays["jacobian"];
        var all = Uniform.Value.Arrays["jacobian"].Slices;
        Assert.InRange(Cases.RelativeError(listed.All(), [.. all[2 * 8 + 5], .. all[4], .. all[2 * 8 + 7]]), 0, 1e-9);
    }

    [Fact]
    public void ASimulationsFieldIsThatOfTwoPointsOnADisk() => AssertDipole(Uniform.Value, 0.005);

    [Fact]
    public void AReconstructionHasBothOnTheCellsOfItsImage()
    {
        var result = Eit.Reconstruct(Asking with
        {
            Data = Asking.Data with { Voltages = Uniform.Value.Voltages! },
            Estimate = new() { Shape = true },
            Target = null,
        });
        AssertDipole(result, 0.02);
        // Both are summed over the body against one smooth change, since their cells differ.
        static double[] Summed(Result one)
        {
            double[] change = Array.ConvertAll(one.Mesh.Centres(), x => Math.Exp(-8 * (x - new Point(0.4, 0.1)).Dot(x - new Point(0.4, 0.1))));
            return [.. one.Arrays["jacobian"].Slices.Select(row => Vectors.Dot(row, change))];
        }
        Assert.InRange(Cases.RelativeError(Summed(result), Summed(Uniform.Value)), 0, 0.03);
    }

    /// <summary>The reconstruction is given the readings in the opposite convention, and turned by a device.</summary>
    [Fact]
    public void AComplexBodysArraysAreARealOnesOverItsAdmittivity()
    {
        // The contacts have the opposite phase, so that every voltage is turned alike.
        const double Hertz = 1e6, Phase = 0.6, Device = 0.3;
        var source = Asking with
        {
            Electrodes = Asking.Electrodes with { ContactPhase = [double.RadiansToDegrees(-Phase)] },
            Data = Asking.Data with { Frequency = Hertz },
            Target = new() { Conductivity = 2 * Math.Cos(Phase), Permittivity = 2 * Math.Sin(Phase) / (2 * Math.PI * Hertz * 8.8541878e-12) },
        };
        var simulated = Eit.Simulate(source);
        Matrix Read(Func<double, double> part) => Matrix.Of(8, 8, (p, k) => Uniform.Value.Voltages![p, k] * part(Phase + Device));
        var data = source.Data with { Voltages = Read(Math.Cos), Imaginary = Read(Math.Sin) };
        data = data with { Conjugate = true, DevicePhase = double.RadiansToDegrees(Device) };
        var found = Eit.Reconstruct(source with { Data = data, Estimate = new() { Permittivity = true, Electrodes = false }, Target = null });

        foreach (var result in new[] { simulated, found })
        {
            static double Angle(double[] real, double[] imaginary) => Math.Atan(Vectors.Dot(real, imaginary) / Vectors.Dot(real, real));
            static double[] Along(Point[] vectors) => Array.ConvertAll(vectors, vector => vector.X);
            var flow = result.Flows[2];
            Assert.Equal(-2 * Phase, Angle(result.Arrays["jacobian"].All(), result.Arrays["jacobian-imaginary"].All()), 0.02);
            Assert.Equal(-Phase, Angle(flow.Potential(), flow.Imaginary!.Potential()), 0.01);
            Assert.Equal(0, Angle(Along(flow.CurrentDensity()), Along(flow.Imaginary.CurrentDensity())), 0.01);
            AssertDensity(result, 0.08);
        }
    }

    [Theory]
    [InlineData(2, 0.25)]
    [InlineData(3, 0.125)]
    public void ASimplexOfHalfTheSizeOverlapsByItsShare(int dimension, double share)
    {
        var (corners, low) = (dimension + 1, dimension == 2 ? 0 : -9);
        Mesh Of(params Point[][] cells) => new()
        {
            Nodes = [.. cells.SelectMany(cell => cell[..corners])],
            Cells = new(corners, [.. Enumerable.Range(0, cells.Length * corners)]),
        };
        Point[] unit = [new(0, 0), new(1, 0), new(0, 1), new(0, 0, 1)];
        // Two large cells meet where x is a half.
        Point[] Wedge(double tip) => [new(tip, 0), new(0.5, -99, low), new(0.5, 99, low), new(0.5, 0, 99)];
        var shares = Overlaps.Shares(Of(unit), Of(Wedge(-50), Wedge(50)));
        Assert.Equal([1 - share, share], shares.Values, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    /// <summary>u = ln(|x − b| / |x − a|) / (π σ h), up to a constant, away from the electrodes of the third pattern.</summary>
    private static void AssertDipole(Result result, double tolerance)
    {
        const double Sigma = 2;
        var (a, b) = (result.Electrodes[2].Centre, result.Electrodes[3].Centre);
        var (flow, nodes) = (result.Flows[2], result.Mesh.Nodes);
        double[] exact = [.. nodes.Where(IsInner).Select(x => Math.Log((x - b).Length / (x - a).Length) / (Math.PI * Sigma * Height))];
        Assert.InRange(Cases.RelativeError([.. flow.Potential().Where((_, node) => IsInner(nodes[node]))], exact), 0, tolerance);
        AssertDensity(result, 4 * tolerance);
    }

    private static void AssertDensity(Result result, double tolerance)
    {
        var (a, b) = (result.Electrodes[2].Centre, result.Electrodes[3].Centre);
        Point Density(Point x) => ((x - a) / (x - a).Dot(x - a) - (x - b) / (x - b).Dot(x - b)) / (Math.PI * Height);
        Assert.All(result.Mesh.Centres().Zip(result.Flows[2].CurrentDensity()).Where(cell => IsInner(cell.First)),
            cell => Assert.InRange((cell.Second - Density(cell.First)).Length / cell.Second.Length, 0, tolerance));
    }

    private static bool IsInner(Point x) => x.Length < 0.7;
}
