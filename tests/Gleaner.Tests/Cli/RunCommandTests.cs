using System.Security.Cryptography;
using System.Text.Json;
using Gleaner.Formats;
using Gleaner.Tests.Analysis;

namespace Gleaner.Tests.Cli;

public sealed class RunCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Input => field ??= _scratch.Write("its.fasta", SmallLocus.Fasta);

    public void Dispose() => _scratch.Dispose();

    private Outcome Run(params string[] arguments) => Tool.Run(["run", .. arguments, "--out", _scratch["out"]]);

    [Fact]
    public void The_summary_records_the_input_the_options_and_each_decision()
    {
        Outcome outcome = Run(Input, "--regions", "21-30", "--treat", "pics-ord", "--states", "8").Succeeded();

        using JsonDocument document = JsonDocument.Parse(_scratch.Read("out/summary.json"));
        JsonElement summary = document.RootElement;
        Assert.Equal(3, summary.GetProperty("format").GetInt32());
        Assert.Equal(8, summary.GetProperty("options").GetProperty("picsOrd").GetProperty("states").GetInt32());
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Input))),
            summary.GetProperty("inputs")[0].GetProperty("sha256").GetString());
        JsonElement region = Assert.Single(summary.GetProperty("regions").EnumerateArray());
        Assert.Equal((21, 30), (region.GetProperty("start").GetInt32(), region.GetProperty("end").GetInt32()));
        Assert.Equal("pics-ord", region.GetProperty("treatment").GetString());
        Assert.Empty(outcome.Output);
        Assert.Contains(Path.Combine("iqtree", "run."), outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_column_table_leads_from_every_written_column_back_to_the_input()
    {
        Run(Input, "--regions", "21-30", "--treat", "pics-ord", "--for", "iqtree").Succeeded();

        string[][] columns = SmallLocus.Rows(_scratch.Read("out/columns.tsv"));
        string original = AlignmentFile.Read(Input).Alignment.RowText(1);
        string rebuilt = string.Concat(
            columns.Where(cells => cells[2] != "").Select(cells => original[int.Parse(cells[2], null) - 1]));
        Assert.Equal(rebuilt, AlignmentFile.Read(_scratch["out/iqtree/dna.phy"]).Alignment.RowText(1));
        Assert.Equal(
            Enumerable.Range(1, columns.Length).Select(number => $"{number}"),
            columns.Select(cells => cells[0]));
        Assert.Equal(["41", "its", "", "its_r1", "axis 1"], columns[40]);
    }

    [Fact]
    public void An_edited_region_table_sets_each_treatment()
    {
        Run(Input, "--regions", "5-6,21-30", "--treat", "drop").Succeeded();
        string edited = _scratch.Write(
            "edited.tsv",
            _scratch.Read("out/regions.tsv").Replace("its_r2\tdrop", "its_r2\tPICS-Ord", StringComparison.Ordinal));

        Run(Input, "--regions", edited, "--force").Succeeded();

        Assert.Equal(["drop", "pics-ord"], SmallLocus.Rows(_scratch.Read("out/regions.tsv")).Select(cells => cells[4]));
    }

    [Fact]
    public void What_regions_prints_gives_the_run_of_the_finder()
    {
        string printed = Tool.Run("regions", Repository.File("examples/rdna.fasta")).Succeeded().Output;
        string table = _scratch.Write("regions.tsv", printed);
        Run(Repository.File("examples/rdna.fasta")).Succeeded();
        string found = _scratch.Read("out/columns.tsv");

        Run(Repository.File("examples/rdna.fasta"), "--regions", table, "--force").Succeeded();

        Assert.Equal(found, _scratch.Read("out/columns.tsv"));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("none")]
    public void Regions_gives_the_reasons_of_a_run_in_the_same_frame(string frame)
    {
        string coding = Repository.Shared("data/alignments/codon_12.fasta");
        string printed = Tool.Run("regions", coding, "--frame", frame).Succeeded().Output;

        Run(coding, "--frame", frame, "--mask", "none", "--for", "iqtree").Succeeded();

        Assert.Contains("a realignment questions", printed, StringComparison.Ordinal);
        Assert.Equal(
            SmallLocus.Rows(_scratch.Read("out/regions.tsv")).Select(cells => cells[^1]),
            SmallLocus.Rows(printed).Select(cells => cells[^1]));
    }

    [Fact]
    public void Trimming_is_that_of_the_trim_command()
    {
        string protein = Repository.Shared("data/alignments/protein_83.fasta");
        Tool.Run("trim", protein, "--out", _scratch["trimmed.fasta"]).Succeeded();

        Run(protein, "--regions", "none", "--trim", "entropy", "--for", "raxml").Succeeded();

        Assert.Equal(
            AlignmentFile.Read(_scratch["trimmed.fasta"]).Alignment.RowText(0),
            AlignmentFile.Read(_scratch["out/raxml/matrix.phy"]).Alignment.RowText(0));
    }

    [Fact]
    public void The_thread_count_changes_no_byte()
    {
        string input = Repository.Shared("data/alignments/physciaceae_ITS_54.nex");
        foreach (string threads in (string[])["1", "3"])
        {
            Tool.Run("run", input, "--treat", "pics-ord", "--threads", threads, "--out", _scratch[threads]).Succeeded();
        }

        Folders.AssertSame(_scratch["1"], _scratch["3"]);
    }

    [Fact]
    public void Standard_input_is_a_locus_and_quiet_says_nothing()
    {
        Outcome outcome = Tool
            .Pipe(SmallLocus.Fasta, "run", "-", "--for", "iqtree", "--quiet", "--out", _scratch["out"])
            .Succeeded();

        Assert.Equal("", outcome.Error);
        Assert.True(File.Exists(_scratch["out/iqtree/run.sh"]));
    }

    [Theory]
    [InlineData(null, "auto", "bad.fasta")]
    [InlineData(">a\nAC-T\n>b\nACG\n", "auto", "line 3")]
    [InlineData(">a\nACGT\n>a\nACGT\n", "auto", "'a'")]
    [InlineData(">a\nACGT\n>b\nACGT\n", "3-9", "region 3-9 lies outside the alignment, whose columns are 1-4")]
    [InlineData(">a\nACGT\n>b\nACGT\n", "0-2", "region 0-2 lies outside")]
    [InlineData(">a\nACGT\n>b\nACGT\n", "3-2", "ends before it starts")]
    [InlineData(">a\nACGT\n>b\nACGT\n", "1-2,2-3", "overlaps region 1-2")]
    [InlineData(">a\nACGT\n>b\nACGT\n", "V4", "'V4' is not a range, a file, or a charset")]
    [InlineData(">a\nACGT\n>b\nACGT\n", "1-4", "no column is left")]
    public void Bad_input_gives_one_line_and_no_folder(string? text, string regions, string phrase)
    {
        string path = text is null ? _scratch["bad.fasta"] : _scratch.Write("bad.fasta", text);

        Run(path, "--regions", regions, "--treat", "drop").Failed(1, "bad.fasta", phrase);

        Assert.Empty(Directory.GetDirectories(_scratch.Folder));
    }

    [Theory]
    [InlineData("--treat drop --states 5", "--states has no effect with --treat drop")]
    [InlineData("--regions none --treat pics-ord", "--treat has no effect with --regions none")]
    [InlineData("--regions 21-30 --flank-length 3", "--flank-length has no effect")]
    [InlineData("--for raxml,beast", "beast")]
    public void An_option_that_cannot_act_is_refused(string options, string phrase) =>
        Run([Input, .. options.Split(' ')]).Failed(2, phrase);

    [Fact]
    public void A_program_that_cannot_take_the_treatment_is_named_and_fails_the_run_if_it_is_the_only_one()
    {
        Run(Input, "--regions", "21-30", "--treat", "inaase", "--for", "raxml").Failed(1, "raxml");

        Outcome outcome = Run(Input, "--regions", "21-30", "--treat", "inaase", "--for", "raxml,paup").Succeeded();

        Assert.Contains("no folder for raxml", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(
            ["alignments", "paup"], Directory.GetDirectories(_scratch["out"]).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData(">only\nACGTACGT\n")]
    [InlineData(">a\nACGTACGT\n>b\nACGTACGT\n>c\nACGTACGT\n>d\nACGTACGT\n")]
    public void One_row_or_equal_rows_give_a_valid_result(string text)
    {
        Run(_scratch.Write("plain.fasta", text)).Succeeded();

        Assert.Equal(8, SmallLocus.Rows(_scratch.Read("out/columns.tsv")).Length);
    }

    [Fact]
    public void The_methods_cite_what_was_used_and_nothing_else()
    {
        Run(Input, "--regions", "21-30", "--treat", "pics-ord", "--trim", "entropy").Succeeded();

        string methods = _scratch.Read("out/methods.txt");
        Assert.Contains("Lücking et al. 2011", methods, StringComparison.Ordinal);
        Assert.Contains("at a branch length of 0.1", methods, StringComparison.Ordinal);
        Assert.Contains("Criscuolo and Gribaldo 2010", methods, StringComparison.Ordinal);
        Assert.DoesNotContain("Simmons", methods, StringComparison.Ordinal);
    }
}
