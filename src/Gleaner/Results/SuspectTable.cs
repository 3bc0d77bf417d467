using Gleaner.Across;
using Gleaner.Formats;

namespace Gleaner.Results;

/// <summary>
/// <c>suspects.tsv</c>: what the other loci contradict. A finding on a whole sample has the locus <c>*</c>.
/// </summary>
internal static class SuspectTable
{
    public static void Write(AcrossResult across, TextWriter table)
    {
        table.WriteLine("locus\trow\treason\tpartner\tscore\taction");
        IEnumerable<Verdict> samples = across.Samples.Select(sample =>
            new Verdict("*", -1, sample.Taxon, Doubt.Sample, sample.Partner, sample.Score, IsMasked: false));
        foreach (Verdict row in samples.Concat(across.Rows))
        {
            table.WriteLine(string.Join(
                '\t',
                row.Locus,
                TableText.Cell(row.Taxon),
                row.Reason.Word(),
                TableText.Cell(row.Partner ?? ""),
                FormattableString.Invariant($"{row.Score:0.0}"),
                row.IsMasked ? "masked" : "kept"));
        }
    }
}
