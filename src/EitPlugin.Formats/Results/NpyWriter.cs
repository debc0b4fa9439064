using System.Runtime.InteropServices;
using System.Text;

namespace EitPlugin.Formats;

/// <summary>Writes NumPy's .npy files, version 1.0.</summary>
internal static class NpyWriter
{
    private const int Preamble = 10, Alignment = 64;

    public static ResultFile FileOf(string name, ResultArray array) => new($"{name}.npy", stream =>
    {
        WriteHeader(stream, "f8", [.. array.Shape]);
        foreach (double[] slice in array.Slices)
            stream.Write(MemoryMarshal.AsBytes(slice.AsSpan()));
    });

    /// <summary>Single-precision numbers, which come a row at a time and are never all in memory.</summary>
    public static void WriteSingles(Stream stream, int rows, int columns, IEnumerable<double[]> values)
    {
        WriteHeader(stream, "f4", rows, columns);
        var singles = new float[columns];
        foreach (double[] row in values)
        {
            for (int column = 0; column < singles.Length; column++)
                singles[column] = (float)row[column];
            stream.Write(MemoryMarshal.AsBytes(singles.AsSpan()));
        }
    }

    /// <param name="stream">The numbers must follow, last index fastest.</param>
    /// <param name="type">NumPy's name for them, such as f8.</param>
    /// <param name="shape">At least two lengths.</param>
    public static void WriteHeader(Stream stream, string type, params int[] shape)
    {
        string fields = $"{{'descr': '<{type}', 'fortran_order': False, 'shape': ({string.Join(", ", shape)}), }}";
        int length = (Preamble + fields.Length + Alignment) / Alignment * Alignment - Preamble;
        stream.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)length, (byte)(length >> 8)]);
        stream.Write(Encoding.ASCII.GetBytes(fields.PadRight(length - 1) + "\n"));
    }
}
