namespace EitPlugin;

/// <summary>Sizes far above real use. Input past them is refused before anything is allocated.</summary>
internal static class Limits
{
    public const int Electrodes = 256;

    public const int Nodes = 5_000_000;
}
