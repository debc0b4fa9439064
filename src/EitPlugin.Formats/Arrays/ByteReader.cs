using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace EitPlugin.Formats;

/// <summary>Walks through binary data, and refuses to read or to allocate past their end.</summary>
internal sealed class ByteReader(ReadOnlyMemory<byte> bytes, string source, bool bigEndian = false)
{
    public int Position { get; private set; }

    public int Remaining => bytes.Length - Position;

    public ReadOnlySpan<byte> Rest => bytes.Span[Position..];

    public bool BigEndian { get; set; } = bigEndian;

    public static int SizeOf(TypeCode type) => type switch
    {
        TypeCode.Byte or TypeCode.SByte => 1,
        TypeCode.Int16 or TypeCode.UInt16 => 2,
        TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
        _ => 8,
    };

    /// <summary>The type of a floating-point (f), signed (i) or unsigned (u) number of so many bytes.</summary>
    public static TypeCode? TypeOf(char kind, int size) => (kind, size) switch
    {
        ('f', 4) => TypeCode.Single,
        ('f', 8) => TypeCode.Double,
        ('i', 1) => TypeCode.SByte,
        ('i', 2) => TypeCode.Int16,
        ('i', 4) => TypeCode.Int32,
        ('i', 8) => TypeCode.Int64,
        ('u', 1) => TypeCode.Byte,
        ('u', 2) => TypeCode.UInt16,
        ('u', 4) => TypeCode.UInt32,
        ('u', 8) => TypeCode.UInt64,
        _ => null,
    };

    public InputException Damaged(string cause) => new($"{source}: the file is damaged or cut short: {cause}.");

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Remaining)
            throw Damaged($"{count} bytes are announced where {Remaining} remain");
        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    public int Int32() => BigEndian
        ? BinaryPrimitives.ReadInt32BigEndian(Take(4).Span)
        : BinaryPrimitives.ReadInt32LittleEndian(Take(4).Span);

    public double Number(TypeCode type) => Decode(Take(SizeOf(type)).Span, type);

    public double[] Numbers(TypeCode type, long count)
    {
        int size = SizeOf(type);
        var stored = Take(count * size).Span;
        var numbers = new double[InputFile.CheckCount(count, source)];
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = Decode(stored.Slice(i * size, size), type);
        return numbers;
    }

    private double Decode(ReadOnlySpan<byte> stored, TypeCode type)
    {
        Span<byte> native = stackalloc byte[8];
        stored.CopyTo(native);
        if (BigEndian == BitConverter.IsLittleEndian)
            native[..stored.Length].Reverse();
        return type switch
        {
            TypeCode.Byte => native[0],
            TypeCode.SByte => (sbyte)native[0],
            TypeCode.Int16 => MemoryMarshal.Read<short>(native),
            TypeCode.UInt16 => MemoryMarshal.Read<ushort>(native),
            TypeCode.Int32 => MemoryMarshal.Read<int>(native),
            TypeCode.UInt32 => MemoryMarshal.Read<uint>(native),
            TypeCode.Int64 => MemoryMarshal.Read<long>(native),
            TypeCode.UInt64 => MemoryMarshal.Read<ulong>(native),
            TypeCode.Single => MemoryMarshal.Read<float>(native),
            _ => MemoryMarshal.Read<double>(native),
        };
    }
}
