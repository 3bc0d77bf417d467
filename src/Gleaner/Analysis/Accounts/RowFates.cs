using System.Buffers;
using System.Runtime.CompilerServices;
using Gleaner.Alignments;
using Gleaner.Coding;

namespace Gleaner.Analysis;

/// <summary>
/// Follows every residue of a treated locus. Of several fates the first counts: coded, excluded by the file, masked,
/// alone after splitting, trimmed.
/// </summary>
internal static class RowFates
{
    // It reads every cell, and the warnings, the summary, the tables and the report all ask for it.
    private static readonly ConditionalWeakTable<LocusResult, IReadOnlyList<ResidueFates>> Counted = [];

    /// <summary>For each row of the locus.</summary>
    public static IReadOnlyList<ResidueFates> Of(LocusResult locus, WorkContext? work = null) =>
        Counted.GetOrAdd(locus, static (key, work) => Count(key, work ?? new WorkContext { Threads = 1 }), work);

    /// <summary>Hands what has been counted of a locus to an equal one.</summary>
    public static void Carry(
        LocusResult from, LocusResult to, Func<IReadOnlyList<ResidueFates>, IReadOnlyList<ResidueFates>> keep)
    {
        if (Counted.TryGetValue(from, out IReadOnlyList<ResidueFates>? fates))
        {
            Counted.Remove(from);
            Counted.Add(to, keep(fates));
        }
    }

    private static ResidueFates[] Count(LocusResult locus, WorkContext work)
    {
        Alignment alignment = locus.Alignment;
        ColumnMap map = locus.Columns;
        (ColumnRange Columns, bool[] Rows)[] coded = [..
            from region in locus.Regions
            where region.CharacterCount > 0 && region.Treatment.Row().Columns == ColumnFate.Go
            select (region.Columns, RowsWithCode(region.Coding!, alignment.RowCount))];
        (int Column, ushort[] Groups)[] split = [..
            from region in map.Splits
            from site in region.Groups.Index()
            where site.Item.AsSpan().Contains((ushort)0)
            from place in Enumerable.Range(0, region.SiteWidth)
            select (region.Columns.Start + (site.Index * region.SiteWidth) + place, site.Item)];
        ILookup<int, ColumnRange> hidden = map.Hidden.ToLookup(stretch => stretch.Row, stretch => stretch.Columns);
        ColumnRange[] excluded = [.. locus.Excluded.KeptRanges()], gone = [.. map.Kept.Invert().KeptRanges()];

        // Each step blanks the residues that it accounts for in a copy of the row, and what is left is written.
        var rows = new ResidueFates[alignment.RowCount];
        work.For(rows.Length, () => new RowCopy(alignment), (row, copy) =>
        {
            alignment.Row(row).CopyTo(copy.Cells);
            rows[row] = new ResidueFates
            {
                Read = ResidueCount.Of(alignment, row),
                Coded = copy.Take([.. coded.Where(region => region.Rows[row]).Select(region => region.Columns)]),
                Excluded = copy.Take(excluded),
                Masked = copy.Take([.. hidden[row]]),
                Alone = copy.Take([.. Unpaired(split, copy.Cells, row)]),
                Trimmed = copy.Take(gone),
                Written = copy.Residues,
            };
            long unknown = copy.Unwritable;
            rows[row] += new ResidueFates { Written = -unknown, Masked = unknown };
        });
        return rows;
    }

    /// <summary>A row that is missing in every character has lost its residues like a trimmed one.</summary>
    private static bool[] RowsWithCode(CodedRegion coding, int rowCount) =>
        [.. Enumerable.Range(0, rowCount).Select(row => coding.Characters.Any(character =>
            character.States.Span[row] != CodedCharacter.Missing || character.PossibleStates.ContainsKey(row)))];

    private static List<ColumnRange> Unpaired((int, ushort[])[] split, ReadOnlySpan<byte> cells, int row)
    {
        var columns = new List<ColumnRange>();
        foreach ((int column, ushort[] groups) in split)
        {
            // Most of a split region is gaps, which need no look at their group.
            if (cells[column] != '-' && groups[row] == 0)
            {
                columns.Add(new ColumnRange(column, column + 1));
            }
        }

        return columns;
    }

    private sealed class RowCopy
    {
        private static readonly SearchValues<byte> UnwritableInDna = UnwritableIn(SequenceType.Dna);
        private static readonly SearchValues<byte> UnwritableInProtein = UnwritableIn(SequenceType.Protein);

        private readonly Alignment _row;

        public RowCopy(Alignment alignment)
        {
            Cells = new byte[alignment.ColumnCount];
            _row = new Alignment([""], [Cells], alignment.Segments);
        }

        public byte[] Cells { get; }

        public long Residues => ResidueCount.Of(_row, 0);

        public long Unwritable => _row.Segments
            .Where(segment => segment.Type != SequenceType.Standard)
            .Sum(segment => Cells.AsSpan(segment.Columns.Start, segment.Columns.Length)
                .CountAny(segment.Type == SequenceType.Dna ? UnwritableInDna : UnwritableInProtein));

        /// <summary>Blanks some columns, and counts the residues that they held.</summary>
        public long Take(ReadOnlySpan<ColumnRange> ranges)
        {
            long taken = 0;
            foreach (ColumnRange range in ranges)
            {
                Span<byte> part = Cells.AsSpan(range.Start, range.Length);
                if (part.ContainsAnyExcept((byte)'-'))
                {
                    taken += ResidueCount.Of(_row, 0, range);
                    part.Fill((byte)'-');
                }
            }

            return taken;
        }

        private static SearchValues<byte> UnwritableIn(SequenceType type) =>
            SearchValues.Create(ResidueCount.Unwritable(type));
    }
}
