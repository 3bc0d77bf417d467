namespace Gleaner;

/// <summary>The user's data cannot be read or used. The message is one line: file, line and cause.</summary>
public sealed class InputException : Exception
{
    /// <summary>Describes a fault, and where it was found.</summary>
    public InputException(string cause, string? file = null, long? line = null, Exception? inner = null)
        : base(Describe(cause, file, line), inner)
    {
        Cause = cause;
        File = file;
        Line = line;
    }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    /// <summary>The file that holds the fault, where there is one.</summary>
    public string? File { get; }

    /// <summary>The line of the fault, counted from 1, where there is one.</summary>
    public long? Line { get; }

    /// <summary>Whether the only fault is that every locus was left out, as the user had allowed.</summary>
    internal bool LeavesNoLocus { get; init; }

    private static string Describe(string cause, string? file, long? line) => (file, line) switch
    {
        (null, null) => cause,
        (null, _) => $"line {line}: {cause}",
        (_, null) => $"{file}: {cause}",
        _ => $"{file}, line {line}: {cause}",
    };
}
