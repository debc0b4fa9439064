using EitPlugin.Terms;

namespace EitPlugin.Tests;

public class ResidualsTests
{
    [Theory]
    [InlineData("adjacent")]
    [InlineData("electrodes")]
    public void ReducingTheRowsKeepsTheCostItsSlopeAndItsCurvature(string measure)
    {
        var protocol = Formats.MeasurementReader.ReadProtocol(new() { Data = new() { Currents = "skip-1", Measure = measure } }, 7, new RunLog());
        var random = new Random(3);
        Matrix Drawn(int rows, int columns) => Matrix.Of(rows, columns, (_, _) => 0.5 + random.NextDouble());
        var (voltages, derivatives) = (Drawn(7, 7), Drawn(4, ElectrodePairs.Count(7)));
        voltages[2, 3] = double.NaN;
        var readings = new Readings(protocol, voltages, Drawn(7, 7));
        var resistance = Matrix.Of(7, 7, (i, j) => i == j ? Enumerable.Range(0, 7).Sum(k => k == i ? 0 : 1.0 / (1 + i + k)) : -1.0 / (1 + i + j));
        double[] Model(Residuals residuals)
        {
            var (residual, jacobian) = (residuals.Of(resistance), residuals.Jacobian(derivatives));
            return [Vectors.Dot(residual, residual) + residuals.Remainder, .. jacobian.TransposedTimes(residual), .. jacobian.TransposedTimes(jacobian).Values];
        }

        var reduced = new ReducedResiduals(readings);
        Assert.Equal(ElectrodePairs.Count(7), reduced.Count);
        Assert.InRange(Cases.RelativeError(Model(reduced), Model(new Residuals(readings))), 0, 1e-12);
    }

    /// <summary>The readings are complex with turned noise, one is missing, and there are more columns than are taken at once.</summary>
    [Theory]
    [InlineData("adjacent", false)]
    [InlineData("electrodes", false)]
    [InlineData("adjacent", true)]
    public void EachColumnOfTheJacobianIsTheReadingsOfItsDerivative(string measure, bool isCorrelated)
    {
        var protocol = Formats.MeasurementReader.ReadProtocol(new() { Data = new() { Currents = "skip-1", Measure = measure } }, 7, new RunLog());
        var random = new Random(3);
        Matrix Drawn(int rows, int columns) => Matrix.Of(rows, columns, (_, _) => 0.5 + random.NextDouble());
        var (voltages, derivatives) = (Drawn(14, 7), Drawn(101, 2 * ElectrodePairs.Count(7)));
        if (!isCorrelated)
            voltages[4, 3] = voltages[5, 3] = double.NaN;
        var readings = new Readings(protocol, voltages, Drawn(14, 7), isCorrelated ? Drawn(7, 7) : null, headings: Drawn(7, 7));

        var columns = new Residuals(readings).Jacobian(derivatives).Transposed();
        for (int k = 0; k < columns.Rows; k++)
            Assert.InRange(Cases.RelativeError([.. columns.Row(k)], readings.OfPairs(derivatives.Row(k))), 0, 1e-13);
    }
}
