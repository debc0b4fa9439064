using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>A pixel that is left blank for lying outside may still cover some of the body. It takes the value of the nearest.</summary>
/// <param name="grid">The pixels.</param>
/// <param name="within">Whether each has its centre in the body.</param>
/// <param name="workspace">The run's.</param>
internal sealed class BlankPixels(PixelGrid grid, bool[] within, Workspace workspace)
{
    private const string Key = PixelTarget.Key;

    /// <summary>Refuses pixels that give the body no conductivity. Messages start with <paramref name="which"/>.</summary>
    public void Check(double[] given, string which)
    {
        bool IsDeep(int pixel) => grid.Neighbours(pixel).SelectMany(grid.Neighbours).All(other => within[other]);
        var (hasMatter, hasZeroOutside) = (false, false);
        for (int pixel = 0; pixel < given.Length; pixel++)
        {
            double value = given[pixel];
            if (!(value >= 0) && within[pixel] && (value < 0 || IsDeep(pixel)))
                throw workspace.Case.Refuse(Key, $"{which}the pixel in {NameOf(pixel)} lies in the body, at {grid.BoxOf(pixel).Centre}, " +
                    (value < 0 ? $"and is {value:G3}. Pixels hold S/m, not logarithms or changes." : "but has no value."));
            hasMatter |= within[pixel] && value > 0 && double.IsFinite(value);
            hasZeroOutside |= !within[pixel] && value <= 0;
        }
        if (hasZeroOutside)
            workspace.Log.Note($"{Key}: pixels of 0 or less with their centres outside the body are taken as blank, not as insulators.");
        if (!hasMatter)
            throw workspace.Case.Refuse(Key, $"{which}no pixel in the body has a positive, finite conductivity.");
    }

    public double[] Filled(double[] given)
    {
        var (values, front) = (new double[given.Length], new Queue<int>(given.Length));
        for (int pixel = 0; pixel < values.Length; pixel++)
        {
            values[pixel] = given[pixel] > 0 || within[pixel] ? given[pixel] : double.NaN;
            if (!double.IsNaN(values[pixel]))
                front.Enqueue(pixel);
        }
        for (int blanks = values.Length - front.Count; blanks > 0 && front.TryDequeue(out int pixel);)
            for (int side = 0; side < 6; side++)
                if (grid.Beside(pixel, side / 2, 2 * (side % 2) - 1) is int other && double.IsNaN(values[other]))
                {
                    (values[other], blanks) = (values[pixel], blanks - 1);
                    front.Enqueue(other);
                }
        return values;
    }

    private string NameOf(int pixel) => (grid.Slices > 1 ? $"slice {grid.Place(pixel, 2) + 1}, " : "")
        + $"row {pixel / grid.Side % grid.Side + 1}, column {pixel % grid.Side + 1}";
}
