using System.Diagnostics;
using Gleaner.Export;
using static Gleaner.Tests.Export.Matrices;

namespace Gleaner.Tests.Export;

/// <summary>No script loses a finished tree or a checkpoint.</summary>
public sealed class FinishedWorkTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Exported _result = new(new ExportOptions { GeneTrees = true }, Plain());

    public static TheoryData<string, string> Trees => new()
    {
        { "iqtree", "tree.treefile" },
        { "raxml", "RAxML_bestTree.tree" },
        { "raxml-ng", "tree.raxml.bestTree" },
        { "mrbayes", "tree.con.tre" },
        { "paup", "trees.tre" },
        { "tnt", "trees.tre" },
        { "genes", "tree.treefile" },
    };

    [Theory]
    [MemberData(nameof(Trees))]
    public void Help_needs_no_program_and_changes_nothing(string target, string tree)
    {
        Run(target, $"echo '(old);' >{tree}").Succeeded();
        Dictionary<string, string> before = Files(target);

        Outcome help = OutsideProgram.Run(TreePrograms.Starting(_result[""], target, ["-x", "--help"], "no-such"));

        Assert.StartsWith("Usage: sh run.sh", help.Succeeded().Output);
        Assert.Contains("--support", help.Output);
        Assert.DoesNotContain("set -eu", help.Output);
        Assert.Equal(before, Files(target));
    }

    [Theory]
    [MemberData(nameof(Trees))]
    public void A_tree_is_replaced_only_by_a_run_that_ends_well_with_a_tree(string target, string tree)
    {
        string product = target == "genes" ? "genes/genes.trees" : $"{target}/{tree}";
        Run(target, $"echo '(old);' >{tree}").Succeeded();
        Dictionary<string, string> before = Files(target);

        foreach (string failure in (string[])["exit 2", $"echo '(half' >{tree}; exit 1", $": >{tree}", "exit 0"])
        {
            Run(target, failure, "--suport");
            Assert.Equal(before, Files(target).Where(file => before.ContainsKey(file.Key)));
        }

        Run(target, $"echo '(new);' >{tree}", "other").Succeeded();
        Assert.Equal("(new);\n", _result.Read(product));
        Assert.Empty(Directory.GetDirectories(_result[target], "run.earlier", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("iqtree", "-fast", "--suport")]
    [InlineData("genes", "-fast", "--suport")]
    [InlineData("raxml", "-fast", "--suport")]
    [InlineData("mrbayes", "ngen=20 samplefreq=5", "ngne=20")]
    public void A_mistyped_option_costs_nothing_with_the_real_program(string target, string quick, string mistake)
    {
        TreePrograms.Script(_result[""], target, quick.Split(' ')).Succeeded();
        Dictionary<string, string> before = Files(target);

        Outcome refusal = TreePrograms.Script(_result[""], target, mistake);

        Assert.NotEqual(0, refusal.Status);
        Assert.Equal(before, Files(target).Where(file => before.ContainsKey(file.Key)));
    }

    [Fact]
    public void The_real_programs_start_from_an_earlier_tree_and_extend_an_earlier_chain()
    {
        TreePrograms.Script(_result[""], "iqtree", "-fast").Succeeded();
        TreePrograms.Script(_result[""], "iqtree", "-te", _result["iqtree/tree.treefile"]).Succeeded();
        TreePrograms.Script(_result[""], "mrbayes", "ngen=200", "samplefreq=50", "checkfreq=100").Succeeded();
        TreePrograms.Script(_result[""], "mrbayes", "ngen=400", "samplefreq=50", "append=yes").Succeeded();

        Assert.Contains("-te run.earlier/tree.treefile", _result.Read("iqtree/tree.log"));
        Assert.Contains("gen.400", _result.Read("mrbayes/tree.run1.t"));
        Assert.True(File.Exists(_result["mrbayes/tree.con.tre"]));
    }

    [Fact]
    public void An_interrupted_second_run_leaves_the_first_in_place_and_resumes_after_a_mistake()
    {
        Run("iqtree", "echo '(old);' >tree.treefile; echo old | tee tree.iqtree tree.ckp.gz tree.contree").Succeeded();
        string mock = TreePrograms.Mock(
            _scratch, $"echo new | tee tree.treefile tree.ckp.gz; echo $$ >'{_scratch["running"]}'; exec sleep 100");
        ProcessStartInfo second = TreePrograms.Starting(_result[""], "iqtree", ["--support"], mock);
        second.RedirectStandardOutput = second.RedirectStandardError = true;

        ScriptTests.AssertStops(second, _scratch["running"], programs: 1);
        Run("iqtree", "exit 2", "--suport");
        Assert.Equal("(old);\n", _result.Read("iqtree/tree.treefile"));
        Outcome resumed = Run("iqtree", "cat tree.ckp.gz; echo '(new);' | tee tree.iqtree >tree.treefile", "--support");

        Assert.Equal("new\n", resumed.Succeeded().Output);
        Assert.Equal("(new);\n", _result.Read("iqtree/tree.treefile"));
        Assert.Equal("old\n", _result.Read("iqtree/run.replaced/tree.contree"));
    }

    [Fact]
    public void A_checkpoint_outlives_a_mistake_and_a_finished_run_of_another_kind()
    {
        Run("iqtree", "echo long >tree.ckp.gz; exit 1", "--support");
        Run("iqtree", "exit 2", "--suport");
        Assert.Equal("long\n", _result.Read("iqtree/tree.ckp.gz"));
        Run("iqtree", "echo quick | tee tree.treefile tree.iqtree tree.ckp.gz", "-fast").Succeeded();

        Assert.Equal("long\n", Run("iqtree", "cat tree.ckp.gz", "--support").Output);
    }

    [Fact]
    public void After_a_kill_the_next_start_brings_the_earlier_run_back()
    {
        Run("raxml", "echo '(old);' >RAxML_bestTree.tree").Succeeded();

        Run("raxml", "echo half >RAxML_bestTree.tree; kill -KILL $PPID");
        Run("raxml", "exit 2");

        Assert.Equal("(old);\n", _result.Read("raxml/RAxML_bestTree.tree"));
    }

    public void Dispose()
    {
        _scratch.Dispose();
        _result.Dispose();
    }

    private Outcome Run(string target, string program, params string[] arguments) =>
        OutsideProgram.Run(TreePrograms.Starting(_result[""], target, arguments, TreePrograms.Mock(_scratch, program)));

    /// <summary>A folder's files, except the two that every call of a script writes anew.</summary>
    private Dictionary<string, string> Files(string target) => Directory
        .GetFiles(_result[target], "*", SearchOption.AllDirectories)
        .Where(path => Path.GetFileName(path) is not ("run.log" or "search.nex"))
        .Order(StringComparer.Ordinal)
        .ToDictionary(path => path, path => Convert.ToHexString(File.ReadAllBytes(path)));
}
