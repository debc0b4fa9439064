namespace EitPlugin.Paper;

/// <summary>The tables that the case files name: currents, the lobed outline, and the electrodes' positions.</summary>
internal static class Inputs
{
    /// <summary>The semi-axes in ball.toml.</summary>
    public static readonly Point Ellipsoid = new(1.15, 0.87, 1);

    /// <summary>The outline of Example 3, at a polar angle from 0 to 2π.</summary>
    public static Complex Lobed(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return Complex.FromPolarCoordinates(
            3 / double.Hypot(1.5 * cos, 2 * sin) + 0.75 * Math.Exp(-Math.Pow(angle - Math.PI, 6)) - 0.6 * cos * Math.Sin(2 * angle), angle);
    }

    public static Point[] Lobed(int count, double offset = 0) => [.. Enumerable.Range(0, count).Select(k => Lobed(Math.Tau * (k + offset) / count).AsPoint())];

    public static Point OnEllipsoid(Point x) => new(Ellipsoid.X * x.X, Ellipsoid.Y * x.Y, Ellipsoid.Z * x.Z);

    public static void Write(string folder)
    {
        void Save(string name, IEnumerable<double[]> rows) => WriteTable(Path.Combine(folder, name + ".csv"), rows);
        static double[] Row(Point x) => [x.X, x.Y, x.Z];
        static IEnumerable<double[]> Belt(double height, double offset = 0) => Lobed(16, offset).Select(x => Row(x with { Z = height }));
        static IEnumerable<double[]> Against(int sink, int count) => Enumerable.Range(0, count).Where(j => j != sink)
            .Select(j => Enumerable.Range(0, count).Select(m => m == j ? 1.0 : m == sink ? -1 : 0).ToArray());

        // The paper asks only for a basis. Here each electrode in turn is driven against the last.
        foreach (int count in (int[])[12, 16, 32])
            Save($"currents-{count}", Against(count - 1, count));
        Save("against-first", Against(0, 12));
        Save("lobed", Lobed(160).Select(x => Row(x)[..2]));
        Save("one-belt", Belt(0.25));
        Save("tall", Belt(0.5));
        Save("two-belts", Belt(0.25).Concat(Belt(0.75, offset: 0.5)));
        Save("ball", Spiral(32).Select(Row));
        Save("ellipsoid", Spiral(32).Select(OnEllipsoid).Select(Row));
    }

    public static void WriteTable(string file, IEnumerable<double[]> rows) => File.WriteAllLines(file, [.. rows.Select(row => string.Join(',', row))]);

    /// <summary>Points that are spread evenly over the unit sphere, a golden angle apart.</summary>
    private static IEnumerable<Point> Spiral(int count) => Enumerable.Range(0, count).Select(k =>
    {
        double height = 1 - (2 * k + 1.0) / count;
        return Complex.FromPolarCoordinates(Math.Sqrt(1 - height * height), k * Math.PI * (3 - Math.Sqrt(5))).AsPoint() with { Z = height };
    });
}
