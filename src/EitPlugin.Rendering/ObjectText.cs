namespace EitPlugin.Rendering;

/// <summary>An object as people read it, in the terminal and in the report: each measure ± its uncertainty.</summary>
/// <param name="Centre">Its coordinates, in metres.</param>
/// <param name="Volume">In m³.</param>
/// <param name="Conductivity">In S/m.</param>
internal sealed record ObjectText(string[] Centre, string Volume, string Conductivity)
{
    /// <summary>In degrees; null in a real image.</summary>
    public string? Phase { get; init; }

    public string Line => $"{Conductivity} S/m{(Phase is null ? "" : $" at {Phase}°")}, {Volume} m³, at ({string.Join(", ", Centre)}) m";

    public static IEnumerable<ObjectText> Of(Result result) => (result.Objects ?? []).Select(found => new ObjectText(
        [.. Enumerable.Range(0, result.Mesh.Dimension).Select(axis => EstimateText.Spell(found.Centre[axis], found.Uncertainty?.Centre[axis]))],
        EstimateText.Spell(found.Volume, found.Uncertainty?.Volume),
        EstimateText.Spell(found.Conductivity, found.Uncertainty?.Conductivity))
    {
        Phase = found.Phase is { } degrees ? EstimateText.Spell(degrees, found.Uncertainty?.Phase) : null,
    });
}
