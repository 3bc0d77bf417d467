namespace Gleaner.Tests.Analysis;

public sealed class TaxaTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private FinishedRun Run(params string[] arguments) => NamedLoci.Run(_scratch, arguments);

    /// <summary>Writes a locus for each list of headers, which commas divide.</summary>
    private string Loci(params string[] headers) =>
        NamedLoci.Write(_scratch, [.. headers.Select(list => list.Replace(",", " / ", StringComparison.Ordinal))]);

    private static string TaxaOf(FinishedRun run) =>
        string.Join(',', run.Loci.SelectMany(locus => run.Treated(locus).Keys).Distinct());

    [Theory]
    [InlineData("names-locus-tag")]
    [InlineData("names-description")]
    public void The_usual_headers_are_joined_with_a_note(string folder)
    {
        FinishedRun run = Run(Repository.Case(folder));

        Assert.Equal(["Aus", "Bus", "Cus", "Dus"], run.Dna().Keys);
        Assert.Contains("were taken as 4 taxa", run.Said, StringComparison.Ordinal);
        Assert.Equal(8, run.Table("taxa.tsv").Length);
    }

    [Theory]
    [InlineData("Aa_7at9,Bb_7at9,Cc_7at9", "Aa_8at9,Bb_8at9,Dd_8at9", "Aa,Bb,Cc,Dd")]
    [InlineData("COI|A a,COI|B b,COI|C c", "ITS|A a,ITS|B b,ITS|C c", "A a,B b,C c")]
    [InlineData("g1_Aus_a,g1_Aus_b,g1_Aus_c", "g2_Aus_a,g2_Aus_b,g2_Bus_c", "Aus_a,Aus_b,Aus_c,Bus_c")]
    [InlineData("Aa_g1 len=3,Bb_g1 len=4,Cc_g1 len=5", "Aa_g2 len=6,Bb_g2 len=7,Cc_g2 len=8", "Aa,Bb,Cc")]
    [InlineData("Aa@s1,Bb@s22,Cc@s3", "Aa@s7,Bb@s8,Cc@s9", "Aa,Bb,Cc")]
    [InlineData("Aus bus COI,Aus cus COI gene,Dus eus", "Aus bus ITS1,Aus cus,Dus eus 18S", "Aus bus,Aus cus,Dus eus")]
    [InlineData("Aa,Bb,Cc", "Aa_g2,Bb_g2,Cc_g2", "Aa,Bb,Cc")]
    public void Tags_and_descriptions_are_left_off(string first, string second, string taxa) =>
        Assert.Equal(taxa, TaxaOf(Run(Loci(first, second))));

    [Theory]
    [InlineData("Homo sapiens,Mus musculus,Bos taurus", "Homo erectus,Mus musculus,Bos indicus")]
    [InlineData("Aus_a,Aus_b,Aus_c", "Aus_a,Aus_b,Aus_d")]
    [InlineData("Aus_1,Aus_2,Aus_3", "Bus_1,Bus_2,Bus_3")]
    [InlineData("gi|1,gi|2,gi|3", "gi|1,gi|2,gi|4")]
    [InlineData("Aus sp. 1,Bus cus,Dus eus", "Aus sp. 2,Bus cus,Dus eus")]
    public void Different_taxa_stay_apart(string first, string second) => Assert.Equal(
        string.Join(',', first.Split(',').Union(second.Split(','))), TaxaOf(Run(Loci(first, second))));

    [Theory]
    [InlineData]
    [InlineData("--taxon", "^\\w+")]
    public void Two_rows_of_one_locus_are_named_and_never_joined(params string[] options)
    {
        FinishedRun run = Run([Loci("Aa c=1,Aa c=2,Bb c=1,Cc c=1", "Aa c=3,Bb c=4,Cc c=5"), .. options]);

        Assert.Equal("Aa c=1,Aa c=2,Bb,Cc,Aa", TaxaOf(run));
        Assert.Contains("'Aa c=1' and 'Aa c=2' would be one taxon", run.Said, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pattern_gives_its_group_and_can_keep_headers_whole()
    {
        string loci = Loci("X1.1 Aus bus,X2.1 Cus dus,X3.1 Eus fus", "Y1.1 Aus bus 2,Y2.1 Cus dus 2,Y3.1 Eus fus");

        Assert.Contains("--taxon", Run(loci).Said, StringComparison.Ordinal);
        Assert.Equal("Aus bus,Cus dus,Eus fus", TaxaOf(Run(loci, "--taxon", "^\\S+ (\\S+ \\S+)")));
        Assert.Equal(8, Run(Repository.Case("names-locus-tag"), "--taxon", ".*").Taxa);
    }

    [Theory]
    [InlineData("(", "regular expression")]
    [InlineData("^zzz", "matches no header")]
    public void A_bad_pattern_is_refused(string pattern, string phrase) =>
        Tool.Run("run", Repository.Case("occupancy"), "--taxon", pattern, "--out", _scratch["out"])
            .Failed(2, "--taxon", phrase);

    [Fact]
    public void The_ants_are_72_taxa() => Assert.Equal(
        72, Run(Repository.Shared("data/genes/ants"), "--regions", "none", "--frame", "none").Taxa);

    [Theory]
    [InlineData("--min-taxa", "4", "g1,g2,g3", 5)]
    [InlineData("--min-taxa", "100%", "g1", 5)]
    [InlineData("--min-loci", "2", "g1,g2,g3,g4", 4)]
    [InlineData("--min-loci", "0.75", "g1,g2,g3,g4", 4)]
    [InlineData("--drop-rows", "Aus,Eus", "g1,g2,g3", 3)]
    public void Loci_and_taxa_are_left_out_and_named(string option, string value, string loci, int taxa)
    {
        string folder = Repository.Case("occupancy");
        FinishedRun run = Run(folder, option, value);
        FinishedRun later = FinishedRun.Of(_scratch, "concat", Run(folder).Folder, option, value, "--for", "iqtree");

        Assert.All([run, later], result =>
        {
            Assert.Equal((loci, taxa), (string.Join(',', result.Loci), result.Taxa));
            Assert.Contains("left out", result.Said, StringComparison.Ordinal);
        });
        Assert.Equal(run.Treated("g1"), later.Treated("g1"));
    }

    [Fact]
    public void Both_limits_hold_at_the_end()
    {
        FinishedRun run = Run(Loci("A,B,C,D", "A,B,C,D", "A,B,E,F", "A,B,C,E"), "--min-taxa", "4", "--min-loci", "2");

        Assert.Equal(["g1", "g2"], run.Loci);
    }

    [Fact]
    public void Rows_left_out_of_a_result_take_their_codes_along()
    {
        FinishedRun coded = Run(_scratch.Write("its.fasta", SmallLocus.Fasta), "--treat", "pics-ord");
        FinishedRun fewer = FinishedRun.Of(_scratch, "concat", coded.Folder, "--drop-rows", "long", "--for", "paup");

        byte[] StatesOf(FinishedRun run) => Gleaner.Results.ResultFolder.Open(run.Folder).Loci[0].Regions
            .Single(region => region.Coding is not null).Coding!.Characters[0].States.ToArray();

        Assert.Equal(StatesOf(coded).Where((_, row) => row != 1), StatesOf(fewer));
    }

    [Fact]
    public void A_name_that_no_row_has_is_refused() =>
        Tool.Run("run", Repository.Case("occupancy"), "--drop-rows", "Zus", "--out", _scratch["out"])
            .Failed(1, "--drop-rows", "'Zus'");

    [Fact]
    public void Results_of_single_loci_are_joined_by_taxon()
    {
        string[] results = [.. Directory.GetFiles(Repository.Case("names-locus-tag")).Select(file => Run(file).Folder)];

        Assert.Equal(4, FinishedRun.Of(_scratch, ["concat", .. results]).Taxa);
    }
}
