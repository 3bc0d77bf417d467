namespace Gleaner.Alignments.Recoding;

/// <summary>
/// Changes an alignment's alphabet. Sets follow their columns, and columns of other types pass through.
/// </summary>
public static class Recoder
{
    /// <summary>
    /// Purines become R and pyrimidines Y. A symbol that may be either becomes N; gaps and <c>?</c> stay.
    /// </summary>
    /// <exception cref="InputException">The alignment holds no DNA.</exception>
    public static Alignment ToRy(Alignment alignment)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        Alphabet dna = Alphabet.Dna;
        byte[] table = [.. Enumerable.Range(0, 256).Select(symbol => dna.ResidueSet((byte)symbol) switch
        {
            var bases when bases == 0 || symbol == '?' => (byte)symbol,
            var bases when (bases & dna.ResidueSet((byte)'Y')) == 0 => (byte)'R',
            var bases when (bases & dna.ResidueSet((byte)'R')) == 0 => (byte)'Y',
            _ => dna.Unknown,
        })];
        var recoding =
            new SegmentRecoding(alignment, (SequenceType.Dna, 1), (SequenceType.Dna, 1), "RY coding needs DNA");
        Alignment recoded = recoding.Apply(WorkContext.Default, (from, to) =>
        {
            for (int i = 0; i < from.Length; i++)
            {
                to[i] = table[from[i]];
            }
        });
        return recoded with { Structure = alignment.Structure };
    }

    /// <summary>
    /// Translates codons from the first column on. A stop becomes <c>*</c>; one inside a row gives a warning.
    /// </summary>
    /// <exception cref="InputException">The alignment holds no DNA, or its length is no multiple of 3.</exception>
    public static Alignment Translate(Alignment alignment, GeneticCode code, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentNullException.ThrowIfNull(code);
        work ??= WorkContext.Default;
        var table = new CodonTable(code);
        var recoding =
            new SegmentRecoding(alignment, (SequenceType.Dna, 3), (SequenceType.Protein, 1), "translation needs DNA");
        Alignment protein = recoding.Apply(work, (from, to) =>
        {
            for (int i = 0; i < to.Length; i++)
            {
                to[i] = table.Translate(from.Slice(3 * i, 3));
            }
        });
        WarnOfStops(protein, code, work);
        return protein;
    }

    /// <summary>Gives each amino acid the narrowest IUPAC codon that covers all of its codons: I becomes ATH.</summary>
    /// <exception cref="InputException">The alignment holds no protein.</exception>
    public static Alignment ToDegenerateCodons(Alignment alignment, GeneticCode code)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentNullException.ThrowIfNull(code);
        var table = new CodonTable(code);
        var codons = new byte[]?[256];
        var recoding = new SegmentRecoding(
            alignment, (SequenceType.Protein, 1), (SequenceType.Dna, 3), "degenerate codons need protein");
        return recoding.Apply(WorkContext.Default, (from, to) =>
        {
            for (int i = 0; i < from.Length; i++)
            {
                (codons[from[i]] ??= table.DegenerateCodon(from[i])).CopyTo(to[(3 * i)..]);
            }
        });
    }

    /// <summary>Keeps the given positions, each 1, 2 or 3, of codons that begin at the first column.</summary>
    /// <exception cref="InputException">The number of columns is no multiple of 3.</exception>
    private static ColumnMask CodonPositions(int columnCount, IEnumerable<int> positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        var isChosen = new bool[3];
        foreach (int position in positions)
        {
            isChosen[position is >= 1 and <= 3
                ? position - 1
                : throw new OptionException($"a codon position is 1, 2 or 3, not {position}")] = true;
        }

        RequireCodons(columnCount, null);
        return new ColumnMask([.. Enumerable.Range(0, columnCount).Select(column => isChosen[column % 3])]);
    }

    /// <summary>Keeps the given codon positions of each stretch of DNA, and all columns of other types.</summary>
    /// <exception cref="InputException">The alignment holds no DNA, or its length is no multiple of 3.</exception>
    public static ColumnMask CodonPositions(Alignment alignment, IReadOnlyCollection<int> positions)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        RequireType(alignment, SequenceType.Dna, "codon positions need DNA");
        bool[] kept = [.. ColumnMask.All(alignment.ColumnCount).AsSpan()];
        foreach (TypedSegment dna in alignment.Segments.Where(segment => segment.Type == SequenceType.Dna))
        {
            RequireCodons(dna.Columns.Length, alignment.Source);
            CodonPositions(dna.Columns.Length, positions).AsSpan().CopyTo(kept.AsSpan(dna.Columns.Start));
        }

        return new ColumnMask(kept);
    }

    internal static void RequireType(Alignment alignment, SequenceType type, string need)
    {
        if (!alignment.Segments.Any(segment => segment.Type == type))
        {
            throw new InputException($"{need}, but the alignment has none", alignment.Source);
        }
    }

    internal static void RequireCodons(int columnCount, string? file)
    {
        if (columnCount % 3 != 0)
        {
            throw new InputException(
                $"{columnCount} columns of DNA are no multiple of 3, so they cannot be codons", file);
        }
    }

    private static void WarnOfStops(Alignment protein, GeneticCode code, WorkContext work)
    {
        int InnerStop(int row) => protein.Row(row).TrimEnd("-?X*"u8).IndexOf((byte)'*');
        int[] rows = [.. Enumerable.Range(0, protein.RowCount).Where(row => InnerStop(row) >= 0)];
        if (rows.Length > 0)
        {
            work.Warn($"stop codons stand inside {rows.Length} of {protein.RowCount} sequences, first at codon "
                + $"{InnerStop(rows[0]) + 1} of '{protein.Names[rows[0]]}'; "
                + $"check the reading frame and the genetic code (now {code.Id}, {code.Name})");
        }
    }
}
