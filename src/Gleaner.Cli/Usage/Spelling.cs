using static Gleaner.Formats.UnknownName;

namespace Gleaner.Cli.Usage;

/// <summary>Guesses which command or option a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The nearest word within one edit (two for a long word), else one that it begins, else null.</summary>
    public static string? Meant(string typed, IReadOnlyList<string> known)
    {
        int allowed = typed.Length < 9 ? 1 : 2;
        return known.Where(word => Edits(typed, word) <= allowed).MinBy(word => Edits(typed, word))
            ?? known.FirstOrDefault(word =>
                typed.Length > 3 && word.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
    }
}
