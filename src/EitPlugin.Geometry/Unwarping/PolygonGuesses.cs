namespace EitPlugin.Geometry;

/// <summary>The kinds of polygon that are tried. A corner that points outward stretches the model most, and one that points inward least.</summary>
internal static class PolygonGuesses
{
    private const int MostCorners = 8;

    /// <summary>The first guesses of each family. Each kind has one with free angles and one with the equal angles of many made things.</summary>
    public static IEnumerable<Polygons[]> For(Rim rim, Sightings seen)
    {
        var (peaks, troughs, round) = (seen.Peaks(), seen.Troughs(), seen.Perimeter);
        if (peaks is [] || troughs is [])
            return [];
        // With only two electrodes to a side, corners can hide between them.
        var kinds = Enumerable.Range(2, Math.Min(MostCorners, 2 + seen.Count / 3) - 1).SelectMany(count => Kinds(count, peaks, troughs[0], round));
        return kinds.SelectMany(kind => ((bool[])[false, true]).Select(free =>
            Array.ConvertAll(kind.Guesses, corners => new Polygons(rim, seen, corners, kind.Turns, free))));
    }

    private static IEnumerable<(double[] Turns, double[][] Guesses)> Kinds(int count, double[] peaks, double trough, double round)
    {
        double[] Equal(int corners, double sum) => [.. Enumerable.Repeat(sum / corners, corners)];
        double[] From(double first, IEnumerable<double> corners) => [.. corners.Select(own => own < first ? own + round : own).Order()];
        double[] marked = Filled(peaks, count, round);

        // A half disk or a sector, with each side in turn as the curved one.
        if (count <= 3)
            yield return (Equal(count, count / 2.0), Array.ConvertAll(marked, first => From(first, marked)));
        if (count >= 3)
            yield return (Equal(count, 2), [marked, [.. Enumerable.Range(0, count).Select(j => peaks[0] + j * round / count)]]);
        // One corner points inward, as in an L.
        if (count >= 5 && count <= peaks.Length + 1)
            yield return ([-0.5, .. Equal(count - 1, 2.5)], [From(trough, [trough, .. peaks.Take(count - 1)])]);
    }

    /// <summary>The most marked peaks. If they are too few, the longest sides are halved.</summary>
    private static double[] Filled(double[] peaks, int count, double round)
    {
        List<double> corners = [.. peaks.Take(count).Order()];
        corners.Add(corners[0] + round);
        while (corners.Count <= count)
        {
            int longest = Enumerable.Range(1, corners.Count - 1).MaxBy(j => corners[j] - corners[j - 1]);
            corners.Insert(longest, (corners[longest - 1] + corners[longest]) / 2);
        }
        return [.. corners[..^1]];
    }
}
