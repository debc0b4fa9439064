using System.Globalization;

namespace EitPlugin.Cli.Batches;

/// <summary>Reads the values of --each: table.key=a,b,c, where any of them may be a range of whole numbers such as 1..20.</summary>
internal static class Sweep
{
    private const int MostRuns = 100_000;

    /// <summary>Every combination of the values, each as a list of table.key=value.</summary>
    public static string[][] Combinations(IEnumerable<string> sweeps) => sweeps.Aggregate<string, string[][]>([[]], (before, sweep) =>
    {
        if (sweep.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var list] || !key.Contains('.', StringComparison.Ordinal) || list == "")
            throw new InputException($"--each {sweep}: write it as table.key=a,b,c or table.key=1..20.");
        string[] values = [.. Split(list).SelectMany(value => Expand(value, sweep)).Take(MostRuns + 1)];
        return (long)before.Length * values.Length <= MostRuns
            ? [.. before.SelectMany(others => values.Select(value => (string[])[.. others, $"{key}={value}"]))]
            : throw new InputException($"--each {sweep}: that passes the limit of {MostRuns} runs of a case.");
    });

    /// <summary>A comma within brackets or double quotes belongs to its value.</summary>
    private static IEnumerable<string> Split(string list)
    {
        var (start, depth, quoted) = (0, 0, false);
        for (int at = 0; at <= list.Length; at++)
            if (at == list.Length || list[at] == ',' && depth == 0 && !quoted)
            {
                yield return list[start..at].Trim();
                start = at + 1;
            }
            else if (list[at] == '"')
                quoted = !quoted;
            else if (!quoted)
                depth += list[at] switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
    }

    private static IEnumerable<string> Expand(string value, string sweep)
    {
        if (value.Split("..") is not [var from, var to] || !int.TryParse(from, out int first) || !int.TryParse(to, out int last))
            return [value];
        return first <= last
            ? Enumerable.Range(first, (int)Math.Min((long)last - first, MostRuns) + 1).Select(number => number.ToString(CultureInfo.InvariantCulture))
            : throw new InputException($"--each {sweep}: the range {value} is empty.");
    }
}
