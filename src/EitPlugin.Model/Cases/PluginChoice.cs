using System.Collections.ObjectModel;

namespace EitPlugin;

/// <summary>One of the tables [forward], [derivative], [prior] and [solver].</summary>
public sealed record PluginChoice
{
    /// <summary>The plugin's name; null chooses the default.</summary>
    [Option]
    public string? Plugin { get; init; }

    /// <summary>The plugin's options, under the names that a case file uses.</summary>
    [OtherKeys]
    public IReadOnlyDictionary<string, object> Options { get; init; } = ReadOnlyDictionary<string, object>.Empty;

    /// <summary>An object of the caller's own that implements the contract, in place of a name and options.</summary>
    public object? Instance { get; init; }
}
