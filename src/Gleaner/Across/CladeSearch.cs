using Gleaner.Phylogeny;

namespace Gleaner.Across;

/// <summary>
/// Finds several rows that hold another copy of the gene. No single one of them stands out, but the locus's own tree
/// has an inner branch that is much longer than the usual distances make it.
/// </summary>
internal static class CladeSearch
{
    private const int FewestRows = 6;

    /// <summary>The rows on the smaller side of the most surprising branch, whatever its score.</summary>
    /// <param name="locus">The locus.</param>
    /// <param name="rows">The rows that take part.</param>
    /// <param name="misplaced">Those of them that stand beside other relatives than usual.</param>
    public static Finding[] Find(ScaledLocus locus, int[] rows, Finding[] misplaced)
    {
        if (rows.Length < FewestRows)
        {
            return [];
        }

        float[][] square = Array.ConvertAll(rows, a => Array.ConvertAll(rows, b => locus.Here[a][b]));
        var tree = new BranchSides(new NeighbourJoining(square), [.. Enumerable.Range(0, rows.Length)]);
        using var here = new SideDistances(tree, locus.Here, rows);
        using var usual = new SideDistances(tree, locus.Usual, rows);

        // A branch is measured in the sites that each of the four sides around it holds.
        var changes = new float[tree.Count];
        for (int side = 0; side < changes.Length; side++)
        {
            changes[side] = side < rows.Length
                ? locus.Changes[rows[side]]
                : (changes[tree.Parts[side].Left] + changes[tree.Parts[side].Right]) / 2;
        }

        float LeastChanges(int side) => Math.Min(changes[tree.Parts[side].Left], changes[tree.Parts[side].Right]);
        float Score(int side)
        {
            (float length, float expected) = (Math.Max(0, here.InnerLength(side)), Math.Max(0, usual.InnerLength(side)));
            float counting = length / Math.Min(LeastChanges(side), LeastChanges(tree.Opposite[side]));
            float room = RowSearch.Tolerance + (0.5f * expected);
            return (length - expected) / MathF.Sqrt(counting + (room * room));
        }

        (int Side, float Score)[] ranked =
            [.. tree.InnerBranches.Select(side => (side, Score(side))).OrderByDescending(branch => branch.Item2)];
        foreach ((int side, float score) in ranked.Take(3))
        {
            (List<int> inside, List<int> outside) = (tree.Rows(side), tree.Rows(tree.Opposite[side]));
            float rate = RateWithin(locus, rows, inside, outside);

            // Gene flow makes a branch by drawing two lineages together, and a duplication by holding the rest apart.
            IEnumerable<float> drawnTogether = new[] { tree.Parts[side], tree.Parts[tree.Opposite[side]] }
                .Select(end => (rate * usual.Between(end.Left, end.Right)) - here.Between(end.Left, end.Right))
                .Concat(misplaced.Select(one => (rate * locus.Usual[one.Row][one.Partner]) - locus.Here[one.Row][one.Partner]));
            if (drawnTogether.Max() < here.InnerLength(side))
            {
                HashSet<int> clade = [.. inside.Count <= outside.Count ? inside : outside];
                bool isContradicted = !locus.UsualTree(rows).HasSide(clade);
                return [.. clade.Order().Select(row => new Finding(rows[row], Doubt.Clade, -1, score, isContradicted))];
            }
        }

        return [];
    }

    /// <summary>The locus's rate without the pairs that span the branch, relative to its rate with them.</summary>
    private static float RateWithin(ScaledLocus locus, int[] rows, params List<int>[] sides)
    {
        (double here, double usual) = (0, 0);
        foreach (List<int> side in sides)
        {
            foreach (int a in side)
            {
                foreach (int b in side)
                {
                    here += locus.Here[rows[a]][rows[b]];
                    usual += locus.Usual[rows[a]][rows[b]];
                }
            }
        }

        return usual > 0 ? (float)(here / usual) : 1;
    }
}
