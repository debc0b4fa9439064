namespace EitPlugin.Formats;

/// <summary>What a .npy file says of its numbers.</summary>
/// <param name="Shape">The array's lengths.</param>
/// <param name="Start">The bytes before the first number.</param>
internal sealed record NumPyHeader(int[] Shape, long Start)
{
    /// <summary>The type of a number, or of its parts; null if it cannot be read.</summary>
    public TypeCode? Code { get; init; }

    /// <summary>What the file then holds.</summary>
    public required string Obstacle { get; init; }

    /// <summary>The bytes of a number.</summary>
    public int Size { get; init; }

    public bool IsComplex { get; init; }

    public bool IsBigEndian { get; init; }

    /// <summary>Whether the first index runs fastest, as in Fortran.</summary>
    public bool ByColumns { get; init; }

    /// <summary>Refuses a file of some length that is too short for so many numbers.</summary>
    public void CheckLength(double count, long length, string path)
    {
        if (count * Size > length - Start)
            throw new ByteReader(default, path).Damaged($"{count * Size:0} bytes are announced where {length - Start} remain");
    }
}
