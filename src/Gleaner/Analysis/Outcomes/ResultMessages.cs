using Gleaner.Across;
using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>The warnings and notes of a whole result, in an order that does not depend on threads.</summary>
internal static class ResultMessages
{
    private const int MostNamePairsListed = 20;

    public static List<string> Warnings(GleaningResult result, bool isVerbose = false) =>
    [
        .. TaxonSharing.Warning(result) is { } sharing ? [sharing] : (string[])[],
        .. SharedCauses.Lines(
            from locus in result.Skipped
            where !locus.IsOnRequest
            select new LocusMessage(Path.GetFileName(locus.File), $"{locus.Reason}; the locus was skipped"),
            isVerbose,
            lociNamed: int.MaxValue),
        .. result.Loci.All(locus => locus.Options.Taxa.Copies is null) ? OnCopies(result) : [],
        .. SharedCauses.Lines(OfLoci(result, locus => locus.Warnings), isVerbose),
        .. OnSimilarNames(result.Matrix),
        .. AcrossText.Warnings(result.Across),
        .. LossWarnings.Of(result),
    ];

    public static List<string> Notes(GleaningResult result, bool isVerbose = false) =>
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
        .. SharedCauses.Lines(OfLoci(result, locus => locus.Notes), isVerbose),
        .. AcrossText.Notes(result.Across),
    ];

    public static void Tell(GleaningResult result, WorkContext work)
    {
        (work.IsVerbose ? Notes(result, isVerbose: true) : [.. result.Notes]).ForEach(work.Note);
        (work.IsVerbose ? Warnings(result, isVerbose: true) : [.. result.Warnings]).ForEach(work.Warn);
    }

    private static string Why(IGrouping<string, string> byReason) =>
        (byReason.Count() == 1 ? ": " : ", each because ") + byReason.Key;

    private static IEnumerable<LocusMessage> OfLoci(
        GleaningResult result, Func<LocusResult, IEnumerable<string>> lines) => result.Loci.SelectMany(
            lines,
            (locus, line) => LocusMessage.Of(result.Loci.Count == 1 ? "" : locus.Name, locus.Alignment.Source, line));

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
            + $"{Prose.List([.. example.Take(2).Select(InputText.Show)])} as '{example.Key}'; "
            + "`taxa.tsv` lists them all";
    }

    private static IEnumerable<string> OnCopies(GleaningResult result)
    {
        var gone = (from locus in result.Loci
                    from row in locus.LeftOut
                    where row.IsCopy()
                    select (Locus: locus, Row: row)).ToArray();
        int Cases(bool wereAllLeftOut) => gone.Where(copy => copy.Row.Reason == Copies.OneOfSeveral == wereAllLeftOut)
            .DistinctBy(copy => (copy.Locus.Name, copy.Row.Name)).Count();
        string Times(int count) => $"a taxon has several sequences in a locus in {Prose.Count(count, "case")}";
        if (gone.FirstOrDefault(copy => copy.Row.Reason != Copies.OneOfSeveral) is ({ } first, var loser))
        {
            string kept = first.Headers.Where((_, row) => first.Alignment.Names[row] == loser.Name)
                .Select(header => $" for {InputText.Show(header)}").FirstOrDefault("");
            yield return $"{Times(Cases(false))}, and the best copy was kept: in {first.Name}, "
                + $"{InputText.Show(loser.Header ?? loser.Name)} was left out{kept}, as {loser.Reason}; "
                + "check the choices in `taxa.tsv`, or choose otherwise with `Copies`";
        }

        if (gone.FirstOrDefault(copy => copy.Row.Reason == Copies.OneOfSeveral) is ({ } emptied, var one))
        {
            yield return $"{Times(Cases(true))}, such as '{one.Name}' in {emptied.Name}, and left that locus; "
                + "`taxa.tsv` lists the copies";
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
        string[] pairs = [.. SimilarNames.Find(matrix).Take(MostNamePairsListed + 1)
            .Select((pair, index) => index < MostNamePairsListed ? $"'{pair.First}' and '{pair.Second}'" : "and more")];
        return pairs.Length == 0
            ? []
            : [$"some names nearly match and share no locus ({string.Join("; ", pairs)}); they stay two taxa "
                + "unless you rename one, or join them with `TaxonTable`"];
    }
}
