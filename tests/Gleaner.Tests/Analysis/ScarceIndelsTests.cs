using Gleaner.Alignments;
using Gleaner.Analysis;

namespace Gleaner.Tests.Analysis;

public sealed class ScarceIndelsTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(20, 2, Treatment.Auto, 1)]
    [InlineData(21, 2, Treatment.Auto, 0)]
    [InlineData(1, 1, Treatment.Auto, 0)]
    [InlineData(21, 2, Treatment.Indels, 1)]
    [InlineData(21, 1, Treatment.Indels, 1)]
    public void Auto_needs_an_informative_indel_for_twenty_informative_sites_and_a_named_treatment_none(
        int sites, int gapped, Treatment treatment, int characters)
    {
        string[] rows = Gene(sites, gapped);
        var gene = Alignment.FromStrings([.. rows.Select((_, row) => $"t{row}")], rows, SequenceType.Dna);

        LocusResult locus = Gleaning.Run([gene], new GleaningOptions { Treatment = treatment }).Loci[0];

        RegionResult region = Assert.Single(locus.Regions);
        Assert.Equal(characters, region.CharacterCount);
        Assert.Equal(characters == 0 ? Treatment.Keep : Treatment.Indels, region.Treatment);
        Assert.Equal(characters == 0, region.Reason.Contains("too few to code", StringComparison.Ordinal));
        Assert.Equal(gene.ColumnCount, locus.Columns.Count);
    }

    [Fact]
    public void The_table_of_regions_says_why_and_can_ask_for_the_characters()
    {
        string input = _scratch.Write("gene.fasta", Evolved.Fasta(Gene(21, 2)));
        string table = FinishedRun.Of(_scratch, "run", input).Text("regions.tsv");
        string edited = _scratch.Write("edited.tsv", table.Replace("\tkeep\t", "\tindels\t", StringComparison.Ordinal));

        var again = FinishedRun.Of(_scratch, "run", input, "--regions", edited);

        Assert.Contains("kept; beside 21 informative sites the gene has 1 informative indel, too few to code.", table);
        Assert.Equal("0", again.Text("iqtree/indels.phy").TrimEnd()[^1..]);
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>Six rows. The first three differ at some sites, and the first few have one gap.</summary>
    private static string[] Gene(int sites, int gapped)
    {
        string root = Evolved.Dna(new Random(1), 400);
        char Cell(int row, int column) =>
            row < gapped && column is >= 300 and < 304 ? '-'
            : row < 3 && column % 10 == 5 && column / 10 < sites ? root[column] == 'A' ? 'G' : 'A'
            : root[column];
        return [.. Enumerable.Range(0, 6).Select(row => string.Concat(root.Select((_, column) => Cell(row, column))))];
    }
}
