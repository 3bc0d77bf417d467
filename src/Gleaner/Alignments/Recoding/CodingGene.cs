namespace Gleaner.Alignments.Recoding;

/// <summary>
/// The codons of one gene, which step over inserted columns. Elsewhere a gene is its <see cref="ReadingFrame"/>s, one
/// for each run of codons that no insertion interrupts.
/// </summary>
/// <param name="Columns">Three for each codon, in rising order.</param>
/// <param name="Code">The genetic code.</param>
internal sealed record CodingGene(int[] Columns, GeneticCode Code)
{
    // By chance 3 to 5% of codons are stops.
    private const double ManyStops = 0.01;

    /// <summary>Whether the code was inferred from the codons, and not given.</summary>
    public bool IsCodeGuessed { get; init; }

    public int CodonCount => Columns.Length / 3;

    /// <summary>The whole codons among some columns, of which the first begins after an offset.</summary>
    public static CodingGene Over(IEnumerable<int> columns, int offset, GeneticCode code)
    {
        int[] rest = [.. columns.Skip(offset)];
        return new CodingGene(rest[..^(rest.Length % 3)], code);
    }

    /// <summary>Puts together the frames that only insertions divide.</summary>
    public static IEnumerable<CodingGene> Of(IEnumerable<ReadingFrame> frames)
    {
        var columns = new List<int>();
        foreach (ReadingFrame frame in frames)
        {
            columns.AddRange(Enumerable.Range(frame.Columns.Start, frame.Columns.Length));
            columns.AddRange(frame.CodonsToNext ?? []);
            if (frame.CodonsToNext is null)
            {
                yield return new CodingGene([.. columns], frame.Code) { IsCodeGuessed = frame.IsCodeGuessed };
                columns.Clear();
            }
        }
    }

    /// <summary>The cells of a row in some rising columns, side by side.</summary>
    public static byte[] Gather(ReadOnlySpan<byte> row, int[] columns)
    {
        var cells = new byte[columns.Length];
        Gather(row, columns, cells);
        return cells;
    }

    public List<ReadingFrame> ToFrames()
    {
        var frames = new List<ReadingFrame>();
        var interrupted = new List<int>();
        for (int first = 0, end; first < Columns.Length; first = end)
        {
            end = first;
            while (end < Columns.Length && Columns[end + 2] - Columns[first] == end + 2 - first)
            {
                end += 3;
            }

            if (end == first)
            {
                interrupted.AddRange(Columns.AsSpan(first, 3));
                end += 3;
                continue;
            }

            if (frames.Count > 0)
            {
                frames[^1] = frames[^1] with { CodonsToNext = [.. interrupted] };
            }

            interrupted.Clear();
            var codons = new ColumnRange(Columns[first], Columns[end - 1] + 1);
            frames.Add(new ReadingFrame(codons, Code) { IsCodeGuessed = IsCodeGuessed });
        }

        return frames;
    }

    /// <summary>The columns within the gene that belong to no codon.</summary>
    public IEnumerable<int> Insertions() =>
        Columns.Zip(Columns.Skip(1)).Where(pair => pair.Second > pair.First + 1)
            .SelectMany(pair => Enumerable.Range(pair.First + 1, pair.Second - pair.First - 1));

    /// <summary>The share of the codons that are stops, and whether most rows are full of them.</summary>
    public (double Share, bool AreEverywhere) Stops(Alignment alignment)
    {
        var table = new CodonTable(Code);
        long allStops = 0, allCodons = 0;
        int balance = 0;
        for (int row = 0; row < alignment.RowCount; row++)
        {
            ReadOnlySpan<byte> cells = Gather(alignment.Row(row), Columns);
            int stops = 0, codons = 0;
            for (int codon = cells.LastIndexOfAnyExcept(CodonCells.NoBases) / 3; codon > 0; codon--)
            {
                byte aminoAcid = table.Translate(cells.Slice(3 * (codon - 1), 3));
                stops += aminoAcid == '*' ? 1 : 0;
                codons += aminoAcid is (byte)'-' or (byte)'?' or (byte)'X' ? 0 : 1;
            }

            allStops += stops;
            allCodons += codons;
            balance += codons == 0 ? 0 : AreMany(stops, codons) ? 1 : -1;
        }

        return ((double)allStops / Math.Max(1, allCodons), balance > 0);
    }

    // Columns come in few long runs, which halving finds.
    private static void Gather(ReadOnlySpan<byte> row, ReadOnlySpan<int> columns, Span<byte> cells)
    {
        if (columns.Length > 0 && columns[^1] - columns[0] < columns.Length)
        {
            row.Slice(columns[0], columns.Length).CopyTo(cells);
        }
        else if (columns.Length > 0)
        {
            int half = columns.Length / 2;
            Gather(row, columns[..half], cells);
            Gather(row, columns[half..], cells[half..]);
        }
    }

    private static bool AreMany(int stops, int codons) => stops >= 2 && stops > ManyStops * codons;
}
