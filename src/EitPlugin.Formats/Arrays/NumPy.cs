using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EitPlugin.Formats;

/// <summary>NumPy's .npy: a header that is a Python dictionary, then the numbers. Pickled objects are never loaded.</summary>
internal static partial class NumPy
{
    public static bool Matches(ReadOnlySpan<byte> start) => start is [0x93, .. var rest] && rest.StartsWith("NUMPY"u8);

    public static Variable Read(byte[] bytes, string path)
    {
        var file = new ByteReader(bytes, path);
        int version = file.Take(8).Span[6];
        string header = Encoding.Latin1.GetString(file.Take((long)file.Number(version == 1 ? TypeCode.UInt16 : TypeCode.UInt32)).Span);
        if (ShapeEntry().Match(header) is not { Success: true } sizes)
            throw file.Damaged("its header gives no shape");
        if (TypeEntry().Match(header) is not { Success: true, Groups: var type })
            return new Opaque("NumPy objects, text or records (save a plain array of numbers)");

        char kind = type[2].Value[0];
        bool complex = kind == 'c';
        int size = int.Parse(type[3].Value, CultureInfo.InvariantCulture);
        if (ByteReader.TypeOf(complex ? 'f' : kind == 'b' ? 'u' : kind, complex ? size / 2 : size) is not { } code)
            return new Opaque($"NumPy's type {kind}{size} (save it as float64)");
        int[] shape = [.. sizes.Groups[1].Captures.Select(digits =>
            int.TryParse(digits.Value, CultureInfo.InvariantCulture, out int n) ? n : int.MaxValue)];
        file.BigEndian = type[1].Value == ">";
        double[] numbers = file.Numbers(code, Variable.CountOf(shape, path) * (complex ? 2L : 1));
        return Reordered(NumberArray.Interleaved(shape, numbers, complex), byColumns: header.Contains("True", StringComparison.Ordinal));
    }

    /// <summary>
    /// Python counts frames with the first index and MATLAB with the last, so a stack of tables moves that index to the end.
    /// </summary>
    private static NumberArray Reordered(NumberArray array, bool byColumns)
    {
        int[] shape = [.. array.Shape.Where(size => size != 1)];
        if (shape.Length is not (2 or 3))
            return array;
        int rows = shape[^2], columns = shape[^1], pages = shape.Length == 3 ? shape[0] : 1;
        double[] Moved(double[] values) => [.. Enumerable.Range(0, values.Length).Select(n =>
        {
            int i = n % rows, j = n / rows % columns, page = n / rows / columns;
            return values[byColumns ? page + pages * (i + rows * j) : j + columns * (i + rows * page)];
        })];
        return new(pages > 1 ? [rows, columns, pages] : shape, Moved(array.Real), array.Imaginary is null ? null : Moved(array.Imaginary));
    }

    [GeneratedRegex(@"'descr': *'([<>|=])([fiucb])([0-9]{1,2})'")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(@"'shape': *\((?:((?>[0-9]+))L?,? *)*\)")]
    private static partial Regex ShapeEntry();
}
