using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EitPlugin.Formats;

/// <summary>NumPy's .npy: a header that is a Python dictionary, then the numbers. Pickled objects are never loaded.</summary>
internal static partial class NumPy
{
    private const int Piece = 4096;

    public static bool Matches(ReadOnlySpan<byte> start) => start is [0x93, .. var rest] && rest.StartsWith("NUMPY"u8);

    /// <summary>Reads so many bytes of a stream, piece by piece, so that a long recording is held only once.</summary>
    public static Variable Read(Stream stream, long length, string path)
    {
        var header = ReadHeader(stream, length, path);
        if (header.Code is not { } code)
            return new Opaque(header.Obstacle);
        int count = Variable.CountOf(header.Shape, path), parts = header.IsComplex ? 2 : 1;
        header.CheckLength(count, length, path);

        var (array, place) = NumberArray.ForPython(header.Shape, header.IsComplex, header.ByColumns);
        for (int done = 0; done < count; done += Piece)
        {
            var bytes = new byte[Math.Min(Piece, count - done) * header.Size];
            stream.ReadExactly(bytes);
            double[] numbers = new ByteReader(bytes, path, header.IsBigEndian).Numbers(code, bytes.Length / header.Size * parts);
            for (int n = 0; n < numbers.Length; n++)
                (n % parts == 0 ? array.Real : array.Imaginary!)[place(done + n / parts)] = numbers[n];
        }
        return array;
    }

    /// <summary>Leaves the stream at the first number.</summary>
    public static NumPyHeader ReadHeader(Stream stream, long length, string path)
    {
        var file = new ByteReader(default, path);
        long start = 0;
        ByteReader Take(long count)
        {
            var bytes = new byte[count <= Math.Min(length - start, Limits.FileBytes)
                ? count
                : throw file.Damaged($"{count} bytes are announced where {length - start} remain")];
            stream.ReadExactly(bytes);
            start += count;
            return new(bytes, path);
        }
        int version = Take(8).Rest[6];
        double headerBytes = version == 1 ? Take(2).Number(TypeCode.UInt16) : Take(4).Number(TypeCode.UInt32);
        string text = Encoding.Latin1.GetString(Take((long)headerBytes).Rest);
        if (ShapeEntry().Match(text) is not { Success: true } sizes)
            throw file.Damaged("its header gives no shape");
        int[] shape = [.. sizes.Groups[1].Captures.Select(digits =>
            int.TryParse(digits.Value, CultureInfo.InvariantCulture, out int n) ? n : int.MaxValue)];
        if (TypeEntry().Match(text) is not { Success: true, Groups: var type })
            return new(shape, start) { Obstacle = "NumPy objects, text or records (save a plain array of numbers)" };

        char kind = type[2].Value[0];
        int size = int.Parse(type[3].Value, CultureInfo.InvariantCulture);
        return new(shape, start)
        {
            Code = ByteReader.TypeOf(kind == 'c' ? 'f' : kind == 'b' ? 'u' : kind, kind == 'c' ? size / 2 : size),
            Obstacle = $"NumPy's type {kind}{size} (save it as float64)",
            Size = size,
            IsComplex = kind == 'c',
            IsBigEndian = type[1].Value == ">",
            ByColumns = text.Contains("True", StringComparison.Ordinal),
        };
    }

    [GeneratedRegex(@"'descr': *'([<>|=])([fiucb])([0-9]{1,2})'")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(@"'shape': *\((?:((?>[0-9]+))L?,? *)*\)")]
    private static partial Regex ShapeEntry();
}
