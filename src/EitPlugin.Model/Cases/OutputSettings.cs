namespace EitPlugin;

/// <summary>The table [output].</summary>
public sealed record OutputSettings
{
    /// <summary>The heading of the report; by default the name of the case file.</summary>
    [Option]
    public string? Title { get; init; }
}
