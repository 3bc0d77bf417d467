using System.Diagnostics;
using System.Numerics;

namespace Gleaner.Splitting;

/// <summary>
/// The forward and backward algorithms for two ancestors, in a band around the input's alignment, and the path with the
/// most pairings expected to be right (Durbin et al. 1998, chapter 4). Time and memory are sites × band.
/// </summary>
/// <remarks>
/// Cell (i, j) holds the paths that have passed i sites of the one ancestor and j of the other. They end in a pairing
/// (M), in a site of the one that faces a gap (D, down), or in such a site of the other (A, along):
/// <code>
///   M(i, j) = odds(i, j) · (M + D + A)(i − 1, j − 1)
///   D(i, j) = opening(i) · (M + A)(i − 1, j) + extension(i) · D(i − 1, j)
///   A(i, j) = opening(j) · (M + D)(i, j − 1) + extension(j) · A(i, j − 1)
/// </code>
/// Each row is divided by the sum of the one before, so nothing overflows. There is no logarithm, and no sum across
/// lanes, so every machine gives the same bits. Named treatments have promised those bits; <c>auto</c> uses the faster
/// <see cref="DiagonalHmm"/>, which settles some ties otherwise.
/// </remarks>
internal sealed class PairHmm(JoinSide one, JoinSide other, SiteModel model, SplitSettings settings) : IPairHmm
{
    private Row[] _rows = [];

    // By cell: the odds of its pairing; M, and after the backward pass its posterior probability; the best way on.
    private float[] _odds = [];
    private double[] _matches = [];
    private Move[] _moves = [];

    // Room for the other ancestor's likelihoods state by state, and for up to three whole lines of the table.
    private float[] _byState = [];
    private double[] _lines = [];

    private enum Move : byte
    {
        Both,
        One,
        Other,
    }

    private int LineLength => other.Count + 2;

    public bool TrySolve(Ancestor first, Ancestor second)
    {
        LayOutBand();
        FillOdds(first, second);
        double total = Forward();
        if (double.IsNormal(total))
        {
            Backward(total);
        }

        return double.IsNormal(total);
    }

    public double Posterior(int i, int j) => _matches[_rows[i + 1].Origin + j + 1];

    public void Trace(List<Pairing> path)
    {
        for (int i = 0, j = 0; i < one.Count || j < other.Count;)
        {
            Move move = _moves[_rows[i].Origin + j];
            path.Add(new Pairing(move == Move.Other ? -1 : i, move == Move.One ? -1 : j));
            i += move == Move.Other ? 0 : 1;
            j += move == Move.One ? 0 : 1;
        }
    }

