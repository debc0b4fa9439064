using System.Net;
using EitPlugin.Formats;

namespace EitPlugin.Rendering;

/// <summary>report.html.</summary>
internal static class Report
{
    public static ResultFile Of(Result result) => ResultFile.Text(ResultFiles.Report, page => page.WriteLine(
        $"<!doctype html><meta charset=\"utf-8\"><title>{WebUtility.HtmlEncode(result.Title)}</title><p>See summary.json."));
}
