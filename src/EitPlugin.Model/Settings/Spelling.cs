namespace EitPlugin;

/// <summary>Helps with a mistyped name.</summary>
internal static class Spelling
{
    /// <summary>Offers the nearest name if one is close, and lists them all.</summary>
    public static string Advice(string typed, IReadOnlyCollection<string> names)
    {
        if (names.Count == 0)
            return "There are none.";
        string word = typed[..Math.Min(typed.Length, 100)].ToLowerInvariant(), nearest = names.MinBy(name => Distance(word, name.ToLowerInvariant()))!;
        bool close = Distance(word, nearest.ToLowerInvariant()) <= Math.Max(2, word.Length / 2);
        return $"{(close ? $"Did you mean {nearest}? " : "")}The known ones are: {string.Join(", ", names)}.";
    }

    /// <summary>The fewest letters to add, drop, change or swap.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        return cost[a.Length, b.Length];
    }
}
