using Gleaner.Alignments;

namespace Gleaner.Masking;

/// <summary>A part of one row that does not belong with the other rows.</summary>
/// <param name="Row">The row, counted from 0.</param>
/// <param name="Columns">The columns, which may hold gaps too.</param>
/// <param name="Score">The evidence: the natural log of how much likelier the residues are if they are foreign.</param>
public sealed record MaskedStretch(int Row, ColumnRange Columns, double Score)
{
    /// <summary>Why it is masked.</summary>
    public MaskReason Reason { get; init; }

    /// <summary>
    /// From 1 up where the residues stay, in columns that only the stretches of this group share; 0 where they go.
    /// </summary>
    internal int Group { get; init; }

    internal bool IsApart => Group > 0;

    internal RowStretch Cells => new(Row, Columns);
}
