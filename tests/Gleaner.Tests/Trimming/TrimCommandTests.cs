namespace Gleaner.Tests.Trimming;

public sealed class TrimCommandTests : IDisposable
{
    private const string Gappy = ">a\nAc-GT-\n>b\nAcTGT-\n>c\n--T--A\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Kept_and_removed_columns_come_with_their_map_and_scores()
    {
        Outcome outcome = Tool.Pipe(
            ">a\nAAAaaACGTA\n>b\nAAAaaCGTAC\n>c\nAAAaaGTACG\n>d\nAAAa-TACGT\n", "trim", "-", "--matrix", "id",
            "--window", "1", "--removed", _scratch["removed"], "--map", _scratch["map"],
            "--scores", _scratch["scores"], "--html", _scratch["page"]);

        Assert.Equal(">a\nAAAaa\n>b\nAAAaa\n>c\nAAAaa\n>d\nAAAa-\n", outcome.Succeeded().Output);
        Assert.Equal(">a\nACGTA\n>b\nCGTAC\n>c\nGTACG\n>d\nTACGT\n", _scratch.Read("removed"));
        Assert.Equal("column\tinput_column\n1\t1\n2\t2\n3\t3\n4\t4\n5\t5\n", _scratch.Read("map"));
        Assert.Equal(
            ["5\t0.000000\t0.000000\t0.250000\t1", "6\t1.000000\t1.000000\t0.000000\t0"],
            _scratch.Read("scores").Split('\n')[5..7]);
        Assert.Contains("</html>", _scratch.Read("page"), StringComparison.Ordinal);
    }

