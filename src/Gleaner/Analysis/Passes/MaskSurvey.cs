using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Masking;

namespace Gleaner.Analysis;

/// <summary>The first pass. It sees one locus, finds its reading frames, and proposes its masks.</summary>
internal static class MaskSurvey
{
    public static LocusResult Run(LocusResult input, WorkContext work)
    {
        var said = new Remarks();
        work = said.Hearing(work);
        (_, Alignment alignment, _, _, GleaningOptions options) = input;
        IReadOnlyList<ReadingFrame> frames = LocusFrames.Of(input, work);
        return input with
        {
            Frames = frames,
            Proposed = options is { MaskTable: null, Masking: { } masking }
                ? MaskingSteps.Run(new(alignment, masking, frames, input.IsOutgroup, work))
                : input.Proposed,
            Warnings = [.. input.Warnings, .. said.Warnings],
            Notes = [.. input.Notes, .. said.Notes],
        };
    }
}
