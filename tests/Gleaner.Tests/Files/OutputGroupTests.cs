using Gleaner.Files;

namespace Gleaner.Tests.Files;

/// <summary>The outputs of one command appear together, or not at all.</summary>
public sealed class OutputGroupTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public OutputGroupTests()
    {
        byte[] locus = File.ReadAllBytes(Repository.File("examples/loci/gene1.fasta"));
        _scratch.Write("in/a.fasta", locus);
        _scratch.Write("in/b.fasta", locus);
        _scratch.Write("in/parts.txt", "DNA, one = 1-30\nDNA, two = 31-60\n");
    }

    public void Dispose() => _scratch.Dispose();

    // Each names two outputs. In turn one of them is a device that is always full, and the other must not appear.
    [Theory]
    [InlineData("mask in/a.fasta --out {0} --stretches {1}")]
    [InlineData("clean in/a.fasta --out {0} --ledger {1}")]
    [InlineData("trim in/a.fasta --out {0} --map {1}")]
    [InlineData("trim in/a.fasta --removed {0} --html {1}")]
    [InlineData("convert in/a.fasta --out {0} --name-map {1}")]
    [InlineData("code in/a.fasta --out {0} --weights-file {1}")]
    [InlineData("compare in/a.fasta --out {0} --html {1}")]
    [InlineData("bmge -i in/a.fasta -t DNA -of {0} -op {1}")]
    public void A_full_disk_under_either_output_leaves_neither(string command)
    {
        AssertLeavesNothing(string.Format(null, command, "/dev/full", "other"));
        AssertLeavesNothing(string.Format(null, command, "other", "/dev/full"));
    }

    [Theory]
    [InlineData("mask in/a.fasta in/b.fasta --out folder --stretches /dev/full")]
    [InlineData("clean in/a.fasta in/b.fasta --out folder --map /dev/full")]
    [InlineData("convert in/a.fasta --split --partitions in/parts.txt --out folder --name-map /dev/full")]
    [InlineData("mask in/a.fasta --stretches table > /dev/full")]
    public void A_folder_and_standard_output_count_as_outputs(string command) => AssertLeavesNothing(command);

    [Fact]
    public void A_file_may_lie_in_the_folder_that_arrives_with_it()
    {
        string[] command =
        [
            "convert", _scratch["in/a.fasta"], "--split", "--partitions", _scratch["in/parts.txt"],
            "--out", _scratch["out"], "--name-map", _scratch["out/more/names.tsv"],
        ];

        Tool.Run(command).Succeeded();
        Tool.Run([.. command, "--force"]).Succeeded();

        Assert.Equal([".gleaner-files", "more", "one.fasta", "two.fasta"], Entries("out"));
        Assert.Equal("original\twritten\n", _scratch.Read("out/more/names.tsv"));
    }

    [Fact]
    public void Earlier_outputs_come_back_where_the_last_cannot_be_put_in_place()
    {
        _scratch.Write("first", "earlier");
        SafeFolder.Write(_scratch["folder"], folder => File.WriteAllText(Path.Join(folder, "old"), ""), false, []);

        IOException error = Assert.Throws<IOException>(() => OutputGroup.Write(() =>
        {
            SafeFile.Write(_scratch["first"], stream => stream.Write("later"u8), force: true, []);
            SafeFolder.Write(_scratch["folder"], folder => File.WriteAllText(Path.Join(folder, "new"), ""), true, []);
            SafeFile.Write(_scratch["last"], stream => stream.Write("ours"u8), force: false, []);
            _scratch.Write("last", "theirs");
        }));

        Assert.StartsWith($"cannot write {_scratch["last"]}", error.Message, StringComparison.Ordinal);
        Assert.Equal(("earlier", "theirs"), (_scratch.Read("first"), _scratch.Read("last")));
        Assert.Equal(["first", "folder", "in", "last"], Entries(""));
        Assert.Equal([".gleaner-files", "old"], Entries("folder"));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("concat")]
    public void A_result_folder_cannot_go_to_standard_output(string command) =>
        Tool.Run(command, _scratch["in/a.fasta"], "--out", "-").Failed(2, "gleaner clean");

    [Theory]
    [InlineData("mask", "--stretches")]
    [InlineData("convert", "--name-map")]
    [InlineData("code", "--weights-file")]
    public void A_further_file_is_never_named_after_standard_output(string command, string option) =>
        Tool.Run(command, _scratch["in/a.fasta"], option, "-").Failed(2, "needs a file's name");

    private void AssertLeavesNothing(string command)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs the device /dev/full of Linux");

        Outcome outcome = OutsideProgram.Run(
            _scratch.Folder, OutsideProgram.Require("sh"), "-c", $"\"$0\" {command}", Tool.Executable);

        Assert.Equal(1, outcome.Status);
        Assert.Contains("No space left", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(["in"], Entries(""));
    }

    private string[] Entries(string folder) =>
        [.. Directory.GetFileSystemEntries(_scratch[folder]).Select(entry => Path.GetFileName(entry)).Order()];
}
