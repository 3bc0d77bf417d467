using Gleaner.Alignments;
using Gleaner.Splitting;

namespace Gleaner.Analysis;

/// <summary>What a treatment works on.</summary>
/// <param name="Alignment">The locus, with <c>?</c> in every cell of a masked stretch.</param>
/// <param name="Columns">The region.</param>
/// <param name="Sequences">Its rows without gaps. One that is masked anywhere in it is missing.</param>
/// <param name="Second">Its second alignment, which is made if a treatment asks.</param>
/// <param name="Options">The choices of the run.</param>
/// <param name="Work">Threads and warnings.</param>
internal sealed record RegionJob(
    Alignment Alignment,
    ColumnRange Columns,
    SequenceSet Sequences,
    Lazy<SecondAlignment> Second,
    GleaningOptions Options,
    WorkContext Work);
