using System.Globalization;
using EitPlugin.Numerics;

namespace EitPlugin.Formats.Tests;

/// <summary>A scratch folder, a log, and readings of a body whose resistance matrix is known.</summary>
public abstract class Bench : IDisposable
{
    private protected const int Count = 16;

    private protected static readonly DataSettings Adjacent = new() { Currents = "adjacent", Measure = "adjacent" };

    private protected Scratch Scratch { get; } = new();

    private protected RunLog Log { get; } = new();

    private protected string Said => string.Join('\n', Log.Notices.Select(notice => notice.Text));

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string Sample(string name) => Repository.PathOf($"tests/EitPlugin.Formats.Tests/Samples/{name}");

    /// <summary>The readings of unevenly spaced electrodes on a disk, with noise relative to each.</summary>
    private protected static Matrix Readings(string currents = "adjacent",
        string measure = "adjacent", double noise = 0, int seed = 1, int count = Count)
    {
        var random = new Random(seed);
        double[] angles = [.. Enumerable.Range(0, count).Select(m => (m + 0.4 * random.NextDouble()) / count)];
        var resistance = Matrix.Of(count, count, (m, n) => -Math.Log(m == n ? 0.1 / count : double.SinPi(Math.Abs(angles[m] - angles[n]))));
        Matrix drive = Patterns.Named(currents, count, cause => new(cause)), read = Patterns.Named(measure, count, cause => new(cause));
        var exact = drive.Times(resistance).TimesTransposed(read);
        return Matrix.Of(exact.Rows, exact.Columns, (p, k) => exact[p, k] * (1 + noise * Math.Sqrt(12) * (random.NextDouble() - 0.5)));
    }

    private protected static string Csv(Matrix table, string separator = ",") => string.Concat(Enumerable.Range(0, table.Rows).Select(row =>
        string.Join(separator, table.Row(row).ToArray()
            .Select(value => double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture))) + "\n"));

    private protected static bool IsDriven(int pattern, int measurement, int count = Count) =>
        (measurement - pattern + count + 1) % count < 3;

    private protected static Matrix Undriven(Matrix full) =>
        Matrix.Of(full.Rows, full.Columns, (p, k) => IsDriven(p, k, full.Rows) ? double.NaN : full[p, k]);

    private protected static void Refused(Func<object?> read, params string[] words)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    private protected static void Same(Matrix expected, Matrix? actual, double tolerance = 1e-12)
    {
        Assert.Equal((expected.Rows, expected.Columns), (actual!.Rows, actual.Columns));
        Assert.Equal(expected.Values, actual.Values, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance);
    }

    private protected Measurements Read(DataSettings data, int electrodes = Count) =>
        MeasurementReader.Read(new EitCase { Data = data }, electrodes, Log);

    /// <summary>With the imaginary parts.</summary>
    private protected Measurements ReadBoth(DataSettings data, int electrodes = Count) =>
        MeasurementReader.Read(new EitCase { Data = data, Estimate = new() { Permittivity = true } }, electrodes, Log);

    private protected Measurements ReadText(string text, DataSettings? data = null) =>
        Read((data ?? Adjacent) with { Voltages = Scratch.Write("v.csv", text) });

    private protected Matrix TableIn(string name) => TableReader.Read(name, new EitCase(), "table", Log);
}
