namespace EitPlugin.Cli.Terminal;

internal static class ExitCode
{
    public const int Done = 0, Fault = 1, BadInput = 2, NotConverged = 3, Interrupted = 130;

    public static int Of(Result result) => result.Fit?.Outcome.Status switch
    {
        null or Status.Converged => Done,
        Status.Interrupted => Interrupted,
        _ => NotConverged,
    };

    /// <summary>Does some work, and reports its failure.</summary>
    public static int Of(Func<int> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure)
        {
            return Report(failure).Code;
        }
    }

    /// <summary>Shows a failure's message.</summary>
    public static (int Code, string Message) Report(Exception failure)
    {
        var (code, message) = Describe(failure);
        Console.Error.WriteLine($"error: {Text.Plain(message)}");
        return (code, message);
    }

    /// <summary>Turns a failure into a code and one message. Only a fault of ours has a stack trace.</summary>
    public static (int Code, string Message) Describe(Exception failure) => failure switch
    {
        InputException { InnerException: IOException cause } when IsFullDisk(cause) => (Fault, failure.Message),
        InputException => (BadInput, failure.Message),
        OperationCanceledException => (Interrupted, "interrupted before there was a result, so nothing was written."),
        PluginException or MissingDependencyException or IOException or UnauthorizedAccessException => (Fault, failure.Message),
        OutOfMemoryException => (Fault, "there is not enough memory. Use larger cells in [mesh], or linear elements in [forward]."),
        _ => (Fault, $"this is a fault in eit itself. Please report it with the case and what follows.\n{failure}"),
    };

    /// <summary>No space, or no quota: first Unix's numbers, and then Windows'.</summary>
    private static bool IsFullDisk(IOException failure) =>
        failure.HResult == (OperatingSystem.IsMacOS() ? 69 : 122) || (uint)failure.HResult is 28 or 0x80070027 or 0x80070070;
}
