using System.Text.RegularExpressions;
using Gleaner.Export;
using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Export.Targets;
using Gleaner.Files;
using Gleaner.Phylogeny;

namespace Gleaner.Trees.Searching;

/// <summary>The searches of IQ-TREE 2 or 3, on the files and with the settings of its <c>run.sh</c>.</summary>
internal sealed partial class IqTree(
    Searcher program, TreeOptions options, ExportOptions models, TaxonLabels labels, SearchStore store)
{
    public const int Replicates = 1000;
    public const int Quartets = 100;

    private const string Advice = "install it with conda install -c bioconda iqtree, or with apt install iqtree,"
        + " or name its executable with `Iqtree`";

    // With fewer sites to a thread, IQ-TREE's threads wait for each other more than they work.
    private const int SitesForACore = 2000;

    private readonly IqTreeTarget _target = new();

    public Searcher Program => program;

    /// <summary>The first IQ-TREE of version 2 or later. Without one, the version whose trees a folder holds.</summary>
    /// <param name="chosen">The user's executable, or null.</param>
    /// <param name="record">The file that remembers the version.</param>
    /// <param name="work">Cancellation and warnings.</param>
    /// <exception cref="InputException">There is neither.</exception>
    public static Searcher Find(string? chosen, string record, WorkContext work)
    {
        TreeProgram usual = new IqTreeTarget().Program;
        chosen ??= Environment.GetEnvironmentVariable(usual.Variable) is { Length: > 0 } named ? named : null;
        string fault = chosen is null ? "IQ-TREE was not found" : $"{chosen} was not found";
        string[] names = chosen is null ? usual.Executables.Split(' ') : [chosen];
        foreach (ChildProgram child in names.Select(name => ChildProgram.Find(name)).OfType<ChildProgram>())
        {
            Match version = VersionLine().Match(Searcher.Ask(child, "--version", work));
            if (version.Success && !version.Groups[1].Value.StartsWith("1.", StringComparison.Ordinal))
            {
                return Of(version.Groups[1].Value, child);
            }

            fault = $"{child.Executable} is not IQ-TREE 2 or later";
        }

        if (chosen is not null || !File.Exists(record))
        {
            throw new InputException($"{fault}; {Advice}");
        }

        work.Warn($"{fault}, so only the finished trees are used; {Advice}");
        return Of(File.ReadAllText(record).Trim(), null);
    }

    /// <summary>Why a matrix can give no tree; null if it can.</summary>
    public string? Refusal(MatrixLayout layout) => _target.Refusal(layout, models);

    public Search TreeOf(string name, MatrixLayout layout, MatrixFacts facts, bool isGene) => store.Prepare(
        name,
        folder =>
        {
            string[] data = Write(layout, facts.Taxa, folder);
            bool isCorrected = File.ReadAllText(Path.Combine(folder, "partitions.nex")).Contains("+ASC");
            return new SearchCall(program, [.. data, .. Effort(facts, isCorrected)], "tree.treefile");
        },
        [.. facts.Taxa.Select(labels.LabelOf)],
        facts.Cost,
        isGene ? 1 : Math.Max(1, facts.Sites / SitesForACore));

    /// <summary>A search whose tree is the given one, with its site concordance factors as labels.</summary>
    public Search SiteConcordanceOf(Tree tree, MatrixLayout layout)
    {
        Tree bare = tree.Relabel(clade => clade.IsTip ? labels.LabelOf(clade.Label) : "");
        return store.Prepare(
            "concordance",
            folder =>
            {
                File.WriteAllText(Path.Combine(folder, "given.tre"), Newick.Write(bare) + "\n");
                string[] data = Write(layout, tree.Tips(), folder);
                return new SearchCall(program, [.. data, "-t", "given.tre", "--scf", $"{Quartets}"], "tree.cf.tree");
            },
            bare.Tips(),
            cost: 1,
            mostCores: 1);
    }

    private static Searcher Of(string version, ChildProgram? child) =>
        new("IQ-TREE", version, child, "-T", version[0] == '2' ? TreePapers.IqTree2 : TreePapers.IqTree3);

    [GeneratedRegex(@"IQ-TREE.* version (\d+\.[\w.-]+)")]
    private static partial Regex VersionLine();

    private string[] Write(MatrixLayout layout, IEnumerable<string> taxa, string folder)
    {
        HashSet<string> wanted = [.. taxa];
        (int, string)[] rows = [.. layout.Taxa.Zip(layout.Names)
            .Where(taxon => wanted.Contains(taxon.Second))
            .Select(taxon => (taxon.First, labels.LabelOf(taxon.Second)))];
        var files = new TargetFolder(folder, rows, WorkContext.Default) { IsGene = true };
        string data = IqTreeTarget.WriteForCall(layout, files, models);
        return $"{data} {IqTreeSearch.Always} --quiet".Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private IEnumerable<string> Effort(MatrixFacts facts, bool isCorrected)
    {
        // Under +ASC, version 2 lengthens the tree a little in each of a hundred rounds, unless it fits roughly.
        string[] quick = isCorrected && program.Version[0] == '2' ? ["-fast", "--epsilon", "1"] : ["-fast"];
        string[] support = [options.Fast ? "--alrt" : "-B", $"{Replicates}"];
        return [.. options.Fast ? quick : [], .. options.Support && facts.Taxa.Count > 3 ? support : []];
    }
}
