using EitPlugin.Benchmarks;

// Run from the repository's root, as run.sh does: the path of a published eit, and then parts of the names of the rows to run.
bool IsWanted(string name) => args.Length == 1 || args[1..].Any(part => name.Contains(part, StringComparison.Ordinal));

// These come first, since they report this process's peak memory.
if (IsWanted("kernels"))
    Kernels.Print();
if (IsWanted("frames"))
    Frames.Print();
WholeRuns.Print(Path.GetFullPath(args[0]), Workload.All.Where(work => IsWanted(work.Name)));
