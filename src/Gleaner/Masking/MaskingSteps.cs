using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Masking;

/// <summary>What a step of masking sees.</summary>
/// <param name="Alignment">The locus.</param>
/// <param name="Options">How readily to mask.</param>
/// <param name="Frames">Its coding stretches, where whole codons are masked.</param>
/// <param name="IsOutgroup">Tells the rows that must not be masked whole.</param>
/// <param name="Work">Threads, cancellation and reports.</param>
internal sealed record MaskingJob(
    Alignment Alignment,
    MaskOptions Options,
    IReadOnlyList<ReadingFrame> Frames,
    Func<int, bool> IsOutgroup,
    WorkContext Work);

/// <summary>
/// The one table of the searches within a locus. A new one is a row here and a value of <see cref="MaskReason"/>,
/// whose name is its word in the tables.
/// </summary>
internal static class MaskingSteps
{
    private static readonly Func<MaskingJob, IEnumerable<MaskedStretch>>[] Rows =
    [
        ForeignStretches.Find,
        job => Frameshifts.Find(job.Alignment, job.Frames, job.Work),
    ];

    /// <summary>The stretches to mask, and those that may keep their residues in columns of their own.</summary>
    public static List<MaskedStretch> Run(MaskingJob job) => StretchLists.Tidy(Rows.SelectMany(step => step(job)));
}
