namespace EitPlugin.Geometry;

/// <summary>A rising function from one measure round a loop to another: linear between its knots, and the same in every turn.</summary>
/// <param name="from">The knots. The last lies one turn after the first.</param>
/// <param name="to">Its values there.</param>
internal sealed class Winding(double[] from, double[] to)
{
    public Winding Inverse => new(to, from);

    public double At(double x)
    {
        double turns = Math.Floor((x - from[0]) / (from[^1] - from[0]));
        x -= turns * (from[^1] - from[0]);
        int found = Array.BinarySearch(from, x), knot = Math.Clamp(found < 0 ? ~found - 1 : found, 0, from.Length - 2);
        return turns * (to[^1] - to[0]) + double.Lerp(to[knot], to[knot + 1], (x - from[knot]) / (from[knot + 1] - from[knot]));
    }
}
