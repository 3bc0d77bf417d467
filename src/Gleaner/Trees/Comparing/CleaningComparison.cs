using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Trees.Comparing;

/// <summary>A clade that one of two main trees has and the other lacks, among the taxa of both.</summary>
/// <param name="Rival">The other cleaning.</param>
/// <param name="IsOwn">Whether it is the result's own tree that has it.</param>
/// <param name="Taxa">The smaller side of its branch.</param>
/// <param name="Clade">Its node in the tree that has it.</param>
/// <param name="IsContradicted">Whether the other tree resolves those taxa otherwise, rather than not at all.</param>
internal sealed record ChangedClade(string Rival, bool IsOwn, BigInteger Taxa, Tree Clade, bool IsContradicted);

/// <summary>
/// Sets cleanings side by side, gene by gene. All are judged by one tree in which each has an equal say, and each
/// gene on the taxa that all its trees have. So none gains by being its own reference, or by dropping hard rows.
/// </summary>
internal sealed class CleaningComparison
{
    private readonly IReadOnlyList<TreeSet> _sets;
    private readonly TaxonLabels _labels;
    private readonly TreeSplits?[][] _genes;

    /// <summary>
    /// For each gene, the taxa of all its trees; none where a search failed, which is no cleaning's fault.
    /// </summary>
    private readonly BigInteger[] _shared;

    /// <param name="sets">The trees of each cleaning, the result's own first.</param>
    /// <param name="pooled">The species tree of the gene trees of all cleanings together, where there is one.</param>
    /// <param name="reference">The user's tree, where there is one.</param>
    /// <param name="residues">The residues of the untouched loci.</param>
    /// <param name="labels">The taxa.</param>
    public CleaningComparison(
        IReadOnlyList<TreeSet> sets, Tree? pooled, Tree? reference, long residues, TaxonLabels labels)
    {
        (_sets, _labels, Residues) = (sets, labels, residues);
        _genes = [.. sets.Select(set => set.Genes.Select(gene => SplitsOf(gene.Tree)).ToArray())];
        _shared = [.. Enumerable.Range(0, _genes[0].Length).Select(gene => sets.Any(set => set.Genes[gene].HasFailed)
            ? BigInteger.Zero
            : SharedBy(_genes.Select(trees => trees[gene])))];
        Reference = SplitsOf(reference);
        TreeSplits? judge = SplitsOf(pooled)
            ?? Consensus([.. sets.Select(set => SplitsOf(set.Concatenated)).OfType<TreeSplits>()]);
        JudgeTitle = pooled is null ? "the consensus of the trees of the concatenated loci"
            : sets.Count > 1 ? "the species tree of all cleanings together"
            : "the species tree";
        Agreement[][]? byJudge = judge is null ? null : Against(judge);
        Agreement[][]? byReference = Reference is null ? null : Against(Reference);
        Measure? ofReference = Recovery("reference_agreement", "the reference", byReference);
        Measure? ofJudge = Recovery("agreement", "the common tree", byJudge);
        Lengths = new Measure(
            "misfit", "Branch-length error of a gene tree", IsMoreBetter: false, Misfit.ToOtherGenes(_genes, _shared));
        Measure?[] measures = [ofReference, ofJudge, Conflict(byReference ?? byJudge), Support(), Lengths, LongTips()];
        Measures = [.. measures.OfType<Measure>()];
        Deciding = ofReference ?? ofJudge;
        Changes = [.. sets.Skip(1).SelectMany(ChangesIn)];
    }

    public IReadOnlyList<Measure> Measures { get; }

    /// <summary>
    /// The measure behind the verdicts: the agreement with the reference, or else with the common tree.
    /// </summary>
    public Measure? Deciding { get; }

    /// <summary>The measure that decides where the agreement shows nothing.</summary>
    public Measure Lengths { get; }

    public IReadOnlyList<ChangedClade> Changes { get; }

    public TreeSplits? Reference { get; }

    /// <summary>What the common tree is.</summary>
    public string JudgeTitle { get; }

    /// <summary>The residues of the untouched loci.</summary>
    public long Residues { get; }

    /// <summary>
    /// What a cleaning is set against. The result's own answers "did it help?", against the untouched loci. Every
    /// other answers "would this have done better?", against the result's own.
    /// </summary>
    public int? BaselineOf(int cleaning)
    {
        int untouched = _sets.Select(set => set.Cleaning).ToList().IndexOf(Cleaning.Untouched);
        return cleaning == untouched ? null : cleaning > 0 ? 0 : untouched < 0 ? null : untouched;
    }

