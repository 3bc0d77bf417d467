using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Evaluation.RealLoci;

namespace Gleaner.Evaluation.Tuning;

/// <summary>Columns with indel characters or ordered codes, for a quick search.</summary>
internal sealed record QuickMatrix(Alignment Columns, params CodedCharacter[] Characters)
{
    public static QuickMatrix Of(LocusResult locus) => new(
        locus.Columns.Apply(locus.Alignment),
        [.. locus.Regions.SelectMany(region => region.Coding?.Characters ?? [])]);

    public string Infer() => TreeSearch.Quick.Infer(Matrix.Of(AsSites()));

    /// <summary>
    /// For a search that has no discrete characters: each step of a character becomes a site of two similar residues.
    /// </summary>
    public Alignment AsSites()
    {
        string residues = Columns.Type == SequenceType.Dna ? "AG" : "IV";
        (ReadOnlyMemory<byte> States, int From)[] steps =
        [
            .. from character in Characters
               let highest = character.States.ToArray().Max(state => state == CodedCharacter.Missing ? 0 : state)
               from step in Enumerable.Range(1, Math.Max(1, highest))
               select (character.States, step),
        ];
        return Alignment.FromStrings(
            Columns.Names,
            Columns.Names.Select((_, row) => Columns.RowText(row) + string.Concat(steps.Select(step =>
                step.States.Span[row] is not CodedCharacter.Missing and byte state
                    ? residues[state >= step.From ? 1 : 0]
                    : '-'))),
            Columns.Type);
    }
}
