using System.Runtime.ExceptionServices;

namespace EitPlugin.Numerics;

/// <summary>Spreads a loop over the processor's cores.</summary>
public static class Cores
{
    /// <summary>Whether this thread is in a run already. All cores are then busy, and a loop within it stays whole.</summary>
    [ThreadStatic]
    private static bool inRun;

    /// <summary>Calls <paramref name="work"/> with the start and end of runs that together cover 0 to <paramref name="count"/>.</summary>
    /// <param name="count">The length of the loop.</param>
    /// <param name="grain">The shortest run that is worth a thread.</param>
    /// <param name="work">One run of the loop. What it throws is thrown here.</param>
    public static void Split(int count, int grain, Action<int, int> work)
    {
        int runs = Math.Min(Environment.ProcessorCount, count / Math.Max(grain, 1));
        if (runs < 2 || inRun)
        {
            work(0, count);
            return;
        }
        try
        {
            Parallel.For(0, runs, run =>
            {
                inRun = true;
                try
                {
                    work((int)((long)count * run / runs), (int)((long)count * (run + 1) / runs));
                }
                finally
                {
                    inRun = false;
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
