using Gleaner.Alignments;

namespace Gleaner.Regions;

/// <summary>What one pass over a region's rows tells of it.</summary>
/// <param name="Rows">The rows that have a known residue or a true gap in it.</param>
/// <param name="MeanLength">Their mean number of residues there.</param>
/// <param name="DistinctGaps">The different stretches of its columns that are a true gap in some row.</param>
internal readonly record struct GapCensus(int Rows, double MeanLength, int DistinctGaps)
{
    /// <summary>A gap at a row's end or beside a <c>?</c> is no true gap, but missing data.</summary>
    public static GapCensus Of(Alignment alignment, ColumnRange region)
    {
        (ColumnRange bounds, SequenceType type) = RegionRows.SegmentOf(alignment, region);
        var alphabet = Alphabet.Of(type);
        var gaps = new HashSet<long>();
        (int rows, long residues) = (0, 0);
        for (int row = 0; row < alignment.RowCount; row++)
        {
            ReadOnlySpan<byte> cells = alignment.Row(row);
            (int known, bool hasGap) = (0, false);
            for (int column = region.Start; column < region.End; column++)
            {
                if (!Alphabet.IsGap(cells[column]))
                {
                    ReadOnlySpan<byte> rest = cells[column..region.End];
                    int run = rest.IndexOfAnyExcept(alphabet.KnownSymbols()) is >= 0 and int at ? at : rest.Length;
                    known += run;
                    column += Math.Max(0, run - 1);
                    continue;
                }

                int before = cells[bounds.Start..column].LastIndexOfAnyExcept("-.~"u8);
                int length = cells[column..bounds.End].IndexOfAnyExcept("-.~"u8);
                int end = length < 0 ? region.End : Math.Min(region.End, column + length);
                if (before >= 0 && length >= 0 && cells[bounds.Start + before] != '?' && cells[column + length] != '?')
                {
                    gaps.Add(((long)column * region.End) + end);
                    hasGap = true;
                }

                column = end - 1;
            }

            rows += known > 0 || hasGap ? 1 : 0;
            residues += known;
        }

        return new GapCensus(rows, (double)residues / Math.Max(1, rows), gaps.Count);
    }
}
