using System.Text.Json;
using EitPlugin.Formats;

namespace EitPlugin.Rendering;

/// <summary>report.html: a result and the viewer that shows it, in one file.</summary>
internal static class Report
{
    public static ResultFile Of(Result result) =>
        new(ResultFiles.Report, stream => Page.Write(stream, json => PlainJson.Write(json, ReportData.Of(result))));

    /// <summary>The data of a stored report, given its folder or the file itself. The viewer stored with them is never run.</summary>
    public static JsonDocument Read(string folder)
    {
        string path = File.Exists(folder) ? folder : Path.Combine(folder, ResultFiles.Report);
        if (!File.Exists(path))
            throw new InputException(Directory.Exists(folder)
                ? $"{folder}: there is no {ResultFiles.Report} here. Name the output folder of eit reconstruct, simulate or mesh."
                : $"{folder}: there is no such folder.");
        try
        {
            JsonDocument data = JsonDocument.Parse(Page.DataOf(File.ReadAllBytes(path)));
            int format = data.RootElement.GetProperty("format").GetInt32();
            return format <= ReportData.Format
                ? data
                : throw new InputException($"{path}: a later release of eit wrote this report (format {format}). Update eit to read it.");
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path}: this is not a report of eit, or it is damaged.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot read it: {failure.Message}", failure);
        }
    }
}
