namespace EitPlugin.Composing;

/// <summary>Why the images of a caller's frames may be wrong.</summary>
internal static class LiveDoubts
{
    /// <summary>A frame in another order, sign or unit than the reference is about its own size away from it.</summary>
    private const double Far = 0.5;

    public static IEnumerable<string> Of(Matrix[] frames, Matrix changes, Matrix reference)
    {
        int[] used = [.. Enumerable.Range(0, reference.Values.Length).Where(n => double.IsFinite(reference.Values[n]))];
        double Length(Func<int, double> value) => Math.Sqrt(used.Sum(n => value(n) * value(n)));
        double limit = Far * Length(n => reference.Values[n]);

        int far = frames.Count(frame => Length(n => frame.Values[n] - reference.Values[n]) > limit);
        if (far > 0)
            yield return $"{far} of {frames.Length} frames are over {100 * Far} % away from the reference. Check that their order, " +
                "signs and unit are those of the case's voltages. If they are, a linear image of so large a change is rough.";
        int lost = Enumerable.Range(0, changes.Rows).Count(frame => double.IsNaN(changes[frame, 0]));
        if (lost > 0)
            yield return $"{lost} of {frames.Length} frames have no image, and are NaN. They lack a reading that the reference has, " +
                "or no body could give them.";
    }
}
