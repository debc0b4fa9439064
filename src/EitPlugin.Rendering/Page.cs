using System.Text.Json;

namespace EitPlugin.Rendering;

/// <summary>A page that holds JSON data and the viewer, and may load nothing else.</summary>
internal static class Page
{
    private static ReadOnlySpan<byte> Head => """
        <!doctype html>
        <html lang="en-GB">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        <title>EIT report</title>
        <body>
        <noscript>This report needs JavaScript. Its figures are also in summary.json.</noscript>

        """u8;

    /// <summary>Stored reports are found by this tag, so it never changes.</summary>
    private static ReadOnlySpan<byte> DataTag => """<script type="application/json" id="data">"""u8;

    public static void Write(Stream stream, Action<Utf8JsonWriter> data)
    {
        stream.Write(Head);
        stream.Write(DataTag);
        // The default encoder escapes '<', so no text of a user can end the element.
        using (var json = new Utf8JsonWriter(stream))
            data(json);
        stream.Write("</script>\n"u8);
        using Stream viewer = typeof(Page).Assembly.GetManifestResourceStream("viewer.html")!;
        viewer.CopyTo(stream);
    }

    /// <summary>The JSON of a page; empty if it has none.</summary>
    public static ReadOnlyMemory<byte> DataOf(byte[] page)
    {
        int tag = page.AsSpan().IndexOf(DataTag), start = tag + DataTag.Length;
        int length = tag < 0 ? -1 : page.AsSpan(start).IndexOf("</script>"u8);
        return length < 0 ? default : page.AsMemory(start, length);
    }
}
