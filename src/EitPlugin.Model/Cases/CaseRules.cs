namespace EitPlugin;

/// <summary>What a case must obey beyond the limits of single numbers.</summary>
internal static class CaseRules
{
    /// <summary>The rules that hold whatever the body is.</summary>
    public static void Check(this EitCase source)
    {
        SettingsWalker.CheckLimits(source, "", source.Refuse);
        CheckTarget(source);
        var (geometry, electrodes) = (source.Geometry, source.Electrodes);
        if (geometry is { Script: null, Mesh: null })
            throw source.Refuse("[geometry]", "needs a script or a mesh, such as script = \"disk\"." +
                (geometry.Parameters.Count > 0 ? $" It has only: {string.Join(", ", geometry.Parameters.Keys)}." : ""));
        if (geometry is { Script: not null, Mesh: not null })
            throw source.Refuse("[geometry] mesh", "cannot be given together with a script.");

        string[] layouts = Given(("count", electrodes.Count), ("distances", electrodes.Distances), ("positions", electrodes.Positions), ("groups", electrodes.Groups));
        if (layouts.Length > 1)
            throw source.Refuse($"[electrodes] {layouts[1]}", $"cannot be given together with {layouts[0]}: each says where the electrodes are.");
        if (electrodes is { Count: null, Distances: null })
            source.Forbid("applies only to electrodes given by count or distances.",
                ("first", electrodes.First), ("clockwise", electrodes.Clockwise), ("belts", electrodes.Belts), ("stagger", electrodes.Stagger));
        else
            source.Forbid("needs positions, since count and distances run along the boundary.", ("inside", electrodes.Inside));
        if (electrodes.Distances is [] || electrodes.Belts is [])
            throw source.Refuse(electrodes.Belts is [] ? "[electrodes] belts" : "[electrodes] distances", "is empty.");
        if (electrodes.Stagger && electrodes.Belts is not { Count: > 1 })
            throw source.Refuse("[electrodes] stagger", "needs at least two belts.");
        if (electrodes.Spaced > Limits.Electrodes)
            throw source.Refuse("[electrodes]", $"there are {electrodes.Spaced} electrodes, and the limit is {Limits.Electrodes}.");
        if (electrodes.Spaced < 2)
            throw source.Refuse("[electrodes]", "at least 2 electrodes are needed.");
    }

    /// <summary>The rules for electrodes that are groups of the script or mesh, as they are when nothing gives their places.</summary>
    public static void CheckAsGroups(this EitCase source) =>
        source.Forbid("needs count, distances or positions. Without them, the electrodes are groups of the script or mesh.",
            ("width", source.Electrodes.Width), ("height", source.Electrodes.Height), ("inside", source.Electrodes.Inside));

    /// <summary>The rules that depend on whether the body is flat.</summary>
    public static void Check(this EitCase source, int dimension)
    {
        var electrodes = source.Electrodes;
        if (dimension == 2)
            source.Forbid("applies only in 3D. A flat body has one belt, halfway up.", ("belts", electrodes.Belts));
        if (dimension == 3)
            source.Forbid("applies only in 2D. In a solid, make a hole for each electrode in the script, or make it a group.",
                ("inside", electrodes.Inside));
        if (dimension == 3 && source.Output.Segments is not null)
            throw source.Refuse("[output] segments", "applies only in 2D: a solid has no single picture to sort into pixels.");
        if (source.Output.Pixels > Limits.PixelSide(dimension))
            throw source.Refuse("[output] pixels", $"must be at most {Limits.PixelSide(dimension)} for a solid, whose voxels fill a cube.");
        foreach (var (index, inclusion) in (source.Target?.Inclusions ?? []).Index())
        {
            string path = Setting.Path("[target] inclusions", index);
            if (inclusion.Points is null ? inclusion is { Centre: [] } or { Radius: 0 } : inclusion is not { Centre: [], Radius: 0 })
                throw source.Refuse(path, "needs either a centre and a radius above 0, or else the points of a polygon.");
            if (inclusion.Centre.Count == 1 || inclusion.Centre.Count > dimension)
                throw source.Refuse($"{path}.centre", $"has {inclusion.Centre.Count} coordinates, but needs {(dimension == 2 ? "2 in a flat body" : "2 or 3")}.");
            if (inclusion.Levels is not null && (dimension == 2 || inclusion.Centre.Count == 3))
                throw source.Refuse($"{path}.levels", "applies only in 3D: to a prism, or to a cylinder, whose centre has 2 coordinates.");
            if (inclusion.Levels is { } levels && (levels.Count != 2 || levels[0] >= levels[1]))
                throw source.Refuse($"{path}.levels", "must be [low, high].");
        }
    }

    private static void CheckTarget(EitCase source)
    {
        if (source.Target is not { } target)
            return;
        if (target is { Conductivity: < 0 } or { Conductivity: 0, Permittivity: 0 })
            throw source.Refuse("[target] conductivity",
                FormattableString.Invariant($"is {target.Conductivity}, but it must be above 0."));
        if (target.RegionPermittivities?.Keys.Except(target.Regions?.Keys ?? []).FirstOrDefault() is { } lone)
            throw source.Refuse("[target] region_permittivities", $"{lone} needs a conductivity too, in [target] regions.");
    }

    private static string[] Given(params (string Key, object? Value)[] keys) => [.. keys.Where(key => key.Value is not (null or false)).Select(key => key.Key)];

    private static void Forbid(this EitCase source, string cause, params (string Key, object? Value)[] keys)
    {
        if (Given(keys) is [var key, ..])
            throw source.Refuse($"[electrodes] {key}", cause);
    }
}
