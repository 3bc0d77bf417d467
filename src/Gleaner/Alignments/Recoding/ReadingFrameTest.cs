using System.Buffers;

namespace Gleaner.Alignments.Recoding;

/// <summary>
/// Tells coding DNA from other DNA. A frame qualifies where stop codons are nearly absent from it and gaps keep it.
/// Its evidence, in nats, is the sum of three signs: the stops that one row of this composition would have by chance,
/// third positions that vary more than second ones, and distinct gaps of whole codons. Rows are related, so each sign
/// counts sites, never cells. Time is linear; other DNA is given up after a fraction of its rows.
/// </summary>
internal static class ReadingFrameTest
{
    /// <summary>Leaves room for a pseudogene in some rows. By chance about 3 to 5% of codons are stops.</summary>
    public const double MostStops = 0.004;

    private const int FewestCodons = 20;
    private const double EnoughEvidence = 10;
    private const double LeastWholeGaps = 0.75;
    private const byte NoBase = 4;

    // A codon is six bits, two for each base in the order ACGT.
    private const int Taa = 0b11_00_00;
    private const int Tag = 0b11_00_10;
    private const int Tga = 0b11_10_00;
    private const int Aga = 0b00_10_00;
    private const int Agg = 0b00_10_10;

    private static readonly SearchValues<byte> Bases = SearchValues.Create("ACGTUacgtu"u8);
    private static readonly byte[] BaseOf = [.. Enumerable.Range(0, 256)
        .Select(symbol => Alphabet.Dna.IndexOf((byte)symbol) is >= 0 and int index ? (byte)index : NoBase)];

    /// <summary>The frame of a gene that keeps it from end to end, and few of whose gaps break it.</summary>
    public static ReadingFrame? Unbroken(Alignment alignment, ColumnRange locus) =>
        CountCodons(alignment, locus, null, null) is { } codons
        && CountGaps(alignment, locus) is { AreWhole: true } gaps
        && Best(alignment, locus, codons, gaps, null) is var (offset, code)
            ? ReadingFrame.Within(locus, offset, code)
            : null;

    /// <summary>The codons and inner stops of a gene in which up to half of the rows may leave the frame.</summary>
    /// <param name="alignment">The alignment.</param>
    /// <param name="locus">The gene's columns.</param>
    /// <param name="columns">Those of them to read; null for all.</param>
    /// <param name="given">The genetic code, where it is known.</param>
    public static (CodingGene Gene, long Stops)? Run(
        Alignment alignment, ColumnRange locus, int[]? columns, GeneticCode? given)
    {
        if (CountCodons(alignment, locus, columns, given) is not { } codons)
        {
            return null;
        }

        Alignment read = columns is null ? alignment : new Alignment(
            alignment.Names,
            [.. alignment.Rows.Select(row => new ReadOnlyMemory<byte>(CodingGene.Gather(row.Span, columns)))],
            SequenceType.Dna);
        ColumnRange range = columns is null ? locus : new ColumnRange(0, columns.Length);
        GapCounts gaps = CountGaps(read, range);
        if (!gaps.AreWhole && 2 * gaps.RowsOutOfFrame > alignment.RowCount)
        {
            return null;
        }

        // Leaving out inserted columns makes gaps whole, which is no evidence.
        gaps = columns is null ? gaps : CountGaps(alignment, locus);
        if (Best(read, range, codons, gaps, given) is not var (offset, code))
        {
            return null;
        }

        var gene = CodingGene.Over(columns ?? Enumerable.Range(locus.Start, locus.Length), offset, code);
        return (gene with { IsCodeGuessed = given is null }, code.Stops.Sum(stop => codons[offset][stop]));
    }

    private static (int Offset, GeneticCode Code)? Best(
        Alignment alignment, ColumnRange locus, long[][] codons, GapCounts gaps, GeneticCode? given)
    {
        (int[] differing, double[] shares) = Profile(alignment, locus);
        (int, GeneticCode)? best = null;
        double bestEvidence = EnoughEvidence;
        for (int offset = 0; offset < 3; offset++)
        {
            if (CodeOf(codons[offset], given) is not { } code)
            {
                continue;
            }

            double codonsOfRow = (double)codons[offset].Sum() / alignment.RowCount;
            double stop = given is null
                ? shares[3] * shares[0] * (shares[0] + (shares[2] * (code.Id == 1 ? 2 : 1)))
                : given.ChanceOfStop(shares);
            double evidence = (-codonsOfRow * Math.Log(1 - stop))
                + ThirdPositions(differing, offset)
                + Surprise(gaps.Whole, gaps.Broken, 1.0 / 3);
            if (evidence > bestEvidence)
            {
                (best, bestEvidence) = ((offset, code), evidence);
            }
        }

        return best;
    }

    /// <summary>The codons of each offset, less each row's last; null where all have too many stops.</summary>
    private static long[][]? CountCodons(Alignment alignment, ColumnRange locus, int[]? columns, GeneticCode? given)
    {
        if ((columns?.Length ?? locus.Length) < 3 * FewestCodons)
        {
            return null;
        }

        IReadOnlyList<int> stops = given?.Stops ?? [Taa, Tag];
        long[][] counts = [new long[64], new long[64], new long[64]];
        double allowed = MostStops / 3 * alignment.Rows.Sum(row =>
            (long)ResidueCount.Of(row.Span[locus.Start..locus.End], SequenceType.Dna));
        for (int row = 0; row < alignment.RowCount; row++)
        {
            ReadOnlySpan<byte> cells = columns is null
                ? alignment.Row(row)[locus.Start..locus.End]
                : CodingGene.Gather(alignment.Row(row), columns);
            cells = cells.TrimEnd("-.~?NnXx"u8);
            cells = cells[..Math.Max(0, cells.Length - 1)];
            for (int start = 0; cells[start..].IndexOfAny(Bases) is >= 0 and int skipped;)
            {
                start += skipped;
                int length = cells[start..].IndexOfAnyExcept(Bases) is >= 0 and int run ? run : cells.Length - start;
                CountRun(cells.Slice(start, length), start, counts);
                start += length;
            }

            if (Array.TrueForAll(counts, frame => stops.Sum(stop => frame[stop]) > allowed))
            {
                return null;
            }
        }

        return Array.Exists(counts, frame => CodeOf(frame, given) is not null) ? counts : null;
    }