    private static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = new T[length + (length / 2)];
        }
    }

    private void LayOutBand()
    {
        Reserve(ref _rows, one.Count + 1);
        int cells = 0;
        for (int i = 0; i <= one.Count; i++)
        {
            int first = i == 0 ? 0 : Math.Max(0, one.Before[i - 1] - settings.Band);
            int last = i == one.Count ? other.Count : Math.Min(other.Count, one.Before[i] + settings.Band);
            _rows[i] = new Row(first, last, cells - first, 1);
            cells += last - first + 1;
        }

        Reserve(ref _odds, cells + Vector<float>.Count);
        Reserve(ref _matches, cells);
        Reserve(ref _moves, cells);
        Reserve(ref _lines, 3 * LineLength);
    }

    /// <summary>A vector may run over the end of a row. The next row then overwrites that.</summary>
    private void FillOdds(Ancestor first, Ancestor second)
    {
        int states = model.States, stride = other.Count + 1 + Vector<float>.Count;
        Reserve(ref _byState, states * stride);
        for (int state = 0; state < states; state++)
        {
            Span<float> line = _byState.AsSpan(state * stride, stride);
            line.Clear();
            for (int j = 0; j < other.Count; j++)
            {
                line[j + 1] = second.Line(state)[j] * model.Priors[state];
            }
        }

        Span<float> site = stackalloc float[states];
        for (int i = 1; i <= one.Count; i++)
        {
            Row row = _rows[i];
            for (int state = 0; state < states; state++)
            {
                site[state] = first.Line(state)[i - 1];
            }

            for (int j = row.First; j <= row.Last; j += Vector<float>.Count)
            {
                Debug.Assert(j + Vector<float>.Count <= stride, "A vector would run into the next state's line.");
                Vector<float> sum = default;
                for (int state = 0; state < site.Length; state++)
                {
                    sum += Vector.LoadUnsafe(ref _byState[(state * stride) + j]) * site[state];
                }

                sum.CopyTo(_odds, row.Origin + j);
            }

            if (one.Partners[i - 1] is >= 0 and int partner)
            {
                _odds[row.Origin + partner + 1] *= (float)settings.InputOdds;
            }
        }
    }

    /// <summary>Stores M for each cell, and gives the sum of all paths, as scaled.</summary>
    private double Forward()
    {
        // Of the row before, until each cell is replaced: D, and M + A.
        _lines.AsSpan(0, 2 * LineLength).Clear();
        Span<double> down = _lines.AsSpan(0, LineLength), notDown = _lines.AsSpan(LineLength, LineLength);
        ReadOnlySpan<GapOdds> gaps = other.Gaps;
        notDown[0] = 1;
        double sum = 1;
        for (int j = 1; j <= _rows[0].Last; j++)
        {
            notDown[j] = j == 1 ? gaps[1].Opening : notDown[j - 1] * gaps[j].Extension;
            sum += notDown[j];
        }

        for (int i = 1; i <= one.Count; i++)
        {
            _rows[i] = _rows[i] with { Scale = 1 / sum };
            (int first, int last, int origin, double scale) = _rows[i];
            (double opening, double extension) = (one.Gaps[i].Opening * scale, one.Gaps[i].Extension * scale);
            double diagonal = first > _rows[i - 1].First ? down[first - 1] + notDown[first - 1] : 0;
            double along = 0, notAlong = 0;
            sum = 0;
            for (int j = first; j <= last; j++)
            {
                double match = diagonal * scale * _odds[origin + j];
                double gap = (notDown[j] * opening) + (down[j] * extension);
                diagonal = down[j] + notDown[j];
                along = (notAlong * gaps[j].Opening) + (along * gaps[j].Extension);
                notAlong = match + gap;
                _matches[origin + j] = match;
                down[j] = gap;
                notDown[j] = match + along;
                sum += notAlong + along;
            }
        }

        return down[other.Count] + notDown[other.Count];
    }

    /// <summary>
    /// Runs the recurrences in reverse, which turns each M into a posterior probability. In the same sweep it finds the
    /// gain of each cell, the largest sum of such probabilities on a path from there, and the move that leads to it.
    /// </summary>
    private void Backward(double total)
    {
        // Of the row after, until each cell is replaced: all that can follow on entering it by a pairing, with the odds
        // of that pairing; all that can follow on entering it downwards; and its gain.
        _lines.AsSpan(0, 3 * LineLength).Clear();
        Span<double> paired = _lines.AsSpan(0, LineLength), down = _lines.AsSpan(LineLength, LineLength);
        Span<double> gains = _lines.AsSpan(2 * LineLength, LineLength);
        ReadOnlySpan<GapOdds> gaps = other.Gaps;
        paired[other.Count + 1] = 1 / total;
        for (int i = one.Count; i >= 0; i--)
        {
            (int first, int last, int origin, _) = _rows[i];
            bool isLastRow = i == one.Count;
            Row below = isLastRow ? new Row(LineLength, -1, 0, 1) : _rows[i + 1];
            double opening = one.Gaps[i + 1].Opening * below.Scale, extension = one.Gaps[i + 1].Extension * below.Scale;
            double diagonal = isLastRow || last < below.Last ? paired[last + 1] : 0;
            double diagonalGain = gains[last + 1];

            // A gain of -1 stands for a move that would leave the band.
            double along = 0, gain = -1;
            for (int j = last; j >= first; j--)
            {
                double byMatch = diagonal * below.Scale;
                double byOpeningDown = down[j] * opening;
                double notDown = byMatch + (along * gaps[j + 1].Opening);
                double afterMatch = notDown + byOpeningDown;
                along = byMatch + byOpeningDown + (along * gaps[j + 1].Extension);
                diagonal = paired[j];
                paired[j] = i == 0 ? 0 : afterMatch * _odds[origin + j];
                down[j] = notDown + (down[j] * extension);
                _matches[origin + j] *= afterMatch;

                bool canPair = j + 1 >= below.First && j < below.Last;
                double pairing = canPair ? diagonalGain + _matches[below.Origin + j + 1] : -1;
                double skipping = j >= below.First ? gains[j] : -1;
                double best = double.MaxNative(pairing, skipping);
                _moves[origin + j] = gain > best || isLastRow ? Move.Other : pairing >= skipping ? Move.Both : Move.One;
                diagonalGain = gains[j];
                gain = double.MaxNative(gain, double.MaxNative(best, 0));
                gains[j] = gain;
            }
        }
    }

    /// <summary>
    /// The band of one row. Its cell j lies at the origin plus j, and has been multiplied by the scale.
    /// </summary>
    private readonly record struct Row(int First, int Last, int Origin, double Scale);
}