    [Fact]
    public void Charsets_follow_their_columns()
    {
        const string Nexus = "#NEXUS\nbegin data; dimensions ntax=2 nchar=6; format datatype=dna gap=-; matrix\n"
            + "a A-GTAC\nb ACGTAC\n; end;\nbegin sets; charset tail = 4-6; end;\n";

        Outcome outcome = Tool.Pipe(Nexus, "trim", "-", "--method", "none", "--max-gaps", "0").Succeeded();

        Assert.Contains("tail = 3-5", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_table_of_tests_has_a_line_for_each_pair()
    {
        Tool.Pipe(
            ">a\nAAAC\n>b\nGGGC\n", "trim", "-", "--method", "stationary", "--tests", _scratch["tests"]).Succeeded();

        // Chi-square of 3, then 2, with one degree of freedom.
        Assert.Equal("first\tsecond\tinput_columns\tp_before\tp_after\na\tb\t1-4\t0.08326452\t0.1572992\n",
            _scratch.Read("tests"));
    }

    [Fact]
    public void A_row_left_empty_is_named_and_kept_unless_a_length_is_asked_for()
    {
        string[] trim = ["trim", "-", "--method", "none", "--reference", "a"];

        Outcome kept = Tool.Pipe(Gappy, trim).Succeeded();
        Outcome dropped = Tool.Pipe(Gappy, [.. trim, "--min-row-length", "4"]).Succeeded();

        Assert.Equal(">a\nAcGT\n>b\nAcGT\n>c\n----\n", kept.Output);
        Assert.Contains("nearly so: 'c'; --min-row-length drops them", kept.Error, StringComparison.Ordinal);
        Assert.Equal(">a\nAcGT\n>b\nAcGT\n", dropped.Output);
        Assert.Contains("were dropped: 'c'", dropped.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Nothing_left_is_a_plain_message_and_no_file()
    {
        Tool.Pipe(Gappy, "trim", "-", "--max-gaps", "0", "--out", _scratch["out"]).Failed(1, "leaves nothing");

        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void Codons_go_whole_and_are_read_under_the_genetic_code()
    {
        const string Codons = ">a\nATGTGA---CTA\n>b\nATGTGGAAATTG\n";
        string[] trim =
            ["trim", "-", "--codons", "--max-gaps", "0", "--window", "1", "--max-entropy", "0.01", "--no-merge"];

        Assert.Equal(">a\nATGCTA\n>b\nATGTTG\n", Tool.Pipe(Codons, trim).Succeeded().Output);
        Assert.Equal(
            ">a\nATGTGACTA\n>b\nATGTGGTTG\n", Tool.Pipe(Codons, [.. trim, "--genetic-code", "2"]).Succeeded().Output);
        Tool.Pipe(">a\nATGA\n", trim).Failed(1, "multiple of 3");
    }

    [Fact]
    public void A_proteins_mask_applies_to_its_DNA()
    {
        string[] trim = ["trim", _scratch.Write("p.fa", ">a\nM-FE\n>b\nMKFE\n"), "--max-gaps", "0", "--dna", "-"];

        Assert.Equal(
            ">a\nATGTTTGAA\n>b\nATGTTCGAG\n",
            Tool.Pipe(">b\nATGAAATTCGAGTAA\n>a\nATG---TTTGAA\n", trim).Succeeded().Output);
        Tool.Pipe(">a\nATGTTTGA\n>b\nATGAAATTCGAG\n", trim).Failed(1, "'a' has 8 bases", "need 9");
        Tool.Pipe(">a\nATGTTTGAA\n", trim).Failed(1, "no DNA", "'b'");
    }

    [Fact]
    public void Many_inputs_give_what_each_gives_alone()
    {
        string first = _scratch.Write("in/one.fasta", Gappy);
        string second = _scratch.Write("in/two.phy", "2 3\na MK-\nb MKF\n");
        _scratch.Write("in/void.fasta", ">a\nA-\n>b\n-C\n");

        Outcome outcome = Tool.Run(
            "trim", _scratch["in"], "--max-gaps", "0.4", "--map", "map.tsv", "--out", _scratch["out"]).Succeeded();

        Assert.Equal(Tool.Run("trim", first, "--max-gaps", "0.4").Succeeded().Output, _scratch.Read("out/one.fasta"));
        Assert.Equal(Tool.Run("trim", second, "--max-gaps", "0.4").Succeeded().Output, _scratch.Read("out/two.phy"));
        Assert.Equal("column\tinput_column\n1\t1\n2\t2\n", _scratch.Read("out/two.map.tsv"));
        Assert.Contains("void.fasta: no file was written", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Many_inputs_are_written_all_or_not_at_all()
    {
        string good = _scratch.Write("good.fasta", Gappy), output = _scratch["out"];

        Tool.Run("trim", good, _scratch.Write("bad.fasta", ">a\nAC\n>b\nA\n"), "--out", output).Failed(1, "bad.fasta");
        Tool.Run("trim", good, _scratch.Write("more/good.fasta", Gappy), "--out", output).Failed(2, "good.fasta");
        Tool.Run("trim", good, good).Failed(2, "--out");
        Assert.False(Directory.Exists(output));
    }

    [Theory]
    [InlineData("--max-entropy 1.5", "from 0 to 1")]
    [InlineData("--max-gaps NaN", "--max-gaps")]
    [InlineData("--window 4", "odd")]
    [InlineData("--min-block 0", "1 or more")]
    [InlineData("--min-row-length 0", "1 or more")]
    [InlineData("--method stationary --min-p 1", "under 1")]
    [InlineData("--matrix BLOSUM62", "scores protein")]
    [InlineData("--matrix BLOSUM63", "no BLOSUM63")]
    [InlineData("--matrix PAM100 --codons", "amino acids")]
    [InlineData("--matrix nonsense", "or a file")]
    [InlineData("--method none --window 5", "no effect")]
    [InlineData("--method none --min-block 5", "no effect")]
    [InlineData("--min-p 0.05", "no effect")]
    [InlineData("--tests t.tsv", "no effect")]
    [InlineData("--genetic-code 2", "no effect")]
    [InlineData("--method entropy,stationary --ends-only", "contradicts")]
    [InlineData("--dna cds.fasta", "needs a protein")]
    public void A_bad_or_idle_option_is_refused_with_the_reason(string options, string reason) =>
        Tool.Pipe(Gappy, ["trim", "-", .. options.Split(' ')]).Failed(2, reason);
}
