using System.Diagnostics;
using System.Numerics;
using Gleaner.Numerics;

namespace Gleaner.Distances.Lanes;

/// <summary>Drives a recurrence: lays the targets out in lanes, and keeps the rows at which queries branch.</summary>
internal sealed unsafe class LaneAligner<TLanes, T> : ILaneAligner
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private const int MaxStates = 32;
    private const long MaxStateBytes = 16 << 20;

    private readonly Recurrence<TLanes, T> _recurrence;
    private readonly CancellationToken _cancellation;
    private readonly int _stateCount;
    private readonly long _stateSize;
    private readonly AlignedArray<TLanes> _states;
    private readonly AlignedArray<TLanes> _profile;
    private readonly byte[] _targetSymbols;
    private readonly int[] _lengths = new int[TLanes.Count];
    private int _columns;
    private uint _profiledSymbols;

    public LaneAligner(Recurrence<TLanes, T> recurrence, int longestTarget, CancellationToken cancellation)
    {
        _recurrence = recurrence;
        _cancellation = cancellation;
        _stateSize = recurrence.StateSize(longestTarget + 1);
        _stateCount = (int)Math.Clamp(MaxStateBytes / (_stateSize * sizeof(TLanes)), 2, MaxStates);
        _targetSymbols = new byte[(longestTarget + 1L) * TLanes.Count];
        _states = new AlignedArray<TLanes>(_stateCount * _stateSize, zeroed: false);
        _profile = new AlignedArray<TLanes>((Padding + 1) * (longestTarget + 1L), zeroed: false);
    }

    private int Padding => _recurrence.PairTable.Length;

    public void AlignEach(ReadOnlySpan<byte[]> queries, ReadOnlySpan<byte[]> targets, LaneResults results)
    {
        SetTargets(targets);
        var shared = new int[queries.Length];
        for (int query = 1; query < queries.Length; query++)
        {
            shared[query] = queries[query].AsSpan().CommonPrefixLength(queries[query - 1]);
        }

        // A stack of saved rows: state k holds row savedRows[k] of the current query, and the next one is worked in.
        Span<int> savedRows = stackalloc int[MaxStates];
        Span<double> netCosts = stackalloc double[targets.Length];
        var branches = new Stack<int>();
        for (int query = 0, top = 0; query < queries.Length; query++)
        {
            while (savedRows[top] > shared[query])
            {
                top--;
            }

            FindBranches(shared.AsSpan(query + 1), savedRows[top], branches);
            TLanes* state = State(top);
            byte[] symbols = queries[query];
            for (int row = savedRows[top]; row < symbols.Length;)
            {
                bool saves = top + 2 < _stateCount && branches.Count > 0;
                int end = saves ? branches.Pop() : symbols.Length;
                Advance(state, State(top + 1), symbols.AsSpan(0, end), row);
                state = State(top + 1);
                row = end;
                if (saves)
                {
                    savedRows[++top] = end;
                }
            }

            for (int lane = 0; lane < targets.Length; lane++)
            {
                netCosts[lane] = _recurrence.NetCost(state, lane, _lengths[lane]);
            }

            results(query, netCosts);
        }
    }

    public void AlignPaired(ReadOnlySpan<byte[]> queries, ReadOnlySpan<byte[]> targets, Span<double> netCosts)
    {
        SetTargets(targets);
        for (int row = 0; ; row++)
        {
            uint symbols = 0;
            for (int lane = 0; lane < queries.Length; lane++)
            {
                if (row < queries[lane].Length)
                {
                    symbols |= 1u << queries[lane][row];
                }
                else if (row == queries[lane].Length)
                {
                    netCosts[lane] = _recurrence.NetCost(State(0), lane, _lengths[lane]);
                }
            }

            if (symbols == 0)
            {
                return;
            }

            _cancellation.ThrowIfCancellationRequested();
            _recurrence.Advance(State(0), State(0), MixProfiles(queries, row, symbols), _columns, row + 1);
        }
    }

    public void Dispose()
    {
        _states.Dispose();
        _profile.Dispose();
    }

    /// <summary>The rows below <paramref name="saved"/> that later queries start from, the nearest on top.</summary>
    private static void FindBranches(ReadOnlySpan<int> laterShared, int saved, Stack<int> branches)
    {
        branches.Clear();
        int lowest = int.MaxValue;
        for (int i = 0; i < laterShared.Length && laterShared[i] > saved; i++)
        {
            if (laterShared[i] < lowest)
            {
                lowest = laterShared[i];
                branches.Push(lowest);
            }
        }
    }

    /// <summary>Goes from the state of a row to that of the last symbol.</summary>
    private void Advance(TLanes* from, TLanes* to, ReadOnlySpan<byte> symbols, int row)
    {
        for (; row + 1 < symbols.Length; row += 2, from = to)
        {
            _cancellation.ThrowIfCancellationRequested();
            _recurrence.AdvanceTwice(from, to, Profile(symbols[row]), Profile(symbols[row + 1]), _columns, row + 1);
        }

        if (row < symbols.Length)
        {
            _recurrence.Advance(from, to, Profile(symbols[row]), _columns, row + 1);
        }
    }

    private TLanes* State(int index)
    {
        Debug.Assert(index >= 0 && index < _stateCount, "There is no such state.");
        Debug.Assert(_recurrence.StateSize(_columns) <= _stateSize, "A target is longer than was announced.");
        return _states.Start + (index * _stateSize);
    }

    private void SetTargets(ReadOnlySpan<byte[]> targets)
    {
        Array.Fill(_targetSymbols, (byte)Padding);
        Array.Clear(_lengths);
        (_columns, _profiledSymbols) = (1, 0);
        for (int lane = 0; lane < targets.Length; lane++)
        {
            byte[] target = targets[lane];
            _lengths[lane] = target.Length;
            _columns = Math.Max(_columns, target.Length + 1);
            for (int j = 0; j < target.Length; j++)
            {
                _targetSymbols[((j + 1) * TLanes.Count) + lane] = target[j];
            }
        }

        _recurrence.Start(State(0), _columns, _lengths);
    }

    /// <summary>The pairing of a query symbol with every column, made when first needed.</summary>
    private TLanes* Profile(int symbol)
    {
        TLanes* profile = _profile.Start + ((long)symbol * _columns);
        Bounds.Check(profile, _columns);
        if ((_profiledSymbols & (1u << symbol)) == 0)
        {
            _profiledSymbols |= 1u << symbol;
            T[] pairs = _recurrence.PairTable[symbol];
            ReadOnlySpan<byte> targetSymbols = _targetSymbols.AsSpan(0, _columns * TLanes.Count);
            for (int cell = 0; cell < targetSymbols.Length; cell++)
            {
                ((T*)profile)[cell] = pairs[targetSymbols[cell]];
            }
        }

        return profile;
    }

    /// <summary>Takes each lane from the profile of its own query's symbol.</summary>
    private TLanes* MixProfiles(ReadOnlySpan<byte[]> queries, int position, uint symbols)
    {
        TLanes* mixed = _profile.Start + ((long)Padding * _columns);
        Bounds.Check(mixed, _columns);
        TLanes* sofar = Profile(BitOperations.TrailingZeroCount(symbols));
        T* chosen = stackalloc T[TLanes.Count];
        for (symbols &= symbols - 1; symbols != 0; symbols &= symbols - 1, sofar = mixed)
        {
            int symbol = BitOperations.TrailingZeroCount(symbols);
            for (int lane = 0; lane < queries.Length; lane++)
            {
                bool has = position < queries[lane].Length && queries[lane][position] == symbol;
                chosen[lane] = has ? T.AllBitsSet : T.Zero;
            }

            TLanes* profile = Profile(symbol);
            TLanes mask = TLanes.Load(chosen);
            for (nint j = 0, columns = _columns; j < columns; j++)
            {
                mixed[j] = TLanes.Select(mask, profile[j], sofar[j]);
            }
        }

        return sofar;
    }
}
