using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// Finds the foreign stretches along one branch. Each cell scores the log of its likelihood if it is foreign over that
/// if it is sound, each border of a stretch has a cost, and Viterbi's algorithm finds the stretches that gain most.
/// </summary>
internal sealed class StretchScan
{
    // The share of a foreign stretch that the aligner has made to match.
    private const float MatchedInDna = 0.25f;
    private const float MatchedInProtein = 0.1f;

    // A branch of length x leaves 1/(1 + x) of its cells unchanged, so at 1/matched - 1 it looks foreign.
    private const float NearlyForeign = 0.8f;

    private const float FartherTogether = 2;

    private readonly BranchEvidence _evidence;
    private readonly int _rows;
    private readonly float[] _ended;
    private readonly MaskOptions _options;
    private readonly float _matched;
    private readonly float _longest;
    private readonly Vector<float>[] _scores;

    public StretchScan(
        BranchEvidence evidence, GuideTree tree, Coverage coverage, SequenceType type, MaskOptions options)
    {
        (_evidence, _rows, _ended, _options) = (evidence, tree.LeafCount, coverage.Ended, options);
        _matched = type == SequenceType.Dna ? MatchedInDna : MatchedInProtein;
        _longest = Math.Max(1, options.Settings.LongestBranch * tree.Depth());
        _scores = new Vector<float>[_ended.Length / Vector<float>.Count];
    }

    /// <summary>The stretches, and the log likelihood of the branch with them, less a constant.</summary>
    public (Suspect[] Suspects, float Fit) Run(int node, float length, ReadOnlySpan<Vector<float>> rates)
    {
        float total = Score(node, Math.Min(length, _longest), rates), cost = BorderCost(node);
        (Suspect[] suspects, float gain) = Best(node, MemoryMarshal.Cast<Vector<float>, float>(_scores), cost);

        // A stretch from end to end has no border to pay for, and still needs evidence.
        return suspects is [var only] && only.Score < cost ? ([], -total) : (suspects, gain - total);
    }

    /// <summary>Whether a branch holds the same gene: it is not too long, and some part is clearly sound.</summary>
    public bool IsSameGene(int node, float length, ReadOnlySpan<Vector<float>> rates) =>
        length <= _options.Settings.FarOff * _longest
        && BestSoundPart(node, Math.Min(length, _longest), rates) >= _options.Settings.Homology;

    /// <summary>
    /// Whether a branch holds the same gene if it is very long. Several rows that are far together are more likely
    /// outgroups than one error, so they may be farther, and need less evidence.
    /// </summary>
    public bool IsFarRelative(int node, float length, ReadOnlySpan<Vector<float>> rates) => node < _rows
        ? IsSameGene(node, Math.Max(length, _longest), rates)
        : BestSoundPart(node, FartherTogether * _longest, rates) >= _options.Settings.Evidence;

    /// <summary>
    /// The stretches that are foreign even at a great length. No cell is taken to have changed so much that it would
    /// match less than a foreign one, or the slower explanation would be missed.
    /// </summary>
    public Suspect[] RunAt(int node, float length, ReadOnlySpan<Vector<float>> rates)
    {
        Score(node, length, rates, mostChange: NearlyForeign * ((1 / _matched) - 1));
        return Best(node, MemoryMarshal.Cast<Vector<float>, float>(_scores), BorderCost(node)).Suspects;
    }

    /// <summary>The natural log within 0.001, from operations that give the same bits on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector<float> Log(Vector<float> value)
    {
        Vector<int> bits = value.As<float, int>();
        Vector<float> exponent = Vector.ConvertToSingle((bits >> 23) - new Vector<int>(127));
        Vector<float> x = ((bits & new Vector<int>(0x7FFFFF)).As<int, float>() | Vector<float>.One) - Vector<float>.One;
        return (exponent * 0.6931472f)
            + (x * (new Vector<float>(0.98620f) + (x * (new Vector<float>(-0.40319f) + (x * 0.11014f)))));
    }

