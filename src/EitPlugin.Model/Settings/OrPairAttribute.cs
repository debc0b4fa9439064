namespace EitPlugin;

/// <summary>
/// Marks a table of named numbers in which each may also be a table of two: its own, and one that another key holds by the
/// same name.
/// </summary>
/// <param name="own">The key of the number itself.</param>
/// <param name="other">The key of the second number.</param>
/// <param name="holder">The key that holds all of those.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OrPairAttribute(string own, string other, string holder) : Attribute
{
    /// <summary>The settings with the pairs under one key taken apart.</summary>
    public IReadOnlyDictionary<string, object> Split(
        IReadOnlyDictionary<string, object> settings, string key, string path, Func<string, string, Exception> refuse)
    {
        if (settings.GetValueOrDefault(key) is not IReadOnlyDictionary<string, object> named)
            return settings;
        Dictionary<string, object> owns = new(named), others = [];
        foreach (var (name, value) in named)
            if (value is IReadOnlyDictionary<string, object> pair)
            {
                if (!pair.ContainsKey(own) || pair.Keys.Except([own, other]).Any())
                    throw refuse(Setting.Path(Setting.Path(path, key), name), $"must be a number, or a table of {own} and {other}.");
                owns[name] = pair[own];
                if (pair.TryGetValue(other, out object? second))
                    others[name] = second;
            }
        var split = new Dictionary<string, object>(settings) { [key] = owns };
        return others.Count == 0 || split.TryAdd(holder, others)
            ? split
            : throw refuse(Setting.Path(path, holder), $"cannot be given together with a {other} in {key}.");
    }
}
