using Gleaner.Formats;

namespace Gleaner.Tests.Cleaning;

public sealed class CleanCommandTests : IDisposable
{
    private const string ThreeRows = ">a\nACGTAC\n>b\nACGAAC\n>c\nACCAAC\n";

    private static readonly string Loci = Repository.File("examples/loci");
    private static readonly string Gene = Path.Combine(Loci, "gene1.fasta");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("examples/rdna.fasta")]
    [InlineData("examples/loci/gene1.fasta")]
    [InlineData("examples/loci/gene1.fasta", "--protect", "Hirta_gene1", "--max-gaps", "0.2")]
    [InlineData("examples/rdna.fasta", "--treat", "drop")]
    public void It_prints_what_run_writes_into_alignments(string input, params string[] options) =>
        AssertAsRun(Repository.File(input), options);

    [Theory]
    [InlineData("genes/fishes/10166.fasta", true)]
    [InlineData("genes/wasps/10249at7399.fasta", false)]
    [InlineData("groups/fusaria/loci/ACL1.fasta", true)]
    public void A_real_locus_is_as_in_run_and_the_tree_programs_take_it(string locus, bool isDna)
    {
        string cleaned = AssertAsRun(Repository.Shared($"data/{locus}"));

        TreeReaders.AssertAllAccept(_scratch, _scratch.Write("cleaned.fasta", cleaned), isDna);
    }

    [Fact]
    public void A_folder_gives_the_rows_of_run_under_their_own_headers_or_their_taxa()
    {
        FinishedRun run = FinishedRun.Of(_scratch, "run", Loci, "--for", "iqtree");

        Tool.Run("clean", Loci, "--out", _scratch["headers"]).Succeeded();
        Tool.Run("clean", Loci, "--out", _scratch["taxa"], "--taxon-names").Succeeded();

        Assert.Equal(run.Loci.Length, Directory.GetFiles(_scratch["headers"], "*.fasta").Length);
        Assert.All(run.Loci, locus =>
        {
            Assert.Equal(run.Text($"alignments/{locus}.fasta"), _scratch.Read($"taxa/{locus}.fasta"));
            Dictionary<string, string> output = Rows(_scratch[$"headers/{locus}.fasta"]);
            Assert.Equal(Rows(Path.Combine(Loci, $"{locus}.fasta")).Keys, output.Keys);
            Assert.Equal(run.Treated(locus).Values, output.Values);
        });
    }

    [Theory]
    [InlineData("phylip", AlignmentFormat.Phylip)]
    [InlineData("nexus", AlignmentFormat.Nexus)]
    [InlineData("clustal", AlignmentFormat.Clustal)]
    public void The_output_has_the_format_of_the_input_or_the_one_asked_for(string word, AlignmentFormat format)
    {
        string expected = Tool.Run("clean", Gene).Succeeded().Output;
        string converted = Tool.Run("convert", Gene, "--to", word).Succeeded().Output;

        Tool.Pipe(converted, "clean", "-", "--out", _scratch["same"]).Succeeded();
        Tool.Run("clean", Gene, "--to", word, "--out", _scratch["other"]).Succeeded();

        Assert.All(["same", "other"], name =>
        {
            Assert.Equal(format, AlignmentFile.Read(_scratch[name]).Format);
            Assert.Equal(expected, Tool.Run("convert", _scratch[name], "--to", "fasta").Output);
        });
    }

    [Fact]
    public void Files_keep_their_names_and_change_their_endings_with_the_format()
    {
        Tool.Run("convert", Gene, "--out", _scratch["in/uce-1.fa.gz"]).Succeeded();
        File.Copy(Gene, _scratch["in/OG1.2"]);

        Tool.Run("clean", _scratch["in"], "--out", _scratch["same"]).Succeeded();
        Tool.Run("clean", _scratch["in"], "--out", _scratch["other"], "--to", "phylip").Succeeded();

        Assert.Equal(["OG1.2", "uce-1.fa.gz"], Files("same"));
        Assert.Equal(["OG1.2.phy", "uce-1.phy.gz"], Files("other"));
        Assert.Equal(0x1f, File.ReadAllBytes(_scratch["other/uce-1.phy.gz"])[0]);
    }

    [Fact]
    public void The_tables_agree_with_the_input_and_the_output()
    {
        string input = Repository.File("examples/rdna.fasta");
        string masks = _scratch.Write("masks", $"locus\trow\tstart\tend\nrdna\t{Rows(input).Keys.First()}\t11\t40\n");
        Tool.Run(
            "clean", input, "--mask", masks, "--out", _scratch["out"], "--ledger", _scratch["ledger"],
            "--map", _scratch["map"]).Succeeded();
        var (before, after) = (Rows(input), Rows(_scratch["out"]));
        int[] sources = [.. Table("map").Select(line => Number(line[2]) - 1)];

        Assert.Equal(before.Keys, Table("ledger").Select(line => line[1]));
        Assert.NotEqual("0", Table("ledger")[0][4]);
        Assert.All(Table("ledger"), line =>
        {
            Assert.Equal((Bases(before[line[1]]), Bases(after[line[1]])), (Number(line[2]), Number(line[3])));
            Assert.Equal(Number(line[2]), line[3..].Sum(Number));
        });
        Assert.All(after, row =>
        {
            Assert.Equal(sources.Length, row.Value.Length);
            Assert.All(row.Value.Zip(sources), cell =>
                Assert.Contains(cell.First, $"-N{before[row.Key][cell.Second]}"));
        });
    }

    [Fact]
    public void Its_own_table_of_stretches_gives_the_same_alignment_again()
    {
        string first = Tool.Run("clean", Gene, "--stretches", _scratch["masked.tsv"]).Succeeded().Output;

        Assert.NotEqual(first, Tool.Run("clean", Gene, "--mask", "none").Succeeded().Output);
        Assert.Equal(first, Tool.Run("clean", Gene, "--mask", _scratch["masked.tsv"]).Succeeded().Output);
    }

    [Fact]
    public void A_row_that_has_nothing_left_is_not_written()
    {
        string input = ThreeRows + ">empty\n--NN?-\n>d with a description\nACCAAT\n";

        Assert.Equal(ThreeRows + ">d with a description\nACCAAT\n", Tool.Pipe(input, "clean", "-").Succeeded().Output);
    }

    [Theory]
    [InlineData(ThreeRows, "", ThreeRows, "only 3 sequences")]
    [InlineData(ThreeRows, "--too-small drop", "", "only 3 sequences")]
    [InlineData(ThreeRows, "--min-taxa 4", "", "fewer than 4 taxa")]
    [InlineData(">a\n--N\n>b\nN--\n", "--to phylip", "", "nothing is left")]
    [InlineData("", "--skip-bad-loci", "", "the file is empty")]
    public void A_small_locus_gives_a_warning_and_a_file(string input, string options, string output, string why)
    {
        string[] command = ["clean", "-", "-q", "--out", _scratch["out"], "--ledger", _scratch["ledger"]];

        Outcome outcome = Tool.Pipe(input, [.. command, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Contains(why, outcome.Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(output, _scratch.Read("out"));
        Assert.StartsWith("locus\t", _scratch.Read("ledger"), StringComparison.Ordinal);
    }

    [Fact]
    public void In_a_folder_a_dropped_locus_has_no_file_and_its_residues_are_counted()
    {
        _scratch.Write("in/small.fasta", ThreeRows);
        File.Copy(Gene, _scratch["in/gene.fasta"]);
        string[] command = ["clean", _scratch["in"], "--out", _scratch["out"], "--ledger", _scratch["out/ledger"]];

        Tool.Run([.. command, "--too-small", "fail"]).Failed(1, "small.fasta", "only 3 sequences");
        Assert.False(Path.Exists(_scratch["out"]));
        Tool.Run([.. command, "--too-small", "drop"]).Succeeded();

        Assert.Equal(["gene.fasta", "ledger"], Files("out"));
        Assert.Equal(["6", "6", "6"], Table("out/ledger").Where(line => line[0] == "small").Select(line => line[^1]));
    }

    [Theory]
    [InlineData("--treat pics-ord", "--treat takes")]
    [InlineData("--codon-partitions 1,2,3 --frame 1", "NEXUS")]
    [InlineData("--ledger -", "--ledger needs")]
    [InlineData("--force", "without --out")]
    public void An_option_that_cannot_work_is_refused(string options, string phrase) =>
        Tool.Pipe(ThreeRows, ["clean", "-", .. options.Split(' ')]).Failed(2, phrase);

    [Fact]
    public void Several_inputs_need_a_folder_and_names_of_their_own()
    {
        string twin = _scratch.Write("gene1.fasta", ThreeRows);

        Tool.Run("clean", Loci).Failed(2, "need --out");
        Tool.Run("clean", Gene, twin, "--out", _scratch["out"]).Failed(2, "both be named gene1.fasta");
        Tool.Run("clean", twin, "--out", twin, "--force").Failed(2, "never replaced");
    }

    [Fact]
    public void Partitions_that_no_longer_fit_are_named_and_nexus_gets_the_new_ones()
    {
        string partitions = _scratch.Write("parts.txt", "DNA, one = 1-3\nDNA, two = 4-6\n");
        string[] command = ["clean", "-", "--partitions", partitions, "--drop-columns", "1"];

        Assert.Contains("no longer fits", Tool.Pipe(ThreeRows, command).Succeeded().Error, StringComparison.Ordinal);
        Assert.Matches("two ?[:=] 3-5", Tool.Pipe(ThreeRows, [.. command, "--to", "nexus"]).Output);
    }

    [Fact]
    public void A_hundred_calls_at_once_share_a_folder()
    {
        string Input(int call) => $"{ThreeRows}>call{call}\nACCAAT\n";

        Parallel.For(0, 100, new ParallelOptions { MaxDegreeOfParallelism = 100 }, call => Tool.Pipe(
            Input(call), "clean", "-", "--out", _scratch[$"new/{call}.fa"], "--map", _scratch[$"new/{call}.tsv"])
            .Succeeded());

        Assert.Equal(200, Directory.GetFileSystemEntries(_scratch["new"]).Length);
        Assert.All(Enumerable.Range(0, 100), call => Assert.Equal(Input(call), _scratch.Read($"new/{call}.fa")));
    }

    private static Dictionary<string, string> Rows(string path) =>
        File.ReadAllText(path).Split('>', StringSplitOptions.RemoveEmptyEntries).Select(record => record.Split('\n'))
            .ToDictionary(lines => lines[0], lines => string.Concat(lines[1..]));

    private static int Bases(string row) => row.Count(symbol => !"-?N".Contains(symbol));

    private static int Number(string cell) => int.Parse(cell, System.Globalization.CultureInfo.InvariantCulture);

    private string AssertAsRun(string input, params string[] options)
    {
        FinishedRun run = FinishedRun.Of(_scratch, ["run", input, "--for", "iqtree", .. options]);

        string cleaned = Tool.Pipe(File.ReadAllBytes(input), ["clean", "-", .. options]).Succeeded().Output;

        Assert.Equal(run.Text($"alignments/{run.Loci[0]}.fasta"), cleaned);
        return cleaned;
    }

    private string[][] Table(string name) =>
        [.. File.ReadLines(_scratch[name]).Skip(1).Select(line => line.Split('\t'))];

    private string[] Files(string folder) => [.. Directory.GetFiles(_scratch[folder])
        .Select(file => Path.GetFileName(file)).Where(name => !name.StartsWith('.')).Order(StringComparer.Ordinal)];
}
