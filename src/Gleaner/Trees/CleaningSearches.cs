using System.Globalization;
using System.Numerics;
using Gleaner.Analysis;
using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Phylogeny;
using Gleaner.Trees.Searching;

namespace Gleaner.Trees;

/// <summary>
/// The searches of one cleaning. Each <c>Plan</c> step returns searches that must have run before the next, so that
/// the searches of all cleanings can share the cores.
/// </summary>
internal sealed class CleaningSearches(Cleaning cleaning, IqTree iqTree, TaxonLabels labels, WorkContext work)
{
    // Three taxa have only one unrooted tree.
    private const int FewestTaxa = 4;

    private readonly MatrixLayout _layout = new(new PartitionedMatrix(cleaning.Loci));
    private readonly List<string> _failures = [];
    private Planned[] _genes = [];
    private Planned? _joined;
    private Search? _species;
    private Dictionary<Search, Search> _siteConcordance = [];

    /// <summary>What failed beyond single genes, a line each.</summary>
    public IReadOnlyList<string> Failures => _failures;

    public IReadOnlyList<GeneOutcome> Genes => field ??= [.. _genes.Select(OutcomeOf)];

    /// <summary>What the joined loci hold.</summary>
    public MatrixFacts Whole => field ??= MatrixFacts.Of(Joined);

    public IEnumerable<DataKind> Kinds => _layout.Blocks.Select(block => block.Kind).Distinct().Order();

    public int GeneCount => _layout.GeneCount;

    public IReadOnlyList<Tree> GeneTrees => [.. Genes.Select(gene => gene.Tree).OfType<Tree>()];

    private MatrixLayout Joined => field ??= _layout.Among(labels.IsTaxon);

    public IEnumerable<Search?> PlanLikelihoodTrees(TreeOptions options)
    {
        (int part, int parts) = options.Batch ?? (1, 1);
        var genes = _layout.Genes().Where((_, index) => index % parts == part - 1).ToList();
        _genes = new Planned[genes.Count];
        work.Batch("Preparing the searches", genes.Count, sideBySide: true, (index, _) =>
        {
            MatrixLayout gene = genes[index].Layout();
            _genes[index] = Plan(genes[index].Name, gene, MatrixFacts.Of(gene), isGene: GeneCount > 1);
        });
        if (options.Batch is null && !options.NoConcatenated)
        {
            _joined = _genes is [var only] && !labels.HasCopies
                ? only
                : Plan("concatenated", Joined, Whole, isGene: false);
        }

        return [_joined?.Search, .. _genes.Select(gene => gene.Search)];
    }

    public Search? PlanSpeciesTree(Astral astral, bool hasSupport, IEnumerable<string> outgroup)
    {
        _species = GeneTrees.Count > 1 ? astral.TreeOf("species", GeneTrees, hasSupport, outgroup) : null;
        return _species;
    }

    public IEnumerable<Search> PlanSiteConcordance()
    {
        Search?[] wholes = GeneTrees.Count > 1 ? [_joined?.Search, _species] : [];
        _siteConcordance = wholes.OfType<Search>().Where(search => search.Found is not null)
            .ToDictionary(search => search, search => iqTree.SiteConcordanceOf(Named(search), Joined));
        return _siteConcordance.Values;
    }

    public TreeSet Finish()
    {
        if (_joined is { Refusal: { } refusal } && _genes.Length > 1)
        {
            work.Warn($"{cleaning.Name} gives no tree of the concatenated loci: {refusal}");
        }

        Tree? joined = Annotated(_joined?.Search, "the tree of the concatenated loci");
        Tree? species = Annotated(_species, "the species tree");
        return new TreeSet(
            cleaning.Name,
            Genes,
            joined is null ? null : Evidence.InLikelihoodTree(joined, Whole, labels),
            species is null ? null : Evidence.InSpeciesTree(species, Whole, labels));
    }

    private static string Figure(double value, string format) =>
        double.IsNaN(value) ? "NA" : value.ToString(format, CultureInfo.InvariantCulture);

    private Planned Plan(string name, MatrixLayout layout, MatrixFacts facts, bool isGene)
    {
        string? refusal = facts.Taxa.Count < FewestTaxa
            ? $"it has {Prose.Count(facts.Taxa.Count, "taxon", "taxa")} with data, and a tree needs {FewestTaxa}"
            : iqTree.Refusal(layout);
        return new Planned(name, facts, refusal is null ? iqTree.TreeOf(name, layout, facts, isGene) : null, refusal);
    }

    private Tree Named(Search search) => Rooting.Unroot(search.Found!.Rename(labels.NameOf));

    private GeneOutcome OutcomeOf(Planned gene) => new(
        gene.Name,
        gene.Facts,
        gene.Search?.Found is null ? null : Evidence.InLikelihoodTree(Named(gene.Search), gene.Facts, labels),
        gene.Refusal ?? gene.Search!.Failure,
        gene.Search?.Folder);

    /// <summary>
    /// The tree of a search, with its concordance factors after its support where they were asked for.
    /// </summary>
    private Tree? Annotated(Search? search, string title)
    {
        if (search?.Found is null)
        {
            bool isNew = search is not null && !_genes.Any(gene => gene.Search == search);
            _failures.AddRange(isNew ? [$"{title} failed: {search!.Failure}"] : []);
            return null;
        }

        Tree tree = Named(search);
        if (!_siteConcordance.TryGetValue(search, out Search? sites))
        {
            return tree;
        }

        TreeSplits splits = labels.SplitsOf(tree);
        Dictionary<Tree, double> ofGenes = Concordance.OfGenes(splits, GeneTrees.Select(labels.SplitsOf));
        _failures.AddRange(sites.Found is null ? [$"the site concordance of {title} failed: {sites.Failure}"] : []);
        ILookup<BigInteger, double> ofSites = (sites.Found is null ? [] : labels.SplitsOf(Named(sites)).Branches)
            .ToLookup(branch => TreeSplits.Side(branch.Below, splits.Taxa), branch => branch.Support);
        Dictionary<Tree, string> annotations = splits.Branches.Where(branch => ofGenes.ContainsKey(branch.Clade))
            .ToDictionary(branch => branch.Clade, branch => string.Join(
                '/',
                Figure(branch.Support, "0.###"),
                Figure(ofGenes[branch.Clade], "0.#"),
                Figure(ofSites[TreeSplits.Side(branch.Below, splits.Taxa)].FirstOrDefault(double.NaN), "0.#")));
        return tree.Relabel(clade => annotations.GetValueOrDefault(clade, clade.Label));
    }

    private sealed record Planned(string Name, MatrixFacts Facts, Search? Search, string? Refusal);
}
