using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>How to read an alignment. What is left null is detected.</summary>
public sealed record ReadOptions
{
    /// <summary>The file's format.</summary>
    public AlignmentFormat? Format { get; init; }

    /// <summary>The type of every column, which overrides what a NEXUS file declares.</summary>
    public SequenceType? Type
    {
        get;
        init
        {
            if (value == SequenceType.Mixed)
            {
                throw new OptionException("only a NEXUS file can declare mixed types");
            }

            field = value;
        }
    }

    /// <summary>Whether PHYLIP rows are interleaved. Needed only for a file that can be read both ways.</summary>
    public bool? Interleaved { get; init; }

    /// <summary>Whether to fill <see cref="AlignmentFile.Sha256"/>.</summary>
    public bool ComputeHash { get; init; }

    /// <summary>
    /// Whether, in unaligned sequences, a row that is mostly unknown counts as a sequence. By default it is missing.
    /// </summary>
    public bool KeepUnknownRows { get; init; }

    /// <summary>Reads a symbol that the alphabet lacks as the unknown residue, instead of refusing it.</summary>
    internal bool Lenient { get; init; }

    /// <summary>
    /// Refuses an A3M whose insertions would swell it to a huge matrix of gaps, for work on every cell.
    /// </summary>
    internal bool RefusesSparseInsertions { get; init; }
}
