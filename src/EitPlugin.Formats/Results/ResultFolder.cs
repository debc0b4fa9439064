using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace EitPlugin.Formats;

/// <summary>Puts a result into a folder, whole or not at all. It replaces an earlier result there, and touches no other file.</summary>
internal static class ResultFolder
{
    /// <summary>Refuses, before the work is done, a folder that could not take its result. Leaves nothing behind.</summary>
    /// <param name="folder">The output folder, which need not exist.</param>
    /// <param name="names">The files that will be written; by default those that every result has.</param>
    /// <param name="inputs">The files that the run reads, if they are known.</param>
    public static void Check(string folder, IEnumerable<string>? names = null, IReadOnlyList<string>? inputs = null) =>
        Within(folder, swap => Replaceable(folder, swap, [.. names ?? ResultFiles.Always], inputs ?? []));

    public static void Write(string folder, IEnumerable<ResultFile> files, IReadOnlyList<string> inputs) => Within(folder, swap =>
    {
        ResultFile[] all = [.. files];
        string[] names = Array.ConvertAll(all, file => file.Name);
        List<string> earlier = Replaceable(folder, swap, names, inputs);
        try
        {
            // Files differ greatly in size, so each core takes the next when it is free.
            var queue = Partitioner.Create(all, EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(queue, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, swap.Stage);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        swap.Commit(earlier, names);
    });

    /// <summary>The files of the earlier result, which make way. Refuses if any other file is in the way.</summary>
    private static List<string> Replaceable(string folder, FolderSwap swap, string[] names, IReadOnlyList<string> inputs)
    {
        var read = new HashSet<string>(inputs.Select(RealPath), StringComparer.OrdinalIgnoreCase);
        bool IsInput(string name) => read.Contains(RealPath(Path.Combine(folder, name)));

        HashSet<string> earlier = swap.EarlierResult();
        foreach (string name in names.Where(name => Path.Exists(Path.Combine(folder, name))))
        {
            string? obstacle = IsInput(name) ? "this run reads it"
                : !earlier.Contains(name) ? "it is not part of an earlier result, or has been changed since"
                : null;
            if (obstacle is not null)
                throw new InputException(
                    $"{Path.Combine(folder, name)}: the result would replace this file, but {obstacle}. Move it, or choose another output folder.");
        }
        return [.. earlier.Where(name => !IsInput(name))];
    }

    private static void Within(string folder, Action<FolderSwap> work)
    {
        if (string.IsNullOrWhiteSpace(folder) || folder.Contains('\0'))
            throw new InputException("The output folder has no usable name.");
        try
        {
            using var swap = new FolderSwap(Path.GetFullPath(folder));
            work(swap);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure is UnauthorizedAccessException ? "you have no permission to write there." : failure.Message;
            throw new InputException($"{folder}: cannot write the result: {cause}", failure);
        }
    }

    /// <summary>The path with every symbolic link followed, so that two names of one file compare equal.</summary>
    internal static string RealPath(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var file = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(path)));
        return file.LinkTarget is null ? file.FullName : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
