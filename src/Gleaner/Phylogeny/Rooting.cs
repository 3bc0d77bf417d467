namespace Gleaner.Phylogeny;

/// <summary>Moves the root of a tree. An inner label belongs to its branch, and so stays with the same split.</summary>
internal static class Rooting
{
    /// <summary>The tree with the two branches at a root of two children made one.</summary>
    public static Tree Unroot(Tree tree)
    {
        while (tree.Children is [var only] && !only.IsTip)
        {
            tree = only;
        }

        if (tree.Children is not [var first, var second] || (first.IsTip && second.IsTip))
        {
            return new Tree("", double.NaN, [.. tree.Children]);
        }

        (Tree opened, Tree kept) = first.IsTip ? (second, first) : (first, second);
        double length = double.IsNaN(kept.Length) ? opened.Length : kept.Length + opened.KnownLength;
        string label = kept.Label.Length > 0 ? kept.Label : opened.Label;
        return new Tree("", double.NaN, [.. opened.Children, new Tree(label, length, [.. kept.Children])]);
    }

    /// <summary>
    /// Roots the tree half way along the branch that best divides some of its tips from the rest: the one with the
    /// largest sum of the shares of both groups that are on their own sides.
    /// </summary>
    /// <returns>The tree, and whether that branch divides the two groups exactly.</returns>
    public static (Tree Tree, bool IsExact) OnOutgroup(Tree tree, Func<string, bool> isOutgroup)
    {
        tree = Unroot(tree);
        string[] tips = tree.Tips();
        long outer = tips.Count(isOutgroup);
        long inner = tips.Length - outer;
        (Tree Clade, long Contrast) best = (tree.Children[0], -1);
        tree.Fold<(long Outer, long Inner)>((clade, within) =>
        {
            (long Outer, long Inner) below = !clade.IsTip
                ? (within.Sum(child => child.Outer), within.Sum(child => child.Inner))
                : isOutgroup(clade.Label) ? (1, 0) : (0, 1);
            long contrast = Math.Abs((below.Outer * inner) - (below.Inner * outer));
            best = clade != tree && contrast > best.Contrast ? (clade, contrast) : best;
            return below;
        });
        return (Above(tree, best.Clade, best.Clade.Length / 2), best.Contrast == outer * inner);
    }

    /// <summary>Roots the tree half way between its two most distant tips.</summary>
    public static Tree AtMidpoint(Tree tree)
    {
        tree = Unroot(tree);

        // The middle of the longest path lies on its longer arm, half its length up from that arm's tip.
        (Tree Tip, double Length) longest = (tree.Clades()[0], 0);
        tree.Fold<(Tree Tip, double Depth)>((clade, within) =>
        {
            (Tree Tip, double Depth)[] arms = [.. within.OrderByDescending(arm => arm.Depth).Take(2)];
            if (arms is [var longer, var shorter] && longer.Depth + shorter.Depth > longest.Length)
            {
                longest = (longer.Tip, longer.Depth + shorter.Depth);
            }

            return clade.IsTip ? (clade, clade.KnownLength) : (arms[0].Tip, arms[0].Depth + clade.KnownLength);
        });
        List<Tree> path = PathTo(tree, longest.Tip);
        double left = longest.Length / 2;
        int place = path.Count - 1;
        while (place > 1 && left > path[place].KnownLength)
        {
            left -= path[place--].KnownLength;
        }

        return Above(tree, path[place], Math.Min(left, path[place].Length));
    }

    /// <summary>Orders the children of every node, the smallest clade first and equal ones by name.</summary>
    public static Tree Ladderize(Tree tree) => tree.Fold<(Tree Clade, int Tips, string First)>((clade, within) =>
    {
        if (clade.IsTip)
        {
            return (clade, 1, clade.Label);
        }

        var sorted = within.OrderBy(child => child.Tips).ThenBy(child => child.First, StringComparer.Ordinal).ToList();
        Tree[] children = [.. sorted.Select(child => child.Clade)];
        return (new Tree(clade.Label, clade.Length, children), within.Sum(child => child.Tips), sorted[0].First);
    }).Clade;

    /// <summary>Puts the root on a clade's branch, at some height above the clade.</summary>
    private static Tree Above(Tree tree, Tree clade, double height)
    {
        if (tree.Children.Count < 3)
        {
            return tree;
        }

        // Each node on the way down becomes a child of the next, and takes over the branch between them.
        List<Tree> path = PathTo(tree, clade);
        Tree[] rest = [];
        foreach ((Tree node, Tree next) in path.Zip(path.Skip(1)))
        {
            double length = next == clade ? next.Length - height : next.Length;
            rest = [new Tree(next.IsTip ? "" : next.Label, length, [.. node.Children.Except([next]), .. rest])];
        }

        return new Tree("", double.NaN, [new Tree(clade.Label, height, [.. clade.Children]), .. rest]);
    }

    private static List<Tree> PathTo(Tree tree, Tree clade)
    {
        List<Tree> path = [clade];
        foreach (Tree node in tree.Clades())
        {
            if (node.Children.Contains(path[^1]))
            {
                path.Add(node);
            }
        }

        path.Reverse();
        return path;
    }
}
