using System.Numerics;
using System.Runtime.CompilerServices;
using Gleaner.Numerics;

namespace Gleaner.Across;

/// <summary>How a row fits the usual tree. All four are in usual distances.</summary>
/// <param name="AtHome">The branch that it needs where its taxon belongs.</param>
/// <param name="AtBest">The shortest branch that it needs anywhere.</param>
/// <param name="Usual">The branch that its taxon usually has.</param>
/// <param name="Path">The usual length of the branches between the two places.</param>
internal readonly record struct Placement(float AtHome, float AtBest, float Usual, float Path);

/// <summary>
/// Takes one row off the usual tree and tries it on every branch, by balanced minimum evolution (Desper and Gascuel
/// 2002). On the branch between the sides X and Y, row r needs a branch of (d(r,X) + d(r,Y) − d(X,Y)) / 2. The other
/// rows' rates cancel in this, so only the topology is taken from the other loci. A row takes linear time, and each
/// lane of a vector places one.
/// </summary>
/// <remarks>
/// Two sides meet at a row's home. Seen from a branch within one of them, the other is behind the row. Without the row,
/// its weight in the side that holds it passes to the side behind it, which mends the distances of that side.
/// </remarks>
internal sealed unsafe class RowPlacer : IDisposable
{
    // Of places that fit alike, the nearest to home is taken.
    private const float CostOfPath = 1e-3f;

    private readonly BranchSides _tree;
    private readonly SideDistances _distances;
    private readonly float[] _acrossBranch;
    private readonly AlignedArray<Held> _held;

    // The distance from each side that lacks the row to the side behind the row.
    private readonly AlignedArray<Vector<float>> _fromBehind;

    private readonly float[] _atHome = new float[Vector<float>.Count];
    private Vector<float> _best, _bestPath;
    private int _first = -1;

    public RowPlacer(BranchSides tree, SideDistances distances)
    {
        (_tree, _distances, _acrossBranch) = (tree, distances, new float[tree.Count]);
        (_held, _fromBehind) = (new(tree.Count, zeroed: false), new(tree.Count, zeroed: false));
        for (int side = 0; side < tree.Count; side++)
        {
            _acrossBranch[side] = distances.Across(side);
        }
    }

    /// <summary>Rows that are asked for in rising order share their work.</summary>
    public Placement Place(int row)
    {
        int lane = row % Vector<float>.Count;
        if (_first != row - lane)
        {
            _first = row - lane;
            FindRows();
            MeasureFromBehind();
            TryBranches();
        }

        return new Placement(Math.Max(0, _atHome[lane]), Math.Max(0, _best[lane]), _tree.Lengths[row], _bestPath[lane]);
    }

    public void Dispose()
    {
        _held.Dispose();
        _fromBehind.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRows()
    {
        Bounds.Check(_held.Start, _tree.Count);
        Held* held = _held.Start;
        Vector<int> rows = Vector<int>.Indices + new Vector<int>(_first);
        for (int row = 0; row < _tree.RowCount; row++)
        {
            held[row] = new Held { Weight = Vector<float>.One & Vector.Equals(rows, new(row)).As<int, float>() };
        }

        for (int side = _tree.RowCount; side < _tree.Count; side++)
        {
            (int left, int right) = _tree.Parts[side];
            Held* one = held + left, other = held + right;
            Vector<float> isLeft = Vector.Equals<float>(one->Weight, Vector<float>.One);
            Vector<float> isRight = Vector.Equals<float>(other->Weight, Vector<float>.One);
            Vector<float> toBehind =
                (isLeft & _distances.ToRows(right, _first)) | (isRight & _distances.ToRows(left, _first));
            held[side].Weight = Vector.MaxNative((one->Weight + other->Weight) * 0.5f, Floor(one, other));
            held[side].Path = PathThrough(one, _tree.Lengths[left]) + PathThrough(other, _tree.Lengths[right]);
            held[side].ToBehind = one->ToBehind | other->ToBehind | toBehind;
            held[side].Behind = one->Behind | other->Behind
                | (isLeft.As<float, int>() & new Vector<int>(right))
                | (isRight.As<float, int>() & new Vector<int>(left));
        }
    }

    /// <summary>A row that lies very deep must keep some weight, which also tells that it is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Floor(Held* one, Held* other) =>
        Vector.MinNative(one->Weight + other->Weight, new Vector<float>(1e-20f));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> PathThrough(Held* part, float length) => part->Path
        + (new Vector<float>(length) & Vector.GreaterThan<float>(part->Weight, default)
            & Vector.LessThan<float>(part->Weight, Vector<float>.One));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureFromBehind()
    {
        Bounds.Check(_fromBehind.Start, _tree.Count);
        Vector<float>* fromBehind = _fromBehind.Start;
        for (int row = 0; row < _tree.RowCount; row++)
        {
            var behind = (int*)&_held.Start[_tree.Opposite[row]].Behind;
            var lanes = (float*)(fromBehind + row);
            for (int lane = 0; lane < Vector<float>.Count; lane++)
            {
                lanes[lane] = _distances.ToRow(behind[lane], row);
            }
        }

        for (int side = _tree.RowCount; side < _tree.Count; side++)
        {
            fromBehind[side] = (fromBehind[_tree.Parts[side].Left] + fromBehind[_tree.Parts[side].Right]) * 0.5f;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryBranches()
    {
        for (int row = _first; row < Math.Min(_tree.RowCount, _first + _atHome.Length); row++)
        {
            _atHome[row - _first] = _acrossBranch[row] - (_distances.Within(_tree.Opposite[row]) / 2);
        }

        Vector<float> best = new(_atHome), bestPath = default, least = best;
        for (int side = 0; side < _tree.Count; side++)
        {
            int opposite = _tree.Opposite[side];
            Held* held = _held.Start + opposite;
            Vector<float> toSide = _distances.ToRows(side, _first);
            Vector<float> toOpposite = _distances.ToRows(opposite, _first) + (held->Weight * held->ToBehind);
            Vector<float> across =
                new Vector<float>(_acrossBranch[side]) + (held->Weight * (_fromBehind.Start[side] - toSide));
            Vector<float> branch = (toSide + toOpposite - across) * 0.5f, cost = branch + (CostOfPath * held->Path);

            // A weight of 1 or a half means one of the three branches that meet at the row's home.
            Vector<int> isBetter = Vector.LessThan(cost, least)
                & Vector.GreaterThan(held->Weight, default) & Vector.LessThan(held->Weight, new Vector<float>(0.5f));
            best = Vector.ConditionalSelect(isBetter, branch, best);
            bestPath = Vector.ConditionalSelect(isBetter, held->Path, bestPath);
            least = Vector.ConditionalSelect(isBetter, cost, least);
        }

        (_best, _bestPath) = (best, bestPath);
    }

    /// <summary>How a side holds the rows in work. All is 0 in the lane of a row that it lacks.</summary>
    private struct Held
    {
        /// <summary>The row's weight in it, which halves with every branch between the two.</summary>
        public Vector<float> Weight;

        /// <summary>The length from the row's home to the side's branch.</summary>
        public Vector<float> Path;

        /// <summary>The side behind the row, and the row's distance to that.</summary>
        public Vector<int> Behind;
        public Vector<float> ToBehind;
    }
}
