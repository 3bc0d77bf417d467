using Gleaner.Tests.Aligning;
using static Gleaner.Tests.Analysis.NamedLoci;

namespace Gleaner.Tests.Analysis;

public sealed class SpecimenTests : IDisposable
{
    private const string Accessions = "MK000001.1 / MK000002.1 / MK000003.1 / MK000004.1";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>The taxa of two headers in two loci, beside two specimens that both loci have.</summary>
    private string[] Taxa(string first, string second) => TaxaOf(Run(_scratch, Write(
        _scratch,
        $"{first} / AB000001.1 Xus xa voucher X1 actin gene / AB000002.1 Yus ya voucher Y1 actin gene",
        $"{second} / AB000003.1 Xus xa voucher X1 ITS region / AB000004.1 Yus ya voucher Y1 ITS region")))
        .Split(" / ").Except(["Xus xa X1", "Yus ya Y1"]).ToArray();

    [Theory]
    [InlineData("Aus bus strain CBS 144.25 translation elongation factor 1-alpha (tef1) gene, partial cds",
        "Aus bus culture CBS:144.25 RNA polymerase II subunit (RPB2) gene", "Aus bus CBS 144.25")]
    [InlineData("Aus bus voucher van der Werff 12 (MO) trnL-trnF intergenic spacer, partial sequence; chloroplast",
        "Aus bus voucher vanderWerff_12_MO 5.8S ribosomal RNA gene", "Aus bus van der Werff 12 (MO)")]
    [InlineData("Aus bus isolate FS-12 ATP citrate lyase (acl1) gene", "Aus bus voucher fs12 Tsr1 (TSR1) gene",
        "Aus bus FS-12")]
    [InlineData("Aus bus gene for 18S rRNA, partial sequence, specimen_voucher: TNS F-1",
        "Aus bus partial tef1 gene for elongation factor, strain TNS F1, exons 1-2", "Aus bus TNS F-1")]
    [InlineData("UNVERIFIED: Aus bus subsp. cus isolate 7 clone 2 internal transcribed spacer 1",
        "Aus bus subsp. cus isolate 7 Wnt1 protein (wg) gene", "Aus bus subsp. cus 7")]
    [InlineData("Aus sp. NRRL 22231 strain NRRL 22231 calmodulin gene", "Aus sp. NRRL22231 ITS region; from TYPE",
        "Aus sp. NRRL 22231")]
    [InlineData("Aus bus isolate D7 voucher MVZ:Herp:12 NADH dehydrogenase subunit 2 (ND2) gene",
        "Aus bus voucher MVZ Herp 12 mitochondrion, complete genome", "Aus bus D7 MVZ:Herp:12")]
    [InlineData("Boletaceae voucher BD 885 actin gene", "Boletaceae isolate BD885 ITS region", "Boletaceae BD 885")]
    [InlineData("Hepatitis B virus isolate H-1 core protein gene", "Hepatitis B virus strain H1, complete genome",
        "Hepatitis B virus H-1")]
    [InlineData("Canis lupus familiaris cytochrome b gene", "Canis lupus familiaris opsin 4 mRNA",
        "Canis lupus familiaris")]
    [InlineData(
        "Aus cf. bus J. F. Smith 12 maturase K (matK) gene", "Aus cf. bus voucher J.F.Smith 12 PsbA (psbA) gene",
        "Aus cf. bus J. F. Smith 12")]
    public void One_specimen_is_one_taxon(string first, string second, string taxon) =>
        Assert.Equal([taxon], Taxa($"MK123456.1 {first}", $"OQ654321.2 {second}"));

