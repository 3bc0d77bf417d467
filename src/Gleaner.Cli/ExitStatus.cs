namespace Gleaner.Cli;

/// <summary>The statuses of the command, and the one line that goes with each failure.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadUsage = 2;

    /// <summary>What shells report for a program that Ctrl-C ended.</summary>
    public const int Interrupted = 130;

    /// <summary>Prints the line of a failure, and returns its status.</summary>
    /// <param name="error">The failure.</param>
    /// <param name="messages">Where the line goes.</param>
    /// <param name="inputs">The files and folders of the job, whose size tells how much memory it needs.</param>
    public static int Report(Exception error, Messages messages, IEnumerable<string>? inputs = null)
    {
        (int status, string message) = error switch
        {
            _ when MemoryShortage.IsCauseOf(error) => (Failed, MemoryShortage.Describe(inputs ?? [])),
            OptionException => (BadUsage, error.Message),
            InputException or IOException or UnauthorizedAccessException => (Failed, error.Message),
            OperationCanceledException => (Interrupted, "stopped; no half-written file was left"),
            _ when Environment.GetEnvironmentVariable("GLEANER_TRACE") is "1" => (Failed, error.ToString()),
            _ => (Failed, $"a fault in Gleaner itself ({error.GetType().Name}: {error.Message}); "
                + "please report it, with the details that GLEANER_TRACE=1 prints"),
        };
        try
        {
            messages.Fail(message);
        }
        catch (IOException)
        {
            // Standard error is on the same full disk; the status still tells.
        }

        return status;
    }
}
