using System.Text.Json.Nodes;
using Gleaner.Analysis;
using Gleaner.Export;
using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Export.Targets;
using Gleaner.Formats;
using Gleaner.Phylogeny;
using Gleaner.Results;
using Gleaner.Trees.Comparing;
using Gleaner.Trees.Output;
using Gleaner.Trees.Searching;

namespace Gleaner.Trees;

/// <summary>What a call has to tell.</summary>
/// <param name="Sentences">What was built and found.</param>
/// <param name="Files">The files to go on with, the page last.</param>
/// <param name="Failures">How many searches failed; each was named in a warning.</param>
internal sealed record TreeReport(IReadOnlyList<string> Sentences, IReadOnlyList<string> Files, int Failures);

/// <summary>
/// From a result folder to its trees: the genes and the joined loci, the species tree, the comparison.
/// </summary>
internal static class TreeBuilding
{
    /// <exception cref="InputException">The result or IQ-TREE is missing, or no tree could be built.</exception>
    /// <exception cref="OptionException">The options do not fit the result.</exception>
    public static TreeReport Run(string resultFolder, TreeOptions options, WorkContext work)
    {
        string[] rivals = Cleaning.Resolve(options.Against);
        GleaningResult result = ResultFolder.Open(resultFolder, work);
        ExportOptions models = ModelsOf(resultFolder, options);
        IEnumerable<string> filtered =
            result.Loci.SelectMany(locus => locus.LeftOut).Where(row => row.Cells is not null).Select(row => row.Name);
        var labels =
            new TaxonLabels([.. result.Matrix.Taxa, .. filtered], hasCopies: result.Matrix.BestCopies is not null);
        var roots = new TreeRoots(OutgroupOf(result, options, labels), labels);
        Tree? reference = options.Reference is null ? null : ReferenceTree.Read(options.Reference, labels, work);
        Cleaning[] cleanings =
            [Cleaning.Of(result, work), .. rivals.Select(word => Cleaning.Rival(word, result, work))];

        if (rivals.Length > 0)
        {
            Cleaning.WarnOfLostRows(result, work);
        }

        if (TaxonSharing.Warning(result) is { } scant)
        {
            work.Warn(scant);
        }

        var folder = new TreeFolder(resultFolder, options.Out);
        Searcher program = IqTree.Find(options.Iqtree, folder.VersionRecord, work);
        var store = new SearchStore(folder.Work);
        var iqTree = new IqTree(program, options, models, labels, store);
        CleaningSearches[] searches =
            [.. cleanings.Select(cleaning => new CleaningSearches(cleaning, iqTree, labels, work))];
        bool wantsSpecies = options.Batch is null && searches[0].GeneCount > 1;
        Astral? astral = wantsSpecies && Astral.Find(options, labels.HasCopies, work) is { } found
            ? new Astral(found, labels, store)
            : null;
        if (options.NoConcatenated && options.Batch is null && astral is null && rivals.Length > 0 && reference is null)
        {
            throw new OptionException("`Against` needs a tree to judge by: a species tree, a `Reference`,"
                + " or those of the concatenated loci, which `NoConcatenated` leaves out");
        }

        folder.Create(program.Version);
        SearchQueue.Run("Building trees", [.. searches.SelectMany(own => own.PlanLikelihoodTrees(options))], work);
        Tree? pooled = astral is null ? null : BuildSpeciesTrees(searches, astral, options, roots, labels, work);
        if (options is { Support: true, Batch: null })
        {
            SearchQueue.Run("Site concordance", [.. searches.SelectMany(own => own.PlanSiteConcordance())], work);
        }

        TreeSet[] sets = [.. searches.Select(own => own.Finish())];
        (string, string)[] used = [.. searches[0].Kinds.Select(kind => IqTreeTarget.ModelOf(kind, models))];
        var built = new BuiltTrees(options, used, sets, labels, roots, program)
        {
            Astral = sets[0].Species is null ? null : astral?.Program,
            Failures = Failures(sets, searches),
            Comparison = options.Batch is null && (rivals.Length > 0 || reference is not null)
                ? new CleaningComparison(sets, pooled, reference, InputResidues(result, work), labels)
                : null,
        };
        return Deliver(built, folder, work);
    }

