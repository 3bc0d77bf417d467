using static Gleaner.Tests.Analysis.NamedLoci;

namespace Gleaner.Tests.Analysis;

public sealed class CopiesTests : IDisposable
{
    private const string Others = "Bus / Cus / Dus / Eus";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Aus.main NODE_1_length_9 / Aus.0 NODE_2_length_8 / Aus.1 NODE_3_length_7", "Aus single_hit")]
    [InlineData("Aus__00 [query=x] [hit=00] / Aus__01 [query=x] [hit=01]", "Aus [query=y] [hit=00]")]
    [InlineData("Aus__00 / Aus__01", "Aus__00 / Aus__01")]
    [InlineData("Aus / Aus__01", "Aus")]
    [InlineData("_R_Aus.main / Aus.0", "Aus.main / _R_Aus.0")]
    [InlineData("Aus_copy1 / Aus_copy2", "Aus")]
    [InlineData("Aus|gene1 / Aus|gene2", "Aus|gene3")]
    public void Marked_copies_are_one_taxon(string first, string second)
    {
        FinishedRun run = Run(_scratch, Write(_scratch, $"{first} / {Others}", $"{second} / {Others}"));

        Assert.Equal($"Aus / {Others}", TaxaOf(run));
        Assert.Contains("the best copy was kept", run.Said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Aus.1 / Aus.2", "Aus.1 / Aus.3", 7)]
    [InlineData("CBS_410.62 / CBS_410.63", "CBS_410", 7)]
    [InlineData("Pop__01 / Pop__02", "Pop__01 / Pop__03", 7)]
    [InlineData("Aus_allele1 / Aus_allele2", "Aus_allele1", 6)]
    [InlineData("Aus|v1 / Aus|v2", "Aus|v1 / Aus|v2 / Fus|v3", 7)]
    public void Numbered_samples_are_no_copies(string first, string second, int taxa) =>
        Assert.Equal(taxa, Run(_scratch, Write(_scratch, $"{first} / {Others}", $"{second} / {Others}")).Taxa);

    [Theory]
    [InlineData("Aus_1 / Aus_2", "Aus")]
    [InlineData("Aus c=1 / Aus c=2", "Aus c=3")]
    [InlineData("Aus@1 / Aus@2 / Aus@3 / Aus@4 / Aus@5", "Aus@6 / Aus@7")]
    [InlineData("Aus_x / Aus_y", "Aus_x / Aus_y", "--taxon", "^[^_]+")]
    public void Other_rows_are_copies_on_request(string first, string second, params string[] options)
    {
        string loci = Write(_scratch, $"{first} / {Others}", $"{second} / {Others}");

        Assert.Equal($"Aus / {Others}", TaxaOf(Run(_scratch, [loci, "--copies", "best", .. options])));
        Assert.True(Run(_scratch, [loci, .. options]).Taxa > 5);
    }

    [Fact]
    public void Several_accessions_of_a_specimen_are_copies() => Assert.Equal(
        "Aus bus 1 / Aus bus 2",
        TaxaOf(Run(_scratch, Write(
            _scratch,
            "MK000001.1 Aus bus isolate 1 clone a ITS region / MK000002.1 Aus bus isolate 1 clone b ITS region / "
                + "MK000003.1 Aus bus isolate 2 ITS region",
            "MK000004.1 Aus bus isolate 1 actin gene / MK000005.1 Aus bus isolate 2 actin gene"))));

    [Theory]
    [InlineData("contaminant", "agrees better")]
    [InlineData("paralogue", "agrees better")]
    [InlineData("fragment", "more complete")]
    public void The_best_copy_is_the_true_one(string decoy, string reason)
    {
        // Two clades of four, the same in every locus. The true copy is a tenth short, and comes last.
        var random = new Random(1);
        string Changed(string row, double share) => Evolved.Rows(random, row, 2, _ => share)[1];
        string truth = "";
        foreach (int locus in Enumerable.Range(0, 4))
        {
            string root = Evolved.Dna(random, 400);
            string[] rows = [.. new[] { Changed(root, 0.1), Changed(root, 0.1) }
                .SelectMany(clade => Enumerable.Range(0, 4).Select(_ => Changed(clade, 0.03)))];
            string other = decoy switch
            {
                "contaminant" => rows[7],
                "paralogue" => Changed(root, 0.3),
                _ => rows[0][..150].PadRight(400, '-'),
            };
            truth = rows[0][..360].PadRight(400, '-');
            _scratch.Write($"loci/g{locus}.fasta", locus < 3
                ? Evolved.Fasta(rows)
                : Evolved.Fasta([other, .. rows[1..], truth], row =>
                    row == 0 ? "t0.main" : row == 8 ? "t0.0" : $"t{row}"));
        }

        FinishedRun run = Run(_scratch, _scratch["loci"], "--regions", "none");

        Assert.Equal(truth, run.Treated("g3")["t0"]);
        Assert.Contains(reason, run.Table("taxa.tsv")
            .Single(line => line[1] == "t0.main")[3], StringComparison.Ordinal);
    }

    [Fact]
    public void None_takes_the_taxon_out_of_that_locus()
    {
        FinishedRun run = Run(_scratch, Repository.Case("paralog-suffix"), "--copies", "none");

        Assert.Equal([8, 7, 7, 8], run.Loci.Select(locus => run.Treated(locus).Count));
    }

    [Fact]
    public void All_stay_for_the_gene_trees_with_a_map_and_can_be_chosen_among_later()
    {
        string loci = Repository.Case("paralog-suffix");
        FinishedRun best = Run(_scratch, loci, "--regions", "none");
        FinishedRun all =
            Run(_scratch, loci, "--regions", "none", "--copies", "all", "--gene-trees", "--min-loci", "4");
        FinishedRun later = FinishedRun.Of(_scratch, "concat", all.Folder, "--copies", "best", "--for", "iqtree");

        Assert.Equal([8, 9, 9, 8], all.Loci.Select(locus => all.Treated(locus).Count));
        Assert.Equal(
            [.. best.Dna().Keys.Select(taxon => $"{taxon} {taxon}"), "Bus_rubra__copy2 Bus_rubra",
                "Bus_viridis__copy2 Bus_viridis"],
            File.ReadLines(Path.Combine(all.Folder, "genes", "copies.map")));
        Assert.All([all, later], run => Assert.Equal(best.Dna(), run.Dna()));
    }

    [Fact]
    public void A_copy_that_is_dropped_by_its_header_leaves_the_other()
    {
        string loci = Write(_scratch, $"Aus.main / Aus.0 / {Others}", $"Aus / {Others}");

        Assert.All(["Aus.main", "Aus.0"], header => Assert.Single(
            Run(_scratch, loci, "--drop-rows", header).Table("taxa.tsv"),
            line => line is ["g1", var kept, "Aus", ""] && kept != header));
    }
}
