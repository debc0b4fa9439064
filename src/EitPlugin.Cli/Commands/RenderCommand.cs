using System.CommandLine;
using System.Globalization;
using EitPlugin.Cli.Terminal;
using EitPlugin.Rendering;

namespace EitPlugin.Cli.Commands;

/// <summary>Makes a picture of stored results.</summary>
internal static class RenderCommand
{
    public static Command Create()
    {
        var folders = new Argument<string[]>("DIR") { Description = "A result's folder. Several go side by side on one scale.", Arity = ArgumentArity.OneOrMore };
        var png = Option<string>("--png", "FILE", "The picture to write.");
        png.Required = true;
        var size = Option<string>("--size", "W[xH]", "The size in pixels, such as 1800x900, or the width alone.");
        var columns = Option<int?>("--columns", "N", "The number of panels in a row.");
        var titles = Option<string[]>("--title", "TEXT", "A panel's title. Give it once for each panel.");
        var truth = Option<bool>("--truth", null, "Shows the true target first.");
        var field = Option<string>("--field", "NAME", "Shows this point array in place of the main one, such as phase or conductivity.");
        var iteration = Option<int?>("--iteration", "N", "Shows this iteration in place of the last.");
        var frame = Option<int?>("--frame", "N", "Shows this frame of a series.");
        var frequencies = Option<double[]>("--frequency", "HZ", "Shows this frequency of a sweep. Give it again for a panel at each.");
        var pattern = Option<int?>("--pattern", "N", "Draws the equipotentials and current lines of this pattern, or none with 0.");
        var scale = Option<string>("--scale", null, "The colour scale.").AcceptOnlyFromAmong("log", "linear");
        var range = Option<string>("--range", "LOW,HIGH", "The ends of the colour bar.");
        var view = Option<string>("--view", "VIEW", "Where a solid is seen from: top, front, side, or AZIMUTH,ELEVATION in degrees.");
        var slice = Option<string>("--slice", "AXIS[=AT]", "Where a solid is cut, in metres, such as z=0.03.");
        var show = Option<string>("--show", null, "What is drawn of a solid.").AcceptOnlyFromAmong("both", "slice", "iso", "surface");
        var mesh = Option<bool?>("--mesh", null, "Draws the mesh.");
        var noFade = Option<bool>("--no-fade", null, "Shows what the data do not see in full colour.");
        var whole = Option<bool>("--whole", null, "Takes in the whole body, and not only the part that the data see.");
        var browser = Option<string>("--browser", "PATH", $"Chromium, Chrome or Edge. By default {Browser.Setting}, or the first one found.");

        var command = new Command("render", "Makes a picture of a result, fit for a paper.")
        {
            folders, png, size, columns, titles, truth, field, iteration, frame, frequencies, pattern, scale, range, view, slice, show,
            mesh, noFade, whole, browser,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetRequiredValue(folders).FirstOrDefault(folder => folder.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
                throw new InputException($"There is no option {unknown}. See eit render --help.");
            (int? width, int? height) = Size(parsed.GetValue(size));
            var options = new PictureOptions
            {
                Width = width,
                Height = height,
                Columns = parsed.GetValue(columns),
                Titles = parsed.GetValue(titles) ?? [],
                Truth = parsed.GetValue(truth),
                Field = parsed.GetValue(field),
                Iteration = parsed.GetValue(iteration),
                Frame = parsed.GetValue(frame),
                Frequencies = parsed.GetValue(frequencies) ?? [],
                Pattern = parsed.GetValue(pattern),
                Scale = parsed.GetValue(scale),
                Range = Range(parsed.GetValue(range)),
                View = View(parsed.GetValue(view)),
                Slice = Slice(parsed.GetValue(slice)),
                Show = parsed.GetValue(show),
                Mesh = parsed.GetValue(mesh),
                Fade = !parsed.GetValue(noFade),
                Whole = parsed.GetValue(whole),
                Browser = parsed.GetValue(browser),
            };
            using var interrupt = new Interrupt();
            Rendering.Picture.Write(parsed.GetRequiredValue(folders), parsed.GetRequiredValue(png), options, interrupt.Token);
            return ExitCode.Done;
        });
        return command;
    }

    private static Option<T> Option<T>(string name, string? value, string description) => new(name) { HelpName = value, Description = description };

    private static (int?, int?) Size(string? text) => text?.Split('x', 'X', '×').Select(Whole).ToArray() switch
    {
        null => (null, null),
        [int width] => (width, null),
        [int width, int height] => (width, height),
        _ => throw new InputException($"--size {text}: give the width and height in pixels, such as 1800x900, or the width alone."),
    };

    private static (double, double)? Range(string? text) => text is null ? null : Numbers(text) is [double low, double high] && low < high
        ? (low, high)
        : throw new InputException($"--range {text}: give the lower and the higher end of the colour bar, such as 0.1,0.4.");

    private static (double, double)? View(string? text) => text switch
    {
        null => null,
        "top" => (-90, 90),
        "front" => (-90, 0),
        "side" => (0, 0),
        _ when Numbers(text) is [double azimuth, double elevation and >= -90 and <= 90] => (azimuth, elevation),
        _ => throw new InputException($"--view {text}: give top, front, side, or an azimuth and an elevation from -90 to 90, such as -60,30."),
    };

    private static (int, double?)? Slice(string? text) => text?.Split('=') switch
    {
        null => null,
        [[>= 'x' and <= 'z' and var axis]] => (axis - 'x', null),
        [[>= 'x' and <= 'z' and var axis], var place] when Numbers(place) is [double at] => (axis - 'x', at),
        _ => throw new InputException($"--slice {text}: give x, y or z, and optionally the coordinate in metres, such as z=0.03."),
    };

    private static int? Whole(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static double?[] Numbers(string text) => Array.ConvertAll(text.Split(','), part =>
        double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : (double?)null);
}
