namespace EitPlugin.Cli.Terminal;

internal static class Text
{
    /// <summary>Whether standard error is a terminal that can redraw a line.</summary>
    public static bool IsLive => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>The text without control characters, so that nothing in a user's file can steer the terminal.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '�' : letter));
}
