using System.Numerics;
using Gleaner.Alignments;
using Gleaner.Analysis;

namespace Gleaner.Export.Models;

/// <summary>
/// Counts the constant columns that were removed from DNA. Without them a likelihood takes every site for variable,
/// and makes the branches many times too long.
/// </summary>
internal static class ConstantColumns
{
    /// <summary>The removed columns of only A, C, G and T. What a file itself excludes does not count.</summary>
    public static int[] Removed(MatrixLocus locus)
    {
        Alignment input = locus.Alignment;
        Alignment shown = ColumnMap.All(input.ColumnCount).Hiding(locus.Columns.Hidden).Apply(input);
        var bases = new uint[input.ColumnCount];
        for (int row = 0; row < shown.RowCount; row++)
        {
            ReadOnlySpan<byte> cells = shown.Row(row);
            for (int column = 0; column < cells.Length; column++)
            {
                uint set = Alphabet.Dna.ResidueSet(cells[column]);
                bases[column] |= uint.IsPow2(set) ? set : 0;
            }
        }

        ColumnMask removed = locus.Kept.Invert();
        removed = input.ExcludedByDefault() is { } file ? removed.And(file.KeptColumns) : removed;
        int[] counts = new int[4];
        for (int column = 0; column < bases.Length; column++)
        {
            if (removed[column] && uint.IsPow2(bases[column]))
            {
                counts[BitOperations.Log2(bases[column])]++;
            }
        }

        return counts;
    }
}
