using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>Which rows still have data after cleaning, counted as <c>samples.tsv</c> and <c>loci.tsv</c> do.</summary>
internal sealed class RowsLeft
{
    public RowsLeft(GleaningResult result, Dictionary<string, int> placeOfTaxon)
    {
        OfLocus = new int[result.Loci.Count];
        OfTaxon = new int[placeOfTaxon.Count];
        foreach ((int index, LocusResult locus) in result.Loci.Index())
        {
            foreach ((int row, ResidueFates fates) in RowFates.Of(locus).Index())
            {
                string taxon = locus.Alignment.Names[row];
                if (fates.Written + fates.Coded > 0)
                {
                    OfLocus[index] += locus.IsFurtherCopy(row) ? 0 : 1;
                    OfTaxon[placeOfTaxon[taxon]]++;
                }
                else if (fates.Read > 0)
                {
                    Emptied.Add((taxon, locus.Name, 2 * fates.Masked > fates.Read));
                }
            }
        }
    }

    public int[] OfLocus { get; }

    public int[] OfTaxon { get; }

    /// <summary>The rows of which nothing is left, and whether that is mostly by masking.</summary>
    public List<(string Taxon, string Locus, bool IsMasked)> Emptied { get; } = [];
}
