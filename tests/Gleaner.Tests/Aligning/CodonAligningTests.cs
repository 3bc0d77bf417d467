using System.Text;
using CsCheck;
using Gleaner.Aligning;
using Gleaner.Alignments.Recoding;
using Gleaner.Tests.Analysis;
using static Gleaner.Tests.Aligning.RawRows;

namespace Gleaner.Tests.Aligning;

public sealed class CodonAligningTests : IDisposable
{
    private static readonly GeneticCode Standard = GeneticCode.Standard;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private static string[] Align(IEnumerable<string> rows, params string[] options)
    {
        OutsideProgram.Require("mafft");
        string[] align = ["align", "-", "--mafft-strategy", "fft-ns-2", "--threads", "1", .. options];
        return Rows(Tool.Pipe(Evolved.Fasta(rows), align).Succeeded().Output);
    }

    private static RawGene? Read(IEnumerable<string> rows) =>
        RawGene.Read([.. rows.Select(Encoding.ASCII.GetBytes)], null, null);

    private FinishedRun Run(params string[] arguments) =>
        FinishedRun.Of(_scratch, ["run", "--for", "iqtree", .. arguments]);

    [Fact]
    public void Codon_alignments_translate_to_the_alignment_of_the_proteins() => Gen.Int.Holds(
        seed =>
        {
            var random = new Random(seed);
            GeneticCode code = random.GetItems([.. GeneticCode.All], 1)[0];
            string[] rows = Gene(random, code, 120, 7);

            string[] codons = Align(rows, "--genetic-code", $"{code.Id}", "--frame", "1");

            Assert.Equal(rows, codons.Select(Bare));
            Assert.Equal(
                Align(rows.Select(row => Translated(row, code))), codons.Select(row => Translated(row, code)));
        },
        cases: 8);

    [Fact]
    public void Each_row_s_frame_and_the_code_are_found_and_other_dna_has_none() => Gen.Int.Holds(seed =>
    {
        var random = new Random(seed);
        var code = GeneticCode.FromId(random.GetItems([1, 2, 5], 1)[0]);
        string[] whole = Gene(random, code, 400, 10);
        int[] cuts = [.. whole.Select(_ => random.Next(30))];

        RawGene? gene = Read(whole.Select((row, index) => row[cuts[index]..^random.Next(1, 30)]));

        Assert.Equal(code.Id, gene?.Code.Id);
        Assert.Equal(cuts.Select(cut => cut % 3), gene!.Rows.Select(row => row.Cells.AsSpan().IndexOfAnyExcept("-"u8)));
        Assert.All(gene.Rows, row => Assert.Empty(row.Shifts));
        Assert.Null(Read(Spacer(random, 100 + random.Next(700), 10)));
    });

    // The vertebrates' mitochondrial code has four stops, under which a short gene looks more surely coding.
    [Fact]
    public void No_mitochondrial_code_is_guessed_for_a_gene_that_uses_no_tga()
    {
        string gene = string.Concat(Enumerable.Repeat("AAGGAAGCAGAGGGAAAA", 5));

        Assert.Null(Read([gene, gene[3..], gene[6..], gene[9..]]));
    }

    [Fact]
    public void A_frameshift_is_placed_within_a_few_codons() => Gen.Int.Holds(seed =>
    {
        var random = new Random(seed);
        string[] rows = Gene(random, Standard, 300, 10);
        (int row, int place, int length) = (random.Next(10), random.Next(100, 750), random.Next(1, 3));
        rows[row] = random.Next(2) == 0 ? rows[row].Remove(place, length) : rows[row].Insert(place, "GC"[..length]);

        RawGene gene = Read(rows)!;

        Assert.InRange(Assert.Single(gene.Rows.SelectMany(one => one.Shifts)), place - 36, place + 36);
        Assert.Single(gene.Rows[row].Shifts);
    });

    [Fact]
    public void Frameshifts_and_the_other_strand_spoil_no_row()
    {
        string[] sound = Genes.Evolve(new Random(1), Standard, 250, 8);
        string[] rows = [.. sound];
        rows[2] = rows[2].Remove(301, 1);
        rows[5] = rows[5].Insert(451, "C");

        string[] aligned = Align(rows.Select((row, index) => index == 3 ? row : Reversed(row)));

        Assert.Equal(rows, aligned.Select(Bare));
        Assert.Equal(753, aligned[0].Length);
        Assert.All([0, 1, 3, 4, 6, 7], row => Assert.Matches("^([ACGT]{3})+---([ACGT]{3})+$", aligned[row]));
        Assert.All([2, 5], row => Assert.EndsWith(sound[row][480..], aligned[row], StringComparison.Ordinal));
    }

