using CsCheck;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Tests.Analysis;

namespace Gleaner.Tests.Masking;

public sealed class FrameshiftTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<int> Codes => [.. GeneticCode.All.Select(code => code.Id)];

    public void Dispose() => _scratch.Dispose();

    private FinishedRun Run(params string[] arguments) =>
        FinishedRun.Of(_scratch, ["run", "--for", "iqtree", .. arguments]);

    private string File(IEnumerable<string> rows) => _scratch.Write("gene.fasta", Evolved.Fasta(rows));

    private static string Put(string row, int place, string cells) =>
        row[..place] + cells + row[(place + cells.Length)..];

    /// <summary>The frameshifts of <c>gleaner mask</c>, each as its row and its columns from 1.</summary>
    private string[] Frameshifts(string file, params string[] options)
    {
        Tool.Run(["mask", file, "--stretches", _scratch["masks.tsv"], "--force", .. options]).Succeeded();
        return [.. _scratch.Read("masks.tsv").Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(line => line.Split('\t'))
            .Where(cells => cells[6] == "frameshift")
            .Select(cells => $"{cells[1]} {cells[2]}-{cells[3]}")];
    }

    [Theory]
    [InlineData("mito-frame.fasta", "--frame", "1", "--genetic-code", "5")]
    [InlineData("mito-frame.fasta", "--frame", "1")]
    [InlineData("mito-frame.fasta", "--genetic-code", "5")]
    [InlineData("mixed-codes.fasta")]
    [InlineData("mixed-codes.fasta", "--genetic-code", "2")]
    [InlineData("early-end-stop.fasta")]
    public void Sound_genes_lose_nothing(string name, params string[] options)
    {
        Assert.Empty(Run([Repository.Case(name), .. options]).Table("masked.tsv"));
        Assert.Empty(Frameshifts(Repository.Case(name), options));
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void Under_every_code_only_its_own_stops_are_masked(int id)
    {
        var code = GeneticCode.FromId(id);
        string[] rows = Genes.Evolve(new Random(id), code, 200, 10);
        string[] stops = Genes.CodonsOf(code, '*');
        foreach ((int row, string stop) in stops.Index())
        {
            rows[row] = Put(rows[row], 90 * (row + 1), stop);
        }

        string[] expected = [.. stops.Select((_, row) => $"t{row} {(90 * (row + 1)) + 1}-{(90 * (row + 1)) + 3}")];
        Assert.Equal(expected, Frameshifts(File(rows), "--genetic-code", $"{id}"));
        Assert.Equal(
            expected,
            Run(File(rows), "--frame", "1", "--genetic-code", $"{id}").Table("masked.tsv")
                .Where(line => line[6] == "frameshift")
                .Select(line => $"{line[1]} {line[2]}-{line[3]}"));
    }

    [Fact]
    public void Rows_under_another_code_are_named() => Assert.Matches(
        "'W0', 'W1', 'W2', 'W3', 'W4', 'W5' are kept.*genetic code 5", Run(Repository.Case("mixed-codes.fasta")).Said);

    [Theory]
    [InlineData(1, 'W', "TGA", 1)]
    [InlineData(1, 'Q', "TAA", 2)]
    [InlineData(1, 'C', "TGA", 3)]
    [InlineData(2, 'S', "AGG", 1)]
    [InlineData(11, 'L', "TAG", 2)]
    public void Stops_that_another_code_reads_stay_and_a_lone_one_goes(int id, char aminoAcid, string stop, int count)
    {
        var code = GeneticCode.FromId(id);
        string[] rows = Genes.Evolve(new Random(3), code, 300, 16);
        foreach (int place in (int[])[120, 333, 600])
        {
            rows = [.. rows.Select((row, i) => Put(row, place, i < count ? stop : Genes.CodonsOf(code, aminoAcid)[0]))];
        }

        rows[9] = Put(rows[9], 450, stop == "TAA" ? "TGA" : "TAA");

        Assert.Equal(["t9 451-453"], Frameshifts(File(rows)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(9)]
    public void A_gene_may_end_some_codons_sooner(int sooner)
    {
        string[] rows = [.. Genes.Evolve(new Random(4), GeneticCode.Standard, 200, 10).Select(row => row + "TAA")];
        rows[3] = Put(rows[3], 600 - (3 * sooner), "TGA");
        rows[4] = Put(rows[4], 300, "TAG" + new string('-', 300));

        Assert.Empty(Frameshifts(File(rows)));
    }

    [Theory]
    [InlineData]
    [InlineData("--frame", "1")]
    public void One_inserted_base_touches_its_own_row_only(params string[] options)
    {
        FinishedRun run = Run([Repository.Case("one-base-insert.fasta"), "--codon-partitions", "1,2,3", .. options]);

        Assert.Equal(["Cus_major", "302", "302"], Assert.Single(run.Table("masked.tsv"))[1..4]);
        Assert.Equal(@"one_base_insert_pos1 = 1-301\3 305-599\3", run.Partitions()[0]);
    }

    [Fact]
    public void Codon_positions_step_over_any_insertions() => Gen.Int.Holds(
        seed =>
        {
            var random = new Random(seed);
            string[] rows = Genes.Evolve(random, GeneticCode.Standard, 240, 12);
            string[] sound = [.. rows];
            var spoiled = new List<string>();
            for (int row = random.Next(1, 5); row > 0; row--)
            {
                (int place, int length) = ((140 * row) + random.Next(60), random.Next(1, 3));
                rows = [.. rows.Select((cells, i) =>
                    cells.Insert(place, i == row ? Evolved.Dna(random, length) : new string('-', length)))];
                spoiled.Add($"t{row}");
            }

            var alignment = Alignment.FromStrings([.. rows.Select((_, row) => $"t{row}")], rows, SequenceType.Dna);
            CodingGene gene = Assert.Single(CodingGene.Of(Gleaner.Regions.ReadingFrames.Of(alignment)));

            Assert.Equal(sound, rows.Select(row => string.Concat(gene.Columns.Select(column => row[column]))));
            Assert.All(Frameshifts(File(rows)), mask =>
            {
                Assert.Contains(mask.Split(' ')[0], spoiled);
                Assert.All(
                    mask.Split(' ', '-')[1..], column => Assert.Equal('-', rows[0][int.Parse(column, null) - 1]));
            });
        },
        cases: 25);

    [Fact]
    public void Deletions_in_several_rows_cost_their_broken_codons_and_missing_parts_cost_nothing()
    {
        string[] rows = Genes.Evolve(new Random(5), GeneticCode.Standard, 300, 12);
        rows[1] = Put(rows[1], 100, "-");
        rows[2] = Put(rows[2], 210, "--");
        rows[3] = Put(rows[3], 302, "----");
        rows[4] = Put(rows[4], 400, new string('-', 100));

        Assert.Equal(["t1 100-102", "t2 211-213", "t3 301-303"], Frameshifts(File(rows)));
    }

    [Fact]
    public void The_ragged_ends_of_two_amplicons_and_what_few_rows_have_between_them_stay()
    {
        string[] rows = [.. Genes.Evolve(new Random(8), GeneticCode.Standard, 400, 12)
            .Select((row, index) => index < 4 ? row : Put(row, 450, new string('N', 240)))];
        rows[0] = Put(rows[0], 570, "TAA");
        rows[5] = Put(rows[5], 436, "-");
        rows[6] = Put(rows[6], 699, "TAG");
        rows[7] = Put(rows[7], 900, "TAA");

        Assert.Equal(["t7 901-903"], Frameshifts(File(rows)));
    }

    [Fact]
    public void An_insertion_in_one_gene_of_a_supermatrix_shifts_no_partition()
    {
        string[] first = Genes.Evolve(new Random(6), GeneticCode.Standard, 150, 10);
        string[] second = Genes.Evolve(new Random(7), GeneticCode.FromId(5), 150, 10);
        string file = File(first.Select((row, i) => row.Insert(150, i == 2 ? "AC" : "--") + second[i]));
        string parts = _scratch.Write("parts.txt", "DNA, one = 1-452\nDNA, two = 453-902\n");

        FinishedRun run = Run(file, "--partitions", parts, "--codon-partitions", "1,2,3", "--frame", "1");

        Assert.Equal(
            ["t2", "151", "152"], Assert.Single(run.Table("masked.tsv"), line => line[6] == "frameshift")[1..4]);
        Assert.Contains(@"one_pos1 = 1-148\3 153-450\3", run.Partitions());
        Assert.Contains(@"two_pos1 = 453-900\3", run.Partitions());
    }

    [Fact]
    public void Dna_that_does_not_fit_a_given_frame_gets_a_warning_and_no_frameshift()
    {
        string Said(string file, params string[] options) =>
            Tool.Run(["mask", file, "--stretches", _scratch["masks.tsv"], "--force", .. options]).Succeeded().Error
            + _scratch.Read("masks.tsv");

        string said = Said(Repository.File("examples/rdna.fasta"), "--frame", "1");
        Assert.Contains("does not look coding", said, StringComparison.Ordinal);
        Assert.DoesNotContain("\tframeshift", said, StringComparison.Ordinal);
        string mito = Repository.Case("mito-frame.fasta");
        Assert.Contains("frame 1 would fit", Said(mito, "--frame", "2"), StringComparison.Ordinal);
        Assert.Contains(
            "--genetic-code 5", Said(mito, "--frame", "1", "--genetic-code", "1"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_masked_amino_acid_stays_masked_in_its_dna()
    {
        string protein = _scratch.Write("p.faa", ">a\nMXX-FX\n>b\nMKWEFx\n");
        string dna = _scratch.Write("p.fna", ">a\nATGAAATGGTTTGNN\n>b\nATGAAATGGGAATTTGCN\n");

        Assert.Equal(
            ">a\nATGNNNNNN---TTTGNN\n>b\nATGAAATGGGAATTTNNN\n",
            Tool.Run("trim", protein, "--type", "protein", "--method", "none", "--dna", dna).Succeeded().Output);
    }

    // Every row of these is an open reading frame, and an aligner of DNA has put its gaps anywhere.
    [Theory]
    [InlineData("ndhF")]
    [InlineData("ndhK")]
    [InlineData("petD")]
    [InlineData("psbD")]
    [InlineData("rpoA")]
    [InlineData("rps3")]
    public void Real_plastid_genes_have_no_frameshift(string gene)
    {
        FinishedRun run = Run(Repository.Shared($"data/groups/angiosperms/loci/{gene}.fasta"));

        Assert.Contains("the DNA codes for protein", run.Said, StringComparison.Ordinal);
        Assert.DoesNotContain(run.Table("masked.tsv"), line => line.Contains("frameshift"));
    }
}
