using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Regions;
using Gleaner.Results;
using Gleaner.Tests.Masking;

namespace Gleaner.Tests.Analysis;

/// <summary>What is far, shared or merely misaligned keeps its residues.</summary>
public sealed class SoundDataTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("sound-outgroup.fasta")]
    [InlineData("snp-outgroups.fasta")]
    public void Sound_outgroups_come_out_as_they_went_in(string name)
    {
        Alignment input = AlignmentFile.Read(Repository.Case(name)).Alignment;

        Assert.Equal(Texts(input), Texts(Treated(input)));
    }

    [Theory]
    [InlineData("Scer Spar Smik Skud Sbay Scas Sklu Calb")]
    [InlineData("Scer Spar Smik Skud Sbay Calb")]
    [InlineData("Scer Spar Smik Calb")]
    public void Candida_loses_at_most_two_percent_whatever_its_company_and_in_variable_sites_alone(string names)
    {
        Alignment all = AlignmentFile.Read(Repository.Shared("data/alignments/yeast_rokas2003.fasta")).Alignment;
        Alignment some = all.KeepRows([.. names.Split(' ').Select(name => all.Names.ToList().IndexOf(name))]);
        Alignment variable = some.Keep(new ColumnMask([.. Enumerable.Range(0, some.ColumnCount)
            .Select(column => some.Rows.Any(row => row.Span[column] != some.Row(0)[column]))]));

        Assert.All([some, variable], yeasts => Assert.InRange(
            Masker.Find(yeasts).Where(stretch => yeasts.Names[stretch.Row] == "Calb").Sum(one => one.Columns.Length),
            0,
            0.02 * yeasts.ColumnCount));
    }

    [Fact]
    public void No_real_locus_is_taken_for_variable_sites() => Assert.All(
        Directory.GetFiles(Repository.Shared("data/genes"), "*.fa*", SearchOption.AllDirectories),
        file =>
        {
            Alignment locus = AlignmentFile.Read(file).Alignment;
            Assert.False(VariableSites.AreAllOf(locus, locus.Segments[0]));
        });

    [Fact]
    public void A_shared_inversion_keeps_its_bases_paired_only_with_each_other()
    {
        Alignment input = AlignmentFile.Read(Repository.Case("shared-inversion.fasta")).Alignment;

        var run = FinishedRun.Of(_scratch, "run", input.Source!);
        Dictionary<string, string> rows = FinishedRun.Of(_scratch, "concat", run.Folder).Treated("shared_inversion");

        Assert.Equal(run.Treated("shared_inversion"), rows);
        Assert.Equal(Texts(input), input.Names.Select(name => rows[name].Replace("-", "")));
        int[] own = [.. Enumerable.Range(0, rows["W000"].Length).Where(column => rows["W000"][column] != '-')];
        Assert.All(own[800..830], column =>
            Assert.Equal(["W000", "W001", "W002"], rows.Where(row => row.Value[column] != '-').Select(row => row.Key)));
        Assert.Equal(input.ColumnCount + 30, rows["W000"].Length);
    }

    [Fact]
    public void Sisters_that_are_wrong_in_one_place_but_not_alike_there_are_masked()
    {
        var locus = new SoundLocus(SequenceType.Protein, 1);
        string error = locus.Foreign(60);
        locus.Put(error, 200, 0).Put(locus.Changed(error, 0.5), 200, 1);

        LocusResult result = Gleaning.Run([locus.Alignment]).Loci[0];

        Assert.Empty(result.Apart);
        Assert.Equal([0, 1], result.Masked.Select(stretch => stretch.Row).Distinct());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_stretch_that_is_shifted_keeps_its_bases_without_their_wrong_partners(int shift)
    {
        var locus = new SoundLocus(SequenceType.Dna, 2, change: 0.01);
        locus.Put(locus.Rows[6].Substring(200 + shift, 60).PadRight(60 + shift, '-'), 200, 6);

        Alignment treated = Treated(locus.Alignment);

        Assert.Equal(locus.Rows[6].Replace("-", ""), treated.RowText(6).Replace("-", ""));
        Assert.InRange(treated.RowText(7).Count('-'), 50, 70);
    }

    [Fact]
    public void A_shared_stretch_of_coding_dna_moves_in_whole_codons()
    {
        string[] rows = Evolved.Coding(new Random(5), 200, 16);
        string foreign = Evolved.Coding(new Random(6), 150, 1)[0][100..160];
        rows[13] = rows[13].Remove(400, foreign.Length).Insert(400, foreign);
        rows[15] = rows[13];

        LocusResult locus = Gleaning.Run([Dna(rows)]).Loci[0];

        Assert.Equal([13, 15], locus.Apart.Select(stretch => stretch.Row));
        Assert.All(locus.Columns.InputColumns().Index(), column => Assert.Equal(column.Index % 3, column.Item % 3));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Splitting_takes_at_most_a_hundredth_of_any_row_unless_it_is_named(int seed)
    {
        double MostLost(Treatment treatment) => RowFates
            .Of(Gleaning.Run([Dna(MessyLocus.Rows(seed))], new() { Treatment = treatment, Masking = null }).Loci[0])
            .Max(row => (double)row.Alone / row.Read);

        Assert.InRange(MostLost(Treatment.Auto), 0, 0.01);
        Assert.InRange(MostLost(Treatment.Split), 0.0101, 1);
    }

    [Fact]
    public void Gaps_beside_a_run_of_n_give_no_indel_character()
    {
        string[] rows = Evolved.Rows(new Random(1), Evolved.Dna(new Random(2), 120), 12, _ => 0.02);
        int Characters(string filling) => Gleaning.Run([Dna(rows.Select((cells, row) =>
            row < 4 ? cells[..50] + filling + cells[60..] : cells))]).Loci[0].CharacterCount;

        Assert.Equal((1, 0), (Characters("-------" + rows[0][57..60]), Characters("-------NNN")));
    }

    [Fact]
    public void Made_up_genes_give_one_matrix_as_files_and_as_partitions() => AssertOneMatrix(
    [
        .. Enumerable.Range(1, 6).Select(seed => _scratch.Write(
            $"loci/g{seed}.fasta",
            Evolved.Fasta(MessyLocus.Rows(seed)[..(17 - seed)].Select(row => seed == 3 ? row[170..260] : row)))),
    ]);

    [Fact]
    public void Real_genes_give_one_matrix_as_files_and_as_partitions() =>
        AssertOneMatrix([.. Directory.GetFiles(Repository.Shared("data/genes/honeysuckles")).Order().Take(3)]);

    private static Alignment Dna(IEnumerable<string> rows) =>
        Alignment.FromStrings([.. rows.Select((_, row) => $"t{row}")], rows, SequenceType.Dna);

    private static Alignment Treated(Alignment input) => TreatedFasta.Of(Gleaning.Run([input]).Loci[0]);

    private static IEnumerable<string> Texts(Alignment alignment) =>
        Enumerable.Range(0, alignment.RowCount).Select(alignment.RowText);

    private void AssertOneMatrix(string[] files)
    {
        Alignment[] genes = Array.ConvertAll(files, file => AlignmentFile.Read(file).Alignment);
        string[] taxa = [.. genes.SelectMany(gene => gene.Names).Distinct()];
        string Cells(Alignment gene, string taxon) =>
            gene.Names.ToList().IndexOf(taxon) is >= 0 and int row ? gene.RowText(row) : new('-', gene.ColumnCount);
        string joined = _scratch.Write(
            "joined.fasta",
            Evolved.Fasta(taxa.Select(taxon => string.Concat(genes.Select(gene => Cells(gene, taxon)))), i => taxa[i]));
        int End(int count) => genes.Take(count).Sum(gene => gene.ColumnCount);
        string parts = _scratch.Write(
            "parts.txt", string.Concat(genes.Select((_, i) => $"DNA, g{i} = {End(i) + 1}-{End(i + 1)}\n")));

        var apart = FinishedRun.Of(_scratch, ["run", .. files, "--for", "iqtree"]);
        var together = FinishedRun.Of(_scratch, "run", joined, "--partitions", parts, "--for", "iqtree");

        // An absent gene is written as missing data, and one of nothing but gaps as it came.
        Assert.All(["iqtree/dna.phy", "iqtree/indels.phy"], file =>
            Assert.Equal(apart.Text(file).Replace('?', '-'), together.Text(file).Replace('?', '-')));
    }
}
