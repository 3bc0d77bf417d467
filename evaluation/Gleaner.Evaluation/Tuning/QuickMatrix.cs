using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Evaluation.RealLoci;
using Gleaner.Export.Models;

namespace Gleaner.Evaluation.Tuning;

/// <summary>Columns with indel characters or ordered codes, for a quick search or the branch test.</summary>
internal sealed record QuickMatrix(Alignment Columns, params CodedCharacter[] Characters)
{
    public static QuickMatrix Of(LocusResult locus) => new(
        locus.Columns.Apply(locus.Alignment),
        [.. locus.Regions.SelectMany(region => region.Coding?.Characters ?? [])]);

    public string Infer() => TreeSearch.Quick.Infer(Matrix.Of(AsSites())).Newick;

    /// <summary>
    /// For a search that has no discrete characters: each step of a character becomes a site of two similar residues.
    /// </summary>
    public Alignment AsSites()
    {
        string residues = Columns.Type == SequenceType.Dna ? "AG" : "IV";
        CodedCharacter[] steps = [.. Characters.SelectMany(AdditiveBinary.StepsOf)];
        return Alignment.FromStrings(
            Columns.Names,
            Columns.Names.Select((_, row) => Columns.RowText(row) + string.Concat(steps
                .Select(step => step.States.Span[row])
                .Select(state => state == CodedCharacter.Missing ? '-' : residues[state]))),
            Columns.Type);
    }
}
