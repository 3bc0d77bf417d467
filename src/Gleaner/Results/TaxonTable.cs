using Gleaner.Analysis;
using Gleaner.Formats;

namespace Gleaner.Results;

/// <summary><c>taxa.tsv</c>: the taxon of each row, ready to be corrected and handed back.</summary>
internal static class TaxonTable
{
    /// <summary>Whether any header was changed, or looks as if it should be.</summary>
    public static bool HasLines(GleaningResult result) =>
        result.Loci.Any(locus =>
            !locus.Headers.SequenceEqual(locus.Alignment.Names) || locus.LeftOut.Any(Copies.IsCopy))
        || TaxonSharing.Warning(result) is not null
        || SimilarNames.Find(result.Matrix).Any();

    public static void Write(GleaningResult result, TextWriter table)
    {
        // Rows that were left out are listed too, so that the table names them alike when it comes back.
        bool hasNotes = result.Loci.Any(locus =>
            locus.LeftOut.Count > 0 || locus.Headers.Where((_, row) => locus.IsFurtherCopy(row)).Any());
        table.WriteLine(hasNotes ? "locus\theader\ttaxon\tnote" : "locus\theader\ttaxon");
        foreach (LocusResult locus in result.Loci)
        {
            void WriteLine(string header, string taxon, string note) => table.WriteLine(
                $"{locus.Name}\t{TableText.Cell(header)}\t{TableText.Cell(taxon)}"
                    + (hasNotes ? $"\t{TableText.Cell(note)}" : ""));
            HashSet<string> withCopies =
            [
                .. locus.LeftOut.Where(Copies.IsCopy).Select(row => row.Name),
                .. Enumerable.Range(0, locus.Headers.Count).Where(locus.IsFurtherCopy).Select(locus.TaxonOf),
            ];
            foreach ((int row, string name) in locus.Alignment.Names.Index())
            {
                string note = locus.IsFurtherCopy(row) ? $"a further copy, named {name}"
                    : withCopies.Contains(name) ? "the best copy"
                    : "";
                WriteLine(locus.Headers[row], locus.TaxonOf(row), note);
            }

            foreach (LeftOutRow row in locus.LeftOut.Where(row => row.Header is not null))
            {
                WriteLine(row.Header!, CopyMarks.TaxonOf(row.Name), $"left out: {row.Reason}");
            }
        }
    }
}
