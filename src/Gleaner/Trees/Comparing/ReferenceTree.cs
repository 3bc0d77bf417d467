using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Phylogeny;

namespace Gleaner.Trees.Comparing;

/// <summary>Reads a tree that the user trusts.</summary>
internal static class ReferenceTree
{
    private const int FewestTaxa = 4;

    /// <summary>The tree of the tips that are taxa of the result. Spaces and underscores count as the same.</summary>
    /// <exception cref="InputException">It is not one Newick tree, or has too few of the taxa.</exception>
    public static Tree Read(string path, TaxonLabels labels, WorkContext work)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        Tree given = Newick.Parse(reader.ReadToEnd(), path);
        ILookup<string, string> byPlain = labels.Names.ToLookup(Plain);
        Tree tree = given.Rename(tip => !labels.Has(tip) && byPlain[Plain(tip)].ToArray() is [var taxon] ? taxon : tip);
        string[] shared = [.. tree.Tips().Where(labels.Has)];
        if (shared.CountBy(tip => tip).FirstOrDefault(tip => tip.Value > 1).Key is { } twice)
        {
            throw new InputException($"the tree has {InputText.Show(twice)} more than once", path);
        }

        if (shared.Length < FewestTaxa)
        {
            string? stranger = tree.Tips().FirstOrDefault(tip => !labels.Has(tip));
            throw new InputException(
                $"the tree has {shared.Length} of the result's taxa, and a comparison needs {FewestTaxa}"
                + (stranger is null ? "" : $"; {UnknownName.Describe(stranger, labels.Names, "taxon")}"),
                path);
        }

        if (labels.Names.Where(labels.IsTaxon).Except(shared).ToList() is [_, ..] lacking)
        {
            work.Warn($"{path} lacks {Prose.Few(lacking)}, so the comparison with it leaves them out");
        }

        return Rooting.Unroot(tree.Keep(labels.Has)!);
    }

    private static string Plain(string name) => name.Replace(' ', '_');
}
