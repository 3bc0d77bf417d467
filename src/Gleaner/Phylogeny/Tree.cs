namespace Gleaner.Phylogeny;

/// <summary>
/// A clade with the branch that leads to it; a whole tree is the clade of its root. It never changes, and nothing
/// that walks it recurses, so that a ladder of any depth is safe.
/// </summary>
/// <param name="label">A tip's name, or what is written at an inner node, such as its support.</param>
/// <param name="length">The length of the branch, or NaN where it has none.</param>
/// <param name="children">The clades within it; a tip has none.</param>
internal sealed class Tree(string label, double length, params Tree[] children)
{
    public string Label => label;

    public double Length => length;

    public IReadOnlyList<Tree> Children => children;

    public bool IsTip => children.Length == 0;

    /// <summary>The length, counting a missing one as 0.</summary>
    public double KnownLength => double.IsNaN(length) ? 0 : length;

    /// <summary>Every clade, each after those within it, from left to right. The last is this one.</summary>
    public List<Tree> Clades()
    {
        List<Tree> clades = [];
        var open = new Stack<Tree>([this]);
        while (open.TryPop(out Tree? clade))
        {
            clades.Add(clade);
            foreach (Tree child in clade.Children)
            {
                open.Push(child);
            }
        }

        clades.Reverse();
        return clades;
    }

    /// <summary>The names of the tips, from left to right.</summary>
    public string[] Tips() => [.. Clades().Where(clade => clade.IsTip).Select(tip => tip.Label)];

    /// <summary>Gives each clade a value from those of its children, and returns the root's.</summary>
    public T Fold<T>(Func<Tree, T[], T> valueOf)
    {
        List<T> values = [];
        foreach (Tree clade in Clades())
        {
            int first = values.Count - clade.Children.Count;
            T[] within = [.. values[first..]];
            values.RemoveRange(first, within.Length);
            values.Add(valueOf(clade, within));
        }

        return values[0];
    }

    /// <summary>The same tree with the label that a function gives each clade.</summary>
    public Tree Relabel(Func<Tree, string> labelOf) =>
        Fold<Tree>((clade, within) => new Tree(labelOf(clade), clade.Length, within));

    public Tree Rename(Func<string, string> nameOf) =>
        Relabel(clade => clade.IsTip ? nameOf(clade.Label) : clade.Label);

    /// <summary>Removes the chosen inner branches, whose children then join the node above.</summary>
    public Tree Collapse(Func<Tree, bool> isRemoved) => Fold<Tree[]>((clade, within) =>
    {
        Tree[] kept = [.. within.SelectMany(clades => clades)];
        return !clade.IsTip && clade != this && isRemoved(clade) ? kept : [new Tree(clade.Label, clade.Length, kept)];
    })[0];

    /// <summary>
    /// The tree of the chosen tips, with the lengths of joined branches added; null if there is none.
    /// </summary>
    public Tree? Keep(Func<string, bool> isKept) => Fold<Tree?>((clade, within) =>
        within.OfType<Tree>().ToArray() switch
        {
            [] => clade.IsTip && isKept(clade.Label) ? clade : null,
            [var only] => new Tree(only.Label, only.Length + clade.KnownLength, [.. only.Children]),
            var several => new Tree(clade.Label, clade.Length, several),
        });
}