    [Theory]
    [InlineData("gi|123|gb|EF438954.1| Aus bus isolate P61 maturase K (matK) gene")]
    [InlineData("ENA|FJ666127|FJ666127.1 Aus bus isolate P61 18S ribosomal RNA gene")]
    [InlineData("NC_012345.1:c900-100 Aus bus isolate P61 chloroplast, complete genome")]
    [InlineData("_R_MK123456.1_Aus_bus_isolate_P61_internal_transcribed_spacer_1")]
    [InlineData("MK123456_Aus_bus_P61")]
    [InlineData("QAB12345.1 cytochrome b, partial (mitochondrion) [Aus bus P61]")]
    [InlineData("MK123456.1 Aus (Zus) bus voucher P61 actin gene")]
    [InlineData("Aus_bus_P61")]
    [InlineData("Aus_bus_P61_g1")]
    [InlineData("Aus bus [strain=P61]")]
    public void Other_forms_of_the_header_join_it(string header) =>
        Assert.Equal(["Aus bus P-61"], Taxa(header, "OQ654321.1 Aus bus strain P-61 histone H3 gene"));

    [Theory]
    [InlineData("Aus bus strain CBS 410.62 actin gene", "Aus bus strain CBS 616.66 ITS region")]
    [InlineData("Aus bus isolate 1-12 actin gene", "Aus bus isolate 11-2 ITS region")]
    [InlineData("Aus bus voucher Smith 12 a actin gene", "Aus bus voucher Smith 12 b ITS region")]
    [InlineData("Aus bus voucher J. F. Smith 12 actin gene", "Aus bus voucher J. F. Smith 13 ITS region")]
    [InlineData("Aus bus voucher Smith, J. 12 actin gene", "Aus bus voucher Smith, J. 13 ITS region")]
    [InlineData("Aus bus voucher Smith A12 gene for actin", "Aus bus voucher Smith A13 gene for actin")]
    [InlineData("Aus bus voucher 12 actin gene", "Aus bus ITS region")]
    [InlineData("Aus bus voucher 12 actin gene", "Aus cus voucher 12 ITS region")]
    [InlineData("Aus bus grp. sp. F3485 actin gene", "Aus bus grp. sp. F6343 ITS region")]
    [InlineData("Aus sp. actin gene", "Aus sp. ITS region")]
    [InlineData("Canis lupus dingo cytochrome b gene", "Canis lupus ITS region")]
    [InlineData("Escherichia coli O157:H7 str. Sakai gyrB gene", "Escherichia coli O157:H7 str. EDL933 recA gene")]
    [InlineData("Uncultured fungus clone A1 18S rRNA gene", "Uncultured fungus clone A2 28S rRNA gene")]
    public void Different_specimens_are_never_joined(string first, string second) =>
        Assert.Equal(2, Taxa($"MK123456.1 {first}", $"OQ654321.1 {second}").Length);

    [Theory]
    [InlineData("Aus_bus K12 / Cus_dus LT2 / Eus_fus 168", "Aus_bus O157 / Cus_dus LT2 / Eus_fus 168", 4)]
    [InlineData("Aus|K12 / Cus|LT2 / Eus|168", "Aus|O157 / Cus|LT2 / Eus|168", 4)]
    [InlineData("Aus bus v1 / Aus cus v2 / Dus eus v3", "Aus bus w7 / Aus cus w8 / Dus eus w9", 6)]
    [InlineData("Aus_bus strain 1 / Cus_dus strain 2", "Aus_bus strain 3 / Cus_dus strain 4", 4)]
    [InlineData("Aus bus north / Cus dus / Eus fus", "Aus bus south / Cus dus / Eus fus", 4)]
    [InlineData("KM172029_Aus_bus / KM172030_Aus_bus / KM172031_Cus_dus / KM172032_Eus_fus",
        "KM172029_Aus_bus / KM172031_Cus_dus / KM172033_Aus_bus", 5)]
    [InlineData("Aus bus MK000001 / Aus cus MK000002", "Aus bus MK000003 / Aus cus MK000004", 2)]
    [InlineData("Aus bus 1 len=30 / Aus cus 2 len=31", "Aus bus 1 len=32 / Aus cus 2 len=33", 2)]
    public void Words_after_a_name_go_only_where_they_name_no_strain(string first, string second, int taxa) =>
        Assert.Equal(taxa, Run(_scratch, Write(_scratch, first, second)).Taxa);

