using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Evaluation.RealLoci;

namespace Gleaner.Evaluation.Tuning;

/// <summary>Columns and indel characters for the quick search.</summary>
internal sealed record QuickMatrix(Alignment Columns, params CodedCharacter[] Gaps)
{
    public static QuickMatrix Of(LocusResult locus) => new(
        locus.Columns.Apply(locus.Alignment),
        [.. locus.Regions.SelectMany(region => region.Coding?.Characters ?? [])]);

    /// <summary>The search has no binary characters, so each becomes a site of two similar residues.</summary>
    public string Infer()
    {
        string residues = Columns.Type == SequenceType.Dna ? "AG" : "IV";
        return TreeSearch.Quick.Infer(Matrix.Of(Alignment.FromStrings(
            Columns.Names,
            Columns.Names.Select((_, row) => Columns.RowText(row) + string.Concat(Gaps
                .Select(gap => gap.States.Span[row])
                .Select(state => state == CodedCharacter.Missing ? '-' : residues[state]))),
            Columns.Type)));
    }
}
