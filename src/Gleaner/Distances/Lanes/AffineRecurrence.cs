using System.Runtime.CompilerServices;
using Gleaner.Numerics;

namespace Gleaner.Distances.Lanes;

/// <summary>
/// Gotoh's recurrence, for gaps without a logarithm. In net costs every gap has one price, so a row or column need
/// only remember its cheapest start. A column's state is its cost, then the cost of arriving by a gap.
/// </summary>
internal sealed unsafe class AffineRecurrence<TLanes>(CostModel model)
    : Recurrence<TLanes, double>(model, cost => cost, padding: 0)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    public override long StateSize(int columns) => 2L * columns;

    public override void Start(TLanes* state, int columns, ReadOnlySpan<int> lengths)
    {
        Bounds.Check(state, StateSize(columns));
        for (int j = 0; j < columns; j++)
        {
            double overhang = Model.NetOverhang(j);
            state[2 * j] = TLanes.All(overhang);
            state[(2 * j) + 1] = TLanes.All(overhang + Model.Gap.Open);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Advance(TLanes* from, TLanes* to, TLanes* pairs, int columns, int row)
    {
        CheckStep(from, to, pairs, columns);
        TLanes open = TLanes.All(Model.Gap.Open), diagonal = TLanes.All(double.PositiveInfinity), across = diagonal;
        for (TLanes* end = pairs + columns; pairs < end; pairs++, from += 2, to += 2)
        {
            TLanes paired = diagonal + *pairs, down = from[1], pairedOrDown = TLanes.Min(paired, down);
            diagonal = from[0];
            to[0] = TLanes.Min(pairedOrDown, across);
            to[1] = TLanes.Min(down, paired + open);
            across = TLanes.Min(across, pairedOrDown + open);
        }
    }

    public override double NetCost(TLanes* state, int lane, int length)
    {
        Bounds.Check(state, StateSize(length + 1));
        double least = ((double*)(state + (2 * length)))[lane];
        for (int j = 0; j < length && Model.FreeEnds; j++)
        {
            least = double.MinNative(least, ((double*)(state + (2 * j)))[lane] - (Model.Gap.Linear * (length - j)));
        }

        return least;
    }
}
