using Gleaner.Across;
using Gleaner.Analysis;

namespace Gleaner.Results;

/// <summary><c>samples.tsv</c>: a line of statistics for each taxon, of what is left after cleaning.</summary>
internal static class SampleTable
{
    public static void Write(GleaningResult result, TextWriter table)
    {
        AcrossResult? across = result.Across;
        Dictionary<string, Sample> samples = Taxa(result).ToDictionary(taxon => taxon, taxon => new Sample(taxon));
        foreach (LocusResult locus in result.Loci)
        {
            foreach ((int row, string taxon) in locus.Alignment.Names.Index())
            {
                samples.GetValueOrDefault(taxon)?.Add(LocusStatistics.Of(locus), row, RowFates.Of(locus)[row]);
            }
        }

        Dictionary<string, int> suspects = (across?.AllRows ?? []).CountBy(row => row.Taxon).ToDictionary();
        int? Judged(Sample sample) => across?.JudgedLoci.TryGetValue(sample.Taxon, out int loci) == true ? loci : null;
        double? Doubted(Sample sample) => Judged(sample) is null ? null : suspects.GetValueOrDefault(sample.Taxon);
        StatisticsTable.Write<Sample>(
            table,
            "taxon",
            Ledger.Of(result).Taxa.Select(line => (line.Name, line.Fates, samples.GetValueOrDefault(line.Name))),
            ("loci", sample => sample.Loci),
            ("occupancy", sample => (double)sample.Loci / result.Loci.Count),
            ("gc", sample => sample.StrongBases / sample.Bases),
            ("gc_deviation", sample => (sample.StrongBases - sample.ExpectedStrongBases) / sample.Bases),
            ("suspects", Doubted),
            ("suspect_share", sample => Doubted(sample) / Judged(sample)));
    }

    /// <summary>The taxa of the matrix, without the further copies that only the gene trees get.</summary>
    public static HashSet<string> Taxa(GleaningResult result) =>
        [.. result.Loci.SelectMany(locus => locus.Alignment.Names.Where((_, row) => !locus.IsFurtherCopy(row)))];

    private sealed class Sample(string taxon)
    {
        public string Taxon => taxon;

        public int Loci { get; private set; }

        public double Bases { get; private set; }

        public double StrongBases { get; private set; }

        /// <summary>The G and C that its rows would hold if each were like the whole of its locus.</summary>
        public double ExpectedStrongBases { get; private set; }

        public void Add(LocusStatistics locus, int row, ResidueFates fates)
        {
            Loci += fates.Written + fates.Coded > 0 ? 1 : 0;
            if (locus.StrongBases is { } strong && locus.Residues[row] > 0)
            {
                Bases += locus.Residues[row];
                StrongBases += strong[row];
                ExpectedStrongBases += locus.Gc * locus.Residues[row];
            }
        }
    }
}
