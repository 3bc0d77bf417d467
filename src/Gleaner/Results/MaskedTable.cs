using Gleaner.Analysis;
using Gleaner.Masking;

namespace Gleaner.Results;

/// <summary><c>masked.tsv</c>: each stretch that was masked or set apart. <c>--mask</c> reads it back.</summary>
internal static class MaskedTable
{
    public static void Write(GleaningResult result, TextWriter table)
    {
        table.WriteLine(StretchTable.Header);
        IEnumerable<string> lines = result.Loci.SelectMany(locus =>
            StretchTable.Lines(locus.Name, locus.Alignment, StretchLists.InOrder(locus.Masked.Concat(locus.Apart))));
        foreach (string line in lines.Concat(result.Skipped.SelectMany(locus => locus.MaskLines ?? [])))
        {
            table.WriteLine(line);
        }
    }
}
