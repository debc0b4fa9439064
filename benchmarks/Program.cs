using EitPlugin.Benchmarks;

// speed.py runs this from the repository's root, for one of its sections at a time.
switch (args)
{
    case ["kernels"]:
        new Kernels().Print();
        break;
    case ["imager"]:
        Frames.Print();
        break;
    case ["runs", var eit]:
        WholeRuns.Print(Path.GetFullPath(eit), Workload.All);
        break;
    default:
        throw new ArgumentException("Give kernels, imager, or runs and the path of a published eit.");
}
