using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Masking;

/// <summary>
/// Finds where a row leaves the reading frame: an inner stop, a codon broken by a short gap whose length is no multiple
/// of 3, or an inserted base. An aligner of DNA makes all three out of sound genes, so only a row that cannot be read
/// through by itself, under the gene's code or its own, has faults. A fault that several rows share is the gene's own.
/// Bases that are shifted against the other rows are a foreign stretch.
/// </summary>
internal sealed class Frameshifts
{
    // A longer gap is a part that was not sequenced, which may have any length.
    private const int LongestIndel = 29;

    // Reads are ragged at their ends, where an aligner also has little to go by.
    private const int EdgeOfRead = 30;

    // Genes end a few codons sooner in some taxa than in others.
    private const double EndOfGene = 0.05;

    private const int SeveralRows = 3;

    private readonly Alignment _alignment;
    private readonly CodingGene _gene;
    private readonly CodonTable _table;
    private readonly int[] _insertions;
    private readonly byte[][] _rows;

    /// <summary>The codon where most rows have begun. What lies before it may be a flank that codes nothing.</summary>
    private readonly int _firstCodon;

    /// <summary>The place among the gene's columns from which a stop may be a row's own end.</summary>
    private readonly int _end;

    private Frameshifts(Alignment alignment, CodingGene gene)
    {
        (_alignment, _gene, _table) = (alignment, gene, new CodonTable(gene.Code));
        _insertions = [.. gene.Insertions()];
        _rows = [.. alignment.Rows.Select(row => CodingGene.Gather(row.Span, gene.Columns))];
        int start = Median(_rows.Select(row => row.AsSpan().IndexOfAnyExcept(CodonCells.NoBases)));
        int last = Median(_rows.Select(row => row.AsSpan().LastIndexOfAnyExcept(CodonCells.NoBases)));
        _firstCodon = start / 3;
        _end = last - 2 - (int)(EndOfGene * (last - start));
    }

    public static IEnumerable<MaskedStretch> Find(
        Alignment alignment, IReadOnlyList<ReadingFrame> frames, WorkContext work) =>
        CodingGene.Of(frames).Where(gene => gene.CodonCount > 0)
            .SelectMany(gene => new Frameshifts(alignment, gene).Find(work));

    private static int Median(IEnumerable<int> places) =>
        places.Where(place => place >= 0).Order().ToArray() is [_, ..] sorted ? sorted[sorted.Length / 2] : 0;

    private static MaskedStretch Fault(int row, int first, int last) =>
        new(row, new ColumnRange(first, last + 1), 0) { Reason = MaskReason.Frameshift };

    // An aligner of DNA often puts a gap of whole codons across their borders, which shifts nothing.
    private static bool IsBroken(ReadOnlySpan<byte> cells, int start)
    {
        ReadOnlySpan<byte> codon = cells.Slice(start, 3);
        if (!codon.ContainsAny(CodonCells.Gaps) || !codon.ContainsAnyExcept(CodonCells.NoBases))
        {
            return false;
        }

        int inGap = start + codon.IndexOfAny(CodonCells.Gaps);
        int length = inGap + cells[inGap..].IndexOfAnyExcept(CodonCells.Gaps)
            - (cells[..inGap].LastIndexOfAnyExcept(CodonCells.Gaps) + 1);
        return length % 3 != 0 && length <= LongestIndel;
    }

    private List<MaskedStretch> Find(WorkContext work)
    {
        int[] suspects = [.. Enumerable.Range(0, _rows.Length)
            .Where(row => (FaultyCodons(row, _table).Count > 0 || InsertedBases(row).Any()) && !IsOpen(row, _table))];
        if (suspects.Length == 0 || _gene.Stops(_alignment).AreEverywhere)
        {
            return [];
        }

        Dictionary<int, GeneticCode> codes = RowCodes.Of(
            _rows, _gene, suspects.ToDictionary(row => row, row => FaultyCodons(row, _table)));
        RowCodes.Tell(_alignment, _gene, codes, work);
        Dictionary<int, CodonTable> tables = codes.Values.Append(_gene.Code).DistinctBy(code => code.Id)
            .ToDictionary(code => code.Id, code => new CodonTable(code));

        var faults = new List<MaskedStretch>();
        var isExcused = new bool?[_gene.CodonCount];
        foreach (int row in suspects)
        {
            CodonTable table = tables[codes.GetValueOrDefault(row, _gene.Code).Id];
            if (IsOpen(row, table))
            {
                continue;
            }

            faults.AddRange(InsertedBases(row).Select(column => Fault(row, column, column)));
            foreach (int codon in FaultyCodons(row, table))
            {
                isExcused[codon] ??= IsExcused(codon);
                if (isExcused[codon] == false && !IsAtEdgeOfRead(row, codon))
                {
                    faults.Add(Fault(row, _gene.Columns[3 * codon], _gene.Columns[(3 * codon) + 2]));
                }
            }
        }

        return faults;
    }

    private IEnumerable<int> InsertedBases(int row) =>
        _insertions.Where(column =>
            column > _gene.Columns[3 * _firstCodon] && !CodonCells.NoBases.Contains(_alignment.Row(row)[column]));

