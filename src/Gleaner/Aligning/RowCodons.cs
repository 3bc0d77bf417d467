using Gleaner.Alignments.Recoding;

namespace Gleaner.Aligning;

/// <summary>One unaligned row, cut into codons.</summary>
/// <param name="Cells">Three for each codon. Gaps fill up a codon that an end or a frameshift cuts short.</param>
/// <param name="Shifts">The bases, counted from 0, at which a frameshift's short codon begins.</param>
/// <param name="Stops">The stop codons before the last codon.</param>
internal sealed record RowCodons(byte[] Cells, int[] Shifts, int Stops)
{
    // A codon that other rows vouch for scores 1. One word of five such codons may be chance, so a shift costs more.
    private const int StopCost = 3;
    private const int ShiftCost = 6;

    /// <summary>
    /// Finds the best path through the bases. With <c>best[i]</c> the score of a path on which a codon ends before base
    /// i, <c>best[i] = max(best[i-3] + score(i-3), best[i-1] - shift, best[i-2] - shift)</c>, and a path may begin and
    /// end within a codon for nothing. Time and memory are linear.
    /// </summary>
    /// <param name="bases">The row.</param>
    /// <param name="aminoAcids">The translation of the codon that begins at each base.</param>
    /// <param name="isVouchedFor">For each of those codons, whether other rows have it in the same context.</param>
    public static RowCodons Find(ReadOnlySpan<byte> bases, byte[] aminoAcids, bool[] isVouchedFor)
    {
        var best = new int[bases.Length + 1];
        var steps = new int[bases.Length + 1];
        for (int end = 3; end <= bases.Length; end++)
        {
            int start = end - 3;
            bool isStop = aminoAcids[start] == '*' && end + 3 <= bases.Length;
            (best[end], steps[end]) = (best[start] + (isStop ? -StopCost : isVouchedFor[start] ? 1 : 0), 3);
            for (int step = 1; step < 3; step++)
            {
                if (best[end - step] - ShiftCost > best[end])
                {
                    (best[end], steps[end]) = (best[end - step] - ShiftCost, step);
                }
            }
        }

        var bounds = new Stack<int>();
        bounds.Push(Enumerable.Range(0, Math.Min(3, bases.Length + 1))
            .Select(rest => best.Length - 1 - rest)
            .MaxBy(end => (best[end], -(end % 3))));
        while (steps[bounds.Peek()] > 0)
        {
            bounds.Push(bounds.Peek() - steps[bounds.Peek()]);
        }

        return Cut(bases, aminoAcids, [.. bounds]);
    }

    /// <summary>Reads straight through from an offset.</summary>
    public static RowCodons Straight(ReadOnlySpan<byte> bases, byte[] aminoAcids, int offset) => Cut(
        bases, aminoAcids, [.. Enumerable.Range(0, ((bases.Length - offset) / 3) + 1).Select(i => offset + (3 * i))]);

    public byte[] Translate(CodonTable table) =>
        [.. Enumerable.Range(0, Cells.Length / 3).Select(codon => table.Translate(Cells.AsSpan(3 * codon, 3)))];

    private static RowCodons Cut(ReadOnlySpan<byte> bases, byte[] aminoAcids, int[] bounds)
    {
        var cells = new List<byte>();
        var shifts = new List<int>();
        int stops = 0;
        cells.AddRange("---"u8[..((3 - bounds[0]) % 3)]);
        cells.AddRange(bases[..bounds[0]]);
        foreach ((int start, int end) in bounds.Zip(bounds.Skip(1)))
        {
            cells.AddRange(bases[start..end]);
            cells.AddRange("---"u8[(end - start)..]);
            stops += end - start == 3 && aminoAcids[start] == '*' && end != bounds[^1] ? 1 : 0;
            if (end - start < 3)
            {
                shifts.Add(start);
            }
        }

        cells.AddRange(bases[bounds[^1]..]);
        cells.AddRange("---"u8[..((3 - (cells.Count % 3)) % 3)]);
        return new RowCodons([.. cells], [.. shifts], stops);
    }
}
