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

    // Scores are summed as whole numbers of this fraction of a nat, so that sums are the same at every vector width.
    private const float Unit = 1 << 12;

    // A branch is clear if its best stretch lacks this share of a border's cost.
    private const float ClearMargin = 0.5f;

    private readonly BranchEvidence _evidence;
    private readonly int _rows;
    private readonly float[] _ended;
    private readonly MaskOptions _options;
    private readonly float _matched;
    private readonly float _longest;
    private readonly ScorePath _path;
    private readonly List<ScoredRun> _runs = [];

    public StretchScan(
        BranchEvidence evidence, GuideTree tree, Coverage coverage, SequenceType type, MaskOptions options)
    {
        (_evidence, _rows, _ended, _options) = (evidence, tree.LeafCount, coverage.Ended, options);
        _matched = type == SequenceType.Dna ? MatchedInDna : MatchedInProtein;
        _longest = Math.Max(1, options.Settings.LongestBranch * tree.Depth());
        _path = new ScorePath(_ended.Length);
    }

    /// <summary>
    /// The stretches; the log likelihood of the branch with them, less a constant; and whether it is clear of any.
    /// </summary>
    public (Suspect[] Suspects, float Fit, bool IsClear) Run(int node, float length, ReadOnlySpan<Vector<float>> rates)
    {
        float total = Score(node, Math.Min(length, _longest), rates), cost = BorderCost(node);
        (Suspect[] suspects, float gain) = Best(node);

        // A stretch from end to end has no border to pay for, and still needs evidence.
        return suspects is [] || (suspects is [var only] && only.Score < cost)
            ? ([], -total, gain < -ClearMargin * cost)
            : (suspects, gain - total, false);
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
        return Best(node).Suspects;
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

    /// <summary>The nats by which the soundest part of a branch is likelier to be sound than foreign.</summary>
    private float BestSoundPart(int node, float length, ReadOnlySpan<Vector<float>> rates)
    {
        Score(node, length, rates);
        return _path.GreatestFall() / Unit;
    }

    private float BorderCost(int node) =>
        _options.Settings.Evidence / 2 / (float)_options.Strictness * (node < _rows ? 1 : _options.Settings.SharedCost);

    /// <summary>The stretches under the last scores, and their gain or else minus what the best one lacks.</summary>
    private (Suspect[] Suspects, float Gain) Best(int node)
    {
        float gain = _path.BestRuns((int)Math.Min(1 << 29, BorderCost(node) * Unit), _runs) / Unit;
        Suspect[] suspects = _runs.Count == 0 ? [] : new Suspect[_runs.Count];
        for (int i = 0; i < suspects.Length; i++)
        {
            (int start, int end, int score) = _runs[i];
            (int first, int last) = (_evidence.ColumnOf(node, start), _evidence.ColumnOf(node, end - 1));
            suspects[i] = new Suspect(node, first, last + 1, score / Unit);
        }

        return (suspects, gain);
    }

    /// <summary>Scores the cells, and gives the sum of their log likelihood ratios.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Score(int node, float length, ReadOnlySpan<Vector<float>> rates, float mostChange = float.MaxValue)
    {
        ReadOnlySpan<Ratios> cells = _evidence.Of(node);
        ReadOnlySpan<int> blocks = _evidence.BlocksOf(node);
        ReadOnlySpan<Vector<float>> ended = MemoryMarshal.Cast<float, Vector<float>>(_ended);
        Vector<float> matched = new(_matched), drawn = new(1 - _matched);
        Vector<float> most = new(_options.Settings.MostPerCell), overhang = new(_options.Settings.Overhang);
        Vector<int> total = default;
        Span<Vector<int>> scores = MemoryMarshal.Cast<int, Vector<int>>(_path.Scores.AsSpan());

        // In one loop the division and the logarithm make too long a chain for the processor to overlap its turns.
        for (int i = 0; i < cells.Length; i++)
        {
            Vector<float> x = Vector.MinNative(rates[i] * length, new Vector<float>(mostChange));
            Vector<float> grown = Vector<float>.One + x, same = Vector.Abs(cells[i].Same);
            Vector<float> sound = (grown * same) + (x * (cells[i].Jumped + x));
            scores[i] = (((matched * same) + drawn) * grown * grown / sound).As<float, int>();
        }

        for (int i = 0; i < cells.Length; i++)
        {
            Vector<float> score = Vector.MinNative(most, Log(scores[i].As<int, float>()));
            Vector<float> unit = Vector.AndNot(new Vector<float>(Unit), cells[i].IsAbsent);
            total += Vector.ConvertToInt32Native(score * unit);
            scores[i] = Vector.ConvertToInt32Native((score + (overhang * ended[blocks[i]])) * unit);
        }

        _path.Sum(cells.Length * Vector<float>.Count);
        return Vector.Sum(total) / Unit;
    }
}
