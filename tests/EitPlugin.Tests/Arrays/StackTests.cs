using System.Runtime.InteropServices;
using EitPlugin.Formats;

namespace EitPlugin.Tests.Arrays;

public sealed class StackTests : IDisposable
{
    private const int Side = 16;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EachSampleReadsAsItDoesAloneAndIsWrittenInItsPlace()
    {
        // More than one batch, on a machine with few cores.
        Matrix[] samples = [.. Enumerable.Range(0, 37).Select(Sample)];
        var result = Eit.Simulate(Stacked(samples));
        var voltages = result.Arrays["voltages"];
        Assert.Equal([37, 8, 8], voltages.Shape);
        Assert.InRange(Cases.RelativeError(voltages.Slices[0], result.Voltages!.Values), 0, 1e-12);
        foreach (int n in new[] { 1, 36 })
        {
            double[] alone = Eit.Simulate(Coarse.Disk with { Target = new() { Pixels = samples[n] } }).Voltages!.Values;
            Assert.InRange(Cases.RelativeError(voltages.Slices[n], alone), 0, 0.002);
            Assert.InRange(Cases.RelativeError(voltages.Slices[n - 1], alone), 0.004, 1);
        }
        Eit.Save(result, scratch.PathOf("result"));
        Assert.Equal(voltages.All(), TableReader.Read(scratch.PathOf("result/voltages.npy"), new EitCase(), "", new RunLog()).Values);
    }

    [Fact]
    public void NoSampleSharesItsNoiseWithAnotherOrWithOneOfTheNextSeed()
    {
        var source = Stacked(Sample(0), Sample(0), Sample(0));
        IEnumerable<double> Firsts(int seed) =>
            Eit.Simulate(source with { Noise = new() { Relative = 0.01, Seed = seed } }).Arrays["voltages"].Slices.Select(slice => slice[0]);
        Assert.Equal(6, Firsts(1).Concat(Firsts(2)).DistinctBy(volts => Math.Round(volts, 9)).Count());
    }

    [Fact]
    public void ABadSampleIsNamedAndATableThatIsNotSquareIsNoStack()
    {
        var bad = Sample(1);
        bad[7, 8] = -1;
        Assert.Contains("sample 3: the pixel in row 8, column 9",
            Assert.Throws<InputException>(() => Eit.Simulate(Stacked(Sample(0), Sample(1), bad))).Message, StringComparison.Ordinal);
        var tall = Coarse.Disk with { Target = new() { Pixels = Matrix.Of(2 * Side, Side, (_, _) => 1) } };
        Assert.Contains("three dimensions", Assert.Throws<InputException>(() => Eit.Simulate(tall)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2 2 3", "1 3 2 4 5 7 6 8 9 11 10 12")]
    [InlineData("3 2 2", "1 5 9 3 7 11 2 6 10 4 8 12")]
    public void MatlabsArrayMayCountItsSamplesLastOrFirst(string shape, string byColumns)
    {
        string path = scratch.Write("s.mat",
            $"# Created by Octave\n# name: s\n# type: matrix\n# ndims: 3\n {shape}\n{byColumns.Replace(' ', '\n')}\n");
        var pages = PixelPages.Read(path, new EitCase(), "", new RunLog());
        Assert.Equal([[1, 2, 3, 4], [5, 6, 7, 8], [9.0, 10, 11, 12]], pages.Samples);
    }

    private static Matrix Sample(int n) =>
        Matrix.Of(Side, Side, (row, column) => (1 + 0.1 * n) * (Math.Abs(row - 5) < 2 && Math.Abs(column - 4 - n % 7) < 3 ? 3 : 1));

    private EitCase Stacked(params Matrix[] samples)
    {
        using (var file = File.Create(scratch.PathOf("stack.npy")))
        {
            NpyWriter.WriteHeader(file, "f8", samples.Length, Side, Side);
            foreach (var sample in samples)
                file.Write(MemoryMarshal.AsBytes(sample.Values.AsSpan()));
        }
        return Coarse.Disk with { Target = new() { Pixels = scratch.PathOf("stack.npy") } };
    }
}
