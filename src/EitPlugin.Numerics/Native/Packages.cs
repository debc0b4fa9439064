namespace EitPlugin.Numerics;

/// <summary>A library's name at each package manager.</summary>
internal sealed record Packages(string Apt, string Dnf, string Brew, string Conda, string? Pip = null)
{
    private const string Release = "/etc/os-release";

    /// <summary>The commands that install it on this system.</summary>
    public string Advice => AdviceOn(Family());

    /// <param name="family">The system's name, and those of the systems that it is like.</param>
    public string AdviceOn(string[] family)
    {
        string? own = family.Select(OwnCommand).FirstOrDefault(command => command is not null);
        string?[] commands = [own, Pip is null ? null : $"pip install {Pip}", $"conda install -c conda-forge {Conda}"];
        return string.Join(", or ", commands.OfType<string>());
    }

    private string? OwnCommand(string system) => system switch
    {
        "debian" or "ubuntu" => $"sudo apt-get install {Apt}",
        "fedora" or "rhel" => $"sudo dnf install {Dnf}",
        "macos" => $"brew install {Brew}",
        _ => null,
    };

    private static string[] Family()
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(Release))
            return OperatingSystem.IsMacOS() ? ["macos"] : [];
        var names = File.ReadLines(Release).Select(line => line.Split('=', 2)).Where(pair => pair is ["ID" or "ID_LIKE", _]);
        return [.. names.SelectMany(pair => pair[1].Split('"', '\'', ' '))];
    }
}
