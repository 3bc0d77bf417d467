using System.Numerics;
using Gleaner.Alignments;

namespace Gleaner.Regions;

/// <summary>
/// Recognises a matrix from which the constant sites were removed, such as one of SNPs. Evolution leaves many constant
/// sites wherever it leaves many with just two states, so a lack of the first beside the second is the sign.
/// </summary>
internal static class VariableSites
{
    private const int FewestSites = 30;

    // A few sites turn constant when samples are removed. One random protein among equal ones leaves a twentieth.
    private const double MostConstantInDna = 0.1;
    private const double MostConstantInProtein = 0.01;

    // A fast gene among hundreds of rows has few constant sites, but few with two states as well.
    private const double FewestWithTwoStates = 0.3;

    // The sample of columns is spread evenly.
    private const int MostColumns = 1000;
    private const int ColumnsAtOnce = 64;

    public static bool AreAllOf(Alignment alignment, TypedSegment gene)
    {
        var alphabet = Alphabet.Of(gene.Type);
        int count = Math.Min(MostColumns, gene.Columns.Length);
        double most = gene.Type == SequenceType.Dna ? MostConstantInDna : MostConstantInProtein;
        (int constant, int twoStates, int more) = (0, 0, 0);

        // In ordinary sequences a few columns settle it.
        for (int first = 0; first < count && constant <= most * count; first += ColumnsAtOnce)
        {
            int[] columns = [.. Enumerable.Range(first, Math.Min(ColumnsAtOnce, count - first))
                .Select(i => gene.Columns.Start + (int)((long)i * gene.Columns.Length / count))];
            foreach (int states in StatesIn(alignment, columns, alphabet))
            {
                constant += states == 1 ? 1 : 0;
                twoStates += states == 2 ? 1 : 0;
                more += states > 2 ? 1 : 0;
            }
        }

        return twoStates >= FewestSites
            && constant <= most * twoStates
            && twoStates >= FewestWithTwoStates * (twoStates + more);
    }

    /// <summary>
    /// A heterozygous base counts for both its states. One known row alone shows neither kind of site.
    /// </summary>
    private static int[] StatesIn(Alignment alignment, int[] columns, Alphabet alphabet)
    {
        Span<uint> setOf = stackalloc uint[256];
        for (int symbol = 0; symbol < setOf.Length; symbol++)
        {
            setOf[symbol] = alphabet.IsKnown((byte)symbol) ? alphabet.ResidueSet((byte)symbol) : 0;
        }

        var seen = new (uint States, int Known)[columns.Length];
        for (int row = 0; row < alignment.RowCount; row++)
        {
            // Among thousands of rows, the first few hundred mostly show a third state in every column.
            if (row % 256 == 255 && Array.TrueForAll(seen, column => BitOperations.PopCount(column.States) > 2))
            {
                break;
            }

            ReadOnlySpan<byte> cells = alignment.Row(row);
            for (int i = 0; i < columns.Length; i++)
            {
                uint set = setOf[cells[columns[i]]];
                seen[i].States |= set;
                seen[i].Known += set == 0 ? 0 : 1;
            }
        }

        return Array.ConvertAll(seen, column =>
            column.Known < 2 && BitOperations.IsPow2(column.States) ? 0 : BitOperations.PopCount(column.States));
    }
}
