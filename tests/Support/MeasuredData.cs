namespace EitPlugin.Testing;

/// <summary>Other people's measurements and meshes, which are kept outside the repository.</summary>
internal static class MeasuredData
{
    private static readonly string Folder = Repository.PathOf(Environment.GetEnvironmentVariable("EIT_DATA") ?? "../shared/data");

    public static string? SkipReason => Directory.Exists(Folder) ? null : "Set EIT_DATA to the folder of measured data.";

    public static string PathOf(string relative) => Path.Combine(Folder, relative);
}

internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = MeasuredData.SkipReason;
}

internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = MeasuredData.SkipReason;
}
