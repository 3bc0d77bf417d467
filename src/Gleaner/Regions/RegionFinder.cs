using Gleaner.Alignments;

namespace Gleaner.Regions;

/// <summary>Finds the ambiguously aligned regions: the stretches between conserved flanks that hold gaps.</summary>
public static class RegionFinder
{
    private const double UsualFlankVariation = 0.1;

    // Among thousands of rows nearly every flank is split by some row's private insertion.
    private const double RareInsertion = 0.01;

    // A column that few rows reach is a ragged end, and says too little to be a flank.
    private const double LeastCoverage = 0.25;

    private enum Role : byte
    {
        Plain,
        Gapped,
        Flank,
    }

    /// <summary>The regions in rising order. None overlaps another, spans two loci, or lies in standard data.</summary>
    public static IReadOnlyList<AmbiguousRegion> Find(
        Alignment alignment, RegionOptions? options = null, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        options ??= new RegionOptions();
        int[]? partners = options.UseStructure && alignment.Structure is { } structure
            ? SecondaryStructure.Partners(structure)
            : null;
        List<TypedSegment> loci = GeneBounds.Of(alignment);
        var roles = new Role[alignment.ColumnCount];
        foreach (TypedSegment locus in loci)
        {
            AssignRoles(new ColumnProfile(alignment, locus, work ?? WorkContext.Default), partners, options, roles);
        }

        // Neighbouring loci may be one molecule, as ITS1 and 5.8S are, so a flank may lie beyond a locus's edge.
        bool IsFlank(int column) => column >= 0 && column < roles.Length && roles[column] == Role.Flank;
        bool EndsSegment(ColumnRange range) =>
            alignment.Segments.Any(segment => segment.Columns.Start == range.Start || segment.Columns.End == range.End);

        return [.. loci
            .SelectMany(locus => GappedStretches(roles, locus.Columns))
            .Where(range => range.Length >= options.MinLength)
            .Select(range => new AmbiguousRegion(
                range, IsTerminal: !IsFlank(range.Start - 1) || !IsFlank(range.End) || EndsSegment(range)))];
    }

    private static void AssignRoles(ColumnProfile profile, int[]? partners, RegionOptions options, Role[] roles)
    {
        var columns = new List<int>(profile.Columns.Length);
        var variations = new List<double>(profile.Columns.Length);
        for (int column = profile.Columns.Start; column < profile.Columns.End; column++)
        {
            ColumnProfile.Counts counts = profile[column];
            if (counts.Gaps > 0 && counts.Residues <= RareInsertion * counts.Sequenced)
            {
                continue;
            }

            bool isGapped = counts.GapShare > options.FlankGaps || counts.Sequenced < LeastCoverage * profile.RowCount;
            roles[column] = isGapped ? Role.Gapped : Role.Plain;
            columns.Add(column);
            variations.Add(isGapped ? double.PositiveInfinity : partners?[column] >= 0 ? 0 : counts.Variation);
        }

        double[] windows = WindowMeans(variations, options.FlankLength);
        double limit = options.FlankVariation ?? Math.Max(UsualFlankVariation, MedianOfFinite(windows));
        for (int first = 0; first < windows.Length; first++)
        {
            // The slack lets a window that is exactly at the limit pass, however its sum was rounded.
            if (windows[first] <= limit + 1e-12)
            {
                roles.AsSpan(columns[first]..(columns[first + options.FlankLength - 1] + 1)).Fill(Role.Flank);
            }
        }
    }

    private static double[] WindowMeans(List<double> values, int width)
    {
        var means = new double[Math.Max(0, values.Count - width + 1)];
        for (int first = 0; first < means.Length; first++)
        {
            for (int i = first; i < first + width; i++)
            {
                means[first] += values[i] / width;
            }
        }

        return means;
    }

    private static double MedianOfFinite(double[] values)
    {
        // No value is negative, so their bits sort as they do, and far faster.
        long[] finite = Array.ConvertAll(Array.FindAll(values, double.IsFinite), BitConverter.DoubleToInt64Bits);
        Array.Sort(finite);
        return finite.Length == 0 ? 0 : BitConverter.Int64BitsToDouble(finite[finite.Length / 2]);
    }

    private static IEnumerable<ColumnRange> GappedStretches(Role[] roles, ColumnRange locus)
    {
        for (int start = locus.Start; start < locus.End;)
        {
            int end = start;
            bool hasGaps = false;
            for (; end < locus.End && roles[end] != Role.Flank; end++)
            {
                hasGaps |= roles[end] == Role.Gapped;
            }

            if (hasGaps)
            {
                yield return new ColumnRange(start, end);
            }

            start = end + 1;
        }
    }
}
