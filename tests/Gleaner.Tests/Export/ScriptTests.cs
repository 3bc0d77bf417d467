using System.Diagnostics;
using Gleaner.Alignments;
using Gleaner.Export;
using static Gleaner.Tests.Export.Matrices;

namespace Gleaner.Tests.Export;

public sealed class ScriptTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("raxml", "RAXML", "-f a -x 12345")]
    [InlineData("iqtree", "IQTREE", "-B 1000")]
    [InlineData("paup", "PAUP", "support.nex")]
    [InlineData("raxml-ng", "RAXML_NG", "--all")]
    [InlineData("tnt", "TNT", "support.run")]
    public void A_script_passes_arguments_on_takes_support_and_says_when_its_program_is_absent(
        string target, string variable, string support)
    {
        using var result = new Exported(Plain());
        Outcome Run(string program, params string[] arguments) =>
            OutsideProgram.Run(TreePrograms.Starting(result[""], target, arguments, program));

        string plain = Run("echo", "two  spaces").Succeeded().Output;
        string supported = Run("echo", "two  spaces", "--support").Succeeded().Output;

        Assert.All([plain, supported], printed => Assert.Contains("two  spaces", printed));
        Assert.DoesNotContain(support, plain);
        Assert.Contains(support, supported);
        Assert.DoesNotContain("--support", supported);
        Assert.Contains(support, result.Read($"{target}/run.cmd"));
        Run("no-such-program").Failed(127, "was not found", variable);
    }

    [Theory]
    [InlineData("iqtree", "tree.treefile", "--support -nm 101 -nstep 50")]
    [InlineData("iqtree", "tree.treefile", "--support -fast")]
    [InlineData("raxml", "RAxML_bipartitions.tree", "--support -N 2 -fast")]
    public void The_real_program_gives_support_values(string target, string tree, string arguments)
    {
        using var result = new Exported(Plain().With(Ordered("00122", "01212")));

        TreePrograms.Script(result[""], target, arguments.Split(' ')).Succeeded();

        Assert.Matches(@"\)[\d.]+:", result.Read($"{target}/{tree}"));
    }

    [Theory]
    [InlineData("", true, false)]
    [InlineData("-f a -x 1 -N 2", false, false)]
    [InlineData("-m GTRGAMMAI", true, true)]
    public void Raxml_gets_none_of_our_settings_that_it_would_refuse_beside_the_users(
        string arguments, bool stopsEarly, bool isUncorrected)
    {
        using var result = new Exported(Plain().With(Ordered("00122")));

        string call =
            OutsideProgram.Run(TreePrograms.Starting(result[""], "raxml", arguments.Split(' '), "echo")).Output;

        Assert.Equal((stopsEarly, isUncorrected), (call.Contains(" -D"), call.Contains("-q tree.partitions")));
    }

    [Theory]
    [InlineData(true, "-fast --epsilon 0.1", "-fast --epsilon 1 --epsilon 0.1")]
    [InlineData(true, "-T 1", "-T 1")]
    [InlineData(false, "-fast", "-fast")]
    public void Iqtree_fits_roughly_only_in_a_quick_search_with_corrected_characters(
        bool hasIndels, string arguments, string passed)
    {
        string input = _scratch.Write(
            "locus.fasta",
            ">a\nACGTACGGTTACGTAC\n>b\nACGTACGATTACGTAC\n>c\nACGTAC--TTACGTAC\n>d\nACGTAC--TTACGTAT\n");
        Tool.Run("run", input, "--treat", hasIndels ? "indels" : "keep", "--out", _scratch["result"]).Succeeded();

        Outcome call =
            OutsideProgram.Run(TreePrograms.Starting(_scratch["result"], "iqtree", arguments.Split(' '), "echo"));

        Assert.EndsWith($"-keep-ident {passed}\n", call.Succeeded().Output);
    }

    [Fact]
    public void Three_equal_rows_reach_a_tree_in_iqtree()
    {
        Tool.Run("run", Repository.Case("identical-rows.fasta"), "--out", _scratch["result"]).Succeeded();

        Assert.Equal(
            File.ReadLines(Repository.Case("identical-rows.fasta")).Count(line => line.StartsWith('>')),
            TreePrograms.Run(_scratch["result"], "iqtree").Length);
    }

    [Fact]
    public void RaxmlNg_keeps_the_checkpoint_of_an_interrupted_run_of_the_same_kind_only()
    {
        using var result = new Exported(Plain());
        string mock = TreePrograms.Mock(_scratch, "echo \"$@\"; ls; echo >tree.raxml.ckp");
        string Run(params string[] arguments) =>
            OutsideProgram.Run(TreePrograms.Starting(result[""], "raxml-ng", arguments, mock)).Succeeded().Output;

        Assert.DoesNotContain("--redo", Run());
        Assert.Contains("tree.raxml.ckp", Run("--threads", "2"));
        Assert.DoesNotContain("tree.raxml.ckp", Run("--support"));
    }

    [Fact]
    public void A_signal_stops_mrbayes_though_it_ignores_signals()
    {
        using var result = new Exported(Plain());
        string mock =
            TreePrograms.Mock(_scratch, $"trap '' INT TERM; echo $$ >>'{_scratch["running"]}'; exec sleep 100");

        AssertStops(TreePrograms.Starting(result[""], "mrbayes", [], mock), _scratch["running"], programs: 1);
    }

    [Fact]
    public void The_note_on_six_states_reaches_only_those_who_use_mrbayes()
    {
        var sequences = SequenceSet.FromStrings(
            Five, ["AAAAAAAA", "AAAAAAAC", "AAAACCCC", "GGAACCCC", "GGTTTCCCCCC"], SequenceType.Dna);
        var locus = Plain().With(Gleaner.Coding.PicsOrd.Code(sequences));
        using var all = new Exported(locus);
        using var named = new Exported(new ExportOptions { Targets = ["mrbayes"] }, locus);

        string said = TreePrograms.Script(all[""], "mrbayes", "--support", "ngen=40", "samplefreq=5").Succeeded().Error;

        Assert.All(all.Outcomes.Values, outcome => Assert.Empty(outcome.Warnings));
        Assert.Contains("6 states", Assert.Single(named.Outcomes["mrbayes"].Warnings));
        Assert.Contains("6 states", said);
        Assert.Contains("effective sample size under 100", said);
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>
    /// Waits until the programs have listed their ids in a file, signals the script, and finds them gone.
    /// </summary>
    internal static void AssertStops(ProcessStartInfo start, string list, int programs)
    {
        TimeSpan patience = TimeSpan.FromSeconds(60);
        bool Signal(string name, string id) =>
            OutsideProgram.Run(Path.GetTempPath(), start.FileName, "-c", $"kill -{name} {id}").Status == 0;

        using Process script = Process.Start(start)!;
        bool started =
            SpinWait.SpinUntil(() => File.Exists(list) && File.ReadAllLines(list).Length == programs, patience);
        Signal("TERM", $"{script.Id}");

        Assert.True(started && script.WaitForExit(patience));
        Assert.Equal(143, script.ExitCode);
        Assert.DoesNotContain(File.ReadAllLines(list), id => Signal("0", id));
    }
}
