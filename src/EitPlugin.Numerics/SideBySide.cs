namespace EitPlugin.Numerics;

/// <summary>A few jobs of unequal length, on all cores.</summary>
internal static class SideBySide
{
    /// <summary>The results in the order of the items. Each core takes the next item when it is free.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        var results = new TResult[items.Count];
        int taken = -1;
        Cores.Split(items.Count, 1, (_, _) =>
        {
            for (int i = Interlocked.Increment(ref taken); i < results.Length; i = Interlocked.Increment(ref taken))
                results[i] = job(items[i]);
        });
        return results;
    }
}
