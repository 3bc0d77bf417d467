using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Results;

/// <summary>Joins finished work. A locus is treated again only where all the loci together change its masks.</summary>
public static class Concatenation
{
    /// <summary>The loci of result folders, and alignments taken whole, in the given order.</summary>
    /// <param name="inputs">Result folders, alignments, and folders of alignments.</param>
    /// <param name="taxa">Which rows are one taxon, and which taxa and loci take part.</param>
    /// <param name="sourceOf">Opens an alignment; by default as a file whose format is detected.</param>
    /// <param name="skipBadLoci">Whether an input that cannot be read is left out instead of failing all.</param>
    /// <param name="work">Threads, cancellation and reports.</param>
    /// <exception cref="InputException">An input is bad, or two hold the same locus.</exception>
    public static GleaningResult Join(
        IEnumerable<string> inputs,
        TaxonOptions? taxa = null,
        Func<string, LocusSource>? sourceOf = null,
        bool skipBadLoci = false,
        WorkContext? work = null) =>
        JoinWith(inputs, new ConcatOptions { Taxa = taxa ?? new TaxonOptions() }, sourceOf, skipBadLoci, work);

    /// <summary>As <see cref="Join"/>, with all the choices of the command.</summary>
    public static GleaningResult JoinWith(
        IEnumerable<string> inputs,
        ConcatOptions options,
        Func<string, LocusSource>? sourceOf = null,
        bool skipBadLoci = false,
        WorkContext? work = null) =>
        JoinSpilling(inputs, options, sourceOf, skipBadLoci, null, work ?? WorkContext.Default);

    /// <summary>Whether a path is a result folder, whole or damaged.</summary>
    public static bool IsResult(string path) => ResultFolder.IsOne(path);

    /// <summary>Joins with a file for the loci that have no room in memory. The result needs it open.</summary>
    internal static GleaningResult JoinSpilling(
        IEnumerable<string> inputs,
        ConcatOptions options,
        Func<string, LocusSource>? sourceOf,
        bool skipBadLoci,
        SpillFile? spill,
        WorkContext work)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(options);
        sourceOf ??= path => LocusSource.Of(path, new ReadOptions());
        string[] paths = LocusFiles.Expand(inputs, work, isTakenWhole: ResultFolder.IsOne);
        var untouched = new GleaningOptions { Regions = RegionSelection.None, Frame = FrameChoice.None };
        var lociOf = new IReadOnlyList<LocusResult>?[paths.Length];
        var batch = new LocusBatch(skipBadLoci, spill, work);
        batch.Produce("Loci", paths, (index, inner) =>
        {
            if (ResultFolder.IsOne(paths[index]))
            {
                (IReadOnlyList<LocusResult> loci, IReadOnlyList<SkippedLocus> skipped) =
                    ResultFolder.Read(paths[index], batch.Admit, inner);
                lociOf[index] = loci;
                return (loci, skipped);
            }

            LocusResult read = sourceOf(paths[index]).Read(LocusNames.FromSource(paths[index]), untouched, inner);
            LocusResult[] whole =
                [batch.Admit(LocusTreatment.Run(MaskSurvey.Run(read, inner), isOnlyLocus: false, inner))];
            lociOf[index] = whole;
            return (whole, []);
        });
        RefuseRepeats(paths, lociOf, work);
        Array.Clear(lociOf);
        batch.Choose(options.Taxa, isLaterChoice: true);
        batch.NameUniquely();
        AcrossChoice across = options.Across
            ?? (options.MaskTable is null ? batch.Loci.Min(locus => locus.Options.Across) : AcrossChoice.Report);
        batch.Overrule(
            new() { MaskTable = options.MaskTable, Outgroup = options.Outgroup, Protect = options.Protect });
        batch.Compare(across);
        batch.Amend(made => made with { Across = across });
        batch.Each("Treating", (locus, inner) =>
        {
            LocusResult renewed = LocusTreatment.Renew(locus, options.Protect.Count > 0, inner);
            RowFates.Of(renewed);
            return renewed;
        });
        batch.Limit(options.Limits);
        return batch.Finish();
    }

    /// <summary>Two files of one name and content are one locus. Under two names they may be two, by chance.</summary>
    private static void RefuseRepeats(
        IReadOnlyList<string> paths, IReadOnlyList<LocusResult>?[] lociOf, WorkContext work)
    {
        var earlier = new Dictionary<string, List<(string Input, LocusResult Locus)>>();
        foreach ((string input, IReadOnlyList<LocusResult>? loci) in paths.Zip(lociOf))
        {
            foreach (LocusResult locus in loci?.Where(locus => locus.Sha256 is not null) ?? [])
            {
                earlier.TryAdd(locus.Sha256!, []);
                List<(string Input, LocusResult Locus)> alike = earlier[locus.Sha256!];
                if (alike.Find(other => other.Input != input && FileOf(other.Locus) == FileOf(locus))
                    is ({ } twin, var first)
                    && ShareColumns(first, locus))
                {
                    throw new InputException(
                        $"it holds {FileOf(locus)}, and so does {twin}, which would count its columns twice", input);
                }

                if (alike is [var only] && only.Input != input && FileOf(only.Locus) != FileOf(locus))
                {
                    work.Warn(
                        $"{locus.Name} of {input} and {only.Locus.Name} of {only.Input} were made from equal files");
                }

                alike.Add((input, locus));
            }
        }
    }

    private static string? FileOf(LocusResult locus) => Path.GetFileName(locus.Alignment.Source);

    private static bool ShareColumns(LocusResult one, LocusResult other) =>
        one.Kept.Length != other.Kept.Length || one.Kept.And(other.Kept).KeptCount > 0;
}
