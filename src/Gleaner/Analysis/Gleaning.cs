using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>
/// The main job: mask each locus's rows, treat its ambiguous regions, trim the rest, and join the loci.
/// </summary>
public static class Gleaning
{
    /// <summary>Treats alignments as the loci of one matrix, in the given order.</summary>
    /// <exception cref="InputException">A region does not fit its alignment, or cannot be coded as asked.</exception>
    public static GleaningResult Run(
        IReadOnlyList<Alignment> loci, GleaningOptions? options = null, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(loci);
        return RunLoci([.. loci.Select(LocusSource.Of)], options, skipBadLoci: false, work);
    }

    /// <summary>Reads and treats files as the loci of one matrix, in the given order.</summary>
    /// <param name="paths">Alignment files. A folder stands for the alignment files in it, ordered by name.</param>
    /// <param name="options">The choices of the job.</param>
    /// <param name="reading">Overrides for the detected format and type.</param>
    /// <param name="skipBadLoci">
    /// Whether a file that cannot be read or treated is left out instead of failing the run.
    /// </param>
    /// <param name="work">Threads, cancellation and reports.</param>
    /// <exception cref="InputException">A locus is bad; the first of several is named.</exception>
    public static GleaningResult RunFiles(
        IEnumerable<string> paths,
        GleaningOptions? options = null,
        ReadOptions? reading = null,
        bool skipBadLoci = false,
        WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        IReadOnlyList<string> files = LocusFiles.Expand(paths, work);
        LocusSource[] sources = [.. files.Select(file => LocusSource.Of(file, reading ?? new ReadOptions()))];
        return RunLoci(sources, options, skipBadLoci, work);
    }

    /// <summary>The regions that a run finds where it masks nothing: the finder's, in whole codons.</summary>
    public static IReadOnlyList<AmbiguousRegion> FindRegions(
        Alignment alignment,
        RegionOptions? finder = null,
        FrameChoice frame = FrameChoice.Auto,
        WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        work ??= WorkContext.Default;
        var options = new GleaningOptions { Finder = finder ?? new RegionOptions(), Frame = frame };
        var locus = PreparedLocus.Of(alignment, ReadingFrames.Of(alignment, frame), []);
        List<RegionDecision> found = RegionLocator.Locate(locus, "", isOnlyLocus: true, options, work);
        return [.. RegionFitting.ToCodons(found, locus, options, work).Select(wish => wish.Region)];
    }

    /// <summary>As <see cref="RunFiles"/>, for any mixture of files, streams and alignments.</summary>
    public static GleaningResult RunLoci(
        IReadOnlyList<LocusSource> sources,
        GleaningOptions? options = null,
        bool skipBadLoci = false,
        WorkContext? work = null) =>
        RunSpilling(sources, options ?? new GleaningOptions(), skipBadLoci, null, work ?? WorkContext.Default);

    /// <summary>The same with a file for the loci that have no room in memory. The result needs it open.</summary>
    internal static GleaningResult RunSpilling(
        IReadOnlyList<LocusSource> sources,
        GleaningOptions options,
        bool skipBadLoci,
        SpillFile? spill,
        WorkContext work)
    {
        ArgumentNullException.ThrowIfNull(sources);
        ArgumentOutOfRangeException.ThrowIfZero(sources.Count);
        if (options.Partitions is not null && sources.Count > 1)
        {
            throw new OptionException("`Partitions` describes one supermatrix, but there are several inputs");
        }

        string[] names = LocusNames.MakeUnique([.. sources.Select(source => LocusNames.FromSource(source.Name))]);
        RegionLocator.CheckLoci(options.Regions, names, [.. sources.Select(source => source.Name)], work);
        var batch = new LocusBatch(skipBadLoci, sources.Count > 1 ? spill : null, work);
        batch.Produce(
            "Reading",
            [.. sources.Zip(names, (source, name) => source.Name ?? name)],
            (index, inner) => ([batch.Admit(sources[index].Read(names[index], options, inner))], []));
        batch.Choose(options.Taxa);
        batch.SurveyAndCompare(options);
        batch.Each("Treating", (locus, inner) => LocusTreatment.Run(locus, sources.Count == 1, inner));
        if (options.CodonPartitions != CodonPartitions.None && batch.Loci.All(locus => locus.Frames.Count == 0))
        {
            throw new InputException(
                "`CodonPartitions`: no DNA was recognised as coding and in frame; give the frame with `Frame`",
                sources is [var only] ? only.Name : null);
        }

        RegionLocator.CheckSets(options.Regions, batch.Loci);
        batch.Limit(options.Limits);
        return batch.Finish();
    }
}
