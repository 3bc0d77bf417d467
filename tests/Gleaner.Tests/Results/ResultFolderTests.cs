using Gleaner.Analysis;
using Gleaner.Results;
using Gleaner.Tests.Analysis;

namespace Gleaner.Tests.Results;

public sealed class ResultFolderTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private void Run(params string[] options) =>
        Tool.Run(["run", _scratch.Write("its.fasta", SmallLocus.Fasta), .. options, "--out", _scratch["out"]])
            .Succeeded();

    private Outcome Concat() => Tool.Run("concat", _scratch["out"], "--out", _scratch["joined"]);

    [Fact]
    public void A_moved_folder_opens_without_its_inputs()
    {
        string matrix = _scratch.Write("own.txt", "A C G T\n1 0 0.5 0\n0 1 0 0.5\n0.5 0 1 0\n0 0.5 0 1\n");
        Run(
            "--regions", "21-30", "--treat", "pics-ord", "--states", "7", "--free-end-gaps",
            "--trim", "entropy", "--matrix", matrix);
        File.Delete(matrix);
        File.Delete(_scratch["its.fasta"]);
        Directory.Move(_scratch["out"], _scratch["moved"]);

        LocusResult locus = Assert.Single(ResultFolder.Open(_scratch["moved"]).Loci);

        Assert.Equal($"{SmallLocus.Left}AT------AA{SmallLocus.Right}", locus.Alignment.RowText(2));
        Assert.Equal((7, true), (locus.Options.PicsOrd.States, locus.Options.PicsOrd.Distances.FreeEndGaps));
        Assert.Equal(0.5, locus.Options.Trimming.Matrix!.Values(locus.Alignment)[2]);
    }

    [Fact]
    public void A_folder_of_format_1_still_opens_whole()
    {
        string stored = Repository.File("tests/Gleaner.Tests/Results/format-1");

        Tool.Run("concat", stored, "--for", "paup", "--out", _scratch["joined"]).Succeeded();

        Assert.Equal(File.ReadAllText(Path.Combine(stored, "regions.tsv")), _scratch.Read("joined/regions.tsv"));
        Assert.Equal(File.ReadAllText(Path.Combine(stored, "columns.tsv")), _scratch.Read("joined/columns.tsv"));
        Assert.Equal(
            [Treatment.PicsOrd, Treatment.Inaase, Treatment.Indels, Treatment.Drop],
            ResultFolder.Open(stored).Loci.SelectMany(locus => locus.Regions).Select(region => region.Treatment));
    }

    [Fact]
    public void A_folder_of_format_2_still_opens_with_its_masks_splits_and_taxa()
    {
        string stored = Repository.File("tests/Gleaner.Tests/Results/format-2");

        Tool.Run("concat", stored, "--for", "paup", "--out", _scratch["joined"]).Succeeded();

        string[] files = ["regions.tsv", "columns.tsv", "masked.tsv", "taxa.tsv", "alignments/gene1.fasta"];
        Assert.All(files, file =>
            Assert.Equal(File.ReadAllText(Path.Combine(stored, file)), _scratch.Read($"joined/{file}")));
        Assert.Contains(ResultFolder.Open(stored).Loci, locus => locus.Columns.Count > locus.Kept.KeptCount);
    }

    [Fact]
    public void A_folder_of_format_3_still_opens_with_its_stretches_set_apart_and_its_ledger()
    {
        string stored = Repository.File("tests/Gleaner.Tests/Results/format-3");

        var joined = FinishedRun.Of(_scratch, "concat", stored, "--for", "none");

        string[] files = ["regions.tsv", "columns.tsv", "masked.tsv", "alignments/its.fasta"];
        Assert.All(files, file => Assert.Equal(File.ReadAllText(Path.Combine(stored, file)), joined.Text(file)));
        Assert.Contains(joined.Table("masked.tsv"), line => line[^1] == "apart 1");
        Assert.Equal($"{new FinishedRun(stored, "").Summary["residues"]}", $"{joined.Summary["residues"]}");
        Assert.Equal(["alignments"], Directory.GetDirectories(joined.Folder).Select(Path.GetFileName));
    }

    [Fact]
    public void A_later_format_is_refused()
    {
        Run();
        _scratch.Write("out/summary.json", """{ "format": 4 }""");

        Concat().Failed(1, "a later Gleaner", "format 4");
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    public void A_store_that_is_cut_short_is_refused(double share)
    {
        Run();
        byte[] whole = File.ReadAllBytes(_scratch["out/loci.jsonl.gz"]);
        _scratch.Write("out/loci.jsonl.gz", whole[..(int)(share * whole.Length)]);

        Concat().Failed(1, "loci.jsonl.gz");
    }
}