    [Fact]
    public void Raw_markers_from_GenBank_give_one_row_for_each_specimen()
    {
        OutsideProgram.Require("mafft");
        var random = new Random(1);
        var specimens = new Dictionary<string, string>();
        int reversed = 0;
        foreach ((string marker, string gene) in new[]
        {
            ("TEF1", "translation elongation factor 1-alpha (tef1) gene, partial cds"),
            ("CMDA", "calmodulin (cmdA) gene, partial cds"),
            ("ACL1", "ATP citrate lyase large subunit (acl1) gene, partial cds"),
        })
        {
            // These few species include two with several strains.
            string text = File.ReadAllText(Repository.Shared($"data/groups/fusaria/loci/{marker}.fasta"));
            _scratch.Write($"loci/{marker}.fasta", string.Concat(RawRows.Parse(text)
                .Where(row => row.Key.Split('_') is [_, ['c' or 'p', ..], "strain", ..])
                .Select((row, index) =>
                {
                    string[] words = row.Key.Split('_');
                    string header = $"MK{random.Next(100_000, 1_000_000)}.1 {words[0]} {words[1]} "
                        + $"{(index % 2 == 0 ? "strain" : "voucher")} "
                        + $"{string.Join(random.GetItems<string>([" ", "", ":"], 1)[0], words[3..])} {gene}";
                    specimens[header] = row.Key;
                    reversed += index % 10 == 3 ? 1 : 0;
                    string bases = RawRows.Bare(row.Value).ToUpperInvariant();
                    return $">{header}\n{(index % 10 == 3 ? RawRows.Reversed(bases) : bases)}\n";
                })));
        }

        FinishedRun run = Run(_scratch, _scratch["loci"], "--align", "auto", "--mafft-strategy", "fft-ns-2");

        int count = specimens.Values.Distinct().Count();
        Assert.True(reversed >= 5 && count >= 15);
        Assert.Equal(count, run.Taxa);
        Assert.Equal(count, run.Table("taxa.tsv").DistinctBy(line => (specimens[line[1]], line[2])).Count());
        Assert.All(run.Loci.SelectMany(locus => run.Treated(locus).Values), row =>
            Assert.True(row.Count(cell => cell == 'N') < row.Length / 10));
    }

    [Fact]
    public void Own_reads_lose_their_tags_among_GenBanks() => Assert.Equal(
        "Aus bus 1 / Cus dus 2 / Mine7",
        TaxaOf(Run(_scratch, Write(
            _scratch,
            "MK000001.1 Aus bus strain 1 actin gene / MK000002.1 Cus dus strain 2 actin gene / Mine7_g1",
            "MK000003.1 Aus bus strain 1 ITS region / MK000004.1 Cus dus strain 2 ITS region / Mine7_g2"))));

    [Theory]
    [InlineData(Accessions, "OQ000001.1 / OQ000002.1 / OQ000003.1", "are accessions")]
    [InlineData("Aus bus v1 / Aus cus v2 / Dus eus v3", "Aus bus w7 / Aus cus w8 / Dus eus w9", "different vouchers")]
    [InlineData("Aus_a / Bus_b / Cus_c", "AUS-A / BUS-B / CUS-C", "case or punctuation")]
    [InlineData("a1 / b1 / c1 / d1 / e1 / f1", "a1 / b2 / c2 / d2 / e2", "--taxon,")]
    public void Loci_that_do_not_join_get_a_loud_warning_and_no_next_step(string first, string second, string cause)
    {
        FinishedRun run = Run(_scratch, Write(_scratch, first, second));

        Assert.Contains(cause, run.Said.Split('\n')
            .Single(line => line.Contains("DO NOT JOIN", StringComparison.Ordinal)),
            StringComparison.Ordinal);
        Assert.DoesNotContain("Next:", run.Said, StringComparison.Ordinal);
        Assert.Equal($"{first} / {second}".Split(" / "), run.Table("taxa.tsv").Select(line => line[1]));
    }

