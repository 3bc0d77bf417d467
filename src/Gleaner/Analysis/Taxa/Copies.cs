using Gleaner.Alignments;

namespace Gleaner.Analysis;

/// <summary>Settles what becomes of the rows of a locus that have one taxon's name.</summary>
internal static class Copies
{
    public const string LessComplete = "another copy of its taxon is more complete";
    public const string AgreesLess = "another copy of its taxon agrees better with the other loci";
    public const string ComesLater = "an equally good copy of its taxon comes before it";
    public const string OneOfSeveral = "its taxon has several copies in the locus";

    /// <summary>Misfits closer than this differ by chance, and then the more complete copy wins.</summary>
    public const double MisfitOfChance = 0.04;

    public static bool IsCopy(this LeftOutRow row) =>
        row.Reason is LessComplete or AgreesLess or ComesLater or OneOfSeveral;

    /// <summary>
    /// Whether the row is a copy that stays for the gene tree, beside the one that has the taxon's name.
    /// </summary>
    public static bool IsFurtherCopy(this LocusResult locus, int row) =>
        locus.TaxonOf(row) != locus.Alignment.Names[row];

    /// <summary>A row's name, or for a further copy that of its taxon.</summary>
    public static string TaxonOf(this LocusResult locus, int row) => locus.Options.Taxa.Copies == CopyChoice.All
        ? CopyMarks.TaxonOf(locus.Alignment.Names[row])
        : locus.Alignment.Names[row];

    /// <summary>The loci without their further copies, or null where they have none.</summary>
    public static LocusResult[]? OnlyBest(IReadOnlyList<LocusResult> loci) =>
        loci.Any(locus => Enumerable.Range(0, locus.Alignment.RowCount).Any(locus.IsFurtherCopy))
            ? [.. loci.Select(locus => locus.WithoutRows(locus.IsFurtherCopy, OneOfSeveral))]
            : null;

    /// <summary>The loci with names that all differ.</summary>
    public static IReadOnlyList<LocusResult> Settle(
        IReadOnlyList<LocusResult> loci, CopyChoice? choice, WorkContext work, double chance = MisfitOfChance)
    {
        HashSet<string>[] repeated = [.. loci.Select(locus => HeaderStyles.Repeated([.. locus.Alignment.Names]))];
        if (repeated.All(taxa => taxa.Count == 0))
        {
            return loci;
        }

        var agreement = new Lazy<CopyAgreement>(() => new CopyAgreement(loci, repeated.SelectMany(taxa => taxa)));
        LocusResult[] settled = [.. loci];
        work.For(loci.Count, index =>
        {
            LocusResult locus = loci[index];
            settled[index] = (choice ?? locus.Options.Taxa.Copies) switch
            {
                _ when repeated[index].Count == 0 => locus,
                CopyChoice.None =>
                    locus.WithoutRows(row => repeated[index].Contains(locus.Alignment.Names[row]), OneOfSeveral),
                CopyChoice.All => Numbered(locus, Losers(locus.Alignment, agreement.Value, chance)),
                _ => Without(locus, Losers(locus.Alignment, agreement.Value, chance)),
            };
        });
        return settled;
    }

    /// <summary>
    /// The copies that are not the best of their taxon, in the order of the rows, each with the reason.
    /// </summary>
    private static SortedDictionary<int, string> Losers(Alignment alignment, CopyAgreement agreement, double chance)
    {
        Func<int, double> misfitOf = agreement.MisfitsIn(alignment);
        var losers = new SortedDictionary<int, string>();
        foreach (IGrouping<string, int> rows in Enumerable.Range(0, alignment.RowCount)
            .GroupBy(row => alignment.Names[row]).Where(rows => rows.Count() > 1))
        {
            Copy[] copies = [.. rows.Select(row => new Copy(row, ResidueCount.Of(alignment, row), misfitOf(row)))];
            Copy best = Best(copies, chance);
            foreach (Copy copy in copies.Where(copy => copy.Row != best.Row))
            {
                bool isEqual = copy.Residues == best.Residues && copy.Misfit.Equals(best.Misfit);
                losers[copy.Row] = isEqual ? ComesLater : copy.Residues < best.Residues ? LessComplete : AgreesLess;
            }
        }

        return losers;
    }

    /// <summary>Among the copies at least half as long as the longest, the longest of those that fit best.</summary>
    private static Copy Best(Copy[] copies, double chance)
    {
        long longest = copies.Max(copy => copy.Residues);
        Copy[] candidates = Array.FindAll(copies, copy => 2 * copy.Residues >= longest);
        double least = candidates.Select(copy => copy.Misfit).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        return candidates.Where(copy => double.IsNaN(least) || copy.Misfit <= least + chance)
            .OrderByDescending(copy => copy.Residues).ThenBy(copy => copy.Misfit).First();
    }

    private static LocusResult Without(LocusResult locus, SortedDictionary<int, string> losers)
    {
        List<string?> reasons = [.. Enumerable.Range(0, locus.Alignment.RowCount).Select(losers.GetValueOrDefault)];
        foreach (string reason in losers.Values.Distinct())
        {
            locus = locus.WithoutRows(row => reasons[row] == reason, reason);
            reasons.RemoveAll(other => other == reason);
        }

        return locus;
    }

    private static LocusResult Numbered(LocusResult locus, SortedDictionary<int, string> losers)
    {
        string[] names = [.. locus.Alignment.Names];
        foreach (IGrouping<string, int> rows in losers.Keys.GroupBy(row => locus.Alignment.Names[row]))
        {
            foreach ((int place, int row) in rows.Index())
            {
                names[row] = CopyMarks.Numbered(rows.Key, place + 2);
            }
        }

        return locus.WithNames(names);
    }

    private readonly record struct Copy(int Row, long Residues, double Misfit);
}