    /// <summary>
    /// The stretches whose scores exceed the costs of their borders by most, and that excess. A score of 0 is no cell,
    /// and a border at the first or last cell is free.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static (Suspect[] Suspects, float Gain) Best(int node, ReadOnlySpan<float> scores, float cost)
    {
        ReadOnlySpan<int> bits = MemoryMarshal.Cast<float, int>(scores);
        int start = Math.Max(0, bits.IndexOfAnyExcept(0)), last = bits.LastIndexOfAnyExcept(0);
        Suspect[] found = [];

        // The lead is that of the best path that is inside a stretch over the best that is outside.
        float lead = 0, sum = 0, gain = 0;
        for (int column = start; column <= last; column++)
        {
            lead += scores[column];
            sum += scores[column];
            float leaving = column == last ? 0 : cost;
            if (lead > leaving)
            {
                bool isLonger = found.Length > 0 && found[^1].Start == start;
                Array.Resize(ref found, found.Length + (isLonger ? 0 : 1));
                found[^1] = new Suspect(node, start, column + 1, sum);
                (gain, lead) = (gain + lead - leaving, leaving);
            }
            else if (lead < -cost)
            {
                // Nearly all cells are sound, and no stretch gains by beginning with one.
                start = NextPositive(scores, column + 1);
                (column, lead, sum) = (start - 1, -cost, 0);
            }
        }

        return (found, gain);
    }

    /// <summary>The nats by which the soundest part of a branch is likelier to be sound than foreign.</summary>
    private float BestSoundPart(int node, float length, ReadOnlySpan<Vector<float>> rates)
    {
        Score(node, length, rates);
        (float best, float run) = (0, 0);
        foreach (float score in MemoryMarshal.Cast<Vector<float>, float>(_scores))
        {
            run = Math.Max(0, run - score);
            best = Math.Max(best, run);
        }

        return best;
    }

    private float BorderCost(int node) =>
        _options.Settings.Evidence / 2 / (float)_options.Strictness * (node < _rows ? 1 : _options.Settings.SharedCost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextPositive(ReadOnlySpan<float> scores, int column)
    {
        for (; column + Vector<float>.Count <= scores.Length; column += Vector<float>.Count)
        {
            Vector<int> isPositive = Vector.GreaterThan(new Vector<float>(scores[column..]), default);
            if (isPositive != default)
            {
                return column + Vector.IndexOfWhereAllBitsSet(isPositive);
            }
        }

        while (column < scores.Length && scores[column] <= 0)
        {
            column++;
        }

        return column;
    }

    /// <summary>Scores the cells, and gives the sum of their log likelihood ratios.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Score(int node, float length, ReadOnlySpan<Vector<float>> rates, float mostChange = float.MaxValue)
    {
        // The sum is taken in integers, so that it is the same at every vector width.
        const float Unit = 1 << 12;
        ReadOnlySpan<Ratios> cells = _evidence.Of(node);
        ReadOnlySpan<Vector<float>> ended = MemoryMarshal.Cast<float, Vector<float>>(_ended);
        Vector<float> matched = new(_matched), drawn = new(1 - _matched);
        Vector<float> most = new(_options.Settings.MostPerCell), overhang = new(_options.Settings.Overhang);
        Vector<int> total = default;
        Span<Vector<float>> scores = _scores;

        // In one loop the division and the logarithm make too long a chain for the processor to overlap its turns.
        for (int i = 0; i < cells.Length; i++)
        {
            Vector<float> x = Vector.MinNative(rates[i] * length, new Vector<float>(mostChange));
            Vector<float> grown = Vector<float>.One + x, same = Vector.Abs(cells[i].Same);
            Vector<float> sound = (grown * same) + (x * (cells[i].Jumped + x));
            scores[i] = ((matched * same) + drawn) * grown * grown / sound;
        }

        for (int i = 0; i < cells.Length; i++)
        {
            Vector<float> score = Vector.MinNative(most, Log(scores[i]));
            Vector<float> isAbsent = Vector.LessThan<float>(cells[i].Same, default);
            total += Vector.ConvertToInt32Native(Vector.AndNot(score * Unit, isAbsent));
            scores[i] = Vector.AndNot(score + (overhang * ended[i]), isAbsent);
        }

        return Vector.Sum(total) / Unit;
    }
}
