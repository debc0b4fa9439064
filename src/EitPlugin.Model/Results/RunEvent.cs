namespace EitPlugin;

/// <summary>Something that happened during a run. One of the properties is set.</summary>
public sealed record RunEvent
{
    /// <summary>The stage that has begun, such as "meshing".</summary>
    public string? Stage { get; init; }

    /// <summary>Something that the user should know.</summary>
    public Notice? Notice { get; init; }

    /// <summary>The iteration that has ended.</summary>
    public Iteration? Iteration { get; init; }
}

/// <summary>Something that the user should know.</summary>
/// <param name="Text">One or two plain sentences.</param>
/// <param name="IsWarning">Whether the result may be wrong because of it.</param>
public sealed record Notice(string Text, bool IsWarning);
