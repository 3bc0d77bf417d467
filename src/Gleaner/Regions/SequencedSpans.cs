using Gleaner.Alignments;

namespace Gleaner.Regions;

/// <summary>Tells the gaps that stand for an indel from those that stand for missing data.</summary>
internal static class SequencedSpans
{
    /// <summary>A gap of this many columns is read as a gene that a supermatrix lacks for the row.</summary>
    public const int AbsentGene = 500;

    /// <summary>
    /// The columns of a locus that lie between a row's first and last residue, less its absent genes.
    /// </summary>
    public static List<ColumnRange> Of(ReadOnlySpan<byte> row, ColumnRange locus, Alphabet alphabet)
    {
        (int start, int end) = MissingData.KnownExtent(row, locus, alphabet);

        // A gap that long cannot lie between two probes.
        var spans = new List<ColumnRange>(1);
        for (int probe = start + AbsentGene; probe < end; probe += AbsentGene)
        {
            if (Alphabet.IsGap(row[probe]))
            {
                int gapStart = row[..probe].LastIndexOfAnyExcept("-.~"u8) + 1;
                probe += row[probe..].IndexOfAnyExcept("-.~"u8);
                if (probe - gapStart >= AbsentGene)
                {
                    spans.Add(new ColumnRange(start, gapStart));
                    start = probe;
                }
            }
        }

        spans.Add(new ColumnRange(start, end));
        return spans;
    }
}
