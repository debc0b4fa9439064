using BigGustave;

namespace EitPlugin.Rendering.Tests;

internal readonly record struct Colour(int Red, int Green, int Blue)
{
    public bool IsRed => Red > Blue + 50 && Red > Green + 50 && Green < Blue + 30;

    public bool IsBlue => Blue > Red + 50;

    /// <summary>The middle of the colour map.</summary>
    public bool IsPale => DistanceTo(new(240, 240, 240)) <= 2;

    public bool IsDark => Red + Green + Blue < 200;

    /// <summary>A thin dark line, which may be blended with what lies under it.</summary>
    public bool IsInk => Red < 140 && Math.Abs(Blue - Red) < 35;

    public bool IsAmber => DistanceTo(new(217, 138, 0)) < 40;

    public int DistanceTo(Colour other) => Math.Max(Math.Abs(Red - other.Red), Math.Max(Math.Abs(Green - other.Green), Math.Abs(Blue - other.Blue)));
}

/// <summary>A picture, read with no help from the viewer: the body and the colour bar are found by their colours alone.</summary>
internal sealed class Pixels
{
    private readonly Colour[,] colours;
    private readonly Lazy<(int Left, int Right, int Top, int Bottom)> body;

    public Pixels(byte[] png) : this(Decode(Png.Open(png)))
    {
    }

    private Pixels(Colour[,] colours)
    {
        this.colours = colours;
        body = new(FindBody);
    }

    public int Width => colours.GetLength(0);

    public int Height => colours.GetLength(1);

    public Colour this[(int X, int Y) pixel] => colours[pixel.X, pixel.Y];

    /// <summary>The strip between two fractions of the width.</summary>
    public Pixels Strip(double from, double to) => new(Tabulate((int)((to - from) * Width), Height, (x, y) => colours[x + (int)(from * Width), y]));

    /// <summary>The pixel of a point of the pale shape, whose sides are at ±1 with y upward.</summary>
    public (int X, int Y) Locate(double x, double y)
    {
        (int left, int right, int top, int bottom) = body.Value;
        return ((int)(left + (right - left) * (x + 1) / 2), (int)(bottom - (bottom - top) * (y + 1) / 2));
    }

    public Colour At(double x, double y) => Locate(x, y) is var (column, row) ? colours[column, row] : default;

    public Colour At(Point point) => At(point.X, point.Y);

    /// <summary>Whether a pixel of a kind lies close to a point, as those of a thin or dashed line through it do.</summary>
    public bool Near(double x, double y, Func<Colour, bool> kind)
    {
        (int column, int row) = Locate(x, y);
        IEnumerable<int> offsets = Enumerable.Range(-5, 11);
        return offsets.Any(right => offsets.Any(down => kind(colours[column + right, row + down])));
    }

    /// <summary>The colour at a fraction of the way up the bar, which is the rightmost thing that runs from red to blue.</summary>
    public Colour Bar(double fraction)
    {
        int[] Rows(int x) => [.. Enumerable.Range(0, Height).Where(y => colours[x, y].IsRed || colours[x, y].IsBlue)];
        int[] rows = [];
        int column = Width;
        while (rows.Length < Height / 4)
            rows = Rows(--column);
        rows = Rows(column -= 4);
        return colours[column, (int)Math.Round(rows[^1] - fraction * (rows[^1] - rows[0]))];
    }

    /// <summary>The number of pixels of a kind, and their mean position.</summary>
    public (int Count, double X, double Y) Find(Func<Colour, bool> kind)
    {
        (int count, double sumX, double sumY) = (0, 0, 0);
        for (int x = 0; x < Width; x++)
            for (int y = 0; y < Height; y++)
                if (kind(colours[x, y]))
                    (count, sumX, sumY) = (count + 1, sumX + x, sumY + y);
        return (count, sumX / count, sumY / count);
    }

    /// <summary>The box around all pale pixels with pale ones around them, which leaves out the edges of letters and the bar's middle.</summary>
    private (int, int, int, int) FindBody()
    {
        const int Run = 12;
        (int left, int right, int top, int bottom) = (Width, 0, Height, 0);
        for (int x = 0; x < Width - Run; x++)
            for (int y = 0; y < Height - Run; y++)
                if (colours[x, y].IsPale && Enumerable.Range(0, Run).All(k => colours[x + k, y + k].IsPale && colours[x + k, y + Run - k].IsPale))
                    (left, right, top, bottom) = (Math.Min(left, x), Math.Max(right, x + Run), Math.Min(top, y), Math.Max(bottom, y + Run));
        Assert.True(right > left, "The picture shows no body.");
        return (left, right, top, bottom);
    }

    private static Colour[,] Decode(Png png) => Tabulate(png.Width, png.Height, (x, y) => png.GetPixel(x, y) is var p ? new(p.R, p.G, p.B) : default);

    private static Colour[,] Tabulate(int width, int height, Func<int, int, Colour> colour)
    {
        var colours = new Colour[width, height];
        for (int x = 0; x < width; x++)
            for (int y = 0; y < height; y++)
                colours[x, y] = colour(x, y);
        return colours;
    }
}
