using Gleaner.Analysis;
using Gleaner.Formats;

namespace Gleaner.Results;

/// <summary>
/// <c>regions.tsv</c>: each region with its decision. <c>run --regions</c> reads it back, edited or not.
/// </summary>
internal static class RegionTable
{
    public static void Write(GleaningResult result, TextWriter table)
    {
        // Only the rule's own choices need the mark: handed back with it, they are carried out as the rule did.
        bool marks = result.Loci.Any(locus => locus.Regions.Any(region => region.IsAutomatic));
        string Marked(string cell) => marks ? $"{cell}\t" : "";
        table.WriteLine(
            "start\tend\tlocus\tregion\ttreatment\tcolumns_kept\tcharacters\tdistinct_strings\tmissing_rows\t"
                + $"{Marked("automatic")}reason");
        foreach (LocusResult locus in result.Loci)
        {
            foreach (RegionResult region in locus.Regions)
            {
                table.WriteLine(
                    FormattableString.Invariant($"{region.Columns.Start + 1}\t{region.Columns.End}\t")
                    + $"{locus.Name}\t{region.Name}\t{region.Treatment.Word()}\t"
                    + FormattableString.Invariant($"{locus.KeptIn(region.Columns)}\t{region.CharacterCount}\t")
                    + FormattableString.Invariant($"{region.DistinctStrings}\t{region.MissingRows}\t")
                    + Marked(region.IsAutomatic ? "yes" : "no")
                    + TableText.Cell(region.Reason));
            }
        }
    }
}
