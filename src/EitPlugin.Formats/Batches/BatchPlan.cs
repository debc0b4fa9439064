namespace EitPlugin.Formats;

/// <summary>The work of a batch, which its tasks read from its folder.</summary>
/// <param name="Command">"reconstruct", "simulate" or "mesh".</param>
/// <param name="WorkingFolder">What its paths are relative to.</param>
/// <param name="Overrides">The settings that all items share.</param>
/// <param name="PluginFolders">The user's.</param>
/// <param name="Items">All of them, finished or not, in the order of the table.</param>
internal sealed record BatchPlan(string Command, string WorkingFolder, string[] Overrides, string[] PluginFolders, BatchItem[] Items)
{
    /// <summary>For each task, the index of its item.</summary>
    public int[] Pending { get; init; } = [];
}

/// <summary>One run of a batch.</summary>
/// <param name="Name">Its subfolder.</param>
/// <param name="Case">The path of its case file.</param>
/// <param name="Overrides">The settings that are its alone.</param>
/// <param name="Key">A digest of all that decides its result, apart from the contents of files.</param>
internal sealed record BatchItem(string Name, string Case, string[] Overrides, string Key);

/// <summary>How an item ended.</summary>
/// <param name="Code">The exit code that it would have had on its own.</param>
/// <param name="Status">The same in a word.</param>
/// <param name="Message">Why it stopped or failed.</param>
internal sealed record BatchRecord(int Code, string Status, string Message)
{
    /// <summary>The item's key, if it ran to its end and left a result.</summary>
    public string? Key { get; init; }

    /// <summary>The digest of each file that it read, and of the summary that it wrote.</summary>
    public Dictionary<string, string> Files { get; init; } = [];

    /// <summary>Its figures, by their column in the table.</summary>
    public Dictionary<string, double> Figures { get; init; } = [];
}