    /// <summary>
    /// The percent of the reference's branches that a tree of all loci has, on the taxa of all such trees.
    /// </summary>
    public double MainAgreement(int cleaning, Func<TreeSet, Tree?> treeOf)
    {
        TreeSplits?[] trees = [.. _sets.Select(set => SplitsOf(treeOf(set)))];
        return Reference is null || trees[cleaning] is null
            ? double.NaN
            : Agreement.Of(trees[cleaning], Reference, SharedBy([Reference, .. trees])).Recovered;
    }

    private static BigInteger SharedBy(IEnumerable<TreeSplits?> trees) =>
        trees.OfType<TreeSplits>().Select(tree => tree.Taxa).DefaultIfEmpty().Aggregate((a, b) => a & b);

    /// <summary>The branches that more than half of the trees have.</summary>
    private static TreeSplits? Consensus(TreeSplits[] trees)
    {
        BigInteger taxa = SharedBy(trees);
        IEnumerable<TreeSplits.Branch> branches = trees.SelectMany(tree => tree.Splits(taxa)).CountBy(split => split)
            .Where(split => 2 * split.Value > trees.Length)
            .Select(split => new TreeSplits.Branch(split.Key, new Tree("", double.NaN)));
        return trees.Length == 0 ? null : new TreeSplits(taxa, [.. branches]);
    }

    private static Measure? Recovery(string key, string tree, Agreement[][]? all) => all is null ? null : new(
        key,
        $"Branches of {tree} that a gene tree has (%)",
        IsMoreBetter: true,
        [.. all.Select(genes => Array.ConvertAll(genes, gene => gene.Recovered))]);

    private static Measure? Conflict(Agreement[][]? all) => all is null ? null : new(
        "conflict",
        "Contradicting branches, for 100 to be found",
        IsMoreBetter: false,
        [.. all.Select(genes => Array.ConvertAll(genes, gene => 100.0 * gene.Conflicting / gene.Wanted))]);

    /// <summary>A branch that is not resolved has no support.</summary>
    private static double MeanSupport(TreeSplits? tree, BigInteger taxa)
    {
        int branches = (int)BigInteger.PopCount(taxa) - 3;
        double sum = (tree?.Branches ?? []).Where(branch => branch.Support >= 0)
            .GroupBy(branch => TreeSplits.Side(branch.Below, taxa), branch => branch.Support)
            .Sum(split => TreeSplits.IsInner(split.Key, taxa) ? split.Max() : 0);
        return branches > 0 ? sum / branches : double.NaN;
    }

    private TreeSplits? SplitsOf(Tree? tree) => tree is null ? null : _labels.SplitsOf(tree);

    private T[][] ByGene<T>(Func<TreeSplits?, BigInteger, T> measure) =>
        [.. _genes.Select(trees => trees.Zip(_shared, measure).ToArray())];

    private Agreement[][] Against(TreeSplits judge) =>
        ByGene((tree, taxa) => Agreement.Of(tree, judge, taxa & judge.Taxa));

    private Measure? Support() =>
        _genes.SelectMany(trees => trees).Any(tree => tree?.Branches.Any(branch => branch.Support >= 0) == true)
            ? new("support", "Mean support of a gene tree's branches", IsMoreBetter: true, ByGene(MeanSupport))
            : null;

    private Measure LongTips()
    {
        Tree? Cut(GeneOutcome gene, BigInteger taxa) =>
            BigInteger.PopCount(taxa) < 4 ? null : gene.Tree?.Keep(_labels.NamesIn(taxa).ToHashSet().Contains);

        double[][] counts = [.. _sets.Select(set => LongBranches.Count([.. set.Genes.Zip(_shared, Cut)]))];
        return new Measure("long_branches", "Outlying long tips in a gene tree", IsMoreBetter: false, counts);
    }

    private IEnumerable<ChangedClade> ChangesIn(TreeSet rival)
    {
        Tree? other = _sets[0].Species is null ? rival.Concatenated : rival.Species;
        if (SplitsOf(_sets[0].Main) is not { } ours || SplitsOf(other) is not { } theirs)
        {
            return [];
        }

        BigInteger taxa = ours.Taxa & theirs.Taxa;
        IEnumerable<ChangedClade> Lacking(TreeSplits tree, HashSet<BigInteger> others) =>
            from branch in tree.Branches.DistinctBy(branch => TreeSplits.Side(branch.Below, taxa))
            let split = TreeSplits.Side(branch.Below, taxa)
            where TreeSplits.IsInner(split, taxa) && !others.Contains(split)
            select new ChangedClade(
                rival.Cleaning,
                ReferenceEquals(tree, ours),
                2 * BigInteger.PopCount(split) > BigInteger.PopCount(taxa) ? taxa ^ split : split,
                branch.Clade,
                others.Any(known => TreeSplits.AreInConflict(split, known)));

        return [.. Lacking(ours, theirs.Splits(taxa)), .. Lacking(theirs, ours.Splits(taxa))];
    }
}