    /// <summary>The row's whole codons, less its last.</summary>
    private (int First, int End) InnerCodons(int row) => (
        Math.Max(_firstCodon, (_rows[row].AsSpan().IndexOfAnyExcept(CodonCells.NoBases) + 2) / 3),
        _rows[row].AsSpan().LastIndexOfAnyExcept(CodonCells.NoBases) / 3);

    private bool IsFaulty(int row, int codon, CodonTable table) =>
        table.Translate(_rows[row].AsSpan(3 * codon, 3)) switch
        {
            (byte)'*' => !IsOwnEnd(row, 3 * codon, table),
            (byte)'X' => IsBroken(_rows[row], 3 * codon),
            _ => false,
        };

    /// <summary>Whether a stop is near the gene's end, or has only another stop after it.</summary>
    private bool IsOwnEnd(int row, int place, CodonTable table)
    {
        ReadOnlySpan<byte> rest = _rows[row].AsSpan(place + 3).Trim("-.~!?NnXx"u8);
        return place >= _end || rest.Length < 3 || (rest.Length == 3 && table.Translate(rest) == '*');
    }

    private List<int> FaultyCodons(int row, CodonTable table)
    {
        var faulty = new List<int>();
        (int first, int end) = InnerCodons(row);
        for (int codon = first; codon < end; codon++)
        {
            if (IsFaulty(row, codon, table))
            {
                faulty.Add(codon);
            }
        }

        return faulty;
    }

    /// <summary>Whether a fault here is shared, or lies where too few rows have bases to show the frame.</summary>
    private bool IsExcused(int codon)
    {
        int[] rows = [.. Enumerable.Range(0, _rows.Length)
            .Where(row => InnerCodons(row) is var (first, end) && first <= codon && codon < end)];
        int faulty = rows.Count(row => IsFaulty(row, codon, _table));
        int filled = rows.Count(row => _rows[row].AsSpan(3 * codon, 3).ContainsAnyExcept(CodonCells.NoBases));
        return faulty >= SeveralRows || 2 * faulty >= filled || 2 * filled < rows.Length;
    }

    /// <summary>Whether a codon is near an inner part of its row that was not sequenced.</summary>
    private bool IsAtEdgeOfRead(int row, int codon)
    {
        ReadOnlySpan<byte> cells = _rows[row];
        int first = Math.Max(cells.IndexOfAnyExcept(CodonCells.NoBases), (3 * codon) - EdgeOfRead - LongestIndel);
        int end = Math.Min(cells.LastIndexOfAnyExcept(CodonCells.NoBases), (3 * codon) + 3 + EdgeOfRead + LongestIndel);
        int run = 0;
        for (int place = first; place < end && run <= LongestIndel; place++)
        {
            run = CodonCells.NoBases.Contains(cells[place]) ? run + 1 : 0;
        }

        return run > LongestIndel;
    }

    private bool IsOpen(int row, CodonTable table) => IsOpenInPhase(row, table) || IsWholeGene(row, table);

    /// <summary>Whether a row reads from its first base to a stop at its last, wherever the others begin.</summary>
    private bool IsWholeGene(int row, CodonTable table)
    {
        // The gene's whole codons may leave out two columns at either end.
        Range span = Math.Max(0, _gene.Columns[0] - 2)..Math.Min(_alignment.ColumnCount, _gene.Columns[^1] + 3);
        byte[] bases = Array.FindAll(_alignment.Row(row)[span].ToArray(), cell => !CodonCells.Gaps.Contains(cell));
        byte[] protein = [.. bases.Chunk(3).Select(codon => codon.Length == 3 ? table.Translate(codon) : (byte)'X')];
        return protein is [(byte)'M', ..] && Array.IndexOf(protein, (byte)'*') == protein.Length - 1;
    }

    /// <summary>
    /// Whether a row's own bases, in the phase that most of them have in the alignment, are an open reading frame. They
    /// are not where they miss the start or the stop that the row has in the alignment.
    /// </summary>
    private bool IsOpenInPhase(int row, CodonTable table)
    {
        ReadOnlySpan<byte> cells = _alignment.Row(row);
        var bases = new List<byte>();
        var places = new List<int>();
        var basesByPhase = new int[3];
        for (int place = 3 * _firstCodon, column = _gene.Columns[place]; place < _gene.Columns.Length; column++)
        {
            if (!CodonCells.Gaps.Contains(cells[column]))
            {
                basesByPhase[(bases.Count + (2 * place)) % 3] += CodonCells.NoBases.Contains(cells[column]) ? 0 : 1;
                bases.Add(cells[column]);
                places.Add(place);
            }

            place += column == _gene.Columns[place] ? 1 : 0;
        }

        ReadOnlySpan<byte> own = bases.ToArray().AsSpan().TrimEnd("?NnXx"u8);
        int phase = Array.IndexOf(basesByPhase, basesByPhase.Max());
        if (phase != 0 && table.Translate(_rows[row].AsSpan(3 * _firstCodon, 3)) == 'M')
        {
            return false;
        }

        for (int next = phase; next + 3 <= own.Length; next += 3)
        {
            if (table.Translate(own.Slice(next, 3)) == '*')
            {
                return next + 3 == own.Length || places[next] >= _end;
            }
        }

        return table.Translate(_rows[row].AsSpan(3 * InnerCodons(row).End, 3)) != '*';
    }
}
