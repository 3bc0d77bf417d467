using System.Text.Json.Nodes;

namespace Gleaner.Tests.Cleaning;

/// <summary>The loci of a folder are compared with each other.</summary>
public sealed class CleanAcrossTests : IDisposable
{
    private readonly Scratch _scratch = new();

    // Thirty loci on a balanced tree of sixteen taxa. In the first, t0 is a copy of the distant t15.
    public CleanAcrossTests()
    {
        var random = new Random(1);
        string Mutate(string row) =>
            string.Concat(row.Select(symbol => random.Next(25) == 0 ? "ACGT"[random.Next(4)] : symbol));
        for (int locus = 0; locus < 30; locus++)
        {
            string[] rows = [new(random.GetItems("ACGT".AsSpan(), 900))];
            while (rows.Length < 16)
            {
                rows = [.. rows.SelectMany(row => new[] { Mutate(row), Mutate(row) })];
            }

            rows[0] = locus == 0 ? rows[^1] : rows[0];
            _scratch.Write($"in/g{locus}.fasta", string.Concat(rows.Select((row, taxon) => $">t{taxon}\n{row}\n")));
        }
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_contaminated_row_goes_and_is_listed_for_the_user_and_for_multiqc()
    {
        Outcome outcome = Tool.Run(
            "clean", _scratch["in"], "--out", _scratch["out"], "--suspects", _scratch["suspects"],
            "--multiqc", _scratch["qc"]).Succeeded();

        Assert.DoesNotContain(">t0\n", _scratch.Read("out/g0.fasta"), StringComparison.Ordinal);
        Assert.Contains("g0\tt0\t", _scratch.Read("suspects"), StringComparison.Ordinal);
        Assert.Contains("check the --suspects table", outcome.Error, StringComparison.Ordinal);
        Assert.Equal([1, 0], new[] { Shown("loci", "g0"), Shown("loci", "g1") }.Select(line => (int)line["suspects"]!));
        Assert.Equal((1, 900), ((int)Shown("samples", "t0")["suspects"]!, (int)Shown("samples", "t0")["lost"]!));
    }

    [Fact]
    public void Alone_the_locus_keeps_that_row_and_claims_no_count_of_suspects()
    {
        Outcome outcome = Tool.Run("clean", _scratch["in/g0.fasta"], "--multiqc", _scratch["qc"]).Succeeded();

        Assert.Contains(">t0\n", outcome.Output, StringComparison.Ordinal);
        Assert.Equal((14_400, null), ((int)Shown("loci", "g0")["read"]!, Shown("loci", "g0")["suspects"]));
    }

    private JsonNode Shown(string table, string name) =>
        JsonNode.Parse(_scratch.Read($"qc_{table}_mqc.json"))!["data"]![name]!;
}
