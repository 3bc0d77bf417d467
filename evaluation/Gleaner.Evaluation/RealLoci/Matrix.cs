using Gleaner.Alignments;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>What a method hands to the tree program.</summary>
/// <param name="Columns">The columns, without rows that hold no residue.</param>
/// <param name="Partitioned">IQ-TREE's files, where there is more than one partition; else none.</param>
internal sealed record Matrix(Alignment Columns, (string Name, string Text)[] Partitioned)
{
    public static Matrix Of(Alignment columns) => new(WithoutEmptyRows(columns), []);

    public static Alignment WithoutEmptyRows(Alignment alignment) =>
        alignment.KeepRows([.. Enumerable.Range(0, alignment.RowCount).Where(row => Residues(alignment, row) > 0)]);

    public static long Residues(Alignment alignment) =>
        Enumerable.Range(0, alignment.RowCount).Sum(row => Residues(alignment, row));

    private static long Residues(Alignment alignment, int row) =>
        ResidueCount.Of(alignment, row, new ColumnRange(0, alignment.ColumnCount));
}
