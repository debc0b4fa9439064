using EitPlugin.Composing;

namespace EitPlugin;

/// <summary>
/// Images frames as they come, as the change from a reference. <see cref="Eit.Imager"/> makes one.
/// It holds only a few matrices, and several threads may use it at once.
/// </summary>
public sealed class Imager
{
    private readonly LiveImaging imaging;

    internal Imager(LiveImaging imaging, IReadOnlyList<Notice> notices) => (this.imaging, Notices) = (imaging, notices);

    /// <summary>The mesh that carries the images.</summary>
    public Mesh Mesh => imaging.Mesh;

    /// <summary>What was assumed as it was made, and what may be wrong.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>
    /// σ / σ of the reference − 1, at the nodes. It is NaN throughout if the frame lacks a reading that the reference has,
    /// or is so far from it that no body could give it.
    /// </summary>
    /// <param name="frame">
    /// Laid out as a frame of the case's voltages is, in the case's unit and with its signs. If that has another size,
    /// it may also have a row for each current pattern and a column for each measurement.
    /// </param>
    public double[] Change(Matrix frame) => imaging.Changes([imaging.Layouts.Frame(frame)])[0];

    /// <summary>The same for many frames, which is quicker for each: frames × nodes.</summary>
    public Matrix Change(IReadOnlyList<Matrix> frames) => Changes(frames.Lazily(imaging.Layouts.Frame));

    /// <summary>The same for an array of one frame or several, with its last index running fastest, and why images may be wrong.</summary>
    internal (Matrix Changes, string[] Warnings) Change(int[] shape, double[] numbers)
    {
        Matrix[] frames = [.. imaging.Layouts.Frames(shape, numbers)];
        var changes = Changes(frames);
        return (changes, [.. LiveDoubts.Of(frames, changes, imaging.Reference)]);
    }

    private Matrix Changes(IReadOnlyList<Matrix> frames)
    {
        var changes = new Matrix(frames.Count, Mesh.Nodes.Length);
        foreach (var (row, change) in frames.Chunk(FrameSeries.Batch).SelectMany(imaging.Changes).Index())
            change.CopyTo(changes.Row(row));
        return changes;
    }
}
