using Gleaner.Phylogeny;
using Gleaner.Tests.Trees;

namespace Gleaner.Tests.Packaging;

/// <summary>Runs each tutorial's commands from its page, and checks what the page says that they do.</summary>
public sealed class TutorialTests : IDisposable
{
    private readonly TreeBench _bench = new();

    public TutorialTests() => Manual.CopyExamples(Scratch);

    private Scratch Scratch => _bench.Scratch;

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void The_markers_give_their_true_tree()
    {
        OutsideProgram.Require("mafft");
        OutsideProgram.Require("iqtree3", "iqtree2", "iqtree");

        string said = Follow("docs/tutorial-markers.md");

        var run = new FinishedRun(Scratch["markers"], said);
        Assert.Equal(12, run.Taxa);
        Assert.Contains(run.Table("edits.tsv"), edit => edit is ["ITS", _, "turned", ..]);
        Assert.Contains("RPB2: the DNA was aligned by its translation", said, StringComparison.Ordinal);
        Assert.Contains(run.Table("masked.tsv"), mask => mask is ["LSU", "Aus glabra EX 108", ..]);
        AssertSameClades("examples/markers.true.nwk", "markers/trees/concatenated.tre");
    }

    [Fact]
    public void The_planted_errors_of_the_loci_are_found_and_their_trees_are_built()
    {
        OutsideProgram.Require("iqtree3", "iqtree2", "iqtree");

        // ASTER is in neither Debian nor conda-forge, so a stand-in serves where it is absent.
        string standIn = _bench.Astral(tree: Scratch.Read("examples/capture.true.nwk").Trim());
        string said = Follow("docs/tutorial-loci.md", $"command -v wastral || export ASTRAL='{standIn}'");

        var run = new FinishedRun(Scratch["capture"], said);
        Assert.Equal(
            ["L07 Aus_nitida swap", "L07 Aus_rubra swap"],
            run.Table("suspects.tsv").Where(line => line[5] == "masked").Select(line => string.Join(' ', line[..3]))
                .Order());
        Assert.Equal(4, run.Table("masked.tsv").Count(mask => mask[1] == "Aus_hirta" && mask[5].Length > 1));
        AssertSameClades("examples/capture.true.nwk", "capture/trees/concatenated.tre");
        Assert.Equal(12, Newick.Parse(run.Text("trees/species.tre")).Tips().Length);
        Assert.Contains("untouched", Scratch.Read("compared/comparison.tsv"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_pipeline_keeps_the_headers_unless_it_asks_for_the_taxa()
    {
        Follow("docs/tutorial-pipeline.md");

        Assert.StartsWith(">Alba_gene1\n", Scratch.Read("cleaned.fasta"), StringComparison.Ordinal);
        Assert.StartsWith(">Alba\n", Scratch.Read("together/gene1.fasta"), StringComparison.Ordinal);
        Assert.Contains("Hirta", Scratch.Read("masked.tsv"), StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(Scratch["qc"], "*_mqc.json").Length);
    }

    private string Follow(string page, string preparation = "")
    {
        string said = Manual.Run(Scratch, [preparation + "\n", .. Manual.Blocks(page, "sh")]);
        Assert.All(
            Manual.Blocks(page, "text").SelectMany(block => block.TrimEnd().Split('\n')),
            line => Assert.Contains(line, said, StringComparison.Ordinal));
        return said;
    }

    private void AssertSameClades(string truth, string built) => Assert.Equal(
        Clades(Newick.Parse(Scratch.Read(truth))).Order(), Clades(Newick.Parse(Scratch.Read(built))).Order());

    private static IEnumerable<string> Clades(Tree tree) =>
        tree.Children.SelectMany(Clades).Append(string.Join(',', tree.Tips().Order()));
}
