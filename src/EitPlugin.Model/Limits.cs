namespace EitPlugin;

/// <summary>Sizes far above real use. Input past them is refused before anything is allocated.</summary>
internal static class Limits
{
    public const int Electrodes = 256;

    public const int Nodes = 5_000_000;

    /// <summary>Current patterns, and likewise measurement patterns.</summary>
    public const int Patterns = Electrodes * Electrodes;

    /// <summary>The bytes of a file, and likewise of all that it holds in compressed form.</summary>
    public const int FileBytes = 512 << 20;

    /// <summary>The numbers of one table, array or recording.</summary>
    public const int Numbers = 50_000_000;

    /// <summary>Structs and cells within each other.</summary>
    public const int Nesting = 32;

    /// <summary>Pixels or voxels along each axis of an image. They keep it within <see cref="Numbers"/>.</summary>
    public static int PixelSide(int dimension) => dimension == 2 ? 4096 : 360;

    /// <summary>The nodes that [mesh] tolerance may refine to. They keep the factor within a few gigabytes.</summary>
    public static int RefinedNodes(int dimension, int order) => dimension == 2 ? order == 1 ? 1_000_000 : 400_000 : order == 1 ? 400_000 : 80_000;
}
