using System.Globalization;
using Gleaner.Formats;
using Gleaner.Phylogeny;
using Gleaner.Trees.Comparing;

namespace Gleaner.Trees.Output;

/// <summary>The tables of <c>trees/</c>, as lines. A cell without a figure is empty.</summary>
internal static class TreeTables
{
    public static IEnumerable<string> Genes(TreeSet set, TreeRoots roots) => Lines(
        ["gene", "taxa", "sites", "state", "root", "search", "reason"],
        set.Genes.Select(gene => (string[])
        [
            TableText.Cell(gene.Name),
            Figure(gene.Matrix.Taxa.Count),
            Figure(gene.Matrix.Sites),
            gene.Tree is not null ? "built" : gene.HasFailed ? "failed" : "left-out",
            gene.Tree is null ? "" : roots.Root(gene.Tree).Kind switch
            {
                RootKind.Outgroup => "outgroup",
                RootKind.NearOutgroup => "near-outgroup",
                _ => "midpoint",
            },
            Path.GetFileName(gene.Folder) ?? "",
            TableText.Cell(gene.Reason ?? ""),
        ]));

    public static IEnumerable<string> Comparison(BuiltTrees built, CleaningComparison comparison)
    {
        (string Heading, Func<TreeSet, Tree?> TreeOf)[] ofReference = comparison.Reference is null ? [] :
        [
            ("species_reference_agreement", set => set.Species),
            ("concatenated_reference_agreement", set => set.Concatenated),
        ];
        string[] headings =
        [
            "cleaning", "compared_with", "verdict", "verdict_by", "gene_trees", "genes_compared", "rows", "residues",
            "residues_percent",
            .. comparison.Measures.SelectMany(own => (string[])[own.Key, $"{own.Key}_change", $"{own.Key}_se"]),
            .. ofReference.Select(column => column.Heading), "clades_lost", "clades_gained", "sentence",
        ];
        return Lines(headings, built.Sets.Select((set, index) =>
        {
            int? baseline = comparison.BaselineOf(index);
            Verdict? verdict = Verdict.Of(comparison, built.Sets, index);
            long residues = set.Genes.Sum(gene => gene.Matrix.Residues);
            string[] Cells(Measure measure)
            {
                Estimate? change = baseline is null ? null : measure.Change(index, baseline.Value);
                return [Figure(measure.Mean(index)), Figure(change?.Mean), Figure(change?.StandardError)];
            }

            string Clades(bool isOwn) => index == 0 || set.Main is null
                ? ""
                : Figure(comparison.Changes.Count(clade => clade.Rival == set.Cleaning && clade.IsOwn == isOwn));
            return (string[])
            [
                set.Cleaning,
                baseline is null ? "" : built.Sets[baseline.Value].Cleaning,
                verdict?.Word ?? "",
                verdict?.Basis ?? "",
                Figure(set.GeneTrees.Count),
                Figure(comparison.Deciding?.Genes.Length),
                Figure(set.Genes.Sum(gene => gene.Matrix.Taxa.Count)),
                Figure(residues),
                Figure(100.0 * residues / comparison.Residues),
                .. comparison.Measures.SelectMany(Cells),
                .. ofReference.Select(column => Figure(comparison.MainAgreement(index, column.TreeOf))),
                Clades(isOwn: true),
                Clades(isOwn: false),
                verdict?.Sentence ?? "",
            ];
        }));
    }

    public static IEnumerable<string> ComparedGenes(BuiltTrees built, CleaningComparison comparison) => Lines(
        ["gene", "cleaning", "rows", "residues", .. comparison.Measures.Select(measure => measure.Key)],
        from gene in Enumerable.Range(0, built.Own.Genes.Count)
        from set in built.Sets.Index()
        let outcome = set.Item.Genes[gene]
        select (string[])
        [
            TableText.Cell(outcome.Name),
            set.Item.Cleaning,
            Figure(outcome.Matrix.Taxa.Count),
            Figure(outcome.Matrix.Residues),
            .. comparison.Measures.Select(measure => Figure(measure.Values[set.Index][gene])),
        ]);

    public static IEnumerable<string> Clades(BuiltTrees built, CleaningComparison comparison) => Lines(
        ["found_with", "absent_with", "absence", "support", "taxa"],
        comparison.Changes.Select(clade => (string[])
        [
            clade.IsOwn ? Cleaning.Own : clade.Rival,
            clade.IsOwn ? clade.Rival : Cleaning.Own,
            clade.IsContradicted ? "contradicted" : "unresolved",
            clade.Clade.Label.Split('/')[0],
            TableText.Cell(string.Join(", ", built.Labels.NamesIn(clade.Taxa))),
        ]));

    private static string Figure(double? value) => value is { } known && double.IsFinite(known)
        ? known.ToString("0.##;-0.##;0", CultureInfo.InvariantCulture)
        : "";

    private static IEnumerable<string> Lines(string[] headings, IEnumerable<string[]> rows) =>
        rows.Prepend(headings).Select(cells => string.Join('\t', cells));
}
