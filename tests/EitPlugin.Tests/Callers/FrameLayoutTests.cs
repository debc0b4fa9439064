using EitPlugin.Composing;
using EitPlugin.Formats;

namespace EitPlugin.Tests;

/// <summary>A further frame in a recording's layout must be read just as the recording's own frames are.</summary>
public sealed class FrameLayoutTests
{
    private static readonly (int P, int K)[] Slots =
        [.. from p in Enumerable.Range(0, 16) from step in Enumerable.Range(2, 13) select (p, (p + step) % 16)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASquareTableOfFramesRunsAsTheRecordingDoes(bool inColumns)
    {
        Matrix Frames(int count)
        {
            var rows = Matrix.Of(count, Slots.Length, (frame, n) => Reading(Slots[n], frame));
            return inColumns ? rows.Transposed() : rows;
        }
        var layouts = LayoutsOf(new() { Voltages = Frames(3), Currents = "adjacent", Measure = "adjacent" });
        var last = layouts.Frames([208, 208], Frames(208).Values)[207];
        Assert.All(Slots, slot => Assert.Equal(Reading(slot, 207), last[slot.P, slot.K]));
    }

    [Fact]
    public void AListWithItsReadingsTakesOneNumberForEachRow()
    {
        (int P, int K)[] rows = [.. Enumerable.Reverse(Slots)];
        double[] Row((int P, int K) slot) => [slot.P + 1, (slot.P + 1) % 16 + 1, slot.K + 1, (slot.K + 1) % 16 + 1, Reading(slot, 0)];
        var layouts = LayoutsOf(new() { Voltages = new Matrix(208, 5, [.. rows.SelectMany(Row)]) });
        var frame = layouts.Frame(Matrix.Of(208, 1, (n, _) => Reading(rows[n], 9)));
        Assert.All(Slots, slot => Assert.Equal(Reading(slot, 9), frame[slot.P, slot.K]));
    }

    /// <summary>Reciprocal, and unlike any other order of itself.</summary>
    private static double Reading((int P, int K) slot, int frame) =>
        -(1 + 0.001 * frame) * (2 + Math.Sin(slot.P * slot.K)) / Math.Pow(Math.Sin(Math.PI * (slot.P - slot.K) / 16), 2);

    private static FrameLayout[] LayoutsOf(DataSettings data) => [.. MeasurementReader.Read(new() { Data = data }, 16, new RunLog()).Layouts];
}
