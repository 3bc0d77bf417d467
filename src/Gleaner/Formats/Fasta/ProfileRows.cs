using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>
/// The rows of a search's A3M that are no sequences of their own: HH-suite's consensus, and the query or a hit that
/// ColabFold gives once for each database. Hits to several domains of one protein share a name, and all stay.
/// </summary>
internal static class ProfileRows
{
    // No header holds this, and a message shows it as a blank.
    private const char RepeatMark = '\n';

    /// <summary>A name under which a repeated one can be collected.</summary>
    public static string Repeat(string name, long line) => $"{name}{RepeatMark}{line}";

    public static Alignment Clean(Alignment alignment, LineReader lines)
    {
        string[] names = [.. alignment.Names.Select(name => name.Split(RepeatMark)[0])];
        List<int> kept = [.. Enumerable.Range(0, names.Length)];
        if (names.Length > 1 && IsConsensus(names[0]) && !names.Skip(1).Any(IsConsensus))
        {
            lines.Note($"{InputText.Show(names[0])} is the consensus of the other sequences, and is left out");
            kept.RemoveAt(0);
        }

        int[] repeats = [.. kept.GroupBy(row => names[row]).Where(rows => rows.Count() > 1)
            .SelectMany(rows => rows.Except(rows.DistinctBy(alignment.RowText))).Order()];
        if (repeats.Length > 0)
        {
            lines.Note($"left out {Prose.Count(repeats.Length, "record")} with the name and the sequence of an earlier "
                + $"one, such as {InputText.Show(names[repeats[0]])}");
            kept = [.. kept.Except(repeats)];
        }

        string[] wanted = [.. kept.Select(row => names[row])];
        string[] unique = SafeNames.Assign(wanted, name => name, int.MaxValue, name => name);
        if (unique.Except(wanted).ToArray() is [var first, ..] numbered)
        {
            lines.Note($"numbered {Prose.Count(numbered.Length, "record")} with the name of an earlier one but another "
                + $"sequence, such as {InputText.Show(first)}");
        }

        alignment = kept.Count == names.Length ? alignment : alignment.KeepRows(kept);
        return unique.SequenceEqual(alignment.Names) ? alignment : alignment.WithRows(unique, alignment.Rows);
    }

    private static bool IsConsensus(string name) =>
        name.Split([' ', '\t'], 2)[0] is var word
        && (word.EndsWith("_consensus", StringComparison.Ordinal) || word is "Consensus" or "consensus");
}
