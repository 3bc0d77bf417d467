namespace Gleaner.Alignments.Recoding;

/// <summary>Columns of DNA that are whole codons in every row.</summary>
/// <param name="Columns">From the first column of the first whole codon to the last of the last.</param>
/// <param name="Code">The genetic code.</param>
public sealed record ReadingFrame(ColumnRange Columns, GeneticCode Code)
{
    /// <summary>
    /// Where the gene goes on in the next frame after an insertion: the columns of the codons between the two, three
    /// for each. Null at the end of a gene.
    /// </summary>
    internal int[]? CodonsToNext { get; init; }

    /// <summary>Whether the code was inferred from the codons, and not given.</summary>
    internal bool IsCodeGuessed { get; init; }

    /// <summary>The frame of a DNA alignment, where it is recognisably that of one coding gene; else null.</summary>
    public static ReadingFrame? Recognise(Alignment alignment)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        return alignment.Type == SequenceType.Dna
            ? ReadingFrameTest.Unbroken(alignment, new ColumnRange(0, alignment.ColumnCount))
            : null;
    }

    /// <summary>The whole codons of a locus whose first begins after <paramref name="offset"/> columns.</summary>
    internal static ReadingFrame Within(ColumnRange locus, int offset, GeneticCode code)
    {
        int start = Math.Min(locus.End, locus.Start + offset);
        return new ReadingFrame(new ColumnRange(start, locus.End - ((locus.End - start) % 3)), code);
    }

    /// <summary>Whether a codon of the frame goes on over the left edge of a column.</summary>
    internal bool IsCutAt(int column) => Columns.Contains(column) && (column - Columns.Start) % 3 != 0;

    /// <summary>The least range around some columns that cuts no codon.</summary>
    internal ColumnRange Widen(ColumnRange range)
    {
        (int start, int end) = range;
        while (IsCutAt(start))
        {
            start--;
        }

        while (IsCutAt(end))
        {
            end++;
        }

        foreach (int[] codon in CodonsToNext?.Chunk(3) ?? [])
        {
            if (Array.Exists(codon, range.Contains))
            {
                (start, end) = (Math.Min(start, codon[0]), Math.Max(end, codon[2] + 1));
            }
        }

        return new ColumnRange(start, end);
    }
}
