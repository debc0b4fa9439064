using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>The <see cref="Lanes"/> of each unknown. They lie on whole cache lines, and are freed as soon as a solve ends.</summary>
internal sealed unsafe class LaneArray(int length) : IDisposable
{
    public const int CacheLine = 64;

    /// <summary>The rows that are worth a thread.</summary>
    public const int Grain = 2048;

    ~LaneArray() => Free();

    public Lanes* Rows { get; private set; } = (Lanes*)NativeMemory.AlignedAlloc((nuint)length * (nuint)sizeof(Lanes), CacheLine);

    public int Length => length;

    public Span<float> Row(int row) => new(Rows + row, Lanes.Count);

    public void Clear() => Cores.Split(length, Grain, (start, end) => new Span<Lanes>(Rows + start, end - start).Clear());

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private void Free()
    {
        NativeMemory.AlignedFree(Rows);
        Rows = null;
    }
}
