using System.Text.Json.Nodes;
using Gleaner.Aligning;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Trimming;

namespace Gleaner.Results.Json;

/// <summary>
/// A <see cref="LocusResult"/> as it is stored. All after the tests came with format 2, and all after the reading with
/// format 3.
/// </summary>
internal sealed record StoredLocus(
    string Name,
    JsonObject Options,
    StoredAlignment Alignment,
    StoredRange[] Kept,
    StoredRegion[] Regions,
    string[] Warnings,
    string? Sha256 = null,
    StoredTests? Stationary = null,
    StoredStretch[]? Hidden = null,
    StoredMask[]? Masked = null,
    StoredFrame[]? Frames = null,
    string[]? Headers = null,
    LeftOutRow[]? LeftOut = null,
    string[]? Notes = null,
    ReadOptions? Reading = null,
    StoredMask[]? Apart = null,
    StoredMask[]? Proposed = null,
    AligningRecord? Aligning = null,
    bool IsDnaOfProtein = false,
    StoredSummary? Summary = null)
{
    public static StoredLocus Of(LocusResult locus, JsonObject options) => new(
        locus.Name,
        options,
        StoredAlignment.Of(locus.Alignment),
        [.. locus.Kept.KeptRanges().Select(StoredRange.Of)],
        [.. locus.Regions.Select(StoredRegion.Of)],
        [.. locus.Warnings],
        locus.Sha256,
        locus.Stationary is { } tests
            ? new(
                tests.MinPValue,
                [.. tests.Pairs.Select(pair =>
                    new StoredTest(pair.First, pair.Second, pair.Segment, pair.Before, pair.After))])
            : null,
        [.. locus.Columns.Hidden.Select(stretch => new StoredStretch(stretch.Row, StoredRange.Of(stretch.Columns)))],
        [.. locus.Masked.Select(StoredMask.Of)],
        [.. locus.Frames.Select(frame => new StoredFrame(StoredRange.Of(frame.Columns), frame.Code.Id))],
        locus.Headers == locus.Alignment.Names ? null : [.. locus.Headers],
        [.. locus.LeftOut],
        [.. locus.Notes],
        locus.Reading,
        [.. locus.Apart.Select(StoredMask.Of)],
        [.. locus.Proposed.Select(StoredMask.Of)],
        locus.Aligning,
        locus.IsDnaOfProtein,
        StoredSummary.Of(locus));

    /// <param name="options">What <see cref="Options"/> holds.</param>
    public LocusResult ToResult(GleaningOptions options)
    {
        Alignment alignment = Alignment.ToAlignment();
        RegionResult[] regions =
            [.. Regions.Select((region, index) => region.ToResult(LocusResult.RegionName(Name, index)))];
        ColumnMask kept = ColumnMask.FromRanges(alignment.ColumnCount, Kept.Select(range => range.ToRange()));
        RegionSelection restored = options.Regions.Restored(alignment, regions);
        options = restored == options.Regions ? options : options with { Regions = restored };
        var locus = new LocusResult(Name, alignment, kept, regions, options)
        {
            Masked = [.. (Masked ?? []).Select(stretch => stretch.ToStretch())],
            Apart = [.. (Apart ?? []).Select(stretch => stretch.ToStretch())],
            Proposed = [.. (Proposed ?? Masked ?? []).Select(stretch => stretch.ToStretch())],
            Frames = [.. (Frames ?? []).Select(frame =>
                new ReadingFrame(frame.Columns.ToRange(), GeneticCode.FromId(frame.Code)))],
            Headers = Headers ?? alignment.Names,
            LeftOut = LeftOut ?? [],
            Notes = Notes ?? [],
            Reading = Reading ?? new ReadOptions(),
            IsTreated = true,
            Aligning = Aligning,
            IsDnaOfProtein = IsDnaOfProtein,
            Sha256 = Sha256,
            Warnings = Warnings,
            Stationary = Stationary is null ? null : new(
                [.. Stationary.Pairs.Select(pair =>
                    new PairTest(pair.First, pair.Second, pair.Segment, pair.Before, pair.After))],
                Stationary.MinPValue),
        };
        return (locus with { Summary = Summary?.ToSummary(locus) }).Showing(
            kept, (Hidden ?? []).Select(stretch => new RowStretch(stretch.Row, stretch.Columns.ToRange())));
    }
}

/// <summary>Columns as users count them: from 1, both ends included.</summary>
internal sealed record StoredRange(int Start, int End)
{
    public static StoredRange Of(ColumnRange range) => new(range.Start + 1, range.End);

    public ColumnRange ToRange() => new(Start - 1, End);
}

internal sealed record StoredStretch(int Row, StoredRange Columns);

internal sealed record StoredMask(int Row, StoredRange Columns, double Score, MaskReason Reason, int Group = 0)
{
    public static StoredMask Of(MaskedStretch stretch) =>
        new(stretch.Row, StoredRange.Of(stretch.Columns), stretch.Score, stretch.Reason, stretch.Group);

    public MaskedStretch ToStretch() => new(Row, Columns.ToRange(), Score) { Reason = Reason, Group = Group };
}

internal sealed record StoredFrame(StoredRange Columns, int Code);

internal sealed record StoredTests(double MinPValue, StoredTest[] Pairs);

internal sealed record StoredTest(int First, int Second, int Segment, double Before, double After);
