using EitPlugin.Geometry;
using Spectre.Console;

namespace EitPlugin.Cli.Terminal;

/// <summary>A small colour picture of a result, seen from above; in 3D, of the slice at the electrodes' mean height. Each character is two pixels.</summary>
internal sealed class Picture
{
    private const int Pixels = 44;

    /// <summary>From resistive through the background to conductive.</summary>
    private static readonly Color[] Scale = [new(24, 60, 140), new(95, 150, 215), new(240, 238, 232), new(225, 120, 75), new(135, 20, 35)];

    /// <summary>What the data do not see fades to this.</summary>
    private static readonly Color Unseen = new(185, 185, 185);

    private readonly Result result;
    private readonly double[]? seen, change;
    private readonly SimplexTree cells;
    private readonly int[] sliced;
    private readonly double reach, pixel;
    private readonly Point topLeft;

    private Picture(Result result, int width)
    {
        this.result = result;
        seen = result.PointArrays.GetValueOrDefault("seen");
        int[] shown = SeenNodes();
        change = result.MainArray is { } name ? result.PointArrays[name] : null;
        // A nearly uniform image must look uniform, so the scale spans at least a factor of 1.5 each way. Changes are often slight.
        reach = change is null
            ? shown.Select(node => Math.Abs(Math.Log(result.Conductivity[node] / result.Background))).Append(Math.Log(1.5)).Max()
            : shown.Select(node => Math.Abs(change[node])).Append(1e-4).Max();
        var box = result.Electrodes.Aggregate(Box.Around(result.Mesh.Nodes, shown), (sofar, e) => sofar.With(new Box(e.Centre, e.Centre)));
        pixel = Math.Max(box.Size.X, box.Size.Y) / (width - 3);
        (Columns, Rows) = ((int)(box.Size.X / pixel) + 3, (int)(box.Size.Y / pixel) + 3);
        topLeft = new Point(box.Centre.X - pixel * (Columns - 1) / 2, box.Centre.Y + pixel * (Rows - 1) / 2, result.Electrodes.Average(e => e.Centre.Z));
        sliced = [.. Enumerable.Range(0, result.Mesh.Cells.Count).Where(IsSliced)];
        int[] corners = [.. sliced.SelectMany(cell => result.Mesh.Cells[cell].ToArray())];
        cells = new SimplexTree(result.Mesh.Nodes, result.Mesh.Cells with { Indices = corners });
    }

    private int Columns { get; }

    private int Rows { get; }

    /// <summary>Air makes a tidal image positive and the body resistive, so its colours run the other way.</summary>
    private int Sign => result.MainArray == "tidal" ? -1 : 1;

    private (string Low, string High) Ends => change is null
        ? ($"{result.Background / Math.Exp(reach):G3}", $"{result.Background * Math.Exp(reach):G3} S/m")
        : ($"{-100 * reach:0.##}", $"+{100 * reach:0.##} % {result.MainArray}");

    public static void Draw(Result result)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (console.Profile.Capabilities.ColorSystem == ColorSystem.NoColors || console.Profile.Width < 20)
            return;
        var picture = new Picture(result, Math.Min(Pixels, console.Profile.Width - 1));
        var text = new Paragraph();
        for (int row = 0; row < picture.Rows; row += 2)
        {
            for (int column = 0; column < picture.Columns; column++)
            {
                var (upper, lower) = (picture.At(column, row), picture.At(column, row + 1));
                text.Append(upper is not null ? "▀" : lower is not null ? "▄" : "\u00a0", upper is null ? new Style(lower) : new Style(upper, lower));
            }
            text.Append("\n");
        }
        text.Append($"{picture.Ends.Low} ");
        for (int step = -10; step <= 10; step++)
            text.Append("█", new Style(ColourOf(picture.Sign * step / 10.0)));
        console.Write(text.Append($" {picture.Ends.High}\n"));
    }

    /// <summary>The colour of a value between −1 and 1.</summary>
    private static Color ColourOf(double value)
    {
        double place = Math.Clamp((value + 1) / 2 * (Scale.Length - 1), 0, Scale.Length - 1.001);
        return Scale[(int)place].Blend(Scale[(int)place + 1], (float)(place % 1));
    }

    private bool IsSliced(int cell)
    {
        var box = Box.Around(result.Mesh.Nodes, result.Mesh.Cells[cell]).Grown(0.01 * pixel);
        return box.Low.Z <= topLeft.Z && topLeft.Z <= box.High.Z;
    }

    /// <summary>All nodes if none is seen.</summary>
    private int[] SeenNodes()
    {
        int[] all = [.. Enumerable.Range(0, result.Mesh.Nodes.Length)];
        return Array.FindAll(all, node => seen?[node] >= 0.5) is [_, ..] some ? some : all;
    }

    /// <summary>The body's colour, or just outside it that of an electrode: green for the first, grey for the others.</summary>
    private Color? At(int column, int row)
    {
        var x = topLeft + pixel * new Point(column, -row);
        var (nearest, closest) = cells.Nearest(x);
        if (nearest < 0 || (closest - x).Length > 0.01 * pixel)
            return result.Electrodes.ToList().FindIndex(e => e.Points.Any(point => ((point - x) with { Z = 0 }).Length < 1.1 * pixel)) switch
            {
                < 0 => null,
                0 => Color.Green3,
                _ => Color.Grey50,
            };
        int cell = sliced[nearest];
        int[] corners = result.Mesh.Cells[cell].ToArray();
        var weights = new double[corners.Length];
        SimplexTree.Barycentric(result.Mesh.Nodes, corners, closest, weights);
        double Here(double[] atNodes) => corners.Zip(weights, (node, weight) => weight * atNodes[node]).Sum();
        double value = change is null ? Math.Log((result.CellConductivity?[cell] ?? Here(result.Conductivity)) / result.Background) : Here(change);
        double faded = seen is null ? 0 : Math.Clamp((0.8 - Here(seen)) / 0.6, 0, 1);
        return ColourOf(Sign * value / reach).Blend(Unseen, (float)faded);
    }
}
