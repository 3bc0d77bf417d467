using Gleaner.Alignments;

namespace Gleaner.Regions;

/// <summary>Finds the genes within one alignment, since a region never spans two.</summary>
internal static class GeneBounds
{
    // Shorter sets name stems, primers or the ambiguous regions themselves.
    private const int ShortestGene = 100;

    /// <summary>
    /// The DNA and protein segments, cut wherever one long, unbroken named set ends and another begins.
    /// </summary>
    public static List<TypedSegment> Of(Alignment alignment, int shortestPart = ShortestGene)
    {
        ColumnRange[] named = [.. alignment.Sets
            .Where(set => set.Kind != ColumnSetKind.Exset && set.Ranges is [var only]
                && only.Length >= (set.Kind == ColumnSetKind.PartitionPart ? shortestPart : ShortestGene))
            .Select(set => set.Ranges[0])];
        int[] cuts = [.. named.Select(range => range.End).Intersect(named.Select(range => range.Start)).Order()];

        var genes = new List<TypedSegment>();
        foreach ((ColumnRange columns, SequenceType type) in alignment.Segments)
        {
            if (type == SequenceType.Standard || columns.Length == 0)
            {
                continue;
            }

            int start = columns.Start;
            foreach (int end in cuts.Where(cut => cut > columns.Start && cut < columns.End).Append(columns.End))
            {
                genes.Add(new TypedSegment(new ColumnRange(start, end), type));
                start = end;
            }
        }

        return genes;
    }

    /// <summary>Whether columns reach an end of their stretch of one type, beyond which no flank can lie.</summary>
    public static bool EndsSegment(this Alignment alignment, ColumnRange range) =>
        alignment.Segments.Any(segment => segment.Columns.Start == range.Start || segment.Columns.End == range.End);
}
