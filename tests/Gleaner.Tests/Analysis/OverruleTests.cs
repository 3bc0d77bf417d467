using System.Text;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Masking;
using Gleaner.Results;
using Gleaner.Tests.Masking;

namespace Gleaner.Tests.Analysis;

public sealed class OverruleTests : IDisposable
{
    private const string Headings = "locus\trow\tstart\tend\n";

    private readonly Scratch _scratch = new();
    private readonly SoundLocus _locus = new(SequenceType.Dna, 1);

    public void Dispose() => _scratch.Dispose();

    private string Gene => _scratch.Write("gene.fasta", _locus.Fasta);

    [Theory]
    [InlineData(SequenceType.Dna)]
    [InlineData(SequenceType.Protein)]
    public void Unedited_tables_of_masks_and_regions_give_the_same_matrix(SequenceType type)
    {
        string[] loci = [.. Enumerable.Range(1, 3)
            .Select(seed => _scratch.Write($"loci/{seed}.fasta", MessyLocus.Fasta(seed, type)))];
        var first = FinishedRun.Of(_scratch, ["run", .. loci]);
        string[] masks = ["--mask", Path.Combine(first.Folder, "masked.tsv")];
        string[] regions = ["--regions", Path.Combine(first.Folder, "regions.tsv")];

        FinishedRun[] again =
        [
            FinishedRun.Of(_scratch, ["run", .. loci, .. masks]),
            FinishedRun.Of(_scratch, ["run", .. loci, .. masks, .. regions]),
        ];

        Assert.Contains(first.Table("masked.tsv"), line => line[^1] == "apart 1");
        Assert.Contains(first.Table("masked.tsv"), line => line[^1] == "stretch");
        Assert.Contains(first.Table("regions.tsv"), line => line[4] == "split-indels");
        IEnumerable<string> files = Directory.GetFiles(Path.Combine(first.Folder, "iqtree"), "*.phy")
            .Select(file => Path.GetRelativePath(first.Folder, file))
            .Concat(["masked.tsv", "columns.tsv"]);
        Assert.All(again, run => Assert.All(files, file => Assert.Equal(first.Text(file), run.Text(file))));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("concat")]
    public void A_table_masks_exactly_its_stretches_and_nothing_is_searched_for(string command)
    {
        _locus.Put(_locus.Foreign(60), 200, 3);
        string input = command == "run" ? Gene : FinishedRun.Of(_scratch, "run", Gene).Folder;
        string table = _scratch.Write("mine.tsv", $"{Headings}gene.fasta\tt1\t11\t20\ngene\tt2\t\t\n");

        Dictionary<string, string> rows = FinishedRun.Of(_scratch, command, input, "--mask", table).Treated("gene");

        Assert.Equal(_locus.Rows[1][..10] + "NNNNNNNNNN" + _locus.Rows[1][20..], rows["t1"]);
        Assert.DoesNotContain("t2", rows.Keys);
        Assert.Equal(_locus.Rows[3], rows["t3"]);
    }

    [Fact]
    public void A_table_that_a_spreadsheet_saved_again_serves_mask_too()
    {
        string text = "\"row\";\"end\";\"start\";\"locus\";\"score\";\"my note\"\r\n"
            + "\"t1\";3;1;\"gene\";15,5;\"bad; end\"\r\n;;;;;\r\n";
        string table = _scratch.Write("mine.csv", Encoding.Unicode.GetBytes('\uFEFF' + text));

        string output = Tool.Run("mask", Gene, "--mask", table).Succeeded().Output.Replace("\n", "");

        Assert.Contains($">t1NNN{_locus.Rows[1][3..]}>t2", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gene\tt1\t5\t601", "lies outside", "1-600")]
    [InlineData("gene\tt1\t9\t5", "ends before it starts", "9-5")]
    [InlineData("gene\tt1\t9\t", "both start and end", "whole row")]
    [InlineData("gene\tT1\t1\t5", "'T1'", "'t1'")]
    [InlineData("gen\tt1\t1\t5", "'gen'", "'gene'")]
    public void A_line_that_fits_nothing_is_refused_with_its_number(string line, string cause, string hint)
    {
        string table = _scratch.Write("mine.tsv", $"{Headings}gene\tt0\t1\t2\n{line}\n");

        Tool.Run("run", Gene, "--mask", table, "--out", _scratch["out"]).Failed(1, "mine.tsv", "3", cause, hint);

        Assert.False(Path.Exists(_scratch["out"]));
    }

    [Theory]
    [InlineData("run", "--outgroup")]
    [InlineData("run", "--protect")]
    [InlineData("mask", "--protect")]
    public void A_name_that_matches_nothing_is_refused_with_the_nearest(string command, string option) =>
        Tool.Run(command, Gene, option, "t2,tt15", "--out", _scratch["out"]).Failed(1, option, "'tt15'", "'t15'");

    [Fact]
    public void A_protected_taxon_loses_nothing_to_masks_stops_or_splitting()
    {
        string[] rows = MessyLocus.Rows(3);
        string file = _scratch.Write("its.fasta", Evolved.Fasta(rows));
        string names = _scratch.Write("names.txt", string.Concat(rows.Select((_, row) => $"t{row}\n")));
        string[] options = ["run", file, "--treat", "split", "--mask", "auto", "--mask-stops"];

        Dictionary<string, string> plain = FinishedRun.Of(_scratch, options).Treated("its");
        Dictionary<string, string> kept = FinishedRun.Of(_scratch, [.. options, "--protect", names]).Treated("its");

        Assert.All(Enumerable.Range(0, 16).Where(row => row != 2), row =>
        {
            Assert.NotEqual(rows[row].Replace("-", ""), plain[$"t{row}"].Replace("-", ""));
            Assert.Equal(rows[row].Replace("-", ""), kept[$"t{row}"].Replace("-", ""));
        });
    }

    [Fact]
    public void An_outgroup_is_never_masked_whole_but_may_lose_a_stretch()
    {
        _locus.Put(_locus.Foreign(60), 200, 3).Rows[9] = _locus.Foreign(600);
        IEnumerable<(int, MaskReason)> Masks(params string[] outgroup) =>
            Gleaning.Run([_locus.Alignment], new GleaningOptions { Outgroup = outgroup }).Loci[0].Masked
                .Select(stretch => (stretch.Row, stretch.Reason));

        Assert.Equal([(3, MaskReason.Stretch), (9, MaskReason.Row)], Masks());
        Assert.Equal([(3, MaskReason.Stretch)], Masks("t3", "t9"));
    }

    [Fact]
    public void The_library_protects_a_taxon_in_a_folder_where_one_locus_lacks_it()
    {
        _scratch.Write("loci/a.fasta", _locus.Put(_locus.Foreign(60), 200, 15).Put(_locus.Foreign(60), 400, 2).Fasta);
        _scratch.Write("loci/b.fasta", Evolved.Fasta(_locus.Rows[..8]));

        IReadOnlyList<MaskReport> reports =
            new MaskJob(new MaskOptions()) { Protect = ["t15"] }.RunFiles([_scratch["loci"]], _scratch["out"]);

        Assert.All(reports, report => Assert.Equal(2, Assert.Single(report.Stretches).Row));
    }
}
