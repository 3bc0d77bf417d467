using System.Runtime.CompilerServices;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Tests.Across;
using Gleaner.Tests.Analysis;

namespace Gleaner.Tests.Results;

/// <summary>A job that may keep no cell in memory must write what one writes that keeps them all.</summary>
public sealed class SpillingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public SpillingTests()
    {
        // Loci with masks, splits and indels, of both types, and with different taxa.
        for (int locus = 0; locus < 7; locus++)
        {
            string[] rows = MessyLocus.Rows(locus, locus == 3 ? SequenceType.Protein : SequenceType.Dna);
            _scratch.Write($"loci/g{locus}.fasta", Evolved.Fasta(rows[..^(locus % 3)]));
        }
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("run --gene-trees")]
    [InlineData("run --treat split-indels --min-loci 6 --for paup,tnt,raxml")]
    [InlineData("run --treat pics-ord")]
    [InlineData("run --treat drop --best-loci 4")]
    [InlineData("clean")]
    [InlineData("mask")]
    [InlineData("concat")]
    public void Without_memory_for_cells_a_command_writes_the_same(string command) =>
        AssertSameWithoutMemory([.. command.Split(' '), _scratch["loci"]]);

    [Fact]
    public void So_does_concat_where_it_takes_rows_out_and_treats_loci_anew()
    {
        string[] loci = [.. Directory.GetFiles(_scratch["loci"]).Order()];
        Tool.Run(["run", .. loci[..3], "--treat", "split-indels", "--out", _scratch["first"]]).Succeeded();
        Tool.Run(["run", .. loci[3..], "--out", _scratch["second"]]).Succeeded();
        string taxon = File.ReadLines(loci[0]).First()[1..];

        AssertSameWithoutMemory("concat", _scratch["first"], _scratch["second"], "--min-loci", "6", "--protect", taxon);
    }

    [Fact]
    public void So_do_loci_that_judge_each_other() => AssertSameWithoutMemory(
        "run", SimulatedLoci.Simulate(18).Planted(3, SimulatedLoci.Copy(2, 13)).Written(_scratch, "planted"));

    [Theory]
    [InlineData("groups/turtles/loci")]
    [InlineData("genes/fishes")]
    public void So_do_real_loci(string folder) => AssertSameWithoutMemory("run", Repository.Shared($"data/{folder}"));

    [Fact]
    public void The_result_does_not_hold_the_rows_that_were_read()
    {
        using var spill = new SpillFile(_scratch.Folder, "out", memory: 0);
        (GleaningResult result, WeakReference firstRow, string text) = Run(spill);
        GC.Collect();

        Assert.False(firstRow.IsAlive);
        Assert.Equal(text, result.Loci[0].Alignment.RowText(0));
    }

    [Fact]
    public void A_bad_locus_leaves_no_temporary_file()
    {
        _scratch.Write("loci/z.fasta", ">a\nAC-T\n>b\nAC\n");

        Tool.RunWithoutCellMemory("run", _scratch["loci"], "--out", _scratch["new/out"]).Failed(1, "z.fasta");
        Assert.Equal([_scratch["loci"]], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (GleaningResult, WeakReference, string) Run(SpillFile spill)
    {
        Alignment[] loci = SimulatedLoci.Simulate(6);
        byte[][] rows = [.. loci[0].Rows.Select(row => row.ToArray())];
        loci[0] = loci[0].WithRows(loci[0].Names, [.. rows]);
        GleaningResult result = Gleaning.RunSpilling(
            [.. loci.Select(LocusSource.Of)], new GleaningOptions(), skipBadLoci: false, spill, WorkContext.Default);
        return (result, new WeakReference(rows[0]), loci[0].RowText(0));
    }

    private void AssertSameWithoutMemory(params string[] arguments)
    {
        Outcome kept = Tool.Run([.. arguments, "--out", _scratch["out"]]).Succeeded();
        Directory.Move(_scratch["out"], _scratch["kept"]);
        Outcome spilled = Tool.RunWithoutCellMemory([.. arguments, "--out", _scratch["out"]]);

        Assert.Equal(kept, spilled);
        Folders.AssertSame(_scratch["kept"], _scratch["out"]);
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "*.partial", SearchOption.AllDirectories));
    }
}
