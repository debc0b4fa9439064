using EitPlugin.Blocks;
using EitPlugin.Fitting;

namespace EitPlugin.Composing;

/// <summary>Fits again for as long as the prior changes its coefficients. All other blocks go on from where they are.</summary>
internal static class Revisions
{
    private const int Most = 20;

    public static Solved Of(Solved solved, RunLog log)
    {
        HashSet<string> settled = [];
        try
        {
            for (int revisions = 0; !solved.WasInterrupted && Next(solved.Problem, settled, log) is var (blocks, revised); revisions++)
            {
                solved.Method.DemandIteration("the prior asks for one fit after another");
                if (revisions == Most)
                {
                    log.Warn($"The prior was still changing its model after {Most} fits, and the last one is kept.");
                    break;
                }
                var last = solved.Problem;
                double[] start = blocks.Continuing(last.Blocks, last.Best.Parameters, restarts: slot => slot.Name == revised);
                var problem = new Problem(last.Statement with { Blocks = blocks }, start, solved.History.Record);
                solved = Solved.By(solved.Method, problem, solved.History, log);
            }
        }
        catch (OperationCanceledException) when (solved.Problem.Statement.Cancellation.IsCancellationRequested)
        {
            return solved.Interrupted();
        }
        return solved;
    }

    /// <summary>The blocks with the first field that asks for it revised, and its name.</summary>
    private static (BlockList Blocks, string Revised)? Next(Problem problem, HashSet<string> settled, RunLog log)
    {
        foreach (var own in problem.Blocks.Free.Where(slot => slot.Block is Field && !settled.Contains(slot.Name)))
            if (log.Time("prior", () => ((Field)own.Block).Revise(problem, own)) is { } revised)
                return (problem.Blocks.Replace(slot => slot == own ? revised : slot.Block), own.Name);
            else
                settled.Add(own.Name);
        return null;
    }
}
