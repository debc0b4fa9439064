namespace EitPlugin.Physics;

/// <summary>
/// The derivative of the image's levels, or of its phases, in all parameters. It has a piece for each block that changes
/// them.
/// </summary>
internal sealed class ImageSlopes
{
    private readonly int nodes;

    public ImageSlopes(BodyState body, IReadOnlyList<Change> changes, bool ofPhase = false)
    {
        var (atNodes, inRegions) = ofPhase ? (Parts.Phase, Parts.RegionPhases) : (Parts.Field, Parts.RegionOffsets);
        var image = body.Get(Parts.Image);
        nodes = image.Grid.Nodes.Length;
        foreach (var change in changes)
        {
            if (change is ValueChange field && field.Part == atNodes)
                Pieces.Add(new Piece(Parameters, change.Count, field.Basis));
            if (change is ValueChange offsets && offsets.Part == inRegions)
                Pieces.Add(new Piece(Parameters, change.Count, image.RegionShares(body).Times(offsets.Basis!)));
            Parameters += change.Count;
        }
    }

    /// <summary>The number of all parameters.</summary>
    public int Parameters { get; }

    public List<Piece> Pieces { get; } = [];

    /// <summary>What steps do to the levels: steps × nodes, from steps × parameters.</summary>
    public Matrix Of(Matrix steps)
    {
        var changes = new Matrix(steps.Rows, nodes);
        foreach (var piece in Pieces)
        {
            var own = piece.ColumnsOf(steps);
            Vectors.AddTo(changes.Values, 1, (piece.Basis is null ? own : own.TimesTransposed(piece.Basis)).Values);
        }
        return changes;
    }

    /// <summary>Adds the derivative at one node as a row.</summary>
    public void AddRow(SparseRows rows, int node)
    {
        foreach (var (start, count, basis) in Pieces)
            if (basis is null)
                rows.Add(start + node, 1);
            else
                for (int k = 0; k < count; k++)
                    rows.Add(start + k, basis[node, k]);
        rows.EndRow();
    }

    /// <param name="Start">The block's first parameter.</param>
    /// <param name="Count">The number of its parameters.</param>
    /// <param name="Basis">Nodes × those; null when each is a node's level.</param>
    public sealed record Piece(int Start, int Count, Matrix? Basis)
    {
        public Matrix ColumnsOf(Matrix all) => Matrix.Of(all.Rows, Count, (row, k) => all[row, Start + k]);
    }
}
