using System.Diagnostics;
using Gleaner.Alignments;

namespace Gleaner.Tests.Masking;

public sealed class MaskCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly SoundLocus _locus = new(SequenceType.Dna, 1);
    private readonly string _file;

    public MaskCommandTests() =>
        _file = _scratch.Write("loci/gene.fasta", _locus.Put(_locus.Foreign(60), 200, 3).Fasta);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_table_lists_just_what_became_unknown_and_the_input_stays()
    {
        Outcome run = Tool.Run("mask", _file, "--stretches", _scratch["masked.tsv"]).Succeeded();

        string[] stretch = Assert.Single(File.ReadAllLines(_scratch["masked.tsv"]).Skip(1)).Split('\t');
        (int start, int end) = (int.Parse(stretch[2], null) - 1, int.Parse(stretch[3], null));
        Assert.Equal(["gene", "t3", $"{end - start}", "stretch"], [.. stretch[..2], .. stretch[5..]]);
        Assert.Equal(_locus.Fasta, File.ReadAllText(_file));
        Assert.Equal(OnOneLine(_locus.Put(new string('N', end - start), start, 3).Fasta), OnOneLine(run.Output));
    }

    [Theory]
    [InlineData("nexus")]
    [InlineData("phylip")]
    public void The_format_stays(string format)
    {
        string Converted(string fasta) => Tool.Pipe(fasta, "convert", "-", "--to", format).Succeeded().Output;

        Assert.Equal(Converted(Tool.Run("mask", _file).Output), Tool.Pipe(Converted(_locus.Fasta), "mask", "-").Output);
    }

    [Fact]
    public void A_folder_gives_a_folder()
    {
        string sound = new SoundLocus(SequenceType.Protein, 2).Fasta;
        _scratch.Write("loci/sound.faa", sound);

        Tool.Run("mask", _scratch["loci"], "--out", _scratch["out"], "--stretches", _scratch["out/all.tsv"])
            .Succeeded();

        Assert.Equal(Tool.Run("mask", _file).Output, _scratch.Read("out/gene.fasta"));
        Assert.Equal(OnOneLine(sound), OnOneLine(_scratch.Read("out/sound.faa")));
        Assert.StartsWith("gene\tt3\t", File.ReadAllLines(_scratch["out/all.tsv"])[1], StringComparison.Ordinal);
    }

    [Fact]
    public void Stricter_masks_more()
    {
        string fasta = _locus.Put(_locus.Foreign(8), 400, 6).Put(_locus.Foreign(18), 100, 12).Fasta;

        int Masked(string strictness) => Tool.Pipe(fasta, "mask", "-", "--strictness", strictness).Output.Count('N');

        Assert.InRange(Masked("1"), Masked("0.25") + 1, Masked("4") - 1);
    }

    [Fact]
    public void A_row_and_a_locus_that_lose_much_are_named()
    {
        string errors = Tool.Run("mask", Repository.Case("divergent-row.fasta")).Succeeded().Error;

        Assert.Contains(
            "divergent-row.fasta: a quarter or more was masked of 'Fus' (100%)", errors, StringComparison.Ordinal);
        Assert.Matches("divergent-row.fasta: 2.% of all residues were masked", errors);
    }

    [Fact]
    public void Narrower_vectors_give_the_same_table()
    {
        Tool.Run("mask", _file, "--strictness", "4", "--stretches", _scratch["wide"]).Succeeded();
        var narrow = new ProcessStartInfo(
            Tool.Executable, ["mask", _file, "--strictness", "4", "--stretches", _scratch["narrow"]]);
        narrow.Environment["DOTNET_MaxVectorTBitWidth"] = "128";

        OutsideProgram.Run(narrow).Succeeded();

        Assert.Equal(_scratch.Read("wide"), _scratch.Read("narrow"));
    }

    [Theory]
    [InlineData("--strictness", "--strictness", "0")]
    [InlineData("--strictness", "--strictness", "NaN")]
    [InlineData("--genetic-code", "--frame", "none", "--genetic-code", "2")]
    [InlineData("99", "--genetic-code", "99")]
    [InlineData("--out", "other.fasta")]
    public void A_wrong_option_is_refused(string phrase, params string[] options) =>
        Tool.Run(["mask", _file, .. options]).Failed(2, phrase);

    [Fact]
    public void A_frame_for_protein_is_refused() =>
        Tool.Pipe(new SoundLocus(SequenceType.Protein, 1).Fasta, "mask", "-", "--frame", "1").Failed(2, "--frame");

    [Theory]
    [InlineData("")]
    [InlineData(">a\nACGTACGT\n>b\nACG\n")]
    [InlineData("no alignment\n")]
    public void One_bad_file_is_named_and_leaves_no_output(string text)
    {
        _scratch.Write("loci/bad.fasta", text);

        Tool.Run("mask", _scratch["loci"], "--out", _scratch["out"], "--stretches", _scratch["table"])
            .Failed(1, "bad.fasta");

        Assert.Equal([_scratch["loci"]], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Theory]
    [InlineData("--out")]
    [InlineData("--stretches")]
    public void The_input_is_never_replaced(string option)
    {
        Assert.NotEqual(0, Tool.Run("mask", _file, option, _file, "--force").Status);

        Assert.Equal(_locus.Fasta, File.ReadAllText(_file));
    }

    private static string OnOneLine(string text) => text.ReplaceLineEndings("");
}
