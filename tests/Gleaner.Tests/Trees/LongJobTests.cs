using System.Diagnostics;

namespace Gleaner.Tests.Trees;

/// <summary>How <c>trees</c> finds, orders, stops and resumes its programs, which are stand-ins here.</summary>
public sealed class LongJobTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly TreeBench _bench = TreeBench.Simulated(loci: 4);

    [Fact]
    public void The_longest_search_comes_first_and_none_is_repeated_or_lost_when_the_options_change()
    {
        string[] programs = ["--iqtree", _bench.IqTree(), "--astral", _bench.Astral(), "--threads", "1"];

        _bench.Run(programs).Succeeded();
        string methods = _bench.Scratch.Read("result/methods.txt");
        Assert.Equal(["concatenated", "g3", "g2", "g1", "g0", "species"], _bench.Searched);
        Assert.All(_bench.Calls[..^1], call => Assert.EndsWith("-T 1", call));

        Outcome quick = _bench.Run([.. programs, "--fast", "--no-concatenated"]).Succeeded();
        Assert.Contains("this run made no concatenated.tre", quick.Error);
        Assert.Equal(6, _bench.Tree("replaced/concatenated.tre").Tips().Length);
        Assert.Contains("fast mode", _bench.Scratch.Read("result/methods.txt"));

        _bench.Run(programs).Succeeded();
        Assert.Equal(10, _bench.Calls.Length);
        Assert.Equal(methods, _bench.Scratch.Read("result/methods.txt"));
        Assert.All(["IQ-TREE 2.0.7", "ASTRAL 1.25.4.8", "Minh BQ", "Zhang C"], word => Assert.Contains(word, methods));
    }

    [Fact]
    public void A_failed_gene_is_named_with_its_reason_and_only_it_is_tried_again()
    {
        string[] failing = ["--iqtree", _bench.IqTree($"""
            case $search in
                g1-*) echo 'ERROR: Numerical underflow' >&2; exit 2 ;;
                g2-*) echo '(t0,t1,t2);' >tree.treefile; exit ;;
            esac
            {TreeBench.Ladder}
            """), "--astral", _bench.Astral()];

        Outcome first = _bench.Run(failing);

        Assert.Equal(1, first.Status);
        Assert.Contains("g1 failed: IQ-TREE ended with status 2: ERROR: Numerical underflow", first.Error);
        Assert.Contains("g2 failed: IQ-TREE left no tree of these taxa", first.Error);
        Assert.Equal("g0\ng3\n", _bench["genes.names"]);
        Assert.Equal(["built", "failed", "failed", "built"], _bench.Table("genes.tsv").Select(gene => gene["state"]));
        Assert.Equal(6, _bench.Tree("species.tre").Tips().Length);

        _bench.IqTree();
        _bench.Run(failing).Succeeded();
        Assert.Equal(["g1", "g2", "species"], _bench.Searched[6..].Order());
    }

    [Fact]
    public void Where_every_search_fails_the_earlier_trees_stay()
    {
        _bench.Run("--iqtree", _bench.IqTree()).Succeeded();
        string before = _bench["genes.trees"] + _bench["concatenated.tre"];

        Outcome failed = _bench.Run("--iqtree", _bench.IqTree("exit 1"), "--fast");

        Assert.Equal(1, failed.Status);
        Assert.Equal(before, _bench["genes.trees"] + _bench["concatenated.tre"]);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void Searches_run_side_by_side_end_with_the_command_and_resume(string signal)
    {
        string running = _bench.Scratch["running"];
        _bench.IqTree($$"""
            case $search in g0-* | g1-*) echo $$ >>'{{running}}'; exec sleep 600 ;; esac
            {{TreeBench.Ladder}}
            """);
        bool Signal(string name, object id) =>
            OutsideProgram.Run(_bench.Result, OutsideProgram.Require("sh"), "-c", $"kill -{name} {id}").Status == 0;
        bool IsAlive(string id) => OutsideProgram
            .Run(_bench.Result, OutsideProgram.Require("ps"), "-o", "stat=", "-p", id)
            .Output.Trim() is not ("" or ['Z', ..]);

        using Process command = Process.Start(WithOnlyStandIns("--threads", "2"))!;
        bool started =
            SpinWait.SpinUntil(() => File.Exists(running) && File.ReadAllLines(running).Length == 2, Patience);
        Signal(signal, command.Id);

        Assert.True(started && command.WaitForExit(Patience));
        Assert.True(SpinWait.SpinUntil(() => !File.ReadAllLines(running).Any(IsAlive), Patience));
        _bench.Run("--iqtree", _bench.IqTree()).Succeeded();
        Assert.Equal(["g0", "g1"], _bench.Searched[5..].Where(name => name != "species").Order());
    }

    [Fact]
    public void Batches_share_the_genes_and_a_last_call_joins_them()
    {
        string[] programs = ["--iqtree", _bench.IqTree(), "--astral", _bench.Astral()];

        _bench.Run([.. programs, "--batch", "2/3"]).Succeeded();
        Assert.Equal(["g1"], _bench.Searched);
        _bench.Run([.. programs, "--batch", "1/3"]).Succeeded();
        _bench.Run([.. programs, "--no-concatenated"]).Succeeded();

        Assert.Equal(["g0", "g1", "g2", "g3", "species"], _bench.Searched.Order());
        Assert.Equal("g0\ng1\ng2\ng3\n", _bench["genes.names"]);
    }

    [Fact]
    public void What_can_be_done_without_a_program_is_done()
    {
        OutsideProgram.Run(WithOnlyStandIns()).Failed(1, "IQ-TREE was not found", "conda install");
        string iqTree = _bench.IqTree();

        Outcome withoutAstral = OutsideProgram.Run(WithOnlyStandIns()).Succeeded();
        Assert.Contains("no species tree, since ASTRAL was not found; install ASTER", withoutAstral.Error);
        Assert.Equal(6, _bench.Tree("concatenated.tre").Tips().Length);

        File.Delete(iqTree);
        _bench.Astral();
        Assert.Contains("only the finished trees", OutsideProgram.Run(WithOnlyStandIns()).Succeeded().Error);
        Assert.Equal(6, _bench.Tree("species.tre").Tips().Length);
    }

    [Theory]
    [InlineData("ASTRAL-IV\nVersion: v1.25.4.8", "-i genes.trees -o tree.tre --root t2 -t 1", "ASTRAL 1.25.4.8")]
    [InlineData("Weighted ASTRAL\nVersion: v1.22", "--root t2 -x 100 -n 0 -t 1", "wASTRAL 1.22")]
    [InlineData("Usage:\n  ASTRAL (version5.7.8) [--help]", "-i genes.trees -o tree.tre", "ASTRAL 5.7.8")]
    public void Each_astral_gets_its_own_flags(string banner, string flags, string title)
    {
        string iqTree = _bench.IqTree($"{TreeBench.Ladder}\n[ ! -e given.tre ] || cp given.tre tree.cf.tree");

        _bench.Run("--iqtree", iqTree, "--astral", _bench.Astral("astral", banner), "--support", "--outgroup", "t2")
            .Succeeded();

        Assert.EndsWith(
            flags, Assert.Single(_bench.Calls, call => call.StartsWith("astral", StringComparison.Ordinal)));
        Assert.Contains($"with {title} (", _bench["methods.txt"]);
        Assert.Contains("-B 1000", _bench.Calls[0]);
    }

    [Fact]
    public void Copies_go_to_astral_pro_under_their_taxon_and_stay_out_of_the_joined_loci()
    {
        using var bench = TreeBench.Simulated(
            2, 6, row => row switch { 0 => "t0.main", 5 => "t0.0", _ => $"t{row}" }, "--copies", "all");
        bench.Astral();
        bench.Astral("astral-pro3", "ASTRAL for PaRalogs and Orthologs\nVersion: v1.25", "((t0,t1)1,t2,(t3,t4)1);");

        bench.Run("--iqtree", bench.IqTree(), "--astral", bench.Scratch["bin"]).Succeeded();

        Assert.Contains("t0__copy2", bench["genes.trees"]);
        Assert.Equal(["t0", "t1", "t2", "t3", "t4"], bench.Tree("concatenated.tre").Tips().Order());
        Assert.Equal(5, bench.Tree("species.tre").Tips().Length);
        Assert.Contains("ASTRAL-Pro 1.25", bench["methods.txt"]);
    }

    [Theory]
    [InlineData(2, "--against takes untouched, entropy", "--against", "trimal")]
    [InlineData(1, "the nearest", "--outgroup", "t66")]
    [InlineData(2, "no ingroup", "--outgroup", "t0,t1,t2,t3,t4,t5")]
    [InlineData(2, "I/N", "--batch", "3/2")]
    [InlineData(1, "is not ASTRAL", "--astral", "sh")]
    public void A_bad_option_is_refused_before_any_search(int status, string reason, params string[] arguments)
    {
        _bench.Run(["--iqtree", _bench.IqTree(), .. arguments]).Failed(status, reason);

        Assert.False(Directory.Exists(_bench.Scratch["result/trees"]));
    }

    [Fact]
    public void An_old_iqtree_and_a_folder_of_the_users_are_refused()
    {
        _bench.Run("--iqtree", _bench.IqTree(version: "1.6.12")).Failed(1, "is not IQ-TREE 2 or later");
        _bench.Scratch.Write("result/trees/species.tre", "mine");

        _bench.Run("--iqtree", _bench.IqTree()).Failed(2, "Gleaner did not write", "--out");

        Assert.Equal("mine", _bench["species.tre"]);
    }

    public void Dispose() => _bench.Dispose();

    private ProcessStartInfo WithOnlyStandIns(params string[] arguments)
    {
        var start = new ProcessStartInfo(Tool.Executable, ["trees", _bench.Result, .. arguments]);
        start.RedirectStandardError = true;
        start.Environment["PATH"] = _bench.Scratch["bin"];
        start.Environment["IQTREE"] = start.Environment["ASTRAL"] = "";
        return start;
    }
}
