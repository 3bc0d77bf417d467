using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Regions;

namespace Gleaner.Masking;

/// <summary>Finds what is wrong in single rows: a wrong exon, a frameshift, a bad end or a foreign sequence.</summary>
/// <example>
/// <code>
/// IReadOnlyList&lt;MaskedStretch&gt; stretches = Masker.Find(alignment);
/// Alignment masked = Masker.Apply(alignment, stretches);
/// </code>
/// </example>
public static class Masker
{
    /// <summary>
    /// The stretches to mask, by row and then by column; those of a row never overlap. Each locus of a supermatrix is
    /// judged alone, and discrete characters are left as they are.
    /// </summary>
    public static IReadOnlyList<MaskedStretch> Find(
        Alignment alignment, MaskOptions? options = null, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        IReadOnlyList<ReadingFrame> frames = options?.Codons is { } code
            ? ReadingFrames.Of(alignment, FrameChoice.First, code, work ?? WorkContext.Default)
            : [];
        return Find(alignment, options, frames, work);
    }

    /// <summary>The same with whole codons in the given frames, whatever <see cref="MaskOptions.Codons"/> is.</summary>
    internal static IReadOnlyList<MaskedStretch> Find(
        Alignment alignment, MaskOptions? options, IReadOnlyList<ReadingFrame> frames, WorkContext? work)
    {
        work ??= WorkContext.Default;
        List<MaskedStretch> stretches = StretchLists.AllMasked(
            MaskingSteps.Run(new MaskingJob(alignment, options ?? new MaskOptions(), frames, _ => false, work)));
        MaskWarnings.Give(alignment, stretches, work);
        return stretches;
    }

    /// <summary>The alignment with the same rows and columns, and N or X for each residue of the stretches.</summary>
    public static Alignment Apply(Alignment alignment, IEnumerable<MaskedStretch> stretches)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        return ColumnMap.All(alignment.ColumnCount)
            .Hiding(stretches.Select(stretch => new RowStretch(stretch.Row, stretch.Columns)))
            .Apply(alignment);
    }
}
