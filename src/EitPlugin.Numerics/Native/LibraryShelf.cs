using System.IO.Enumeration;

namespace EitPlugin.Numerics;

/// <summary>The files in some folders. These are read once, for all libraries.</summary>
internal sealed class LibraryShelf(string[] folders)
{
    private readonly string[][] names = Array.ConvertAll(folders, NamesIn);

    /// <summary>The files with one of these stems, newest first. One whose name has no version comes last.</summary>
    public LibraryFile[] Find(params string[] stems)
    {
        var found = new List<LibraryFile>();
        for (int k = 0; k < folders.Length; k++)
            foreach (string name in names[k])
                foreach (string stem in stems)
                    if (name.Contains(stem, StringComparison.Ordinal) && LibraryFile.IsNamed(name, stem, LibraryFile.Extension))
                        found.Add(LibraryFile.At(Path.Join(folders[k], name)));
        return [.. found.Distinct().OrderByDescending(file => file.Version)];
    }

    private static string[] NamesIn(string folder)
    {
        try
        {
            // Asking only for names spares a call to the system for each of thousands of links.
            var all = new EnumerationOptions { AttributesToSkip = 0 };
            return [.. new FileSystemEnumerable<string>(folder, (ref entry) => entry.FileName.ToString(), all)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
