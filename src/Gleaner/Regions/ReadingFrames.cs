using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Regions;

/// <summary>The coding stretches of an alignment, which may hold several genes.</summary>
public static class ReadingFrames
{
    /// <summary>
    /// The frame of each gene of DNA that has one, in rising order. A gene has several where a few rows have inserted
    /// bases that are no whole codons.
    /// </summary>
    /// <param name="alignment">The alignment.</param>
    /// <param name="choice">Whether frames are recognised or given.</param>
    /// <param name="code">The genetic code, where it is known.</param>
    public static IReadOnlyList<ReadingFrame> Of(
        Alignment alignment, FrameChoice choice = FrameChoice.Auto, GeneticCode? code = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        return Of(alignment, choice, code, WorkContext.Default);
    }

    /// <summary>The same, with a warning for each gene that does not look coding in a given frame.</summary>
    internal static IReadOnlyList<ReadingFrame> Of(
        Alignment alignment, FrameChoice choice, GeneticCode? code, WorkContext work) =>
    [
        .. Genes(alignment, choice)
            .Select(gene => choice == FrameChoice.Auto
                ? GeneReading.Recognise(alignment, gene, code)
                : GeneReading.FromOffset(alignment, gene, choice - FrameChoice.First, code, work))
            .SelectMany(gene => gene?.ToFrames() ?? []),
    ];

    /// <summary>At most one frame for each gene, which runs straight through any insertion.</summary>
    internal static IReadOnlyList<ReadingFrame> Unbroken(Alignment alignment, FrameChoice choice, GeneticCode? code) =>
    [
        .. Genes(alignment, choice)
            .Select(gene => choice == FrameChoice.Auto
                ? ReadingFrameTest.Unbroken(alignment, gene)
                : ReadingFrame.Within(gene, choice - FrameChoice.First, GeneticCode.Standard))
            .OfType<ReadingFrame>()
            .Select(frame => code is null ? frame : frame with { Code = code }),
    ];

    private static IEnumerable<ColumnRange> Genes(Alignment alignment, FrameChoice choice) => choice == FrameChoice.None
        ? []
        : GeneBounds.Of(alignment).Where(gene => gene.Type == SequenceType.Dna).Select(gene => gene.Columns);
}
