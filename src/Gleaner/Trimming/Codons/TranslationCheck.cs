using System.Text;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Trimming;

/// <summary>Compares threaded codons with the amino acids above them.</summary>
internal sealed class TranslationCheck(Alignment protein, Alignment codons)
{
    // Each begins genes under one of NCBI's codes, and is then read as M.
    private static readonly string[] StartCodons = ["TTG", "CTG", "GTG", "ATT", "ATC", "ATA", "TTA"];

    /// <summary>The code under which the codons give the protein.</summary>
    public GeneticCode Require(GeneticCode? given, bool allowMismatches, WorkContext work)
    {
        GeneticCode code = given ?? GeneticCode.Standard;
        Cell[] firsts = [.. FirstMismatches(code)];
        if (firsts.Length == 0)
        {
            return code;
        }

        if (given is null && GeneticCode.All.FirstOrDefault(other => !FirstMismatches(other).Any()) is { } fitting)
        {
            work.Note($"the DNA ({Path.GetFileName(codons.Source)}) gives the protein under genetic code {fitting.Id} "
                + $"({fitting.Name})");
            return fitting;
        }

        string others = firsts.Length == 1
            ? ""
            : $"; so does a codon of {NameList.Of([.. firsts.Skip(1).Select(cell => protein.Names[cell.Row])])}";
        string fault = Describe(firsts[0], code) + others;
        if (!allowMismatches)
        {
            throw new InputException($"{fault}. `AllowMismatches` keeps such codons", codons.Source);
        }

        work.Warn(LocusMessage.Opening(codons.Source) + fault);
        return code;
    }

    private IEnumerable<Cell> FirstMismatches(GeneticCode code)
    {
        var table = new CodonTable(code);
        return Enumerable.Range(0, protein.RowCount)
            .Select(row => new Cell(row, FirstMismatch(row, table)))
            .Where(cell => cell.Column >= 0);
    }

    private int FirstMismatch(int row, CodonTable table)
    {
        ReadOnlySpan<byte> residues = protein.Row(row), bases = codons.Row(row);
        int first = residues.IndexOfAnyExcept("-.~"u8);
        for (int column = 0; column < residues.Length; column++)
        {
            ReadOnlySpan<byte> codon = bases.Slice(3 * column, 3);
            if (!Alphabet.IsGap(residues[column])
                && !table.MayGive(codon, residues[column])
                && !(column == first && IsStart(codon, residues[column])))
            {
                return column;
            }
        }

        return -1;
    }

    private static bool IsStart(ReadOnlySpan<byte> codon, byte residue) =>
        residue is (byte)'M' or (byte)'m' && StartCodons.Contains(Encoding.ASCII.GetString(codon));

    private string Describe(Cell cell, GeneticCode code)
    {
        ReadOnlySpan<byte> upTo = protein.Row(cell.Row)[..(cell.Column + 1)];
        ReadOnlySpan<byte> codon = codons.Row(cell.Row).Slice(3 * cell.Column, 3);
        char given = (char)new CodonTable(code).Translate(codon);
        return $"codon {upTo.Length - upTo.CountAny("-.~"u8)} of '{protein.Names[cell.Row]}', "
            + $"{Encoding.ASCII.GetString(codon)}, disagrees with the protein: it gives "
            + $"{(given == '*' ? "a stop" : given)} under genetic code {code.Id}, not {(char)upTo[^1]}";
    }
}
