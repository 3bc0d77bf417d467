using System.Numerics;
using Gleaner.Alignments;

namespace Gleaner.Aligning;

/// <summary>
/// Finds the rows of DNA that are on the other strand than most. Rows join a pool of words of 11 bases one at a time,
/// each in the direction in which it shares clearly more words with the pool. So the first of a group of reversed
/// relatives is judged by outsiders, and a row that resembles no other stays as it is. Time is linear.
/// </summary>
internal sealed class Strands
{
    private const int WordLength = 11;
    private const uint WordMask = (1u << (2 * WordLength)) - 1;

    // Unrelated rows of a thousand bases share a few words by chance.
    private const int ClearLead = 12;
    private const int Certain = 40;

    // A foreign row finds no relatives, so another is then tried as the first.
    private const int MostSeeds = 4;
    private const int MostPasses = 4;

    private static readonly sbyte[] BaseOf =
        [.. Enumerable.Range(0, 256).Select(symbol => (sbyte)Alphabet.Dna.IndexOf((byte)symbol))];

    private static readonly byte[] Complements = [.. Enumerable.Range(0, 256).Select(symbol =>
        "ACGTURYKMBDHVacgturykmbdhv".IndexOf((char)symbol) is >= 0 and int place
            ? (byte)"TGCAAYRMKVHDBtgcaayrmkvhdb"[place]
            : (byte)symbol)];

    // A word and its reverse complement share a slot, which holds whichever the pool saw last.
    private readonly uint[] _pool;
    private readonly int _shift;
    private readonly WorkContext _work;