    [Fact]
    public void What_is_done_to_proteins_is_done_to_their_dna()
    {
        var code = GeneticCode.FromId(5);
        foreach (int seed in (int[])[1, 2])
        {
            var random = new Random(seed);
            string[] rows = Gene(random, code, 200, 10);
            rows[4] = rows[4][..150] + Genes.Evolve(random, code, 40, 1)[0] + rows[4][270..];
            _scratch.Write($"cds/g{seed}.fna", Evolved.Fasta(rows.Select(row => row + "TAA")));
            _scratch.Write($"proteins/g{seed}.faa", Evolved.Fasta(Align(rows.Select(row => Translated(row, code)))));
        }

        string[] job = [_scratch["proteins"], "--treat", "split", "--max-gaps", "0.15"];
        string[] ofDna = [.. job, "--dna", _scratch["cds"], "--codon-partitions", "1,2,3"];
        FinishedRun protein = Run([.. job, "--mask", "auto"]), dna = Run([.. ofDna, "--mask", "auto"]);

        Assert.Contains("XXXXXXXXXX", protein.Treated("g1")["t4"], StringComparison.Ordinal);
        Assert.All(["g1", "g2"], locus => Assert.Equal(
            protein.Treated(locus).Values, dna.Treated(locus).Values.Select(row => Translated(row, code))));
        Assert.Equal(6, dna.Partitions().Length);
        Assert.Equal(3 * (int)protein.Summary["residues"]!["masked"]!, (int)dna.Summary["residues"]!["masked"]!);
        Assert.Equal(dna.Dna(), Run([.. ofDna, "--mask", Path.Combine(dna.Folder, "masked.tsv")]).Dna());
        File.Delete(_scratch["cds/g2.fna"]);
        Tool.Run(["run", .. ofDna, "--out", _scratch["out"]]).Failed(1, "g2.faa", "holds no DNA for it");
    }

    [Fact]
    public void Align_lays_dna_out_by_its_proteins()
    {
        string[] rows = Gene(new Random(3), Standard, 60, 5);
        string[] proteins = [.. rows.Select(row => Translated(row, Standard))];

        string[] codons = Align(proteins, "--dna", _scratch.Write("cds.fna", Evolved.Fasta(rows)));

        Assert.Equal(rows, codons.Select(Bare));
        Assert.Equal(Align(proteins), codons.Select(row => Translated(row, Standard)));
    }

    [Fact]
    public void A_codon_that_mixes_bases_and_gaps_goes_on_request()
    {
        string file = Repository.Case("split-codon.fasta");
        Dictionary<string, string> expected = Parse(File.ReadAllText(file));
        string row = expected["Bus_viridis"];
        Assert.Equal("TG------------T", row[300..315]);
        expected["Bus_viridis"] = row[..300] + new string('-', 15) + row[315..];

        Assert.Equal(expected, Parse(Run(file, "--clean-codons").Text("codons/split_codon.fasta")));
        Assert.Equal(expected, Parse(Tool.Run("align", file, "--align", "auto", "--clean-codons").Succeeded().Output));
        Assert.Equal(expected, Parse(Tool.Run("convert", file, "--clean-codons").Succeeded().Output));
    }

    [Fact]
    public void Codeml_takes_a_gene_with_stops_frameshifts_and_ragged_ends()
    {
        string codeml = OutsideProgram.Require("codeml");
        OutsideProgram.Require("mafft");
        string[] rows = [.. Genes.Evolve(new Random(4), Standard, 200, 6).Select(row => row + "TGA")];
        rows[1] = rows[1][1..^5];
        rows[2] = rows[2].Remove(200, 1);
        rows[3] = rows[3][..300] + "TAG" + rows[3][303..];
        string raw = _scratch.Write("gene.fasta", Evolved.Fasta(rows, row => $"Aus bus ({row})"));

        FinishedRun run = Run(raw, "--clean-codons", "--mask", "none", "--mafft-strategy", "fft-ns-2");

        Dictionary<string, string> codons = Parse(run.Text("codons/gene.fasta"));
        Assert.All(codons.Values, row => Assert.Matches("^(---|(?!TAA|TAG|TGA)[ACGTN]{3}){200}$", row));
        _scratch.Write("tree.nwk", $"({string.Join(',', codons.Keys)});\n");
        _scratch.Write(
            "codeml.ctl",
            $"seqfile = {Path.GetFileName(run.Folder)}/codons/gene.fasta\ntreefile = tree.nwk\noutfile = out.txt\n"
                + "seqtype = 1\nmodel = 0\nNSsites = 0\nCodonFreq = 0\n"
                + "fix_kappa = 1\nkappa = 2\nfix_omega = 1\nomega = 0.5\ncleandata = 0\n");
        OutsideProgram.Run(_scratch.Folder, codeml).Succeeded();
        Assert.Matches(@"ns =\s+6\s+ls =\s+200[\s\S]*lnL\(.*-\d+", _scratch.Read("out.txt"));
    }
}
