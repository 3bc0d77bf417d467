using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>The reading frames in which a run treats a locus.</summary>
internal static class LocusFrames
{
    public static IReadOnlyList<ReadingFrame> Of(LocusResult locus, WorkContext work)
    {
        if (locus.Aligning?.Code is not { } id)
        {
            return Of(locus.Alignment, locus.Options, work);
        }

        // What was aligned by its translation is in frame from its first column, wherever its rows' codons began.
        var all = new ColumnRange(0, locus.Alignment.ColumnCount);
        return [new ReadingFrame(all, GeneticCode.FromId(id)) { IsCodeGuessed = locus.Options.GeneticCode is null }];
    }

    private static IReadOnlyList<ReadingFrame> Of(Alignment alignment, GleaningOptions options, WorkContext work)
    {
        GeneticCode? code = options.GeneticCode ?? options.Trimming.Codons;

        // Regions are widened to codons, and a named treatment has promised its matrix. Its frames therefore follow
        // no insertion, unless something is asked for that needs them to.
        bool isPromised = options is
        {
            Treatment: not Treatment.Auto, Masking: null, CodonPartitions: CodonPartitions.None,
        };
        bool isCodeNew = options is { GeneticCode: not null, Trimming: { Codons: null, MaskStops: null } };
        IReadOnlyList<ReadingFrame> frames = isPromised && !isCodeNew
            ? ReadingFrames.Unbroken(alignment, options.Frame, options.Trimming.Codons)
            : ReadingFrames.Of(alignment, options.Frame, code, work);

        CodingGene[] genes = [.. CodingGene.Of(frames).Where(gene => gene.CodonCount > 0)];
        if (genes.Length > 0 && options.Frame == FrameChoice.Auto)
        {
            ColumnRange[] spans = [.. genes.Select(gene => new ColumnRange(gene.Columns[0], gene.Columns[^1] + 1))];
            string where = spans is [{ Length: var length }] && length + 4 >= alignment.ColumnCount
                ? ""
                : $" (columns {Prose.Few(spans.Select(span => span.ToString()))})";
            work.Note($"the DNA codes for protein{where}, so its codons stay whole; `Frame = None` turns that off");
        }

        if (genes.SelectMany(gene => gene.Insertions()).Any())
        {
            work.Note("a few sequences have inserted bases, whose columns the reading frame skips");
        }

        return frames;
    }
}
