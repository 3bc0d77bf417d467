namespace Gleaner;

/// <summary>
/// The files of a result that messages name in backticks, so that a command without them can point elsewhere.
/// </summary>
internal static class NamedFiles
{
    public static IReadOnlyList<string> All { get; } = ["taxa.tsv", "suspects.tsv", "report.html"];

    /// <summary>The message as it reads in a result folder, which has them all.</summary>
    public static string Unquoted(string message) =>
        All.Aggregate(message, (text, file) => text.Replace($"`{file}`", file, StringComparison.Ordinal));
}