    [Fact]
    public void One_large_locus_or_one_stray_locus_still_gets_the_next_step()
    {
        const string Few = "a / b / c / d";
        FinishedRun large = Run(
            _scratch, Write(_scratch, $"{Few} / {string.Join(" / ", "efghijklmnopqrstuvwxyz".AsEnumerable())}", Few));
        FinishedRun stray = Run(_scratch, Write(_scratch, Few, Few, "MK000001.1 / MK000002.1"));

        Assert.All([large, stray], run => Assert.Contains("Next:", run.Said, StringComparison.Ordinal));
        Assert.Contains("no other locus has any taxon of g3", stray.Said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("header\ttaxon\nMK000001.1\tA\nMK000002.1\tB\nOQ000001.1\tA\nOQ000002.1\tB\n")]
    [InlineData("MK000001,A\r\nMK000002,B\r\nOQ000001,A\r\nOQ000002,B\r\n")]
    [InlineData("A;>MK000001.1 Aus bus\nB;MK000002.1\nA;OQ000001.1\nB;OQ000002\n")]
    [InlineData("Species,Notes,Accession\nA,,MK000001\nB,new,MK000002\nA,,OQ000001\nB,,OQ000002\nC,,OQ000003\n")]
    public void A_table_names_rows_by_header_or_accession(string table)
    {
        string loci = Write(_scratch, "MK000001.1 Aus bus / _R_MK000002.1", "gi|7|gb|OQ000001.1| x / OQ000002.1:1-40");

        Assert.Equal("A / B", TaxaOf(Run(_scratch, loci, "--taxon-table", _scratch.Write("taxa.csv", table))));
    }

    [Fact]
    public void A_table_from_macOS_names_the_same_taxa() => Assert.Equal("M\u00FCller / b", TaxaOf(Run(
        _scratch,
        Write(_scratch, "\u00E9 / b"),
        "--taxon-table",
        _scratch.Write("t.tsv", "e\u0301\tMu\u0308ller\n"))));

    [Theory]
    [InlineData("MK000001.1\tA\nMK000001.1\tB\n", "line 2", "'A' on line 1")]
    [InlineData("MK000001.1\tA\nMK000002.1\t#N/A\n", "line 2", "'#N/A'")]
    [InlineData("header\ttaxon\nMK000001.1\t\n", "line 2", "empty")]
    [InlineData("MK000091.1\tA\n", "line 1", "the nearest is 'MK000001.1'")]
    public void A_bad_table_is_refused(string table, params string[] phrases) => Tool
        .Run("run", Write(_scratch, Accessions), "--taxon-table", _scratch.Write("t.tsv", table), "-o", _scratch["out"])
        .Failed(1, ["t.tsv", .. phrases]);

    [Fact]
    public void The_table_of_a_run_comes_back_unedited_or_corrected()
    {
        string loci = Repository.Case("paralog-suffix");
        FinishedRun run = Run(_scratch, loci);
        string corrected = _scratch.Write("t.tsv", run.Text("taxa.tsv")
            .Replace("\tBus_rubra\t", "\t'=Zus\t", StringComparison.Ordinal));

        FinishedRun again = Run(_scratch, loci, "--taxon-table", Path.Combine(run.Folder, "taxa.tsv"));
        FinishedRun later = FinishedRun.Of(_scratch, "concat", run.Folder, "--taxon-table", corrected);

        Assert.Equal(run.Dna(), again.Dna());
        Assert.All([Run(_scratch, loci, "--taxon-table", corrected), later], renamed =>
        {
            Assert.Equal(TaxaOf(run).Replace("Bus_rubra", "=Zus", StringComparison.Ordinal), TaxaOf(renamed));
            Assert.DoesNotContain("no row", renamed.Said, StringComparison.Ordinal);
        });
    }
}
