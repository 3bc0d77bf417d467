using System.Globalization;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Phylogeny;

namespace Gleaner.Tests.Across;

/// <summary><c>loci.tsv</c>, <c>samples.tsv</c> and the choice of loci, on inputs that can be counted by eye.</summary>
public sealed class StatisticsTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_tables_hold_what_counting_by_eye_gives()
    {
        string dna = _scratch.Write("one.fasta", ">a\nAAGGT\n>b\nAAGCT\n>c\nACGC-\n>=d\nACGCN\n");
        string protein = _scratch.Write("two.fasta", ">a\nMEEQLF\n>b\nMEEQIF\n");
        var run = FinishedRun.Of(_scratch, "run", dna, protein, "--regions", "none");

        // The rows' GC is 2/5, 2/5, 3/4 and 3/4, and 10/18 in all.
        Assert.Equal(
            ["4", "1", "5", "2", "1"],
            Cells(run, "loci.tsv", "one", "taxa", "occupancy", "columns", "variable", "informative"));
        Assert.Equal(
            ["0.1", "0.5556", "0.1739", "NA", "18"],
            Cells(run, "loci.tsv", "one", "missing", "gc", "gc_deviation", "suspects", "read"));
        Assert.Equal(
            ["0.5", "1", "0", "NA", "NA"],
            Cells(run, "loci.tsv", "two", "occupancy", "variable", "informative", "gc", "rate"));
        Assert.Equal(
            ["2", "1", "0.4", "-0.1556", "11"],
            Cells(run, "samples.tsv", "a", "loci", "occupancy", "gc", "gc_deviation", "written"));
        Assert.Equal(["0.5", "0.1944"], Cells(run, "samples.tsv", "'=d", "occupancy", "gc_deviation"));
    }

    [Fact]
    public void The_shape_of_a_star_follows_from_its_distances()
    {
        // Each row has its own changed columns among 1,000, so two rows differ by the sum of theirs.
        static TreeShape Star(params int[] changes) => TreeShape.Of(
            [.. changes.Select((count, row) => EncodedRows.Encode(
                [.. Enumerable.Range(0, 1000)
                    .Select(column => (byte)(column / 250 == row && column % 250 < count ? 'C' : 'A'))],
                SequenceType.Dna))],
            SequenceType.Dna);
        double distance = -0.75 * Math.Log(1 - (0.3 / 0.75));

        Assert.Equal(distance, Star(150, 150, 150, 150).Rate, 1e-5);
        Assert.Equal(1 - (0.3 / distance), Star(150, 150, 150, 150).Saturation, 1e-5);
        Assert.Equal(0, Star(150, 150, 150, 150).ClockDeviation, 1e-5);

        // The midpoint is 3 from the two long rows, and 1 from the two short ones.
        Assert.Equal(0.5, Star(3, 3, 1, 1).ClockDeviation, 0.01);
    }

    [Theory]
    [InlineData("--min-columns 100", "m1 m3 m4")]
    [InlineData("--min-columns 300", "m1 m3")]
    [InlineData("--min-informative 45", "m1 m3")]
    [InlineData("--min-informative 46", "m3")]
    [InlineData("--best-loci 2", "m1 m3")]
    [InlineData("--best-loci 9", "m1 m2 m3 m4")]
    [InlineData("--min-columns 301 --best-loci 2", "m3")]
    public void Loci_are_chosen_by_what_is_left_and_all_residues_are_accounted_for(string options, string loci)
    {
        var run = FinishedRun.Of(_scratch, ["run", Repository.Case("short-locus"), .. options.Split(' ')]);
        var all = FinishedRun.Of(_scratch, "run", Repository.Case("short-locus"));
        var joined = FinishedRun.Of(_scratch, ["concat", all.Folder, .. options.Split(' ')]);

        Assert.Equal(loci.Split(' '), run.Loci);
        Assert.Equal(run.Text("loci.tsv"), joined.Text("loci.tsv"));
        Assert.All((string[])["loci.tsv", "samples.tsv"], table => Assert.Equal(
            8 * (950 + 17),
            run.Table(table).Sum(line => line[^7..].Sum(cell => int.Parse(cell, CultureInfo.InvariantCulture)))));
    }

    [Fact]
    public void A_limit_that_leaves_nothing_or_means_nothing_is_refused()
    {
        Outcome Run(params string[] options) =>
            Tool.Run(["run", Repository.Case("short-locus"), "--out", _scratch["out"], .. options]);

        Run("--best-loci", "0").Failed(2, "--best-loci must be 1 or more");
        Run("--min-columns", "-1").Failed(2, "--min-columns must be 0 or more");
        Run("--min-columns", "401").Failed(1, "fewer than 401 columns", "no locus is left");
    }

    /// <summary>The cells under some headings, in the line of a name.</summary>
    internal static string[] Cells(FinishedRun run, string table, string name, params string[] headings)
    {
        string[] header = run.Text(table).Split('\n')[0].Split('\t');
        string[] line = run.Table(table).Single(line => line[0] == name);
        return Array.ConvertAll(headings, heading => line[Array.IndexOf(header, heading)]);
    }
}
