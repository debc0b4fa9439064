using System.Globalization;
using System.Text.RegularExpressions;

namespace EitPlugin.Geometry;

/// <summary>Finds the electrodes among the physical groups of a mesh or script.</summary>
internal static partial class ElectrodeGroups
{
    /// <summary>The faces of each electrode, in order. Each point of a group of points is an electrode of its own.</summary>
    /// <param name="mesh">A mesh, or a survey.</param>
    /// <param name="dimension">The body's.</param>
    /// <param name="patterns">Names or numbers, where * stands for any text; null looks for the usual names.</param>
    /// <param name="name">How messages name the mesh.</param>
    public static Elements[] Find(TaggedMesh mesh, int dimension, IReadOnlyList<string>? patterns, string name)
    {
        var groups = mesh.Blocks.Where(block => block.Dimension == 0 || block.Dimension == dimension - 1)
            .SelectMany(block => block.Groups.Select(number => (block.Dimension, Number: number)))
            .Concat(mesh.Names.Keys.Where(key => key.Dimension == 0 || key.Dimension == dimension - 1).Select(key => (key.Dimension, Number: key.Group)))
            .Distinct()
            .Select(key => new Group(key.Dimension, key.Number, mesh.Names.GetValueOrDefault(key)))
            .ToArray();
        var chosen = patterns is null
            ? InOrder(groups.Where(group => UsualName().IsMatch(group.Name ?? "")), name)
            : patterns.SelectMany(pattern => Matching(groups, pattern, name));
        return [.. chosen.SelectMany(group => FacesOf(mesh, group, name))];
    }

    /// <summary>The groups that could be electrodes, for messages.</summary>
    public static string Listed(TaggedMesh mesh, int dimension) => string.Join(", ", mesh.Blocks.Where(block => block.Dimension < dimension)
        .SelectMany(block => block.Groups.Select(number => new Group(block.Dimension, number, mesh.Names.GetValueOrDefault((block.Dimension, number)))))
        .Distinct().Take(20).Select(group => group.Label).DefaultIfEmpty("none"));

    private static IEnumerable<Group> Matching(Group[] groups, string pattern, string name)
    {
        var matches = groups.Where(group => System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(pattern, group.Label)
            || pattern == group.Number.ToString(CultureInfo.InvariantCulture)).ToArray();
        return matches.Length > 0 ? InOrder(matches, name) : throw new InputException($"{name}: no group of its boundary matches " +
            $"[electrodes] groups = \"{pattern}\". It has: {string.Join(", ", groups.Take(20).Select(group => group.Label).DefaultIfEmpty("none"))}.");
    }

    /// <summary>By the number in the name, which starts at 0 or 1 and is not the group's own number.</summary>
    private static IEnumerable<Group> InOrder(IEnumerable<Group> groups, string name)
    {
        var ranks = groups.GroupBy(group => LastNumber().Match(group.Label) is { Success: true } digits
            ? double.Parse(digits.Value, CultureInfo.InvariantCulture) : group.Number).OrderBy(rank => rank.Key).ToArray();
        return ranks.FirstOrDefault(rank => rank.Count() > 1) is { } tie
            ? throw new InputException($"{name}: the groups {string.Join(" and ", tie.Select(group => group.Label))} bear the same number, " +
                "so the electrodes' order is unclear. List them in order, in [electrodes] groups.")
            : ranks.Select(rank => rank.First());
    }

    private static IEnumerable<Elements> FacesOf(TaggedMesh mesh, Group group, string name)
    {
        int corners = group.Dimension + 1;
        int[] nodes = [.. mesh.Blocks.Where(block => block.Dimension == group.Dimension && block.Groups.Contains(group.Number))
            .SelectMany(block => block.Elements.Indices.Where((_, i) => i % block.Elements.Width < corners))];
        return nodes.Length == 0 ? throw new InputException($"{name}: the electrode group {group.Label} is empty.")
            : corners == 1 ? nodes.Select(node => new Elements(1, [node]))
            : [new Elements(corners, nodes)];
    }

    // "Elektrode3", "electrode_3", "elec#3", "E 3" or "electrodes", but not "No-Elektrode" or "electrolyte".
    [GeneratedRegex(@"^\s*(([eé]le[ckt]tr[oó]d[eoia]?[sn]?)([\W_]*\d+)?|(e|el|ele[ck]?)[\W_]*\d+)[\W_]*$", RegexOptions.IgnoreCase)]
    private static partial Regex UsualName();

    [GeneratedRegex("[0-9]+", RegexOptions.RightToLeft)]
    private static partial Regex LastNumber();

    private sealed record Group(int Dimension, int Number, string? Name)
    {
        public string Label => Name ?? Number.ToString(CultureInfo.InvariantCulture);
    }
}