    /// <summary>Counts the codons of all three offsets in a run of bases that begins at some column.</summary>
    private static void CountRun(ReadOnlySpan<byte> bases, int column, long[][] counts)
    {
        (long[] first, long[] second, long[] third) =
            (counts[column % 3], counts[(column + 1) % 3], counts[(column + 2) % 3]);
        byte[] baseOf = BaseOf;
        for (int i = 0, codon = 0; i < bases.Length; i++)
        {
            codon = (codon << 2) + baseOf[bases[i]];
            if (i >= 2)
            {
                first[codon & 63]++;
                (first, second, third) = (second, third, first);
            }
        }
    }

    /// <summary>The given code, or else the standard one or a mitochondrial one; null where none fits.</summary>
    private static GeneticCode? CodeOf(long[] codons, GeneticCode? given)
    {
        double allowed = MostStops * codons.Sum();
        if (given is not null)
        {
            return given.Stops.Sum(stop => codons[stop]) <= allowed ? given : null;
        }

        long stops = codons[Taa] + codons[Tag];
        if (stops > allowed)
        {
            return null;
        }

        return stops + codons[Tga] <= allowed
            ? GeneticCode.Standard
            : GeneticCode.FromId(stops + codons[Aga] + codons[Agg] <= allowed ? 2 : 5);
    }

    private static GapCounts CountGaps(Alignment alignment, ColumnRange locus)
    {
        var gaps = new HashSet<long>();
        int whole = 0;
        int rowsOutOfFrame = 0;
        for (int row = 0; row < alignment.RowCount; row++)
        {
            ReadOnlySpan<byte> cells = alignment.Row(row)[locus.Start..locus.End].TrimEnd("-.~?"u8);
            int next = cells.IndexOfAnyExcept("-.~?"u8);
            bool leavesFrame = false;
            while (next >= 0 && cells[next..].IndexOfAny("-.~"u8) is >= 0 and int skipped)
            {
                int length = cells[(next + skipped)..].IndexOfAnyExcept("-.~"u8);
                whole += gaps.Add(((long)(next + skipped) * locus.Length) + length) && length % 3 == 0 ? 1 : 0;
                leavesFrame |= length % 3 != 0;
                next += skipped + length;
            }

            rowsOutOfFrame += leavesFrame ? 1 : 0;
        }

        return new GapCounts(whole, gaps.Count - whole, rowsOutOfFrame);
    }

    /// <summary>For each column, the bases other than its commonest; and the share of each base.</summary>
    private static (int[] Differing, double[] Shares) Profile(Alignment alignment, ColumnRange locus)
    {
        const int Slots = NoBase + 1;
        var tally = new int[Slots * locus.Length];
        for (int row = 0; row < alignment.RowCount; row++)
        {
            ReadOnlySpan<byte> cells = alignment.Row(row)[locus.Start..locus.End];
            for (int column = 0; column < cells.Length; column++)
            {
                tally[(Slots * column) + BaseOf[cells[column]]]++;
            }
        }

        var differing = new int[locus.Length];
        var totals = new double[NoBase];
        for (int column = 0; column < differing.Length; column++)
        {
            int commonest = 0;
            for (int found = 0; found < NoBase; found++)
            {
                int count = tally[(Slots * column) + found];
                totals[found] += count;
                differing[column] += count;
                commonest = Math.Max(commonest, count);
            }

            differing[column] -= commonest;
        }

        double all = Math.Max(1, totals.Sum());
        return (differing, Array.ConvertAll(totals, total => total / all));
    }

    /// <summary>A sign test over the codons. It is negative where second positions vary more.</summary>
    private static double ThirdPositions(int[] differing, int offset)
    {
        int third = 0;
        int second = 0;
        for (int first = offset; first + 2 < differing.Length; first += 3)
        {
            third += differing[first + 2] > differing[first + 1] ? 1 : 0;
            second += differing[first + 2] < differing[first + 1] ? 1 : 0;
        }

        return Surprise(third, second, 0.5) - Surprise(second, third, 0.5);
    }

    /// <summary>The log-likelihood ratio of more hits than a chance allows; 0 where there are not more.</summary>
    private static double Surprise(int hits, int misses, double chance)
    {
        double share = (double)hits / Math.Max(1, hits + misses);
        return share <= chance
            ? 0
            : (hits * Math.Log(share / chance)) + (misses == 0 ? 0 : misses * Math.Log((1 - share) / (1 - chance)));
    }

    /// <summary>The distinct inner gaps whose length is a multiple of 3, the others, and the rows with those.</summary>
    private readonly record struct GapCounts(int Whole, int Broken, int RowsOutOfFrame)
    {
        public bool AreWhole => Broken <= 1 || Whole >= LeastWholeGaps * (Whole + Broken);
    }
}
