namespace EitPlugin.Numerics;

/// <summary>A library's file, with its links followed.</summary>
/// <param name="Path">Where it really lies.</param>
/// <param name="Version">What its name says, as libgmsh.so.4.15.2, gmsh-4.15.dll and libopenblasp-r0.3.21.so do, or null.</param>
internal sealed record LibraryFile(string Path, Version? Version)
{
    public static string Extension { get; } = OperatingSystem.IsWindows() ? "dll" : OperatingSystem.IsMacOS() ? "dylib" : "so";

    public static LibraryFile At(string path)
    {
        string real = RealPath(System.IO.Path.GetFullPath(path));
        return new LibraryFile(real, VersionIn(System.IO.Path.GetFileName(real)));
    }

    /// <summary>Whether a name is the stem with only "lib", a version and the extension around it.</summary>
    public static bool IsNamed(string name, string stem, string extension)
    {
        string[] parts = name.Split('.', '-');
        bool starts = parts[0] == stem || parts[0] == $"lib{stem}";
        return starts && Array.IndexOf(parts, extension) > 0 && Array.TrueForAll(parts[1..], part => part == extension || IsNumber(part));
    }

    public static Version? VersionIn(string name) => Array.FindAll(name.Split('.', '-')[1..], IsNumber) switch
    {
        [] => null,
        [var major] => Version.Parse($"{major.TrimStart('r')}.0"),
        var numbers => Version.Parse(string.Join('.', numbers.Take(3).Select(number => number.TrimStart('r')))),
    };

    /// <summary>A full path without links. A relative link starts from the real folder, so the folders are followed first.</summary>
    public static string RealPath(string path, int linksLeft = 40)
    {
        if (linksLeft == 0 || System.IO.Path.GetDirectoryName(path) is not { } parent)
            return path;
        string folder = RealPath(parent, linksLeft), entry = System.IO.Path.Join(folder, System.IO.Path.GetFileName(path));
        return new FileInfo(entry).LinkTarget is { } target ? RealPath(System.IO.Path.GetFullPath(target, folder), linksLeft - 1) : entry;
    }

    private static bool IsNumber(string part) => part.TrimStart('r') is { Length: > 0 and < 10 } digits && digits.All(char.IsAsciiDigit);
}
