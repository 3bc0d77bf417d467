using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Regions;

namespace Gleaner.Trimming;

/// <summary>
/// Coding DNA as the codon models of codeml and HyPhy take it: whole codons from the first column, in upper case. A
/// codon that mixes bases and gaps becomes <c>---</c>, a stop becomes NNN, and a site with no codon left goes.
/// </summary>
internal static class CleanCodons
{
    /// <summary>Of an alignment in its recognised frames, or else from the first column of each gene.</summary>
    /// <exception cref="InputException">It holds no codon.</exception>
    public static Alignment Of(Alignment alignment, GeneticCode? code, WorkContext work)
    {
        IReadOnlyList<ReadingFrame> frames = ReadingFrames.Of(alignment, FrameChoice.Auto, code, work) is [_, ..] found
            ? found
            : ReadingFrames.Of(alignment, FrameChoice.First, code, work);
        Alignment codons = Of(alignment, ColumnMap.All(alignment.ColumnCount), frames);
        return codons.RowCount > 0
            ? codons
            : throw new InputException("`CleanCodons` needs coding DNA, but there is none", alignment.Source);
    }

    /// <summary>Of the output of a column map. Rows that are left without a codon go.</summary>
    public static Alignment Of(Alignment input, ColumnMap map, IReadOnlyList<ReadingFrame> frames)
    {
        Alignment shown = map.Apply(input);
        var rows = new List<byte>[shown.RowCount];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = [];
        }

        var hasCodon = new bool[rows.Length];
        foreach ((int[] columns, CodonTable table) in Sites(map, frames))
        {
            byte[][] codons = [.. shown.Rows.Select(row => Clean(CodingGene.Gather(row.Span, columns), table))];
            bool[] isKnown = Array.ConvertAll(codons, codon => codon.AsSpan().ContainsAnyExcept(CodonCells.NoBases));
            for (int row = 0; row < rows.Length && isKnown.Contains(true); row++)
            {
                rows[row].AddRange(codons[row]);
                hasCodon[row] |= isKnown[row];
            }
        }

        ReadOnlyMemory<byte>[] cells = [.. rows.Select(row => new ReadOnlyMemory<byte>([.. row]))];
        var all = new Alignment(shown.Names, cells, SequenceType.Dna);
        return all.KeepRows([.. Enumerable.Range(0, rows.Length).Where(row => hasCodon[row])]) with
        {
            Source = input.Source,
        };
    }

    /// <summary>The output columns of each codon whose three positions all have one, and follow one another.</summary>
    private static IEnumerable<(int[] Columns, CodonTable Table)> Sites(
        ColumnMap map, IReadOnlyList<ReadingFrame> frames)
    {
        var places = new (int Place, CodonTable? Table)[map.Kept.Length];
        foreach (CodingGene gene in CodingGene.Of(frames))
        {
            var table = new CodonTable(gene.Code);
            foreach ((int place, int column) in gene.Columns.Index())
            {
                places[column] = (place, table);
            }
        }

        (int Output, int Place, CodonTable Table)[] coding = [.. map.InputColumns()
            .Select((input, output) => (output, places[input].Place, Table: places[input].Table!))
            .Where(column => column.Table is not null)];
        for (int i = 0; i + 2 < coding.Length; i++)
        {
            (_, int place, CodonTable table) = coding[i];
            if (place % 3 == 0 && coding[i + 1].Place == place + 1 && coding[i + 2].Place == place + 2
                && coding[i + 2].Table == table)
            {
                yield return ([coding[i].Output, coding[i + 1].Output, coding[i + 2].Output], table);
            }
        }
    }

    private static byte[] Clean(byte[] codon, CodonTable table) =>
        codon.AsSpan().ContainsAny(CodonCells.Gaps) ? [.. "---"u8]
        : table.Translate(codon) == '*' ? [.. "NNN"u8]
        : Array.ConvertAll(codon, cell => Alphabet.Dna.Canonical[cell]);
}
