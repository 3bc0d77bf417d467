using Gleaner.Alignments;
using Gleaner.Formats;

namespace Gleaner.Export.Layout;

/// <summary>Lists of columns, as rising ranges.</summary>
internal static class ColumnList
{
    public static List<ColumnRange> Of(IEnumerable<int> columns)
    {
        var ranges = new List<ColumnRange>();
        (int start, int end) = (0, 0);
        foreach (int column in columns)
        {
            if (column != end)
            {
                ranges.Add(new ColumnRange(start, end));
                start = column;
            }

            end = column + 1;
        }

        ranges.Add(new ColumnRange(start, end));
        ranges.RemoveAll(range => range.Length == 0);
        return ranges;
    }

    public static IEnumerable<int> Members(IEnumerable<ColumnRange> ranges) =>
        ranges.SelectMany(range => Enumerable.Range(range.Start, range.Length));

    /// <summary>The places in a rising list, which may repeat a column, of the columns in some ranges.</summary>
    public static List<ColumnRange> PlacesIn(int[] list, IEnumerable<ColumnRange> ranges)
    {
        int CountBelow(int column)
        {
            (int low, int high) = (0, list.Length);
            while (low < high)
            {
                int middle = low + ((high - low) / 2);
                (low, high) = list[middle] < column ? (middle + 1, high) : (low, middle);
            }

            return low;
        }

        return AlignmentSubsets.JoinTouching(
            ranges.Select(range => new ColumnRange(CountBelow(range.Start), CountBelow(range.End))));
    }

    /// <summary>A list in a RAxML partition file, which is that of NEXUS with commas.</summary>
    public static string ForRaxml(IReadOnlyList<ColumnRange> ranges) =>
        NexusText.Ranges(ranges).Replace(" ", ", ", StringComparison.Ordinal);
}
