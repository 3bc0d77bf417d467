using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gleaner.Masking;

/// <summary>Cells from a start up to an end, and the sum of their scores.</summary>
internal readonly record struct ScoredRun(int Start, int End, int Score);

/// <summary>
/// The running sum of the scores along a branch, and the runs of cells over which it rises most. Few cells score above
/// zero, and between those the sum only falls, so the searches visit no others. A score of 0 is no cell.
/// </summary>
internal sealed class ScorePath(int mostCells)
{
    private const int Word = 64;

    // The sum of the scores before each cell, and a bit for each cell that scores above zero.
    private readonly int[] _sums = new int[mostCells + Word + 1];
    private readonly ulong[] _rises = new ulong[(mostCells / Word) + 1];
    private int _words, _first, _end;

    /// <summary>Room for the scores, which <see cref="Sum"/> then takes in.</summary>
    public int[] Scores { get; } = new int[mostCells + Word];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(int cells)
    {
        ReadOnlySpan<int> scores = Scores.AsSpan(0, cells);
        (_first, _end) = (Math.Max(0, scores.IndexOfAnyExcept(0)), scores.LastIndexOfAnyExcept(0) + 1);
        _words = (cells + Word - 1) / Word;
        Scores.AsSpan(cells..(_words * Word)).Clear();
        Vector128<int> before = default;
        for (int word = 0; word < _words; word++)
        {
            Span<Vector128<int>> from = MemoryMarshal.Cast<int, Vector128<int>>(Scores.AsSpan(word * Word, Word));
            Span<Vector128<int>> to = MemoryMarshal.Cast<int, Vector128<int>>(_sums.AsSpan((word * Word) + 1, Word));
            ulong rises = 0;
            for (int i = 0; i < Word / 4; i++)
            {
                Vector128<int> four = from[i];
                rises = (rises >> 4) | ((ulong)(-four).ExtractMostSignificantBits() << (Word - 4));

                // Two shifts sum four lanes. An index of 4 gives zero.
                four += Vector128.Shuffle(four, Vector128.Create(4, 0, 1, 2));
                four += Vector128.Shuffle(four, Vector128.Create(4, 4, 0, 1));
                to[i] = four + before;
                before += Vector128.Shuffle(four, Vector128.Create(3));
            }

            _rises[word] = rises;
        }
    }

    /// <summary>
    /// Viterbi's algorithm for the runs whose scores exceed the costs of their borders by most. A border at the first
    /// or last cell is free.
    /// </summary>
    /// <returns>That excess; where there is no such run, minus what the best one lacks.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestRuns(int cost, List<ScoredRun> runs)
    {
        runs.Clear();
        int[] sums = _sums;

        // The best path that is inside a run leads the best that is outside by the sum less the floor. The floor is in
        // the upper half of a long and the run's start in the lower, so that one minimum moves both.
        long floorAndStart = _first;
        int gain = 0, highestLead = -cost;
        for (int word = 0; word < _words; word++)
        {
            for (ulong rises = _rises[word]; rises != 0; rises &= rises - 1)
            {
                int cell = (word * Word) + BitOperations.TrailingZeroCount(rises);
                floorAndStart = Least(floorAndStart, ((long)(sums[cell] + cost) << 32) + cell);
                int lead = sums[cell + 1] - (int)(floorAndStart >> 32);
                highestLead = (int)-Least(-highestLead, -lead);
                if (lead > cost)
                {
                    Extend(runs, (int)floorAndStart, cell + 1);
                    gain += lead - cost;
                    floorAndStart += (long)(lead - cost) << 32;
                }
            }
        }

        int lastLead = sums[_end] - (int)(floorAndStart >> 32);
        if (lastLead > 0)
        {
            Extend(runs, (int)floorAndStart, _end);
            gain += lastLead;
        }

        return runs.Count > 0 ? gain : Math.Max(highestLead - cost, lastLead);
    }

    /// <summary>The most that the sum falls over any run of cells.</summary>
    public int GreatestFall()
    {
        (int peak, int fall) = (0, 0);
        for (int word = 0; word < _words; word++)
        {
            for (ulong rises = _rises[word]; rises != 0; rises &= rises - 1)
            {
                int cell = (word * Word) + BitOperations.TrailingZeroCount(rises);
                fall = (int)-Least(-fall, _sums[cell] - peak);
                peak = (int)-Least(-peak, -_sums[cell + 1]);
            }
        }

        return Math.Max(fall, peak - _sums[_end]);
    }

    // The compiler makes a branch of Math.Min in a loop, and here it could not be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Least(long one, long other) => other + ((one - other) & ((one - other) >> 63));

    private void Extend(List<ScoredRun> runs, int start, int end)
    {
        if (runs.Count == 0 || runs[^1].Start != start)
        {
            runs.Add(default);
        }

        CollectionsMarshal.AsSpan(runs)[^1] = new ScoredRun(start, end, _sums[end] - _sums[start]);
    }
}
