using System.Collections.Concurrent;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Files;

namespace Gleaner.Analysis;

/// <summary>The steps that many loci go through together. Each works on all threads, and keeps their order.</summary>
/// <param name="skipBadLoci">Whether a locus that fails a step is left out, and does not fail all.</param>
/// <param name="spill">Takes the loci that have no room in memory; null where all stay there.</param>
/// <param name="work">Threads, cancellation and reports.</param>
internal sealed class LocusBatch(bool skipBadLoci, SpillFile? spill, WorkContext work)
{
    // Thousands of loci name the same few taxa, and one string serves them all.
    private readonly ConcurrentDictionary<string, string> _names = new();
    private readonly List<SkippedLocus> _skipped = [];
    private AcrossResult? _across;

    public IReadOnlyList<LocusResult> Loci { get; private set; } = [];

    /// <summary>A locus that has just been read, as it is to be kept: in memory while there is room.</summary>
    public LocusResult Admit(LocusResult locus) =>
        spill is null || spill.TakeRoom((long)locus.Alignment.RowCount * locus.Alignment.ColumnCount)
            ? locus
            : Spilled(locus, spill);

    /// <summary>
    /// Replaces the loci by those that the inputs give, and takes note of those that they had left out.
    /// </summary>
    public void Produce(
        string stage,
        IReadOnlyList<string> inputs,
        Func<int, WorkContext, (IReadOnlyList<LocusResult> Loci, IReadOnlyList<SkippedLocus> Skipped)> produce)
    {
        var parts = new (IReadOnlyList<LocusResult> Loci, IReadOnlyList<SkippedLocus> Skipped)[inputs.Count];
        work.Batch(stage, inputs.Count, (index, inner) =>
        {
            try
            {
                parts[index] = produce(index, inner);
            }
            catch (InputException error) when (skipBadLoci)
            {
                string line = error.Line is null ? "" : $"line {error.Line}: ";
                parts[index] = ([], [new SkippedLocus(inputs[index], line + error.Cause)]);
            }
            catch (InputException error) when (error.File is null)
            {
                throw new InputException(error.Cause, inputs[index], inner: error);
            }
        });
        _skipped.AddRange(parts.SelectMany(part => part.Skipped));
        Keep(SpilledIfAnyIs([.. parts.SelectMany(part => part.Loci)]));
    }

    /// <summary>Takes each locus through one pass.</summary>
    public void Each(string stage, Func<LocusResult, WorkContext, LocusResult> pass)
    {
        IReadOnlyList<LocusResult> loci = Loci;
        Produce(
            stage,
            [.. loci.Select(locus => locus.Place)],
            (index, inner) => ([loci[index].Through(locus => pass(locus, inner))], []));
        CountSkipped(loci);
    }

    /// <summary>The first two passes, which leave each locus with the stretches that it is to lose.</summary>
    public void SurveyAndCompare(GleaningOptions options)
    {
        Overrule(options);
        Each("Surveying", MaskSurvey.Run);
        Compare(options.Across);
    }

    /// <summary>Changes the options of the loci. Those that shared theirs still do.</summary>
    public void Amend(Func<GleaningOptions, GleaningOptions> change)
    {
        Dictionary<GleaningOptions, GleaningOptions> changed =
            Loci.Select(locus => locus.Options).Distinct().ToDictionary(options => options, change);
        Loci = [.. Loci.Select(locus => locus with { Options = changed[locus.Options] })];
    }

    /// <summary>Takes in the user's outgroup, protected taxa and table of masks.</summary>
    public void Overrule(GleaningOptions wishes) => Loci = Overrules.Apply(Loci, _skipped, wishes, work);

    /// <summary>Judges each locus by the others.</summary>
    public void Compare(AcrossChoice choice) => (Loci, _across) = RowVerdicts.Give(Loci, choice, work);

    /// <summary>Leaves out the treated loci that fall short.</summary>
    public void Limit(LocusLimits limits) => Keep(limits.Choose(Loci, _skipped, work));

    /// <summary>Tells apart loci of several results that share a name.</summary>
    public void NameUniquely() => Loci = LocusResult.NamedUniquely(Loci);

    /// <summary>
    /// Starts from loci that keep all their rows. Their taxa are named only so that they can be compared, and nothing
    /// is said of that.
    /// </summary>
    public void Take(IReadOnlyList<LocusResult> loci)
    {
        Loci = LocusResult.NamedUniquely(SpilledIfAnyIs([.. loci]));
        if (loci.Count > 1)
        {
            WorkContext silent = work with { OnWarning = null, OnNote = null };
            IReadOnlyList<LocusResult> named = TaxonJoin.Apply(Loci, new TaxonOptions(), isLaterChoice: false, silent);
            Loci = [.. named.Select(locus => locus with { Warnings = [] })];
        }
    }

    /// <summary>Names the taxa, and leaves out what the options ask.</summary>
    /// <param name="options">The choice.</param>
    /// <param name="isLaterChoice">Whether the loci were treated under other options, to which these are added.</param>
    public void Choose(TaxonOptions options, bool isLaterChoice = false)
    {
        IReadOnlyList<LocusResult> named = TaxonJoin.Apply(Loci, options, isLaterChoice, work);
        Keep(Occupancy.Choose(named, options, _skipped, work));
        CountSkipped(named);
        if (isLaterChoice && options != new TaxonOptions())
        {
            Amend(made => made with { Taxa = made.Taxa.Then(options) });
        }
    }

    /// <summary>Joins the loci, and tells what there is to say of them.</summary>
    public GleaningResult Finish()
    {
        var result = new GleaningResult(Loci, _skipped, _across);
        ResultMessages.Tell(result, work);
        return result;
    }

    /// <summary>A job too large for memory gains no time from the few loci that came first, so they go too.</summary>
    private List<LocusResult> SpilledIfAnyIs(List<LocusResult> loci)
    {
        for (int index = 0; index < loci.Count && spill is { IsMemoryFull: true }; index++)
        {
            loci[index] = loci[index].Spill is null ? Spilled(loci[index], spill) : loci[index];
        }

        return loci;
    }

    private LocusResult Spilled(LocusResult locus, SpillFile file)
    {
        string[] Shared(IReadOnlyList<string> names) => [.. names.Select(name => _names.GetOrAdd(name, name))];

        Alignment alignment = locus.Alignment;
        string[] taxa = Shared(alignment.Names);
        LocusResult named = locus with
        {
            Alignment = alignment.Holding(alignment.Rows, taxa),
            Headers = locus.Headers == alignment.Names ? taxa : Shared(locus.Headers),
        };
        return named.SpilledTo(file);
    }

    /// <summary>Enters in the ledger those of some loci that have just been left out.</summary>
    private void CountSkipped(IReadOnlyList<LocusResult> before)
    {
        if (before.Count == Loci.Count)
        {
            return;
        }

        ILookup<string, LocusResult> byPlace = before.ToLookup(locus => locus.Place);
        for (int i = 0; i < _skipped.Count; i++)
        {
            if (_skipped[i].Rows is null && byPlace[_skipped[i].File].FirstOrDefault() is { } locus)
            {
                _skipped[i] = _skipped[i].Holding(locus);
            }
        }
    }

    private void Keep(List<LocusResult> loci)
    {
        if (loci.Count == 0 && _skipped is [var first, ..])
        {
            throw new InputException($"{first.Reason}; no locus is left", first.File) { LeavesNoLocus = true };
        }

        Loci = loci;
    }
}
