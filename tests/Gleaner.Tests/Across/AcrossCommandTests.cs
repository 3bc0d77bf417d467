using System.Text.Json.Nodes;
using Gleaner.Alignments;
using static Gleaner.Tests.Across.SimulatedLoci;

namespace Gleaner.Tests.Across;

/// <summary>The comparison of loci as the commands give it.</summary>
public sealed class AcrossCommandTests : IDisposable
{
    private static readonly Alignment[] Loci = Simulate(12).Planted(3, Copy(taker: 2, giver: 13));

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_copy_is_masked_listed_counted_and_told()
    {
        var run = FinishedRun.Of(_scratch, "run", Loci.Written(_scratch, "loci"));

        Assert.StartsWith(
            "locus\trow\treason\tpartner\tscore\taction\n", run.Text("suspects.tsv"), StringComparison.Ordinal);
        Assert.Equal(["locus3 t02 copy t13 masked"], Suspects(run));
        Assert.Equal(Loci[3].Names.Except(["t02"]), run.Treated("locus3").Keys);
        Assert.Contains("conflicting with the other loci: 't02' in locus3", run.Said, StringComparison.Ordinal);
        Assert.Contains("Desper R, Gascuel O (2002)", run.Text("methods.txt"), StringComparison.Ordinal);
        Assert.Equal(
            ["11", "1", "600"], StatisticsTests.Cells(run, "samples.tsv", "t02", "loci", "suspects", "masked"));
        Assert.Equal(
            ["15", "1", "600"], StatisticsTests.Cells(run, "loci.tsv", "locus3", "taxa", "suspects", "masked"));
    }

    [Theory]
    [InlineData("--across", "report")]
    [InlineData("--protect", "t02")]
    public void The_user_keeps_a_suspect(string option, string value)
    {
        var run = FinishedRun.Of(_scratch, "run", Loci.Written(_scratch, "loci"), option, value);

        Assert.Equal(["locus3 t02 copy t13 kept"], Suspects(run));
        Assert.Equal(Loci[3].RowText(2), run.Treated("locus3")["t02"]);
    }

    [Fact]
    public void Without_the_comparison_there_is_no_table_and_with_few_loci_a_note()
    {
        var without = FinishedRun.Of(_scratch, "run", Loci.Written(_scratch, "loci"), "--across", "none");
        var few = FinishedRun.Of(_scratch, "run", Loci[..4].Written(_scratch, "few"));

        Assert.False(File.Exists(Path.Combine(without.Folder, "suspects.tsv")));
        Assert.Contains("t02", without.Treated("locus3").Keys);
        Assert.Empty(few.Table("suspects.tsv"));
        Assert.Contains("the loci were not compared with each other", few.Said, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sample_that_is_wrong_in_many_loci_is_one_line()
    {
        Alignment[] loci = Simulate(20).Planted(locus => locus % 10 < 3, Copy(taker: 2, giver: 13));
        var run = FinishedRun.Of(_scratch, "run", loci.Written(_scratch, "loci"));

        Assert.Equal(["* t02 sample t13 kept"], Suspects(run));
        Assert.Contains("'t02' (6 of 20 loci, near 't13')", run.Said, StringComparison.Ordinal);
    }

    [Fact]
    public void Batches_joined_by_concat_give_what_one_run_gives()
    {
        // The first batch is too small to judge its copy. The second masks a copy that all loci together show to recur.
        Alignment[] loci = [.. Simulate(18)
            .Planted(3, Copy(2, 13)).Planted(locus => locus is 1 or 2 or 7 or 15, Copy(5, 10)).Planted(10, Swap(0, 15))
            .Select((locus, index) => locus with { Source = $"locus{index:00}.fasta" })];
        var whole = FinishedRun.Of(_scratch, "run", loci.Written(_scratch, "all"));
        var first = FinishedRun.Of(_scratch, "run", loci[..4].Written(_scratch, "first"));
        var second = FinishedRun.Of(_scratch, "run", loci[4..].Written(_scratch, "second"));
        var joined = FinishedRun.Of(_scratch, "concat", first.Folder, second.Folder);

        Assert.Contains("locus07 t05 copy t10 masked", Suspects(second));
        Assert.Equal(
            [
                "* t05 sample t10 kept", "locus03 t02 copy t13 masked", "locus10 t00 swap t15 masked",
                "locus10 t15 swap t00 masked",
            ],
            Suspects(whole));
        Assert.All(
            (string[])["suspects.tsv", "masked.tsv", "loci.tsv", "samples.tsv", "iqtree/dna.phy"],
            file => Assert.Equal(whole.Text(file), joined.Text(file)));
        Folders.AssertSame(Path.Combine(whole.Folder, "alignments"), Path.Combine(joined.Folder, "alignments"));
    }

    [Fact]
    public void The_genes_of_a_supermatrix_judge_each_other()
    {
        string matrix = _scratch.Write("matrix.fasta", string.Concat(Loci[0].Names.Select((name, row) =>
            $">{name}\n{string.Concat(Loci.Select(locus => locus.RowText(row)))}\n")));
        string partitions = _scratch.Write("genes.txt", string.Concat(Loci.Select((_, gene) =>
            $"DNA, g{gene} = {(gene * Columns) + 1}-{(gene + 1) * Columns}\n")));
        var run = FinishedRun.Of(_scratch, "run", matrix, "--partitions", partitions);

        Assert.Equal(["matrix:1801-2400 t02 copy t13 masked"], Suspects(run));
        Assert.Equal(["1", "600"], StatisticsTests.Cells(run, "loci.tsv", "matrix", "suspects", "masked"));
        Assert.Equal(1, (int?)JsonNode.Parse(run.Text("gleaner_loci_mqc.json"))!["data"]!["matrix"]!["suspects"]);
    }

    [Fact]
    public void The_outgroups_of_the_angiosperms_keep_their_rows_unasked()
    {
        var run = FinishedRun.Of(
            _scratch, "run", Repository.Shared("data/groups/angiosperms/loci"), "--regions", "none", "--mask", "auto");

        Assert.Contains(run.Table("samples.tsv"), line => line[0].Contains("Podocarpus", StringComparison.Ordinal));
        Assert.DoesNotContain(run.Table("masked.tsv"), line =>
            line[1].StartsWith("OG_", StringComparison.Ordinal) && line[6] is "row" or "across");
    }

    private static string[] Suspects(FinishedRun run) =>
        [.. run.Table("suspects.tsv").Select(line => string.Join(' ', [.. line[..4], line[5]]))];
}
