using System.Globalization;
using System.Runtime.CompilerServices;

namespace Gleaner.Analysis;

/// <summary>The fate of every residue that a run read: in all, by locus and by taxon.</summary>
internal sealed class Ledger
{
    private static readonly ConditionalWeakTable<GleaningResult, Ledger> Kept = [];

    private Ledger(GleaningResult result)
    {
        var loci = new List<(string, ResidueFates)>();
        var taxa = new OrderedDictionary<string, ResidueFates>(
            result.Matrix.Taxa.Select(taxon => KeyValuePair.Create(taxon, default(ResidueFates))));
        foreach ((string locus, (string Taxon, ResidueFates Fates)[] rows) in RowsByLocus(result))
        {
            loci.Add((locus, ResidueFates.Sum(rows.Select(row => row.Fates))));
            foreach ((string taxon, ResidueFates fates) in rows)
            {
                taxa[taxon] = taxa.GetValueOrDefault(taxon) + fates;
            }
        }

        Loci = loci;
        Taxa = [.. taxa.Select(taxon => (taxon.Key, taxon.Value))];
        Total = ResidueFates.Sum(Loci.Select(locus => locus.Fates));
    }

    public ResidueFates Total { get; }

    /// <summary>The loci of the matrix in its order, and then those that were read and left out.</summary>
    public IReadOnlyList<(string Name, ResidueFates Fates)> Loci { get; }

    /// <summary>The taxa of the matrix in its order, and then those that were left out of all loci.</summary>
    public IReadOnlyList<(string Name, ResidueFates Fates)> Taxa { get; }

    public static Ledger Of(GleaningResult result) => Kept.GetValue(result, key => new Ledger(key));

    /// <summary>The rows of each locus that was read, in the order of <see cref="Loci"/>.</summary>
    public static IEnumerable<(string Locus, (string Taxon, ResidueFates Fates)[] Rows)> RowsByLocus(
        GleaningResult result) => result.Loci.Select(locus => (locus.Name, RowsOf(locus).ToArray())).Concat(
            from locus in result.Skipped
            where locus.Rows is not null
            select (
                LocusNames.FromSource(locus.File),
                locus.Rows!.Select(row => (row.Taxon, ResidueFates.OfLeftOut(row.Residues))).ToArray()));

    /// <summary>Every row that was read of a locus, also those that have left it.</summary>
    public static IEnumerable<(string Taxon, ResidueFates Fates)> RowsOf(LocusResult locus) =>
        locus.Alignment.Names.Zip(RowFates.Of(locus)).Concat(locus.LeftOut.Select(row => (
            row.Name,
            row.Reason == LeftOutRow.ExcludedByFile
                ? new ResidueFates { Read = row.Residues, Excluded = row.Residues }
                : ResidueFates.OfLeftOut(row.Residues))));

    /// <summary>The whole account in one sentence, for the terminal, the report and the methods.</summary>
    public string Sentence()
    {
        if (Total.Written == Total.Read)
        {
            return $"All {Prose.Count(Total.Read, "residue")} that were read were written.";
        }

        string[] others = [.. ResidueFates.All.Skip(1).Where(fate => fate.Count(Total) > 0)
            .Select(fate => $"{Prose.Number(fate.Count(Total))} {fate.Words}")];
        long rest = Total.Read - Total.Written;
        return $"Of {Prose.Count(Total.Read, "residue")} read, {Prose.Were(Total.Written)} written and "
            + $"{Prose.Number(rest)} ({Percent(rest, Total.Read)}) {(rest == 1 ? "was" : "were")} not: "
            + $"{Prose.List(others)}.";
    }

    public static string Percent(long part, long whole) => part > 0 && part < whole / 10_000.0
        ? "under 0.01%"
        : string.Create(CultureInfo.InvariantCulture, $"{100.0 * part / Math.Max(1, whole):0.##}%");
}
