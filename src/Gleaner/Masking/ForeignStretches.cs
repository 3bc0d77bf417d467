using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Phylogeny;
using Gleaner.Regions;

namespace Gleaner.Masking;

/// <summary>Searches each gene for stretches that do not fit, in pieces and groups of rows of a bounded size.</summary>
internal static class ForeignStretches
{
    // Among fewer rows there is no majority to say which one is wrong.
    private const int FewestRows = 4;

    // Bounds the memory, and lets the genes of an unpartitioned supermatrix have trees of their own.
    private const int WidestPiece = 6000;

    public static IEnumerable<MaskedStretch> Find(MaskingJob job)
    {
        (Alignment alignment, MaskOptions options, IReadOnlyList<ReadingFrame> frames, _, WorkContext work) = job;
        ILookup<bool, TypedSegment> byVariableOnly =
            GeneCoverage.GenesOf(alignment).ToLookup(gene => VariableSites.AreAllOf(alignment, gene));
        if (byVariableOnly.Contains(true))
        {
            work.Note("the alignment holds variable sites only, in which a divergent sequence looks like an error, "
                + "so nothing there is masked or split");
        }

        TypedSegment[] pieces = [.. byVariableOnly[false].SelectMany(Pieces)];
        var found = new List<MaskedStretch>[pieces.Length];
        WorkContext inner = work with { Threads = Math.Max(1, work.Threads / Math.Max(1, pieces.Length)) };
        work.For(pieces.Length, i => found[i] = InPiece(alignment, pieces[i], options, inner));

        return OneNumbering(found)
            .Where(one => !(one.Reason == MaskReason.Row && job.IsOutgroup(one.Row)))
            .Select(one => one with { Columns = frames.Aggregate(one.Columns, (range, frame) => frame.Widen(range)) })
            .Where(one => !IsStopCodon(alignment, one, frames));
    }

    /// <summary>
    /// A row that ends early differs in its stop alone. Which stops are faults is for the frame to say.
    /// </summary>
    private static bool IsStopCodon(Alignment alignment, MaskedStretch stretch, IReadOnlyList<ReadingFrame> frames) =>
        stretch.Columns is { Start: var start, Length: 3 }
        && frames.FirstOrDefault(frame => frame.Columns.Contains(start)) is { } frame
        && new CodonTable(frame.Code).Translate(alignment.Row(stretch.Row).Slice(start, 3)) == '*';

    private static IEnumerable<TypedSegment> Pieces(TypedSegment locus)
    {
        int count = (locus.Columns.Length + WidestPiece - 1) / WidestPiece;
        int Cut(int i) => locus.Columns.Start + (int)((long)locus.Columns.Length * i / count);
        return Enumerable.Range(0, count).Select(i => locus with { Columns = new ColumnRange(Cut(i), Cut(i + 1)) });
    }

    private static List<MaskedStretch> InPiece(
        Alignment alignment, TypedSegment piece, MaskOptions options, WorkContext work)
    {
        (int first, int end) = piece.Columns;
        var rows = new byte[alignment.RowCount][];
        work.For(rows.Length, row => rows[row] = EncodedRows.Encode(alignment.Row(row)[first..end], piece.Type));
        int[] order = [.. Enumerable.Range(0, rows.Length).Where(row => rows[row].AsSpan().ContainsAnyExcept((byte)0))];
        if (order.Length < FewestRows)
        {
            return [];
        }

        // Ties in the tree then fall the same way for any order of the input.
        Array.Sort(order, (a, b) => rows[a].AsSpan().SequenceCompareTo(rows[b]) is not 0 and int difference
            ? difference
            : string.CompareOrdinal(alignment.Names[a], alignment.Names[b]));
        (int[] Rows, Range Judged)[] groups = RowGroups.Of(rows, order, work);
        var found = new MaskedStretch[groups.Length][];
        int done = 0;
        work.For(groups.Length, i =>
        {
            (int[] members, Range judged) = groups[i];
            (int start, int count) = judged.GetOffsetAndLength(members.Length);
            found[i] =
            [
                .. from stretch in GroupMasking.Find(Array.ConvertAll(members, row => rows[row]), piece.Type, options)
                   where stretch.Row >= start && stretch.Row < start + count
                   select stretch with
                   {
                       Row = members[stretch.Row],
                       Columns = new ColumnRange(first + stretch.Columns.Start, first + stretch.Columns.End),
                   },
            ];
            work.Report("Masking", Interlocked.Increment(ref done), groups.Length);
        });
        return [.. OneNumbering(found)];
    }

    /// <summary>Joins the finds of several searches, each of which numbered its groups from 1.</summary>
    private static IEnumerable<MaskedStretch> OneNumbering(IEnumerable<IReadOnlyList<MaskedStretch>> searches)
    {
        int taken = 0;
        foreach (IReadOnlyList<MaskedStretch> search in searches)
        {
            foreach (MaskedStretch stretch in search)
            {
                yield return stretch.IsApart ? stretch with { Group = taken + stretch.Group } : stretch;
            }

            taken += search.Select(stretch => stretch.Group).DefaultIfEmpty().Max();
        }
    }
}