    private Strands(int longest, WorkContext work)
    {
        _work = work;
        _pool = new uint[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(4L * longest, 1 << 12, 1 << 22))];
        _shift = 32 - BitOperations.Log2((uint)_pool.Length);
    }

    /// <summary>The rows to turn, in rising order. The rows may hold gaps.</summary>
    public static int[] Reversed(IReadOnlyList<ReadOnlyMemory<byte>> rows, WorkContext work)
    {
        int[] lengths = [.. rows.Select(row =>
            row.Length - row.Span.Count((byte)'-') - row.Span.Count((byte)'?') - row.Span.Count((byte)'N'))];
        int[] order = [.. Enumerable.Range(0, rows.Count).Where(row => lengths[row] > 0).OrderBy(row => -lengths[row])];
        Dictionary<int, bool> From(int seed, bool isReversed) =>
            new Strands(lengths[order[0]], work).Orient(rows, order, seed, isReversed);

        (int Seed, Dictionary<int, bool> IsReversed) best = (0, []);
        for (int attempt = 0; attempt < MostSeeds && 2 * best.IsReversed.Count < order.Length; attempt++)
        {
            int seed = order[attempt * order.Length / MostSeeds];
            Dictionary<int, bool> found = From(seed, isReversed: false);
            best = found.Count > best.IsReversed.Count ? (seed, found) : best;
        }

        // Most rows keep their strand, or in a tie the first does.
        Dictionary<int, bool> isReversed = best.IsReversed;
        int lead = (2 * isReversed.Count(row => row.Value)) - isReversed.Count;
        if (lead > 0 || (lead == 0 && isReversed.Count > 0 && isReversed[isReversed.Keys.Min()]))
        {
            isReversed = From(best.Seed, isReversed: true);
        }

        return [.. isReversed.Keys.Where(row => isReversed[row]).Order()];
    }

    /// <summary>The reverse complement. Case and gaps stay, and RNA stays RNA.</summary>
    public static byte[] Turn(ReadOnlySpan<byte> row)
    {
        var turned = new byte[row.Length];
        for (int i = 0; i < row.Length; i++)
        {
            turned[^(i + 1)] = Complements[row[i]];
        }

        if (row.ContainsAny("Uu"u8) && !row.ContainsAny("Tt"u8))
        {
            turned.AsSpan().Replace((byte)'T', (byte)'U');
            turned.AsSpan().Replace((byte)'t', (byte)'u');
        }

        return turned;
    }

    // Runs such as AAAA or ATATAT are everywhere, on either strand.
    private static bool IsRepeat(uint word) =>
        ((word ^ (word >> 4)) & (WordMask >> 4)) == 0 || ((word ^ (word >> 6)) & (WordMask >> 6)) == 0;

    /// <summary>For each row that can be told, whether it runs against the pool.</summary>
    private Dictionary<int, bool> Orient(IReadOnlyList<ReadOnlyMemory<byte>> rows, int[] order, int seed, bool turned)
    {
        var isOpposite = new Dictionary<int, bool> { [seed] = turned };
        var waiting = new List<int> { seed };
        for (int pass = 0; pass < MostPasses && waiting.Count > 0 && isOpposite.Count < order.Length; pass++)
        {
            // Mostly the seed alone settles every row, so the others join the pool only when a pass has not.
            Add([.. waiting.Select(row => (rows[row], isOpposite[row]))]);
            waiting.Clear();
            int[] open = Array.FindAll(order, row => !isOpposite.ContainsKey(row));
            var answers = new bool?[open.Length];
            _work.For(open.Length, i => answers[i] = IsOpposite(rows[open[i]].Span));
            foreach ((int row, bool? answer) in open.Zip(answers))
            {
                if (answer is { } opposite)
                {
                    isOpposite.Add(row, opposite);
                    waiting.Add(row);
                }
            }
        }

        return isOpposite;
    }

    private uint Slot(uint forward, uint reverse) => (Math.Min(forward, reverse) * 0x9E3779B1u) >> _shift;

    /// <summary>A slot goes to the last row that has a word for it. The last few rows of many fill the pool.</summary>
    private void Add((ReadOnlyMemory<byte> Cells, bool IsOpposite)[] rows)
    {
        var owners = new int[_pool.Length];
        for (int rank = rows.Length, free = _pool.Length; rank > 0 && free > 0; rank--)
        {
            (ReadOnlyMemory<byte> cells, bool isOpposite) = rows[rank - 1];
            for (var words = new Words(cells.Span); words.MoveNext();)
            {
                uint slot = Slot(words.Forward, words.Reverse);
                if (owners[slot] <= rank)
                {
                    free -= owners[slot] == 0 ? 1 : 0;
                    (owners[slot], _pool[slot]) = (rank, isOpposite ? words.Reverse : words.Forward);
                }
            }
        }
    }

    private bool? IsOpposite(ReadOnlySpan<byte> row)
    {
        int along = 0, against = 0;
        for (var words = new Words(row); words.MoveNext();)
        {
            uint pooled = _pool[Slot(words.Forward, words.Reverse)];
            along += pooled == words.Forward ? 1 : 0;
            against += pooled == words.Reverse ? 1 : 0;

            // Only a row that stays may be settled early: one that begins with an inversion must not be turned.
            if (along >= Certain + (2 * against))
            {
                return false;
            }
        }

        return along >= ClearLead + (2 * against) ? false : against >= ClearLead + (2 * along) ? true : null;
    }

    /// <summary>The words of a row on both strands, two bits to a base. They run on over gaps.</summary>
    private ref struct Words(ReadOnlySpan<byte> row)
    {
        private readonly ReadOnlySpan<byte> _row = row;
        private int _next;
        private int _known;

        public uint Forward { get; private set; }

        public uint Reverse { get; private set; }

        public bool MoveNext()
        {
            while (_next < _row.Length)
            {
                byte symbol = _row[_next++];
                int found = BaseOf[symbol];
                if (found < 0)
                {
                    _known = Alphabet.IsGap(symbol) ? _known : 0;
                    _next = _row[_next..].IndexOfAnyExcept(symbol) is >= 0 and int run ? _next + run : _row.Length;
                    continue;
                }

                Forward = ((Forward << 2) | (uint)found) & WordMask;
                Reverse = (Reverse >> 2) | ((uint)(3 - found) << (2 * (WordLength - 1)));
                _known++;
                if (_known >= WordLength && !IsRepeat(Forward))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
