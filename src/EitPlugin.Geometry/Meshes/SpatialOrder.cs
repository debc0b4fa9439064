namespace EitPlugin.Geometry;

/// <summary>Orders points along Morton's curve, so that a run of them lies close together.</summary>
internal static class SpatialOrder
{
    private const int Bits = 21;

    public static int[] Of(Point[] points)
    {
        int[] order = [.. Enumerable.Range(0, points.Length)];
        var box = Box.Around(points, order);
        double scale = ((1 << Bits) - 1) / Math.Max(box.Size.Length, double.Epsilon * 1e30);
        var keys = new long[points.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            var cell = scale * (points[i] - box.Low);
            keys[i] = Spread((long)cell.X) | Spread((long)cell.Y) << 1 | Spread((long)cell.Z) << 2;
        }
        Array.Sort(keys, order);
        return order;
    }

    /// <summary>Puts two zero bits after each bit.</summary>
    private static long Spread(long bits)
    {
        long spread = 0;
        for (int bit = 0; bit < Bits; bit++)
            spread |= (bits >> bit & 1) << 3 * bit;
        return spread;
    }
}
