using System.Text;

namespace EitPlugin.Gmsh;

/// <summary>What Gmsh answered about one script, so that the same mesh is made only once. The oldest replies make room.</summary>
internal sealed class Replies
{
    private const long MostBytes = 64 << 20;

    private readonly OrderedDictionary<string, byte[]> known = [];

    /// <param name="question">Writes all that the reply depends on.</param>
    /// <param name="ask">Gets it from Gmsh.</param>
    public BinaryReader To(Action<BinaryWriter> question, Func<byte[]> ask)
    {
        var bytes = new MemoryStream();
        question(new BinaryWriter(bytes));
        string key = Encoding.Latin1.GetString(bytes.ToArray());
        if (!known.Remove(key, out byte[]? reply))
            reply = ask();
        known.Add(key, reply);
        while (known.Sum(entry => 2L * entry.Key.Length + entry.Value.Length) > MostBytes || known.Count > 32)
            known.RemoveAt(0);
        return new(new MemoryStream(reply));
    }
}
