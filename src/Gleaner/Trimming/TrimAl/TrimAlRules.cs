using System.Runtime.InteropServices;
using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>
/// The automatic rules of trimAl (Capella-Gutiérrez, Silla-Martínez and Gabaldón 2009), as version 1.5 answers.
/// </summary>
internal sealed class TrimAlRules
{
    private const int StrictBlock = 5;
    private const double GapsWithoutScore = 0.8;

    private readonly Alignment _sites;
    private readonly WorkContext _work;
    private readonly int[] _gaps;
    private readonly int _mostGaps;

    public TrimAlRules(Alignment sites, WorkContext work)
    {
        (_sites, _work) = (sites, work);
        _gaps = GapCounter.Of(sites, work);
        _mostGaps = GapCutoff.Of(_gaps, sites.RowCount);
    }

    private CodedRows Rows => field ??= new CodedRows(_sites, _work);

    private ColumnMask Passing => field ??= ColumnMask.Adopt(WithNeighbours(SimilarWithFewGaps()));

    /// <summary>One mask for each of trimAl's rules among the methods.</summary>
    public IEnumerable<ColumnMask> Masks(TrimMethods methods)
    {
        if (methods.HasFlag(TrimMethods.Automated1))
        {
            methods |= AutomaticChoice();
        }

        if (methods.HasFlag(TrimMethods.Gappyout))
        {
            yield return WithAtMost(Math.Min(_mostGaps, _sites.RowCount - 1));
        }

        if (methods.HasFlag(TrimMethods.Strict))
        {
            yield return InBlocksOf(StrictBlock);
        }

        if (methods.HasFlag(TrimMethods.StrictPlus))
        {
            yield return InBlocksOf(Math.Clamp((_sites.ColumnCount + 50) / 100, 3, 12));
        }
    }

    private TrimMethods AutomaticChoice() => _sites.RowCount < 2
        ? TrimMethods.Gappyout
        : RowIdentities.Of(Rows, _work) switch
        {
            { Mean: >= 0.55 } => TrimMethods.Gappyout,
            { Mean: <= 0.38 } => TrimMethods.Strict,
            _ when _sites.RowCount <= 20 => TrimMethods.Gappyout,
            { MeanOfClosest: >= 0.5 and <= 0.65 } => TrimMethods.Gappyout,
            _ => TrimMethods.Strict,
        };

    private ColumnMask WithAtMost(int gaps) => ColumnFilters.AtMost(_gaps, gaps);

    // A column of gaps alone may hold a block together, and goes afterwards.
    private ColumnMask InBlocksOf(int minLength) =>
        ColumnFilters.LongBlocks(Passing, minLength).And(WithAtMost(_sites.RowCount - 1));

    private bool[] SimilarWithFewGaps()
    {
        int[] columns = WithAtMost(_mostGaps).KeptColumns();
        double[] distances = ColumnDistances.Of(Rows, columns, _work);
        for (int i = 0; i < columns.Length; i++)
        {
            bool hasScore = (double)_gaps[columns[i]] / _sites.RowCount < GapsWithoutScore;
            distances[i] = hasScore ? distances[i] : double.PositiveInfinity;
        }

        double limit = DistanceLimit([.. distances]);
        var passing = new bool[_gaps.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            passing[columns[i]] = distances[i] <= limit;
        }

        return passing;
    }

    /// <summary>A tenth of the way from the 80th percentile to the 20th. Too few scores set no limit.</summary>
    private static double DistanceLimit(double[] distances)
    {
        // Each is the last rank whose share of the columns is under the percentile.
        int low = (int)(((20L * distances.Length) - 1) / 100) - 1;
        int high = (int)(((80L * distances.Length) - 1) / 100) - 1;
        if (low < 0)
        {
            return double.PositiveInfinity;
        }

        double far = Ranks.Select(distances, high), near = Ranks.Select(distances.AsSpan(0, high + 1), low);
        return double.IsInfinity(far) ? far : far + ((near - far) / 10);
    }

    /// <summary>
    /// Adds the columns of whose four neighbours three pass. The two at either end need all the neighbours that they
    /// have, but that the second column does not ask the fourth.
    /// </summary>
    private static bool[] WithNeighbours(bool[] passing)
    {
        bool[] kept = [.. passing];
        ReadOnlySpan<byte> ones = MemoryMarshal.AsBytes(passing.AsSpan());
        for (int i = 2; i + 2 < ones.Length; i++)
        {
            kept[i] |= ones[i - 2] + ones[i - 1] + ones[i + 1] + ones[i + 2] >= 3;
        }

        if (passing.Length >= 4)
        {
            kept[0] |= passing[1] && passing[2];
            kept[1] |= passing[0] && passing[2];
            kept[^2] |= passing[^4] && passing[^3] && passing[^1];
            kept[^1] |= passing[^3] && passing[^2];
        }

        return kept;
    }
}
