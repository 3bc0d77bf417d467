using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Across;

/// <summary>
/// The variable columns of a locus, packed for comparing every pair of rows. Each column counts by its diversity, the
/// chance that two of its residues differ. So two rows that share only a conserved exon share few sites, and do not
/// look closer than two rows that also share its flanks.
/// </summary>
/// <remarks>
/// The columns are sorted by diversity, and each 64 of them make a block with their mean diversity. A row has, for each
/// block, one word that marks its residues and then one word for each bit of the residues' numbers.
/// </remarks>
internal sealed class VariableSites
{
    // Columns that fewer rows hold are mostly insertions, and often misaligned.
    private const double LeastOccupancy = 0.25;

    private readonly ulong[][] _rows;
    private readonly float[] _sitesPerColumn;
    private readonly int _wordsPerBlock;

    /// <summary>Packs rows that <see cref="EncodedRows"/> has encoded.</summary>
    public VariableSites(byte[][] rows, SequenceType type)
    {
        int states = Alphabet.Of(type).Size;
        float[] diversity = Diversity(rows, states);
        int[] columns = [.. Enumerable.Range(0, diversity.Length).Where(column => diversity[column] > 0)
            .OrderBy(column => diversity[column])];
        Sites = diversity.Count(value => value >= 0);
        double mean = columns.Sum(column => (double)diversity[column]) / Sites;
        _sitesPerColumn = [.. columns.Chunk(64).Select(block => (float)(block.Average(c => diversity[c]) / mean))];
        _wordsPerBlock = 2 + BitOperations.Log2((uint)states - 1);
        _rows = Array.ConvertAll(rows, row => Pack(row, columns));
    }

    /// <summary>The columns that enough rows hold, constant ones included.</summary>
    public int Sites { get; }

    /// <summary>
    /// What two rows share, in sites of the locus's mean diversity, and the columns where they differ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (float Shared, int Differing) Compare(int first, int second)
    {
        (ulong[] left, ulong[] right) = (_rows[first], _rows[second]);
        float shared = 0;
        int differing = 0;
        for (int block = 0, at = 0; at < left.Length; block++, at += _wordsPerBlock)
        {
            ReadOnlySpan<ulong> one = left.AsSpan(at, _wordsPerBlock), other = right.AsSpan(at, one.Length);
            ulong both = one[0] & other[0], unequal = (one[2] ^ other[2]) | (one[1] ^ other[1]);

            // A base has two bits, and an amino acid five.
            if (one.Length > 5)
            {
                unequal |= (one[3] ^ other[3]) | (one[4] ^ other[4]) | (one[5] ^ other[5]);
            }

            shared += BitOperations.PopCount(both) * _sitesPerColumn[block];
            differing += BitOperations.PopCount(both & unequal);
        }

        return (shared, differing);
    }

    /// <summary>Each column's diversity, or -1 where too few rows hold it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Diversity(byte[][] rows, int states)
    {
        int[] counts = EncodedRows.CountStates(rows, states);
        var diversity = new float[counts.Length / states];
        for (int column = 0; column < diversity.Length; column++)
        {
            long residues = 0, equalPairs = 0;
            foreach (int count in counts.AsSpan(column * states, states))
            {
                residues += count;
                equalPairs += count * (count - 1L);
            }

            diversity[column] = residues < Math.Max(3, LeastOccupancy * rows.Length)
                ? -1
                : 1 - (float)((double)equalPairs / (residues * (residues - 1)));
        }

        return diversity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] Pack(byte[] row, int[] columns)
    {
        var cells = new byte[_sitesPerColumn.Length * 64];
        for (int i = 0; i < columns.Length; i++)
        {
            cells[i] = row[columns[i]];
        }

        var words = new ulong[_sitesPerColumn.Length * _wordsPerBlock];
        for (int i = 0; i < cells.Length; i += 16)
        {
            var codes = Vector128.Create(cells, i);
            (int at, int shift) = (i / 64 * _wordsPerBlock, i % 64);
            words[at] |= (ulong)(~Vector128.Equals(codes, default)).ExtractMostSignificantBits() << shift;
            for (int bit = 1; bit < _wordsPerBlock; bit++)
            {
                Vector128<byte> onTop = (codes - Vector128<byte>.One) << (8 - bit);
                words[at + bit] |= (ulong)onTop.ExtractMostSignificantBits() << shift;
            }
        }

        return words;
    }
}
