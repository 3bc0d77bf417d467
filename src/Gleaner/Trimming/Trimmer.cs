using System.Runtime.InteropServices;
using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>Chooses the columns to keep. <see cref="Alignment.Keep"/> then removes the others.</summary>
public static class Trimmer
{
    private const double AlmostNothing = 0.1;

    /// <summary>Trims each DNA or protein segment by itself. Of standard data only given columns go.</summary>
    /// <param name="alignment">The alignment.</param>
    /// <param name="options">What to remove.</param>
    /// <param name="candidates">
    /// The only columns that may be kept. The others still count as neighbours in a window.
    /// </param>
    /// <param name="work">Threads, cancellation and warnings.</param>
    /// <exception cref="OptionException">The options contradict each other or do not fit the type of data.</exception>
    /// <exception cref="InputException">
    /// The reference row or a given column is absent, codons are incomplete, or no useful set of columns is
    /// stationary.
    /// </exception>
    public static TrimResult Trim(
        Alignment alignment, TrimOptions options, ColumnMask? candidates = null, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            candidates?.Length ?? alignment.ColumnCount, alignment.ColumnCount, nameof(candidates));
        work ??= WorkContext.Default;
        if (options.Methods.HasFlag(TrimMethods.Stationary) && options.EndsOnly)
        {
            throw new OptionException("`EndsOnly` contradicts stationary trimming, which removes columns anywhere");
        }

        IReadOnlyList<RowStretch> stops = options.MaskStops is { } code ? StopCodons.Find(alignment, code) : [];
        alignment = stops.Count == 0 ? alignment : ColumnMap.All(alignment.ColumnCount).Hiding(stops).Apply(alignment);
        candidates = GivenColumns.Narrow(candidates ?? ColumnMask.All(alignment.ColumnCount), alignment, options, work);
        IReadOnlyList<int> dropped = options.MinOverlap?.FailingRows(alignment) ?? [];
        ScoredSegment[] segments = ScoredSegment.Split(alignment, options, work);
        TrimResult result = Choose(segments, options, candidates, dropped, work) with
        {
            DroppedRows = dropped,
            Hidden = stops,
        };
        WarnOfLosses(alignment, options, candidates, result, work);
        return result;
    }

    internal static TrimResult Choose(
        ScoredSegment[] segments,
        TrimOptions options,
        ColumnMask candidates,
        IReadOnlyList<int> dropped,
        WorkContext work)
    {
        List<PairTest>? tests = options.Methods.HasFlag(TrimMethods.Stationary) ? [] : null;
        var kept = new bool[candidates.Length];
        foreach ((int index, ScoredSegment segment) in segments.Index())
        {
            ColumnMask sites = segment.SitesIn(segment.PartOf(candidates));
            if (segment.HasResidues)
            {
                sites = new SiteChoice(segment, options, work).Among(sites, dropped);
                sites = tests is null ? sites : Stationary(segment.Sites, sites, index);
            }

            segment.Spread(sites.AsSpan(), kept);
        }

        return new TrimResult(ColumnMask.Adopt(kept), tests is null ? null : new(tests, options.MinPValue));

        ColumnMask Stationary(Alignment sites, ColumnMask among, int segment)
        {
            int[] rows = [.. Enumerable.Range(0, sites.RowCount).Except(dropped)];
            var search = new StationaryTrimmer(sites.KeepRows(rows), among, options.MinPValue, work);
            ColumnMask stationary = search.Trim();
            int first = tests.Count;
            search.AddTests(tests, segment);
            foreach (ref PairTest test in CollectionsMarshal.AsSpan(tests)[first..])
            {
                test = test with { First = rows[test.First], Second = rows[test.Second] };
            }

            return stationary;
        }
    }

    private static void WarnOfLosses(
        Alignment alignment, TrimOptions options, ColumnMask candidates, TrimResult result, WorkContext work)
    {
        string source = LocusMessage.Opening(alignment.Source);
        if (result.DroppedRows.Count > 0)
        {
            work.Warn($"{source}sequences that overlap the others too little were dropped: "
                + NameList.Of([.. result.DroppedRows.Select(row => alignment.Names[row])]));
        }

        // Whoever asks for the varying columns alone expects few.
        bool expectsFew = options.InformativeOnly || options.VariableOnly || options.Methods.HasFlag(TrimMethods.Kpi);
        if (!expectsFew && result.Kept.KeptCount > 0 && result.Kept.KeptCount < AlmostNothing * candidates.KeptCount)
        {
            work.Warn($"{source}trimming leaves only {result.Kept.KeptCount} of {alignment.ColumnCount} columns; "
                + "check the alignment, or loosen the limits");
        }
    }
}
