using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Evaluation.RealLoci;
using Gleaner.Phylogeny;
using static Gleaner.Evaluation.Across.Judging;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// Errors that others found in real data. They are checks of the frozen rule, and never serve for tuning.
/// </summary>
internal static class KnownCases
{
    // Brown and Thomson (2017)
    private static readonly string[] ParalogousLoci = ["ENSGALG00000008916", "ENSGALG00000011434"];

    private static readonly string[] Crocodiles = ["alligator", "caiman"];
    private static readonly string[] Birds = ["Gallus", "Taeniopygia"];
    private static readonly string[] Turtles = ["caretta", "chelonoidis_nigra", "emys_orbicularis", "phrynops"];

    public static void Turtle(LocusSet set, WorkContext work)
    {
        (Alignment[] loci, string[] names) = ReadWhole(set);
        AcrossResult result = Compare(loci, work);
        Markdown.Table(
            "The turtles' loci that are known to be paralogous, or that lose rows",
            ["Locus", "Known", "Reason", "Score", "Rows", "Action"],
            from row in result.Rows
            let name = names[row.Place().Locus]
            where row.IsMasked || ParalogousLoci.Contains(name)
            group row by (name, row.Reason, row.Score, row.IsMasked) into rows
            select (string[])
            [
                rows.Key.name,
                ParalogousLoci.Contains(rows.Key.name) ? "yes" : "no",
                rows.Key.Reason.Word(),
                $"{rows.Key.Score:0.0}",
                string.Join(", ", rows.Select(row => row.Taxon)),
                rows.Key.IsMasked ? "masked" : "kept",
            ]);

        HashSet<(int, int)> masked = result.Masked();
        Alignment[] cleaned = [.. loci.Select((locus, index) => Without(locus, row => masked.Contains((index, row))))];
        Markdown.Table(
            "The joined loci under one GTR+G",
            ["Rows", "Beside the crocodiles"],
            [["All", SisterOfCrocodiles(loci)], ["Without the masked", SisterOfCrocodiles(cleaned)]]);
    }

    public static void Snailfish(LocusSet set, WorkContext work)
    {
        HashSet<string> contaminated = [.. File.ReadLines(Path.Combine(set.Folder, "../contaminated.txt"))];
        AcrossResult result = Compare(ReadWhole(set).Loci, work);
        Dictionary<string, int> suspects = result.AllRows.CountBy(row => row.Taxon).ToDictionary();
        Dictionary<string, double> shares = result.JudgedLoci.ToDictionary(
            taxon => taxon.Key, taxon => (double)suspects.GetValueOrDefault(taxon.Key) / taxon.Value);

        // Samples that tie share the middle of their ranks.
        double Rank(double share) =>
            shares.Values.Count(other => other > share) + ((shares.Values.Count(other => other == share) + 1) / 2.0);
        Markdown.Table(
            $"The snailfishes that their authors removed as contaminated, among {shares.Count} samples",
            ["Sample", "Loci", "Share of them doubted", "Rank"],
            from taxon in shares
            where contaminated.Contains(taxon.Key)
            orderby taxon.Value descending
            let loci = result.JudgedLoci[taxon.Key]
            select (string[])[taxon.Key, $"{loci}", Percent(taxon.Value, 1, "0.0"), $"{Rank(taxon.Value)}"]);
    }

    private static string SisterOfCrocodiles(Alignment[] loci)
    {
        string[] taxa = [.. loci.SelectMany(locus => locus.Names).Distinct()];
        string Cells(Alignment locus, string taxon) =>
            locus.Names.ToList().IndexOf(taxon) is >= 0 and int row ? locus.RowText(row) : new('-', locus.ColumnCount);
        var joined = Alignment.FromStrings(
            taxa, taxa.Select(taxon => string.Concat(loci.Select(locus => Cells(locus, taxon)))), SequenceType.Dna);
        List<Tree> clades = Newick.Parse(TimedJob.IqTree(joined).Output).Clades();
        bool IsSplit(string[] sister) => clades.Select(clade => clade.Tips()).Any(tips =>
            tips.ToHashSet().SetEquals([.. Crocodiles, .. sister])
                || taxa.Except(tips).ToHashSet().SetEquals([.. Crocodiles, .. sister]));
        return IsSplit(Birds) ? "birds" : IsSplit(Turtles) ? "turtles" : "neither birds nor turtles";
    }
}
