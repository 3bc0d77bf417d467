namespace Gleaner.Tests.Cleaning;

/// <summary><c>alignments/</c> holds no symbol that a tree program refuses.</summary>
public sealed class TreatedSymbolTests : IDisposable
{
    private const string Dna = "GATTACAGGCTTAACGGATCCATGCAAGTC";
    private const string Protein = "MKVLAEWDYFHRQPSTINCGMKVLAEWDYF";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Dna, "*!.~?XUuRn", "NN--?XUuRn")]
    [InlineData(Protein, "!JUOjuo.~*?BZx", "XXXXXXX--*?BZx")]
    public void Only_the_refused_symbols_change(string row, string symbols, string expected)
    {
        FinishedRun run = Run(row, symbols);

        Assert.Equal(expected + row[symbols.Length..], run.Treated("locus")["first"]);
    }

    [Theory]
    [InlineData(Dna, "*!.~?XUuRYSWKMBDHVn")]
    [InlineData(Protein, "!JUOjuo.~*?BZx")]
    public void The_tree_programs_take_every_symbol_that_is_read(string row, string symbols)
    {
        string path = Path.Combine(Run(row, symbols).Folder, "alignments", "locus.fasta");

        TreeReaders.AssertAllAccept(_scratch, path, isDna: row == Dna);
    }

    [Fact]
    public void A_row_of_nothing_but_refused_symbols_is_not_written() =>
        Assert.DoesNotContain("first", Run(Protein, new string('J', Protein.Length)).Treated("locus"));

    private FinishedRun Run(string row, string symbols)
    {
        string others = string.Concat(Enumerable.Range(1, 4).Select(n => $">t{n}\n{row[..^n]}{row[..n]}\n"));
        string input = _scratch.Write("locus.fasta", $">first\n{symbols}{row[symbols.Length..]}\n{others}");
        return FinishedRun.Of(_scratch, "run", input, "--regions", "none", "--type", row == Dna ? "dna" : "protein");
    }
}
