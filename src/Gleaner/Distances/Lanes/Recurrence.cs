using System.Diagnostics;
using System.Numerics;
using Gleaner.Numerics;

namespace Gleaner.Distances.Lanes;

/// <summary>
/// How one row of the alignment table follows from the last, with one target to a lane. The state of a row is a run
/// of vectors whose meaning is the recurrence's own. No lane's result may depend on the other lanes.
/// </summary>
internal abstract unsafe class Recurrence<TLanes, T> : ILaneKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>Tabulates the net cost of each pair of symbols in the recurrence's own terms.</summary>
    protected Recurrence(CostModel model, Func<double, double> fromNetCost, double padding)
    {
        Model = model;
        PairTable = new T[model.SymbolCount][];
        for (int x = 0; x < PairTable.Length; x++)
        {
            PairTable[x] = new T[model.SymbolCount + 1];
            for (int y = 0; y <= model.SymbolCount; y++)
            {
                double entry = y < model.SymbolCount ? fromNetCost(model.NetPair(x, y)) : padding;
                PairTable[x][y] = T.CreateTruncating(entry);
            }
        }
    }

    public int Lanes => TLanes.Count;

    /// <summary>By query symbol and target symbol. The last target symbol pads column 0 and short lanes.</summary>
    public T[][] PairTable { get; }

    protected CostModel Model { get; }

    public ILaneAligner CreateAligner(int longestTarget, CancellationToken cancellation) =>
        new LaneAligner<TLanes, T>(this, longestTarget, cancellation);

    /// <summary>The vectors in a state of so many columns, column 0 included.</summary>
    public abstract long StateSize(int columns);

    /// <summary>Writes row 0, given each lane's target length.</summary>
    public abstract void Start(TLanes* state, int columns, ReadOnlySpan<int> lengths);

    /// <summary>Computes a row, counted from 1. The two states may be the same.</summary>
    public abstract void Advance(TLanes* from, TLanes* to, TLanes* pairs, int columns, int row);

    /// <summary>Computes a row and the next, whose state alone is kept.</summary>
    public virtual void AdvanceTwice(TLanes* from, TLanes* to, TLanes* pairs, TLanes* nextPairs, int columns, int row)
    {
        Advance(from, to, pairs, columns, row);
        Advance(to, to, nextPairs, columns, row + 1);
    }

    /// <summary>A lane's net cost if its query ends at this row, or NaN if that is only a lower bound.</summary>
    public abstract double NetCost(TLanes* state, int lane, int length);

    /// <summary>Asserts that a step from one state to another stays within their memory.</summary>
    [Conditional("DEBUG")]
    protected void CheckStep(TLanes* from, TLanes* to, TLanes* pairs, int columns)
    {
        Bounds.Check(from, StateSize(columns));
        Bounds.Check(to, StateSize(columns));
        Bounds.Check(pairs, columns);
    }
}
