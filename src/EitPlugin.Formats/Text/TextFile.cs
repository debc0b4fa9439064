using System.Text;
using System.Text.Unicode;

namespace EitPlugin.Formats;

/// <summary>The one place that decodes text. What comes out has no byte-order mark, and every line ends in \n.</summary>
internal static class TextFile
{
    private const int WindowsLatin = 1252;

    public static string Read(string path) => Decode(InputFile.ReadBytes(path), path);

    public static string Decode(ReadOnlySpan<byte> bytes, string path)
    {
        // Old DOS programs end a file with Ctrl-Z, and loggers pad theirs with zeros.
        string text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (text.Contains('\0'))
            throw new InputException($"{path}: this is not a text file, nor a binary format that is known here.");
        return text.Contains('\r') ? text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n') : text;
    }

    /// <summary>A piece of a user's file, short and printable enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        return $"\"{Printable(text.Length > Longest ? $"{text[..Longest]}…" : text.ToString())}\"";
    }

    /// <summary>Without the control characters that a terminal would obey.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    /// <summary>Without a mark, the zeros of ASCII letters give UTF-16 away. Numbers read the same in every legacy code page.</summary>
    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WindowsLatin)!,
    };
}
