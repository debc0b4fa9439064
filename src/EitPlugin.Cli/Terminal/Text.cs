namespace EitPlugin.Cli.Terminal;

internal static class Text
{
    /// <summary>Whether standard error is a terminal that can redraw a line.</summary>
    public static bool IsLive => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Windows would write in a code page that lacks × and most users' letters.</summary>
    public static void UseUtf8()
    {
        try
        {
            if (OperatingSystem.IsWindows())
                Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        }
        catch (IOException)
        {
            // There is no console, as when Gmsh starts us.
        }
    }

    /// <summary>The text without control characters, so that nothing in a user's file can steer the terminal.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '�' : letter));
}
