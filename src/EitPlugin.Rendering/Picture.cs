using System.Text.Json;
using System.Text.RegularExpressions;
using EitPlugin.Formats;

namespace EitPlugin.Rendering;

/// <summary>A PNG figure of stored results, side by side on one colour scale. The report's viewer draws it in a headless browser.</summary>
internal static partial class Picture
{
    private const int SmallestSide = 100, LargestSide = 8000;

    public static void Write(IReadOnlyList<string> folders, string png, PictureOptions options, CancellationToken cancellation = default)
    {
        if (options.Width is < SmallestSide or > LargestSide || options.Height is < SmallestSide or > LargestSide)
            throw new InputException($"A side of the picture must be between {SmallestSide} and {LargestSide} pixels.");
        if (options.Columns < 1)
            throw new InputException("A picture needs at least one column.");
        if (!png.EndsWith(".png", StringComparison.OrdinalIgnoreCase) || Directory.Exists(png))
            throw new InputException($"{png}: the picture needs the name of a file that ends in .png.");
        JsonDocument[] results = [.. folders.Select(Report.Read)];
        string browser = Browser.Find(options.Browser);

        // The page lies beside the picture and is not hidden, because a browser from a snap can read neither /tmp nor hidden files.
        string scratch = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(png))!, $"eit-render-{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(scratch);
            string page = Path.Combine(scratch, "picture.html"), draft = Path.Combine(scratch, "picture.png");
            using (FileStream stream = File.Create(page))
                Page.Write(stream, json => WriteRequest(json, folders, results, options));
            File.WriteAllBytes(draft, Answer(Browser.Load(browser, page, cancellation), browser));
            File.Move(draft, png, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{png}: cannot write the picture: {failure.Message}", failure);
        }
        finally
        {
            Array.ForEach(results, result => result.Dispose());
            if (Directory.Exists(scratch))
                Directory.Delete(scratch, recursive: true);
        }
    }

    /// <summary>Viewer/src/picture.ts reads this.</summary>
    private static void WriteRequest(Utf8JsonWriter json, IReadOnlyList<string> folders, JsonDocument[] results, PictureOptions options)
    {
        json.WriteStartObject();
        json.WritePropertyName("picture");
        PlainJson.Write(json, new JsonTable
        {
            ["folders"] = folders,
            ["width"] = options.Width,
            ["height"] = options.Height,
            ["columns"] = options.Columns,
            ["titles"] = options.Titles,
            ["truth"] = options.Truth,
            ["field"] = options.Field,
            ["iteration"] = options.Iteration,
            ["frame"] = options.Frame,
            ["frequencies"] = options.Frequencies.Cast<object>(),
            ["pattern"] = options.Pattern,
            ["scale"] = options.Scale,
            ["range"] = options.Range is var (low, high) ? new[] { low, high } : null,
            ["view"] = options.View is var (azimuth, elevation) ? new[] { azimuth, elevation } : null,
            ["axis"] = options.Slice?.Axis,
            ["at"] = options.Slice?.At,
            ["show"] = options.Show,
            ["mesh"] = options.Mesh,
            ["fade"] = options.Fade,
            ["whole"] = options.Whole,
        });
        json.WriteStartArray("results");
        foreach (JsonDocument result in results)
            result.WriteTo(json);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static byte[] Answer(string document, string browser)
    {
        Match answer = AnswerElement().Match(document);
        string text = System.Net.WebUtility.HtmlDecode(answer.Groups[2].Value);
        return answer.Groups[1].Value switch
        {
            "png" => Convert.FromBase64String(text),
            "refused" => throw new InputException(text),
            "unable" => throw new MissingDependencyException($"{browser} cannot draw the picture: {text}"),
            "failed" => throw new InvalidOperationException($"The viewer failed: {text}"),
            _ => throw new MissingDependencyException($"{browser} did not run the page. {Browser.Advice}"),
        };
    }

    [GeneratedRegex("""<output class="(\w+)">([^<]*)</output>""")]
    private static partial Regex AnswerElement();
}
