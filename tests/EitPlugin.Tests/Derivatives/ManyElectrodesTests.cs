using EitPlugin.Preparation;
using EitPlugin.Verification;

namespace EitPlugin.Tests;

/// <summary>With many electrodes the derivatives are taken in blocks, and through the few patterns of each part of the mesh.</summary>
public class ManyElectrodesTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheElectrodesDerivativeMeetsDifferences(bool isComplex)
    {
        using var workspace = new Workspace(Ring(43));
        using var trial = new Trial(workspace, new MeshSizes(0.3, 0.03, 0.7), contactLength: 1, isComplex);
        Assert.All([trial.InElectrodes(sizes: false), trial.InElectrodes(sizes: true)], taylor => Assert.InRange(taylor.Error, 0, 1e-5));
    }

    /// <summary>Each direction is a cell or two, so there are more than one block holds.</summary>
    [Fact]
    public void TheDerivativeInBasesIsTheirProductWithThePlainOne()
    {
        using var workspace = new Workspace(Ring(96) with { Forward = Cases.Plugin(null, ("order", 1)) });
        using var trial = new Trial(workspace, new MeshSizes(0.08, 0.015, 0.7), contactLength: 1, isComplex: false);
        int cells = trial.Solution.Fields.Mesh.Cells.Count, count = 2500;
        var directions = new SparseRows(count);
        for (int cell = 0; cell < cells; cell++)
        {
            directions.Add((count - 1) * cell / cells, 1);
            directions.Add((count - 1) * cell / cells + 1, -0.3);
            directions.EndRow();
        }
        Matrix[] bases = [Matrix.Of(count, 3, (i, k) => Math.Sin(i + k * i)), Matrix.Of(count, 1, (_, _) => 2)];

        var plain = trial.Solution.ConductivityDerivative(directions.ToMatrix());
        Assert.All(bases.Zip(trial.Solution.ConductivityDerivatives(directions.ToMatrix(), bases)!), pair =>
            Assert.InRange(Cases.RelativeError(pair.Second.Values, pair.First.TransposedTimes(plain).Values), 0, 1e-12));
    }

    private static EitCase Ring(int count) => Cases.Disk with { Electrodes = new() { Count = count, Width = [3.0 / count] } };
}
