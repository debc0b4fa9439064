using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EitPlugin.Formats;

namespace EitPlugin.Rendering;

/// <summary>Arrays of numbers as a report carries them. Viewer/src/data/unpack.ts unpacks them.</summary>
internal static class Packed
{
    public static JsonTable Integers(ReadOnlySpan<int> values) => Pack("i32", MemoryMarshal.AsBytes(values), sizeof(int));

    public static JsonTable Reals(ReadOnlySpan<double> values)
    {
        var singles = new float[values.Length];
        for (int i = 0; i < singles.Length; i++)
            singles[i] = (float)values[i];
        return Pack("f32", MemoryMarshal.AsBytes(singles.AsSpan()), sizeof(float));
    }

    public static JsonTable Points(ReadOnlySpan<Point> points) => Reals(MemoryMarshal.Cast<Point, double>(points));

    /// <summary>Values in 65,536 levels between their extremes, evenly spaced in the logarithm if all are positive.</summary>
    public static JsonTable Levels(ReadOnlySpan<double> values)
    {
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values)
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        if (!double.IsFinite(high - low) || high == low)
            return Reals(values);

        bool logarithmic = low > 0;
        double Map(double value) => logarithmic ? Math.Log(value) : value;
        double origin = Map(low), step = (Map(high) - origin) / ushort.MaxValue;
        var levels = new ushort[values.Length];
        for (int i = 0; i < levels.Length; i++)
            levels[i] = (ushort)Math.Round((Map(values[i]) - origin) / step);
        JsonTable packed = Pack("u16", MemoryMarshal.AsBytes(levels.AsSpan()), sizeof(ushort));
        (packed["origin"], packed["step"], packed["logarithmic"]) = (origin, step, logarithmic);
        return packed;
    }

    /// <summary>All first bytes, then all second bytes and so on: the high bytes vary little, and then compress well.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static JsonTable Pack(string type, ReadOnlySpan<byte> bytes, int size)
    {
        var planes = new byte[bytes.Length];
        for (int plane = 0, next = 0; plane < size; plane++)
            for (int i = plane; i < bytes.Length; i += size)
                planes[next++] = bytes[i];
        return new() { ["packed"] = type, ["bytes"] = Zlib.Compress(planes) };
    }
}
