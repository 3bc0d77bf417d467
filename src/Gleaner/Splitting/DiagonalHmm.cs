using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Gleaner.Numerics;

namespace Gleaner.Splitting;

/// <summary>
/// The recurrences of <see cref="PairHmm"/> in single precision, along the diagonals i + j = d, whose cells do not
/// depend on each other and so fill the lanes of a vector. Time and memory are sites × <see cref="Window"/>.
/// </summary>
/// <remarks>
/// A diagonal holds the window of cells around the input's path (Suzuki and Kasahara 2018), and its lane k is row
/// i = path − <see cref="Middle"/> + k. Where the path goes down, the window does too, so the cell to the left of lane
/// k is lane k + 1 of the diagonal before; else it is lane k. The cell above is one lane lower. Sites beyond either end
/// have the odds 0. Scaling is by powers of two and gains are whole numbers, so every machine gives the same bits.
/// </remarks>
internal sealed unsafe class DiagonalHmm(JoinSide one, JoinSide other, SiteModel model, SplitSettings settings)
    : IPairHmm, IDisposable
{
    private const int Window = 32;
    private const int Middle = Window / 2;

    // A line of the last few diagonals has a margin on each side, from which the lanes at the window's edge read.
    private const int Margin = 16;
    private const int LineLength = Window + Margin;
    private const int Lines = 13;

    private const int DiagonalsPerScale = 8;

    // Probabilities are counted in this fraction, and the gain of a whole path must fit an int.
    private const float Unit = 1 << 16;
    private const int MostSites = 16_000;
    private const int Unreachable = int.MinValue / 2;

    private readonly AlignedArray<float> _lines = new((Lines * LineLength) + Margin);
    private readonly SiteLines _down = new(), _along = new();
    private Diagonal[] _diagonals = [];

    // By cell: the odds of its pairing, and then the best way on; M, and then its posterior probability.
    private AlignedArray<float> _odds = new(0), _matches = new(0);

    private enum Move
    {
        Both,
        One,
        Other,
    }

    private int Last => one.Count + other.Count;

    public bool TrySolve(Ancestor first, Ancestor second)
    {
        if (Math.Min(one.Count, other.Count) > MostSites)
        {
            return false;
        }

        FollowInput();
        _down.Hold(first, one.Gaps, model.States);
        _along.HoldReversed(second, other.Gaps, model.Priors);
        FillOdds();
        float total = Forward();
        return float.IsNormal(total) && Backward(total);
    }

    public double Posterior(int i, int j) => _matches.Start[((i + j + 2) * Window) + Middle] / Unit;

    public void Trace(List<Pairing> path)
    {
        for (int i = 0, j = 0; i + j < Last;)
        {
            int lane = Middle + i - _diagonals[i + j].Row;
            Bounds.Check(_odds.Start + ((i + j) * Window) + lane, 1);
            var move = (Move)((int*)_odds.Start)[((i + j) * Window) + lane];
            path.Add(new Pairing(move == Move.Other ? -1 : i, move == Move.One ? -1 : j));
            i += move == Move.Other ? 0 : 1;
            j += move == Move.One ? 0 : 1;
        }
    }

    public void Dispose()
    {
        _lines.Dispose();
        _odds.Dispose();
        _matches.Dispose();
        _down.Dispose();
        _along.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Load<T>(T* first)
        where T : unmanaged
    {
        Bounds.Check(first, Vector<T>.Count);
        return Vector.Load(first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(Vector<T> lanes, T* first)
        where T : unmanaged
    {
        Bounds.Check(first, Vector<T>.Count);
        lanes.Store(first);
    }

    /// <summary>The power of two that brings the largest of two lines to between 1 and 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float ScaleFor(float* first, float* second)
    {
        Vector128<float> four = default;
        for (int lane = 0; lane < Window; lane += 4)
        {
            four = Vector128.MaxNative(
                four, Vector128.MaxNative(Vector128.Load(first + lane), Vector128.Load(second + lane)));
        }

        float largest = float.MaxNative(float.MaxNative(four[0], four[1]), float.MaxNative(four[2], four[3]));
        return BitConverter.Int32BitsToSingle(Math.Max(1, 254 - (BitConverter.SingleToInt32Bits(largest) >> 23)) << 23);
    }

    private float* Line(int line) => _lines.Start + Margin + (line * LineLength);

    private void FollowInput()
    {
        if (_diagonals.Length < Last + 3)
        {
            _diagonals = new Diagonal[Last + (Last / 2) + 3];
            _odds.Dispose();
            _matches.Dispose();
            _odds = new(_diagonals.Length * Window, zeroed: false);
            _matches = new(_diagonals.Length * Window, zeroed: false);
        }

        (Diagonal[] diagonals, int d) = (_diagonals, 0);
        for (int i = 0; i < one.Count; i++)
        {
            while (d <= i + one.Before[i])
            {
                diagonals[d++] = new Diagonal(i, false);
            }

            if (one.Partners[i] >= 0)
            {
                diagonals[d++] = new Diagonal(i + 1, false);
                diagonals[d++] = new Diagonal(i + 1, true);
            }
        }

        while (d <= Last + 2)
        {
            diagonals[d++] = new Diagonal(one.Count, false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillOdds()
    {
        int states = model.States, lanes = Vector<float>.Count, columns = other.Count;
        (nint downStride, nint alongStride) = (_down.Stride, _along.Stride);
        Span<float> favour = stackalloc float[Vector<float>.Count];
        favour.Fill(1);
        favour[0] = (float)settings.InputOdds;
        var favoured = new Vector<float>(favour);
        for (int d = 0, last = Last; d <= last; d++)
        {
            (int row, bool isPaired) = _diagonals[d];

            // The two halves of the window go side by side, since each sum waits for its last step.
            for (int lane = 0; lane < Middle; lane += lanes)
            {
                float* x = _down.Likelihoods + row - Middle + lane;
                float* y = _along.Likelihoods + columns - (d - row) - Middle + lane;
                Vector<float> lower = default, upper = default;
                for (int state = 0; state < states; state++, x += downStride, y += alongStride)
                {
                    lower += Load(x) * Load(y);
                    upper += Load(x + Middle) * Load(y + Middle);
                }

                Store(lower, _odds.Start + (d * Window) + lane);
                Store(isPaired && lane == 0 ? upper * favoured : upper, _odds.Start + (d * Window) + Middle + lane);
            }
        }
    }

    /// <summary>Stores M for each cell, and gives the sum of all paths, as scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Forward()
    {
        // What leaves each cell downwards and along, and M + D + A: for this diagonal and for one or two before.
        new Span<float>(_lines.Start, (Lines * LineLength) + Margin).Clear();
        float* down = Line(0), lastDown = Line(1), along = Line(2), lastAlong = Line(3);
        float* all = Line(4), lastAll = Line(5), earlierAll = Line(6);
        int columns = other.Count;
        (lastAll[Middle], lastDown[Middle], lastAlong[Middle]) = (1, _down.Openings[0], _along.Openings[columns]);
        new Span<float>(_matches.Start, Window).Clear();
        (int lastRow, int earlierRow, float lastScale) = (0, 0, 1);
        for (int d = 1, last = Last; d <= last; d++)
        {
            float scale = _diagonals[d].Scale = d % DiagonalsPerScale == 0 ? ScaleFor(earlierAll, lastAll) : 1;
            int row = _diagonals[d].Row, step = row - lastRow, i = row - Middle, j = columns - (d - row) - Middle;
            float* odds = _odds.Start + (d * Window), matches = _matches.Start + (d * Window);
            float* before = earlierAll + row - earlierRow - 1;
            float* openDown = _down.Openings + i, extendDown = _down.Extensions + i;
            float* openAlong = _along.Openings + j, extendAlong = _along.Extensions + j;
            for (int k = 0; k < Window; k += Vector<float>.Count)
            {
                Vector<float> m = Load(before + k) * (Load(odds + k) * (scale * lastScale));
                Vector<float> fromAbove = Load(lastDown + step - 1 + k) * scale;
                Vector<float> fromLeft = Load(lastAlong + step + k) * scale;
                Vector<float> notDown = m + fromLeft, notAlong = m + fromAbove;
                Store(m, matches + k);
                Store(notDown + fromAbove, all + k);
                Store((notDown * Load(openDown + k)) + (fromAbove * Load(extendDown + k)), down + k);
                Store((notAlong * Load(openAlong + k)) + (fromLeft * Load(extendAlong + k)), along + k);
            }

            (earlierRow, lastRow, lastScale) = (lastRow, row, scale);
            Rotate(ref down, ref lastDown);
            Rotate(ref along, ref lastAlong);
            Rotate(ref lastAll, ref earlierAll);
            Rotate(ref all, ref lastAll);
        }

        return lastAll[Middle];
    }

    /// <summary>
    /// Runs the recurrences in reverse, which turns each M into a posterior probability. In the same sweep it finds the
    /// gain of each cell, the largest sum of such probabilities on a path from there, and the move that leads to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Backward(float total)
    {
        // All that can follow on entering a cell downwards, along, or by its pairing; its gain without the pairing and
        // with it. Those that a pairing leads to are needed two diagonals later.
        new Span<float>(_lines.Start, (Lines * LineLength) + Margin).Clear();
        new Span<int>(Line(8) - Margin, (5 * LineLength) + Margin).Fill(Unreachable);
        float* down = Line(0), nextDown = Line(1), along = Line(2), nextAlong = Line(3);
        float* paired = Line(4), nextPaired = Line(5), laterPaired = Line(6);
        int* gains = (int*)Line(8), nextGains = (int*)Line(9);
        int* pairedGains = (int*)Line(10), nextPairedGains = (int*)Line(11), laterPairedGains = (int*)Line(12);
        int columns = other.Count, nextRow = one.Count, laterRow = nextRow + 1;
        (laterPaired[Middle], laterPairedGains[Middle]) = (Unit / total, 0);
        (float nextScale, float laterScale) = (1, 1);
        Vector<float> sum = default;
        for (int d = Last; d >= 0; d--)
        {
            int row = _diagonals[d].Row, step = nextRow - row, shift = row + 1 - laterRow;
            int i = row - Middle, j = columns - (d - row) - Middle;
            float* odds = _odds.Start + (d * Window), matches = _matches.Start + (d * Window);
            for (int k = 0; k < Window; k += Vector<float>.Count)
            {
                Vector<float> byMatch = Load(laterPaired + shift + k) * (nextScale * laterScale);
                Vector<float> below = Load(nextDown + 1 - step + k) * nextScale;
                Vector<float> right = Load(nextAlong - step + k) * nextScale;
                Vector<float> byOpeningDown = below * Load(_down.Openings + i + k);
                Vector<float> notDown = byMatch + (right * Load(_along.Openings + j + k));
                Vector<float> afterMatch = notDown + byOpeningDown;
                Store(notDown + (below * Load(_down.Extensions + i + k)), down + k);
                Store(byMatch + byOpeningDown + (right * Load(_along.Extensions + j + k)), along + k);
                Store(afterMatch * Load(odds + k), paired + k);
                Vector<float> posterior = afterMatch * Load(matches + k);
                Store(posterior, matches + k);
                sum += posterior;

                Vector<int> pairing = Load(laterPairedGains + shift + k), skipping = Load(nextGains + 1 - step + k);
                Vector<int> best = Vector.Max(pairing, skipping), passing = Load(nextGains - step + k);
                Vector<int> gain = Vector.Max(best, passing);
                Store(gain, gains + k);
                Store(gain + Vector.ConvertToInt32Native(posterior), pairedGains + k);
                Vector<int> move = Vector.ConditionalSelect(
                    Vector.GreaterThan(passing, best),
                    new Vector<int>((int)Move.Other),
                    Vector.GreaterThan(skipping, pairing) & new Vector<int>((int)Move.One));
                Store(move, (int*)odds + k);
            }

            (laterRow, nextRow, laterScale, nextScale) = (nextRow, row, nextScale, _diagonals[d].Scale);
            Rotate(ref down, ref nextDown);
            Rotate(ref along, ref nextAlong);
            Rotate(ref gains, ref nextGains);
            Rotate(ref nextPaired, ref laterPaired);
            Rotate(ref paired, ref nextPaired);
            Rotate(ref nextPairedGains, ref laterPairedGains);
            Rotate(ref pairedGains, ref nextPairedGains);
        }

        return float.IsFinite(Vector.Sum(sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate<T>(ref T* first, ref T* second)
        where T : unmanaged
    {
        T* held = first;
        first = second;
        second = held;
    }

    /// <param name="Row">The row in which the input's path crosses it.</param>
    /// <param name="IsPaired">Whether the input pairs the two sites of that cell.</param>
    private record struct Diagonal(int Row, bool IsPaired)
    {
        /// <summary>What its cells were multiplied by, beyond those of the diagonal before.</summary>
        public float Scale { get; set; } = 1;
    }
}
