using System.Numerics;
using Gleaner.Numerics;

namespace Gleaner.Distances.Lanes;

/// <summary>
/// The recurrence for gaps of net cost a + c·ln k. It works on exp(cost / c), where adding costs is multiplying and
/// each gap start is a straight line. An insertion beside a deletion costs the same in either order, so a gap down a
/// column starts only after a pair, which leaves fewer lines alive. So does keeping each start apart for its first
/// step, after which most are beaten.
/// </summary>
/// <remarks>
/// When more lines are alive than there is room for, the newest two merge into one below both, and the lowest bit of
/// its slope marks it as a mere bound. Every number passes that mark on. An unmarked result is thus the cost of a
/// real alignment and no more than that of any other: the exact optimum.
/// </remarks>
internal sealed unsafe partial class LogarithmicRecurrence<TLanes, T, TRoom> : Recurrence<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
    where TRoom : struct, ILineRoom
{
    // A state begins with each lane's power of two, its least number so far, and room for the row's middle lines.
    private const int Scale = 0, Least = 1, RowMiddle = 2;

    // Each column then has its cost, its latest start, its newest line, its oldest, and those between.
    private const int Latest = 1, Newest = 2, Oldest = 4, Middle = 6;

    private readonly ExponentRange _range;
    private readonly T _open;
    private readonly T _ceiling;
    private readonly T[] _overhangs;
    private readonly double _overhangStep;
    private readonly double _costPerBit;

    public LogarithmicRecurrence(CostModel model, ExponentRange range, int longest)
        : base(model, cost => Math.Exp(cost / model.Gap.Logarithmic), padding: 2)
    {
        _range = range;
        _costPerBit = ExponentRange.CostPerBit(model);
        _open = T.CreateTruncating(Math.Exp(model.Gap.Open / model.Gap.Logarithmic));
        _ceiling = T.ScaleB(T.One, range.Ceiling) | T.Epsilon;
        _overhangStep = Math.Exp(-model.Gap.Linear / model.Gap.Logarithmic);

        // Free overhangs are measured from the longest, the cheapest in net cost; see Start.
        _overhangs = new T[longest + 1];
        for (int k = 0; k <= longest; k++)
        {
            double cost = model.FreeEnds ? -model.NetOverhang(k) : model.NetOverhang(k);
            _overhangs[k] = T.CreateTruncating(double.Exp2((cost / _costPerBit) + range.Floor)) & ~T.Epsilon;
        }
    }

    private static int Header => RowMiddle + (2 * TRoom.Middle);

    private static int Column => Newest + (2 * TRoom.Lines);

    public override long StateSize(int columns) => Header + ((long)columns * Column);

    public override void Start(TLanes* state, int columns, ReadOnlySpan<int> lengths)
    {
        Bounds.Check(state, StateSize(columns));
        state[Scale] = TLanes.All(T.CreateTruncating(-_range.Floor));
        state[Least] = TLanes.All(_overhangs[0]);
        for (int j = 0; j < columns; j++)
        {
            TLanes* column = state + Header + ((long)j * Column);
            *column = TLanes.All(_overhangs[j]);
            for (int lane = 0; lane < TLanes.Count && Model.FreeEnds; lane++)
            {
                ((T*)column)[lane] = _overhangs[Math.Max(0, lengths[lane] - j)];
            }

            for (int k = 1; k < Column; k++)
            {
                column[k] = *column;
            }
        }
    }

    public override void Advance(TLanes* from, TLanes* to, TLanes* pairs, int columns, int row)
    {
        CheckStep(from, to, pairs, columns);
        to[Scale] = from[Scale];
        to[Least] = from[Least];
        FillRow(from + Header, to, pairs, columns);
        if (row % _range.RowsBetweenScalings == 0)
        {
            Rescale(to, columns);
        }
    }

    public override void AdvanceTwice(TLanes* from, TLanes* to, TLanes* pairs, TLanes* nextPairs, int columns, int row)
    {
        CheckStep(from, to, pairs, columns);
        Bounds.Check(nextPairs, columns);
        if (TRoom.Lines > 1 || (row % _range.RowsBetweenScalings == 0))
        {
            base.AdvanceTwice(from, to, pairs, nextPairs, columns, row);
            return;
        }

        to[Scale] = from[Scale];
        to[Least] = from[Least];
        FillTwoRows(from + Header, to, pairs, nextPairs, columns);
        if ((row + 1) % _range.RowsBetweenScalings == 0)
        {
            Rescale(to, columns);
        }
    }

    public override double NetCost(TLanes* state, int lane, int length)
    {
        Bounds.Check(state, StateSize(length + 1));
        T* costs = (T*)(state + Header) + lane;
        long stride = Column * TLanes.Count;
        double scale = double.CreateTruncating(((T*)(state + Scale))[lane]), least = double.PositiveInfinity;
        T winner = T.Zero;
        for (int j = Model.FreeEnds ? 0 : length; j <= length; j++)
        {
            // A place that its neighbour beats needs no logarithm.
            double cost = double.CreateTruncating(costs[j * stride]);
            if (j < length && double.CreateTruncating(costs[(j + 1) * stride]) < cost * _overhangStep)
            {
                continue;
            }

            double overhang = Model.FreeEnds ? Model.Gap.Linear * ((2 * length) - j) : 0;
            double net = ((Math.Log2(cost) + scale) * _costPerBit) - overhang;
            if (net < least)
            {
                (least, winner) = (net, costs[j * stride]);
            }
        }

        return (winner & T.Epsilon) == T.Zero ? least : double.NaN;
    }

    // Powers of two change neither digits nor marks. Values have more room than slopes, so that a line whose value
    // is cut has its slope cut too, and with that its mark.
    private void Rescale(TLanes* state, int columns)
    {
        T* factors = stackalloc T[TLanes.Count];
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            int shift = _range.Floor - T.ILogB(((T*)(state + Least))[lane]);
            factors[lane] = T.ScaleB(T.One, shift);
            ((T*)(state + Scale))[lane] -= T.CreateTruncating(shift);
        }

        TLanes factor = TLanes.Load(factors), ceiling = TLanes.All(_ceiling);
        TLanes valueCeiling = TLanes.All(T.ScaleB(_ceiling, _range.LengthBits));
        state[Least] *= factor;
        for (TLanes* column = state + Header, end = state + StateSize(columns); column < end; column += Column)
        {
            *column = TLanes.Min(*column * factor, ceiling);
            column[Latest] = TLanes.Min(column[Latest] * factor, ceiling);
            for (int line = Newest; line < Column; line += 2)
            {
                column[line] = TLanes.Min(column[line] * factor, valueCeiling);
                column[line + 1] = TLanes.Min(column[line + 1] * factor, ceiling);
            }
        }
    }
}
