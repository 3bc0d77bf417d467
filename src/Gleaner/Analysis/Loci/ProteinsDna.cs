using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Masking;
using Gleaner.Trimming;

namespace Gleaner.Analysis;

/// <summary>Carries all that was done to a protein locus over to its DNA: each column becomes a codon.</summary>
internal static class ProteinsDna
{
    /// <summary>The treated locus as DNA, where it has some, and else as it is.</summary>
    /// <exception cref="InputException">A row has no DNA, or its DNA does not translate to it.</exception>
    public static LocusResult WithItsDna(this LocusResult protein, bool isOnlyLocus, WorkContext work)
    {
        if (protein.Dna is not { } files)
        {
            return protein;
        }

        var said = new Remarks();
        work = said.Hearing(work);
        Alignment input = protein.Alignment;
        (Alignment codons, GeneticCode code) =
            files.Read(protein.Place, work).Threaded(input.WithRows(protein.Headers, input.Rows), work);
        codons = codons.WithRows(input.Names, codons.Rows) with { Source = input.Source };
        ReadingFrame[] frames = [new ReadingFrame(new ColumnRange(0, codons.ColumnCount), code)];
        string? stem = isOnlyLocus ? protein.Name : null;
        LocusResult dna = protein with
        {
            Alignment = GenePartitions.ByCodon(codons, frames, protein.Options.CodonPartitions, stem),
            Dna = null,
            IsDnaOfProtein = true,
            Frames = frames,
            Regions = [.. protein.Regions.Select(region => region with
            {
                Columns = CodingDna.Tripled(region.Columns),
                Split = region.Split is { } split ? new(CodingDna.Tripled(split.Columns), 3, split.Groups) : null,
            })],
            Masked = Tripled(protein.Masked),
            Apart = Tripled(protein.Apart),
            Proposed = Tripled(protein.Proposed),
            LeftOut = [.. protein.LeftOut.Select(row => row with { Residues = 3 * row.Residues })],
            Warnings = [.. protein.Warnings, .. said.Warnings],
            Notes = [.. protein.Notes, .. said.Notes],
        };
        return dna.Showing(
            CodingDna.Tripled(protein.Kept),
            protein.Columns.Hidden.Select(stretch => stretch with { Columns = CodingDna.Tripled(stretch.Columns) }));
    }

    /// <summary>The amino acids of a stretch that a table gives in bases.</summary>
    public static MaskedStretch InAminoAcids(MaskedStretch stretch) =>
        stretch with { Columns = new ColumnRange(stretch.Columns.Start / 3, (stretch.Columns.End + 2) / 3) };

    private static MaskedStretch[] Tripled(IEnumerable<MaskedStretch> stretches) =>
        [.. stretches.Select(stretch => stretch with { Columns = CodingDna.Tripled(stretch.Columns) })];
}
