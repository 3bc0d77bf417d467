using System.Text;
using CsCheck;
using Gleaner.Aligning;
using Gleaner.Tests.Analysis;
using static Gleaner.Tests.Aligning.RawRows;

namespace Gleaner.Tests.Aligning;

public sealed class StrandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private static int[] Find(IEnumerable<string> rows) =>
        Strands.Reversed(
            [.. rows.Select(row => new ReadOnlyMemory<byte>(Encoding.ASCII.GetBytes(row)))], WorkContext.Default);

    private FinishedRun Run(IEnumerable<string> rows, params string[] options) => FinishedRun.Of(
        _scratch, ["run", _scratch.Write("its.fasta", Evolved.Fasta(rows)), "--for", "iqtree", .. options]);

    [Fact]
    public void Exactly_the_reversed_rows_are_found_among_fragments_and_strangers() => Gen.Int.Holds(seed =>
    {
        var random = new Random(seed);
        List<string> rows = [.. Spacer(random, 600, 20).Select(row => random.Next(4) == 0 ? row[200..450] : row)];
        int[] reversed = [.. Enumerable.Range(0, 20).OrderBy(_ => random.Next()).Take(random.Next(10)).Order()];
        Array.ForEach(reversed, row => rows[row] = Reversed(rows[row]));
        rows.Add(Evolved.Dna(random, 900));

        Assert.Equal(reversed, Find(rows));
    });

    [Fact]
    public void A_group_of_equal_rows_is_turned_together_and_an_inversion_is_not()
    {
        string[] rows = Spacer(new Random(1), 600, 8);
        rows[2] = Reversed(rows[2][..120]) + rows[2][120..];

        Assert.Equal([8, 9, 10, 11], Find([.. rows, .. Enumerable.Repeat(Reversed(rows[5] + "ACGTTGCATTGA"), 4)]));
    }

    [Theory]
    [InlineData("AaCRY-kMNBv?", "?bVNKm-RYGtT")]
    [InlineData("AUGc", "gCAU")]
    public void Turning_keeps_case_gaps_and_rna(string row, string turned) =>
        Assert.Equal(turned, Encoding.ASCII.GetString(Strands.Turn(Encoding.ASCII.GetBytes(row))));

    [Fact]
    public void A_row_that_was_reversed_with_its_gaps_is_turned_without_mafft()
    {
        string[] sound = Evolved.Rows(new Random(2), Evolved.Dna(new Random(3), 400), 8, _ => 0.03);
        sound[3] = "-----" + sound[3][5..100] + "--" + sound[3][102..];
        string[] rows = [.. sound.Select((row, index) => index == 3 ? Reversed(row) : row)];

        FinishedRun run = Run(rows, "--mafft", _scratch["absent"]);

        Assert.Equal(sound[3], run.Treated("its")["t3"]);
        Assert.Equal(["its", "t3", "turned", ""], Assert.Single(run.Table("edits.tsv")));
        Assert.Equal(rows[3], Run(rows, "--treat", "keep").Treated("its")["t3"]);
        Assert.False(File.Exists(Path.Combine(Run(rows, "--keep-strands").Folder, "edits.tsv")));
    }

    [Fact]
    public void A_row_that_was_aligned_the_wrong_way_round_is_aligned_anew_or_named()
    {
        OutsideProgram.Require("mafft");
        string[] sound = Spacer(new Random(4), 400, 8);
        string raw = Evolved.Fasta(sound.Select((row, index) => index == 5 ? Reversed(row) : row));
        string[] rows = Rows(Tool.Pipe(raw, "align", "-", "--keep-strands").Succeeded().Output);

        FinishedRun run = Run(rows);

        string[] aligned = Rows(run.Text("aligned/its.fasta"));
        Assert.Equal(sound, aligned.Select(Bare));
        Assert.Equal(Pairings(rows), Pairings(aligned));
        Assert.DoesNotContain(run.Table("masked.tsv"), line => line[6] == "row");
        Assert.Contains(
            "('t5'), and reverse-complementing them needs MAFFT",
            Run(rows, "--mafft", _scratch["absent"]).Said,
            StringComparison.Ordinal);

        static IEnumerable<string> Pairings(string[] rows) => Enumerable.Range(0, rows[0].Length)
            .Select(column => string.Concat(rows.Where((_, row) => row != 5).Select(row => row[column])))
            .Where(column => Bare(column) != "");
    }

    [Theory]
    [InlineData("ACL1")]
    [InlineData("CMDA")]
    [InlineData("RPB2")]
    [InlineData("TEF1")]
    public void A_tenth_of_a_real_marker_is_found(string marker)
    {
        string[] rows = Rows(File.ReadAllText(Repository.Shared($"data/groups/fusaria/loci/{marker}.fasta")));

        Assert.Empty(Find(rows));
        Assert.Equal(
            Enumerable.Range(0, rows.Length).Where(row => row % 10 == 1),
            Find(rows.Select((row, index) => index % 10 == 1 ? Reversed(Bare(row).ToUpperInvariant()) : Bare(row))));
    }
}
