using System.Text.Json.Nodes;
using CsCheck;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Formats;

namespace Gleaner.Tests.Analysis;

public sealed class LedgerTests : IDisposable
{
    private static readonly string[] Fates = ["written", "masked", "alone", "coded", "trimmed", "excluded", "leftOut"];

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Treatments => [.. TreatmentTable.Words.Select(entry => entry.Word)];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Treatments))]
    public void The_fates_add_up_and_the_files_hold_what_is_written(string treatment) =>
        Gen.Select(Gen.Int[1, 10_000], Gen.Bool, Gen.Int[0, 3]).Holds(
            drawn =>
            {
                (int seed, bool isDna, int extra) = drawn;
                SequenceType type = isDna ? SequenceType.Dna : SequenceType.Protein;
                string[] loci = [MessyLocus.Fasta(seed, type), Evolved.Fasta(MessyLocus.Rows(seed + 1, type)[..10])];
                string[][] extras = [[], ["--trim", "gappyout"], ["--drop-rows", "t3"], ["--min-taxa", "12"]];
                var run = FinishedRun.Of(
                    _scratch,
                    [
                        "run", .. loci.Select((text, i) => _scratch.Write($"g{i}.fasta", text)), "--treat", treatment,
                        "--mask", "auto", "--for", "paup", .. extras[extra],
                    ]);

                JsonNode total = run.Summary["residues"]!;
                string[] written = Directory.GetFiles(Path.Combine(run.Folder, "alignments"));
                Assert.Equal(loci.Sum(text => Residues(text, isDna)), (long)total["read"]!);
                Assert.Equal(written.Sum(file => Residues(File.ReadAllText(file), isDna)), (long)total["written"]!);
                Assert.Equal((long)total["read"]!, Fates.Sum(fate => (long)total[fate]!));
                Assert.All(Fates, fate => Assert.True((long)total[fate]! >= 0));
                AssertSumsOfTables(run, total);
            },
            cases: 6);

    [Theory]
    [InlineData("drop", "trimmed")]
    [InlineData("pics-ord", "coded")]
    public void The_residues_of_a_region_get_the_fate_of_its_treatment(string treatment, string fate)
    {
        string[] rows = [.. SmallLocus.Fasta.Split('\n').Where(line => line is [not '>', ..])];
        string file = _scratch.Write("its.fasta", SmallLocus.Fasta);

        var run = FinishedRun.Of(_scratch, "run", file, "--regions", "21-30", "--treat", treatment);

        Assert.Equal(rows.Sum(row => Residues(row[20..30], isDna: true)), (long)run.Summary["residues"]![fate]!);
    }

    [Fact]
    public void A_row_and_a_locus_that_are_left_out_are_still_counted_after_concat()
    {
        string[] rows = MessyLocus.Rows(1);
        _scratch.Write("loci/large.fasta", Evolved.Fasta(rows));
        _scratch.Write("loci/small.fasta", Evolved.Fasta(rows[..5]));
        var run = FinishedRun.Of(_scratch, "run", _scratch["loci"], "--min-taxa", "8", "--drop-rows", "t15");

        var joined = FinishedRun.Of(_scratch, "concat", run.Folder);

        long gone = rows[..5].Append(rows[15]).Sum(row => Residues(row, isDna: true));
        Assert.Equal(gone, (long)run.Summary["residues"]!["leftOut"]!);
        Assert.Equal(run.Summary["residues"]!.ToJsonString(), joined.Summary["residues"]!.ToJsonString());
    }

    [Fact]
    public void What_the_file_excludes_is_not_called_trimmed()
    {
        string file = Repository.Shared("data/marked/beetles_18S_49.nex");
        Alignment beetles = AlignmentFile.Read(file).Alignment;
        Alignment excluded = beetles.Keep(beetles.ExcludedByDefault()!.KeptColumns.Invert());

        var run = FinishedRun.Of(_scratch, "run", file, "--for", "paup");

        Assert.DoesNotContain("Trimming removed", run.Said, StringComparison.Ordinal);
        Assert.Contains($"itself excludes {excluded.ColumnCount:N0} columns", run.Said, StringComparison.Ordinal);
        Assert.Equal(0, (long)run.Summary["residues"]!["trimmed"]!);
        Assert.Equal(
            Enumerable.Range(0, excluded.RowCount).Sum(row => Residues(excluded.RowText(row), isDna: true)),
            (long)run.Summary["residues"]!["excluded"]!);
    }

    [Fact]
    public void The_terminal_and_the_methods_state_the_whole_loss_and_the_warning_goes_by_it()
    {
        // The last row's insertion is a third of it, and splitting on request leaves all that without a column.
        string[] rows = Evolved.Rows(new Random(1), Evolved.Dna(new Random(2), 100), 6, _ => 0.02);
        string insertion = Evolved.Dna(new Random(3), 50);
        string file = _scratch.Write("its.fasta", Evolved.Fasta(
            rows.Select((cells, row) => cells.Insert(50, row == 5 ? insertion : new string('-', 50)))));

        var run = FinishedRun.Of(_scratch, "run", file, "--treat", "split");

        const string Line =
            "Of 650 residues read, 600 were written and 50 (7.69%) were not: 50 left unaligned by column splitting.";
        Assert.Contains(Line, run.Said, StringComparison.Ordinal);
        Assert.Contains(Line, run.Text("methods.txt"), StringComparison.Ordinal);
        Assert.Contains("a quarter or more of its residues: 't5' (33%)", run.Said, StringComparison.Ordinal);
    }

    private static void AssertSumsOfTables(FinishedRun run, JsonNode total)
    {
        foreach (string table in (string[])["loci.tsv", "samples.tsv"])
        {
            string[] headings = run.Text(table).Split('\n')[0].Split('\t');
            Assert.All(Fates.Append("read"), fate => Assert.Equal(
                (long)total[fate]!,
                run.Table(table).Sum(line =>
                    long.Parse(line[Array.IndexOf(headings, fate == "leftOut" ? "left_out" : fate)], provider: null))));
        }
    }

    private static long Residues(string fasta, bool isDna) => fasta.Split('\n').Where(line => !line.StartsWith('>'))
        .Sum(line => line.Count(cell => !(isDna ? "-?Nn" : "-?Xx").Contains(cell, StringComparison.Ordinal)));
}
