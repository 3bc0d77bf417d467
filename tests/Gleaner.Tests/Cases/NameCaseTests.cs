using System.Text;
using Gleaner.Analysis;
using static Gleaner.Tests.Analysis.NamedLoci;

namespace Gleaner.Tests.Cases;

/// <summary>The cases about names, each with further members of its kind.</summary>
public sealed class NameCaseTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("reversed-tag", 8, "Bus_viridis")]
    [InlineData("paralog-suffix", 8, "Bus_rubra")]
    [InlineData("strains", 5, "Escherichia coli O157")]
    [InlineData("one-genus-locus", 14, "Bus_alba")]
    [InlineData("two-spellings", 7, "M\u00FCller")]
    [InlineData("two-genera", 12, "Juncus_alba")]
    public void A_folder_has_its_owners_taxa_in_one_run_and_in_batches(string folder, int count, string example)
    {
        string[] files = [.. Directory.GetFiles(Repository.Case(folder)).Order(StringComparer.Ordinal)];
        FinishedRun whole = Run(_scratch, files);

        Assert.Equal(count, whole.Taxa);
        Assert.Contains(example, TaxaOf(whole).Split(" / "));
        Assert.All(Enumerable.Range(1, files.Length - 1), size => Assert.Equal(TaxaOf(whole), TaxaOf(FinishedRun.Of(
            _scratch,
                ["concat", "--for", "iqtree", .. files.Chunk(size).Select(batch => Run(_scratch, batch).Folder)]))));
    }

    [Theory]
    [InlineData("Aus / Bus / Cus", "Aus / _R_Bus / Cus", "_R_Aus / Bus / _R__R_Cus")]
    [InlineData("Aus / Bus", "_R_Aus_g1 len=3 / Bus_g1 len=4", "Aus_g2 len=5 / _R_Bus_g2 len=6")]
    [InlineData("Aus / Bus / Cus", "Aus / _R_Bus / Cus")]
    [InlineData("Aus_a / Aus_b / Bus_a / Bus_b", "u1_Aus_a / u1_Aus_b", "u2_Aus_a / u2_Aus_b", "u3_Bus_a / u3_Bus_b")]
    [InlineData("Aus_a / Aus_b / Bus_a / Bus_b", "Aus_a_7at9 / Aus_b_7at9", "Aus_a_8at9 / Aus_b_8at9",
        "Bus_a_9at9 / Bus_b_9at9")]
    [InlineData("Aus_a / Aus_b / Bus_a / Bus_b", "g1_Aus_a / g1_Aus_b", "g2_Aus_a / g2_Aus_b", "g3_Bus_a", "g4_Bus_b")]
    [InlineData("Carex alba / Carex nigra / Juncus alba / Juncus nigra", "Carex alba / Carex nigra",
        "Juncus alba / Juncus nigra")]
    [InlineData("Nguy\u1EC7n / b", "Nguye\u0302\u0323n / b", "Nguy\u1EB9\u0302n / b", "Nguy\u1EC7n / b")]
    [InlineData("Aus bus-1 / b", "Aus\u00A0bus\u20111 / b", "Aus bus-1 / b", "Aus bus-1\u200B / b")]
    [InlineData("\u0419\u0430 / O'Hara", "\u0418\u0306\u0430_g1 / O\u2019Hara_g1", "\u0419\u0430_g2 / O'Hara_g2")]
    [InlineData("M\u00FCller / b / Muller", "M\u00FCller / b", "Muller / b")]
    public void Other_members_of_those_kinds_have_theirs(string taxa, params string[] loci) =>
        Assert.Equal(taxa, TaxaOf(Run(_scratch, Write(_scratch, loci))));

    [Theory]
    [InlineData("P1_a / P1_b", "P2_a / P2_b", "P1_a / P1_b / P2_a / P2_b")]
    [InlineData("Aus_north / Bus_north", "Aus_south / Bus_south", "Aus_north / Bus_north / Aus_south / Bus_south")]
    [InlineData("Aus.main / Aus.0 / Bus / Cus", "Aus.0 / Aus.main / Bus / Cus", "Aus / Bus / Cus")]
    [InlineData("MK000001.1 Aus bus strain A 1 actin gene / b", "MK000002.1 Aus bus strain A1 ITS region / b",
        "MK000003.1 Aus bus isolate A-1 histone gene / b")]
    public void Batches_are_named_as_one_run_is(params string[] loci)
    {
        string[] files = [.. Directory.GetFiles(Write(_scratch, loci)).Order(StringComparer.Ordinal)];

        FinishedRun joined =
            FinishedRun.Of(_scratch, "concat", Run(_scratch, files[..2]).Folder, Run(_scratch, files[2]).Folder);

        Assert.Equal(TaxaOf(Run(_scratch, files)), TaxaOf(joined));
    }

    [Fact]
    public void Accessions_get_their_taxa_from_a_table()
    {
        FinishedRun run = Run(
            _scratch, Repository.Case("accessions"), "--taxon-table", Repository.Case("accessions.tsv"));

        Assert.Equal(Enumerable.Repeat(1200, 8), run.Dna().Values.Select(row => row.Length));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("g1.fasta,Aus_alba\r\ng3.fasta,Cus_minor\r\n")]
    [InlineData("# PhylteR's outliers\n# Genes Species\ng1\tAus_alba\ng3\tCus_minor\n")]
    [InlineData("Score;Species;Gene\n0,5;Aus_alba;trees/g1.treefile\n;;\n0,7;Cus minor;g3\n")]
    [InlineData("g1 Aus_alba\ng3 Cus_minor\n")]
    [InlineData("Aus_alba\tg1\nCus_minor\tg3\n")]
    public void A_table_takes_a_taxon_out_of_one_locus(string? text)
    {
        string loci = Repository.Case("per-locus-outliers");
        string table = text is null
            ? Repository.Case("per-locus-outliers.tsv")
            : _scratch.Write("outliers.txt", Encoding.Unicode.GetBytes(text));

        FinishedRun run = Run(_scratch, loci, "--drop-rows", table);
        FinishedRun later = FinishedRun.Of(_scratch, "concat", Run(_scratch, loci).Folder, "--drop-rows", table);
        FinishedRun twice = FinishedRun.Of(_scratch, "concat", run.Folder, "--drop-rows", table);

        Assert.All([run, later, twice], result =>
        {
            Assert.Equal([7, 8, 7, 8], [.. result.Loci.Select(locus => result.Treated(locus).Count), result.Taxa]);
            Assert.DoesNotContain("Aus_alba", result.Treated("g1").Keys);
        });
    }

    [Fact]
    public void The_library_takes_the_same_table()
    {
        var taxa =
            new TaxonOptions { DropRowsOfLoci = RowOfLocus.ReadTable(Repository.Case("per-locus-outliers.tsv")) };

        GleaningResult result = Gleaning.RunFiles([Repository.Case("per-locus-outliers")], new() { Taxa = taxa });

        Assert.Equal([7, 8, 7], result.Loci.Select(locus => locus.Alignment.RowCount));
    }

    [Theory]
    [InlineData("g1\tAus_alba\ng33\tCus_minor\n", "line 2", "no locus is named 'g33'; the nearest is 'g3'")]
    [InlineData("locus,taxon\ng1,Aus_albus\n", "line 2", "in g1", "'Aus_alba'")]
    [InlineData("g1\tAus_alba\n#REF!\tCus_minor\n", "line 2", "'#REF!'")]
    [InlineData("g1\tAus_alba\nCus_minor\n", "line 2")]
    [InlineData("Aus albus\nCus minus\n", "--drop-rows", "'Aus albus'; the nearest is 'Aus_alba'")]
    public void A_line_that_names_no_row_is_refused(string text, params string[] phrases) => Tool
        .Run(
            "run", Repository.Case("per-locus-outliers"), "--drop-rows", _scratch.Write("t", text), "-o", _scratch["o"])
        .Failed(1, phrases);

    [Theory]
    [InlineData("Aus bus")]
    [InlineData("g1, a strain")]
    [InlineData("g1;b")]
    [InlineData("g1\tb")]
    public void A_list_may_hold_names_that_look_like_two_cells(string name)
    {
        string loci = Write(_scratch, $"{name} / b / c", $"{name} / b / c");

        Assert.Equal("b / c", TaxaOf(Run(_scratch, loci, "--drop-rows", _scratch.Write("names.txt", $"{name}\n"))));
    }
}
