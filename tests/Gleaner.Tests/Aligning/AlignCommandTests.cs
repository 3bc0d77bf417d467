using System.Diagnostics;
using System.Text.RegularExpressions;
using Gleaner.Aligning;
using Gleaner.Alignments;
using Gleaner.Tests.Analysis;
using static Gleaner.Tests.Aligning.RawRows;

namespace Gleaner.Tests.Aligning;

public sealed class AlignCommandTests : IDisposable
{
    private static readonly string[] Quickly = ["--mafft-strategy", "fft-ns-2", "--threads", "1"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private string Locus(string name, int length = 200) =>
        _scratch.Write($"loci/{name}.fasta", Evolved.Fasta(Spacer(new Random(length), length, 6)));

    /// <summary>A MAFFT that first runs some lines of shell, in the folder that holds its input as "rows".</summary>
    private string Wrapped(string lines)
    {
        string mafft = OutsideProgram.Require("mafft");
        string path = _scratch.Write(
            "mafft.sh", $"#!/bin/sh\nif [ \"$1\" != --version ]; then\n{lines}\nfi\nexec '{mafft}' \"$@\"\n");
        OutsideProgram.Run(_scratch.Folder, OutsideProgram.Require("chmod"), "+x", path).Succeeded();
        return path;
    }

    [Fact]
    public void The_alignment_is_mafft_s_own_under_the_flags_that_it_names()
    {
        string locus = Locus("its");
        Outcome direct = OutsideProgram.Run(
            _scratch.Folder, OutsideProgram.Require("mafft"), "--nuc", "--localpair", "--maxiterate", "1000", locus);

        Outcome ours = Tool.Run("align", locus, "--threads", "2").Succeeded();

        Assert.Equal(Rows(direct.Output.ToUpperInvariant()), Rows(ours.Output));
        Assert.Matches(@"MAFFT \d.*\(--nuc --localpair --maxiterate 1000\)", ours.Error);
    }

    [Theory]
    [InlineData(200, 1400, "--localpair --maxiterate 2")]
    [InlineData(99, 1400, "--localpair --maxiterate 1000")]
    [InlineData(30, 9000, "--localpair")]
    [InlineData(201, 100, "--auto")]
    [InlineData(200, 1500, "--auto")]
    [InlineData(4, 10_001, "--auto")]
    public void The_strategy_follows_the_size(int rows, int length, string flag) => Assert.Contains(
        flag,
        new MafftJob([.. Enumerable.Repeat(new byte[length], rows)], SequenceType.Dna, MafftStrategy.Auto).Flags,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("acgtRYn?")]
    [InlineData("MKUOJ*xeFILPQ")]
    public void Names_case_and_rare_symbols_come_back_whole(string symbols)
    {
        OutsideProgram.Require("mafft");
        string[] names = [new('n', 400), "a >b; $(c) 'd'", "Müller_R_ 1", "_R_0", "empty"];
        string core = new Random(1).GetString(symbols.Replace("?", "", StringComparison.Ordinal), 90);
        string[] rows = [core, core[5..], core[..40] + symbols + core[40..], core[..^7], ""];

        Outcome aligned = Tool.Pipe(Evolved.Fasta(rows, row => names[row]), ["align", "-", .. Quickly]).Succeeded();

        Assert.Equal(names, Parse(aligned.Output).Keys);
        Assert.Equal(rows, Rows(aligned.Output).Select(Bare));
        Assert.Single(Rows(aligned.Output).DistinctBy(row => row.Length));
    }

    [Fact]
    public void Run_aligns_only_raw_loci_and_keeps_what_it_aligned()
    {
        OutsideProgram.Require("mafft");
        string[] sound = Spacer(new Random(1), 300, 6);
        _scratch.Write("loci/raw.fasta", Evolved.Fasta(sound.Select((row, i) => i == 2 ? Reversed(row) : row)));
        _scratch.Write("loci/done.fasta", Evolved.Fasta(Evolved.Rows(new Random(2), sound[0], 6, _ => 0.02)));

        FinishedRun run = FinishedRun.Of(_scratch, ["run", _scratch["loci"], "--for", "iqtree", .. Quickly]);

        Assert.Equal(["raw.fasta"], Directory.GetFiles(Path.Combine(run.Folder, "aligned")).Select(Path.GetFileName));
        Assert.Equal(sound, Rows(run.Text("aligned/raw.fasta")).Select(Bare));
        Assert.Contains("and reverse-complemented: 't2'", run.Said, StringComparison.Ordinal);
        Assert.Empty(Directory.GetDirectories(_scratch.Folder, ".*"));
        FinishedRun joined = FinishedRun.Of(_scratch, "concat", run.Folder, "--for", "iqtree");
        Assert.All([run, joined], result => Assert.Matches(
            @"1 locus were aligned with MAFFT \d\S+ \(Katoh and Standley 2013; --nuc --retree 2 --maxiterate 0\)",
            result.Text("methods.txt")));
    }

    [Fact]
    public void The_mode_says_what_is_aligned()
    {
        OutsideProgram.Require("mafft");
        string[] rows = Spacer(new Random(1), 200, 6);
        string padded = _scratch.Write("padded.fasta", Evolved.Fasta(rows.Select(row => row.PadRight(210, '-'))));
        string ragged = _scratch.Write("ragged.fasta", Evolved.Fasta(rows.Select(row => "-" + row)));
        string expected = Tool.Pipe(Evolved.Fasta(rows), ["align", "-", .. Quickly]).Succeeded().Output;

        Assert.All([padded, ragged], file => Assert.Equal(expected, Tool.Run(["align", file, .. Quickly]).Output));
        Assert.Equal(File.ReadAllText(padded), Tool.Run("align", padded, "--align", "auto").Succeeded().Output);
        Tool.Run("run", ragged, "--out", _scratch["out"]).Failed(1, "equally long", "--align always");
        Tool.Run("run", Locus("its"), "--align", "never", "--out", _scratch["out"]).Failed(1, "look unaligned");
    }

    [Fact]
    public void One_sequence_needs_no_mafft_and_the_name_of_the_output_gives_its_format()
    {
        Tool.Pipe(">a\nAC-GT\n>b\n\n", "align", "-", "--mafft", "no-mafft", "--out", _scratch["a.phy"]).Succeeded();

        Assert.Equal(["2", "4", "a", "ACGT", "b", "----"], Regex.Split(_scratch.Read("a.phy").Trim(), @"\s+"));
    }

    [Fact]
    public void Without_mafft_the_message_says_how_to_install_it()
    {
        Locus("a");
        Locus("b");

        Tool.Run("run", _scratch["loci"], "--mafft", "no-mafft", "--skip-bad-loci", "--out", _scratch["out"])
            .Failed(1, "needs aligning", "conda install", "--mafft");
        Assert.Equal(["loci"], Directory.GetFileSystemEntries(_scratch.Folder).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("echo 'Cannot allocate' >&2; exit 3", "status 3 and said 'Cannot allocate'")]
    [InlineData("printf '>0\\nacgt\\n'; exit 0", "no alignment of these sequences")]
    public void After_a_failure_only_the_failed_locus_is_aligned_again(string failing, string message)
    {
        Array.ForEach([200, 300, 400], length => Locus($"l{length}", length));
        string calls = _scratch["calls"], broken = _scratch.Write("broken", "");
        string mafft = Wrapped(
            $"echo >> '{calls}'\nif [ -e '{broken}' ] && [ $(wc -c < rows) -gt 2000 ]; then {failing}; fi");
        string[] align = ["align", _scratch["loci"], "--mafft", mafft, "--out", _scratch["out"], .. Quickly];

        Outcome failed = Tool.Run(align);
        failed.Failed(1, "l400.fasta", message);
        Assert.Contains("MAFFT has finished 2 loci", failed.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_scratch["out"]));
        File.Delete(broken);
        Tool.Run(align).Succeeded();

        Assert.Equal(4, File.ReadAllLines(calls).Length);
        Assert.Equal(3, Directory.GetFiles(_scratch["out"], "*.fasta").Length);
        Assert.Empty(Directory.GetDirectories(_scratch.Folder, ".*"));
    }

    [Fact]
    public void Loci_are_aligned_side_by_side_and_the_dearest_first_on_most_threads()
    {
        Array.ForEach([200, 210, 900], length => Locus($"l{length}", length));
        string calls = _scratch["calls"];

        // No call goes on until a second has begun.
        string mafft = Wrapped($"echo \"$(wc -c < rows) $*\" >> '{calls}'\nn=0\n"
            + $"until [ $(wc -l < '{calls}') -ge 2 ]; do n=$((n + 1)); [ $n -lt 600 ] || exit 9; sleep 0.1; done");
        string[] align = ["align", _scratch["loci"], "--mafft", mafft, "--mafft-strategy", "fft-ns-2", "--out"];
        Tool.Run([.. align, _scratch["two"], "--threads", "2"]).Succeeded();

        Assert.Single(File.ReadAllLines(calls)[..2], call => Regex.IsMatch(call, @"^ *5\d{3} .*--thread 2"));
        Tool.Run([.. align, _scratch["one"], "--threads", "1"]).Succeeded();
        Assert.Equal(_scratch.Read("one/l900.fasta"), _scratch.Read("two/l900.fasta"));
    }

    [Fact]
    public void An_interrupted_run_leaves_no_child_and_no_temporary_file()
    {
        string mafft = Wrapped($"sleep 600 &\necho $! > '{_scratch["child"]}'\nkill -TERM $PPID\nwait");
        string temporary = Directory.CreateDirectory(_scratch["tmp"]).FullName;
        var start = new ProcessStartInfo(
            Tool.Executable, ["run", Locus("its"), "--mafft", mafft, "--out", _scratch["out"]]);
        start.Environment["TMPDIR"] = temporary;

        Outcome stopped = OutsideProgram.Run(start);

        Assert.Contains("stopped", stopped.Error, StringComparison.Ordinal);
        Assert.NotEqual(0, stopped.Status);
        string state = OutsideProgram.Run(
            _scratch.Folder, OutsideProgram.Require("ps"), "-o", "stat=", "-p", _scratch.Read("child").Trim()).Output;
        Assert.Matches(@"^\s*(Z.*)?\s*$", state);
        Assert.Empty(Directory.GetDirectories(temporary, "gleaner-*"));
        Assert.False(Directory.Exists(_scratch["out"]));
    }
}
