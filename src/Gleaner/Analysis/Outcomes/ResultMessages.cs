using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>The warnings and notes of a whole result, in an order that does not depend on threads.</summary>
internal static class ResultMessages
{
    private const int MostNamePairsListed = 20;

    public static List<string> Warnings(GleaningResult result) =>
    [
        .. TaxonSharing.Warning(result) is { } sharing ? [sharing] : (string[])[],
        .. result.Skipped.Where(locus => !locus.IsOnRequest).Select(locus => $"skipped {locus.File}: {locus.Reason}"),
        .. result.Loci.All(locus => locus.Options.Taxa.Copies is null) ? OnCopies(result) : [],
        .. result.Loci.SelectMany(locus => locus.Warnings, (locus, line) => WithPlace(result, locus, line)),
        .. OnSimilarNames(result.Matrix),
    ];

    public static List<string> Notes(GleaningResult result) =>
    [
        .. OnJoining(result),
        .. result.Loci.All(locus => locus.Options.Taxa.Copies is null) ? [] : OnCopies(result),
        .. result.Skipped.Where(locus => locus.IsOnRequest)
            .GroupBy(locus => locus.Reason, locus => Path.GetFileName(locus.File))
            .Select(alike =>
                $"left out {Prose.Count(alike.Count(), "locus", "loci")} ({Prose.Few(alike)}){Why(alike)}"),
        .. result.Loci.SelectMany(locus => locus.LeftOut).Where(row => !row.IsCopy())
            .DistinctBy(row => (row.Name, row.Reason))
            .GroupBy(row => row.Reason, row => row.Name)
            .Select(alike => $"left out {Prose.Few(alike)}{Why(alike)}"),
        .. result.Loci.SelectMany(locus => locus.Notes, (locus, line) => (locus, line))
            .GroupBy(entry => entry.line, entry => entry.locus)
            .Select(alike => alike.ToArray() is [var only]
                ? WithPlace(result, only, alike.Key)
                : $"in {alike.Count()} loci ({Prose.Few(alike.Select(locus => locus.Name), 2)}) {alike.Key}"),
    ];

    private static string Why(IGrouping<string, string> byReason) =>
        (byReason.Count() == 1 ? ": " : ", each because ") + byReason.Key;

    /// <summary>Among several loci a line names its own, unless it already names the file.</summary>
    private static string WithPlace(GleaningResult result, LocusResult locus, string line) =>
        result.Loci.Count == 1
            || (locus.Alignment.Source is { } file && line.StartsWith(file, StringComparison.Ordinal))
            ? line
            : $"{locus.Name}: {line}";

    private static IEnumerable<string> OnJoining(GleaningResult result)
    {
        (string Header, string Taxon)[] changed = [.. result.Loci
            .Where(locus => locus.Headers != locus.Alignment.Names)
            .SelectMany(locus => locus.Headers.Select((header, row) => (First: header, Second: locus.TaxonOf(row))))
            .Where(row => row.First != row.Second)];
        if (changed.Length == 0)
        {
            yield break;
        }

        IGrouping<string, string> example = changed.Distinct().GroupBy(row => row.Taxon, row => row.Header)
            .MaxBy(headers => Math.Min(2, headers.Count()))!;
        int headerCount = result.Loci.SelectMany(locus => locus.Headers).Distinct().Count();
        int taxonCount = result.Loci.SelectMany(locus => locus.Headers.Select((_, row) => locus.TaxonOf(row)))
            .Distinct().Count();
        yield return $"{Prose.Count(headerCount, "header")} were taken as "
            + $"{Prose.Count(taxonCount, "taxon", "taxa")}, such as "
            + $"{Prose.List([.. example.Take(2).Select(header => $"'{header}'")])} as '{example.Key}'; "
            + "taxa.tsv lists them all";
    }

    private static IEnumerable<string> OnCopies(GleaningResult result)
    {
        var gone = (from locus in result.Loci
                    from row in locus.LeftOut
                    where row.IsCopy()
                    select (Locus: locus, Row: row)).ToArray();
        int Cases(bool wereAllLeftOut) => gone.Where(copy => copy.Row.Reason == Copies.OneOfSeveral == wereAllLeftOut)
            .DistinctBy(copy => (copy.Locus.Name, copy.Row.Name)).Count();
        string Times(int count) => $"a taxon has several rows in a locus in {Prose.Count(count, "case")}";
        if (gone.FirstOrDefault(copy => copy.Row.Reason != Copies.OneOfSeveral) is ({ } first, var loser))
        {
            string kept = first.Headers.Where((_, row) => first.Alignment.Names[row] == loser.Name)
                .Select(header => $" for {InputText.Show(header)}").FirstOrDefault("");
            yield return $"{Times(Cases(false))}, and the best copy was kept: in {first.Name}, "
                + $"{InputText.Show(loser.Header ?? loser.Name)} was left out{kept}, as {loser.Reason}; "
                + "taxa.tsv gives each choice, and `Copies` has other ways";
        }

        if (gone.FirstOrDefault(copy => copy.Row.Reason == Copies.OneOfSeveral) is ({ } emptied, var one))
        {
            yield return $"{Times(Cases(true))}, such as '{one.Name}' in {emptied.Name}, and left that locus; "
                + "taxa.tsv lists the copies";
        }

        string[] further = [.. result.Loci.SelectMany(
            each => each.Alignment.Names.Where((_, row) => each.IsFurtherCopy(row)))];
        if (further.Length > 0)
        {
            yield return $"{Prose.Count(further.Length, "further copy stays", "further copies stay")} for the gene "
                + $"trees, under names such as '{further[0]}'; the supermatrix has the best copy of each taxon";
        }
    }

    private static List<string> OnSimilarNames(PartitionedMatrix matrix)
    {
        List<string> lines = [.. SimilarNames.Find(matrix).Take(MostNamePairsListed + 1).Select(pair =>
            $"'{pair.First}' and '{pair.Second}' nearly match and share no locus; "
                + "they stay two taxa unless you rename one, or join them with `TaxonTable`")];
        if (lines.Count > MostNamePairsListed)
        {
            lines[^1] = "more names nearly match than are listed here";
        }

        return lines;
    }
}
