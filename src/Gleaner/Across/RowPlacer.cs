using System.Runtime.CompilerServices;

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
/// rows' rates cancel in this, so only the topology is taken from the other loci. A row takes linear time.
/// </summary>
internal sealed class RowPlacer
{
    // Of places that fit alike, the nearest to home is taken.
    private const float CostOfPath = 1e-3f;

    private readonly BranchSides _tree;
    private readonly SideDistances _distances;
    private readonly float[] _acrossBranch;
    private int _row;
    private int _behind;
    private float _best;
    private float _bestPath;

    public RowPlacer(BranchSides tree, SideDistances distances)
    {
        (_tree, _distances, _acrossBranch) = (tree, distances, new float[tree.Count]);
        for (int side = 0; side < tree.Count; side++)
        {
            int opposite = tree.Opposite[side];
            _acrossBranch[side] = opposite < side ? _acrossBranch[opposite] : distances.Between(side, opposite);
        }
    }

    public Placement Place(int row)
    {
        (int left, int right) = _tree.Parts[_tree.Opposite[row]];
        float atHome = _acrossBranch[row] - (_distances.Between(left, right) / 2);
        (_row, _best, _bestPath) = (row, atHome, 0);
        _behind = right;
        TryWithin(left, 0.25f, 0);
        _behind = left;
        TryWithin(right, 0.25f, 0);
        return new Placement(Math.Max(0, atHome), Math.Max(0, _best), _tree.Lengths[row], _bestPath);
    }

    /// <summary>Tries every branch within a side, and returns the side's distance to the one behind the row.</summary>
    /// <param name="side">A side that points away from the row.</param>
    /// <param name="share">The row's weight in the opposites of the side's parts.</param>
    /// <param name="path">The length from the row's home to the side's branch.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float TryWithin(int side, float share, float path)
    {
        if (side < _tree.RowCount)
        {
            return _distances.ToRow(_behind, side);
        }

        (int left, int right) = _tree.Parts[side];
        path += _tree.Lengths[side];
        float toLeft = TryWithin(left, share / 2, path);
        float toRight = TryWithin(right, share / 2, path);
        Try(left, toLeft, share, path);
        Try(right, toRight, share, path);
        return (toLeft + toRight) / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(int side, float fromBehind, float share, float path)
    {
        // The opposite side still holds the row. Without the row, its share passes to the side behind it.
        float toSide = _distances.ToRow(side, _row);
        float toOpposite = _distances.ToRow(_tree.Opposite[side], _row) + (share * _distances.ToRow(_behind, _row));
        float across = _acrossBranch[side] + (share * (fromBehind - toSide));
        float branch = (toSide + toOpposite - across) / 2;
        if (branch + (CostOfPath * path) < _best + (CostOfPath * _bestPath))
        {
            (_best, _bestPath) = (branch, path);
        }
    }
}