    /// <returns>The species tree that judges the cleanings, in which each has an equal say.</returns>
    private static Tree? BuildSpeciesTrees(
        CleaningSearches[] searches,
        Astral astral,
        TreeOptions options,
        TreeRoots roots,
        TaxonLabels labels,
        WorkContext work)
    {
        Search?[] species = [.. searches.Select(own => own.PlanSpeciesTree(astral, options.Support, roots.Outgroup))];
        Tree[] genes = [.. searches.SelectMany(own => own.GeneTrees)];
        Search? pooled = genes.Length > 1 ? astral.TreeOf("species", genes, options.Support, roots.Outgroup) : null;
        SearchQueue.Run("Building species trees", [.. species, pooled], work);
        return pooled?.Found is { } tree
            ? Evidence.InSpeciesTree(Rooting.Unroot(tree.Rename(labels.NameOf)), searches[0].Whole, labels)
            : null;
    }

    private static TreeReport Deliver(BuiltTrees built, TreeFolder folder, WorkContext work)
    {
        string[] warnings = [.. TreeNarrative.Warnings(built)];
        Array.ForEach(warnings, work.Warn);
        if (built.Options.Batch is var (part, parts))
        {
            string done = $"Batch {part} of {parts} has {Prose.Count(built.Own.GeneTrees.Count, "gene tree")}.";
            const string Next = "Once all batches are done, the same command without a batch joins them.";
            return new TreeReport([done, Next], [], built.Failures.Count);
        }

        if (built.Own is { Main: null, GeneTrees: [] })
        {
            throw new InputException("no tree could be built, so the earlier trees, if any, are as they were");
        }

        string[] sentences = [.. TreeNarrative.Sentences(built)];
        IReadOnlyList<string> files = folder.Write(built, sentences, [.. warnings.Select(work.Word)], work);
        return new TreeReport(sentences, files, built.Failures.Count);
    }

    private static string[] Failures(TreeSet[] sets, CleaningSearches[] searches) =>
    [
        .. from pair in sets.Zip(searches)
           from line in pair.First.Genes.Where(gene => gene.HasFailed)
               .Select(gene => $"{gene.Name} failed: {gene.Reason}")
               .Concat(pair.Second.Failures)
           select pair.First.Cleaning == Cleaning.Own ? line : $"under {pair.First.Cleaning}, {line}",
    ];

    private static long InputResidues(GleaningResult result, WorkContext work) => MatrixFacts
        .Of(new MatrixLayout(new PartitionedMatrix(Cleaning.Rival(Cleaning.Untouched, result, work).Loci)))
        .Residues;

    private static string[] OutgroupOf(GleaningResult result, TreeOptions options, TaxonLabels labels)
    {
        UnknownName.Refuse(options.Outgroup, labels.Names, "taxon", nameof(options.Outgroup));
        string[] outgroup = options.Outgroup.Count > 0
            ? [.. options.Outgroup.Distinct()]
            : [.. result.Loci.SelectMany(locus => locus.Options.Outgroup).Distinct().Where(labels.Has)];
        return options.Outgroup.Count > 0 && outgroup.Length == labels.Names.Count
            ? throw new OptionException("`Outgroup` names every taxon, which leaves no ingroup")
            : outgroup;
    }

    /// <summary>The models that the result was written with, unless the options name others.</summary>
    private static ExportOptions ModelsOf(string resultFolder, TreeOptions options)
    {
        JsonNode? summary = JsonNode.Parse(File.ReadAllText(Path.Combine(resultFolder, "summary.json")));
        var stored = summary?["export"] as JsonObject;
        string? Text(string key) =>
            stored?[key] is JsonValue value && value.TryGetValue(out string? text) ? text : null;
        var usual = new ExportOptions();
        return new ExportOptions
        {
            DnaModel = options.DnaModel ?? Text("dnaModel"),
            ProteinModel = options.ProteinModel ?? Text("proteinModel"),
            CodeModel = Enum.TryParse(Text("codeModel"), ignoreCase: true, out CodeModel codes) ? codes : default,
            IqTreeDnaModel = Text("iqTreeDnaModel") ?? usual.IqTreeDnaModel,
            IqTreeProteinModel = Text("iqTreeProteinModel") ?? usual.IqTreeProteinModel,
            IqTreeCodeModel = Text("iqTreeCodeModel") ?? usual.IqTreeCodeModel,
            IqTreeIndelModel = Text("iqTreeIndelModel") ?? usual.IqTreeIndelModel,
            IqTreeMorphologyModel = Text("iqTreeMorphologyModel") ?? usual.IqTreeMorphologyModel,
        };
    }
}
