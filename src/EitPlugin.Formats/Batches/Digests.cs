using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace EitPlugin.Formats;

/// <summary>Digests of files' contents, each taken once. Unlike dates, they notice a file that was put back from a copy, and ignore a touch.</summary>
internal sealed partial class Digests
{
    private readonly ConcurrentDictionary<string, string> taken = new();

    public Dictionary<string, string> All => new(taken);

    public static string OfTexts(IEnumerable<string> texts) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', texts))));

    public string OfFile(string path) => taken.GetOrAdd(Path.GetFullPath(path), Compute);

    /// <summary>Takes the digest of a file that a run reads. Gmsh reads what a script merges unseen, so the files that it quotes count too.</summary>
    public void Add(string path)
    {
        if (OfFile(path).Length > 0 && path.EndsWith(".geo", StringComparison.OrdinalIgnoreCase))
            foreach (Match quoted in Quoted().Matches(File.ReadAllText(path)))
                if (Path.Combine(Path.GetDirectoryName(path)!, quoted.Groups[1].Value) is var named && File.Exists(named))
                    OfFile(named);
    }

    private static string Compute(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Convert.ToHexString(SHA256.HashData(file));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    [GeneratedRegex("\"([^\"\n]*)\"")]
    private static partial Regex Quoted();
}
