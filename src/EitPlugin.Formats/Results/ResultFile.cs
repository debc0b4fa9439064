using System.Text;

namespace EitPlugin.Formats;

/// <summary>A file that is yet to be written.</summary>
/// <param name="Name">Its name in the result's folder, or "subfolder/name".</param>
/// <param name="Write">Fills it. Several files are written at once, on different threads.</param>
internal sealed record ResultFile(string Name, Action<Stream> Write)
{
    /// <summary>A text file in UTF-8, with the same line ends on every system.</summary>
    public static ResultFile Text(string name, Action<TextWriter> write) => new(name, stream =>
    {
        using var text = new InvariantWriter(stream) { NewLine = "\n" };
        write(text);
    });

    private sealed class InvariantWriter(Stream stream) : StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true)
    {
        public override IFormatProvider FormatProvider => System.Globalization.CultureInfo.InvariantCulture;
    }
}
