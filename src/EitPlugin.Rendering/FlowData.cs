using EitPlugin.Formats;

namespace EitPlugin.Rendering;

/// <summary>The potentials that a report holds, from which it draws equipotentials and current lines.</summary>
internal static class FlowData
{
    /// <summary>The bytes that they may take. Far from a drive they differ by too little for 16 bits.</summary>
    private const long Budget = 3_000_000;

    public static JsonTable? Of(Result result) => result.Flows.Count == 0 ? null : new()
    {
        ["count"] = result.Flows.Count,
        ["patterns"] = Spread.Over(result.Flows.Count, Budget / sizeof(float) / result.Mesh.Nodes.Length).Select(pattern =>
            new JsonTable { ["number"] = pattern + 1, ["potential"] = Packed.Reals(result.Flows[pattern].Potential()) }),
    };
}
