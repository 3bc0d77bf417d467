using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>The method of Castresana (2000), as Gblocks 0.91b answers. Time and memory are linear.</summary>
internal static class GblocksRule
{
    private enum Grade : byte
    {
        Empty,
        Gap,
        Nonconserved,
        Conserved,
        Flank,
    }

    public static ColumnMask Keep(Alignment cells, GblocksOptions options, WorkContext work)
    {
        Grade[] all = Grades(cells, options, work);

        // Columns of gaps alone go first, so they neither break a block nor count towards its length.
        Grade[] grades = Array.FindAll(all, grade => grade != Grade.Empty);
        bool[] chosen = Choose(grades, options);
        var kept = new bool[all.Length];
        for (int column = 0, next = 0; column < kept.Length; column++)
        {
            kept[column] = all[column] != Grade.Empty && chosen[next++];
        }

        return ColumnMask.Adopt(kept);
    }

    private static bool[] Choose(Grade[] grades, GblocksOptions options)
    {
        var kept = new bool[grades.Length];
        Array.Fill(kept, true);
        IReadOnlyList<ColumnRange> poor =
            new ColumnMask(Array.ConvertAll(grades, grade => grade <= Grade.Nonconserved)).KeptRanges();
        Remove(poor.Where(run => run.Length > options.MaxNonconserved));
        Remove(Blocks().SelectMany(block => OutsideFlanks(block, grades)));
        Remove(poor.Where(run => Array.IndexOf(grades, Grade.Gap, run.Start, run.Length) >= 0));
        Remove(Blocks().Where(block => block.Length < options.MinBlock));
        return kept;

        IReadOnlyList<ColumnRange> Blocks() => new ColumnMask(kept).KeptRanges();

        void Remove(IEnumerable<ColumnRange> runs)
        {
            foreach (ColumnRange run in runs)
            {
                kept.AsSpan(run.Start, run.Length).Clear();
            }
        }
    }

    private static ColumnRange[] OutsideFlanks(ColumnRange block, Grade[] grades)
    {
        int first = Array.IndexOf(grades, Grade.Flank, block.Start, block.Length);
        int last = Array.LastIndexOf(grades, Grade.Flank, block.End - 1, block.Length);
        return first < 0 ? [block] : [block with { End = first }, block with { Start = last + 1 }];
    }

    // A column of gaps and unknown symbols is a gap position under any b5.
    private static bool HasResidue(ReadOnlySpan<int> counts)
    {
        int place = 0;
        while (place < counts.Length && counts[place] == 0)
        {
            place += SymbolCounter.TileWidth;
        }

        return place < counts.Length;
    }

    private static Grade[] Grades(Alignment cells, GblocksOptions options, WorkContext work)
    {
        int rows = cells.RowCount;
        (int conserved, int flank) = options.RowsOf(rows);
        if ((options.ConservedRows > 1 && options.ConservedRows != conserved)
            || (options.FlankRows > 1 && options.FlankRows != flank))
        {
            work.Warn($"{LocusMessage.Opening(cells.Source)}with {Prose.Count(rows, "sequence")}, b1 is {conserved} "
                + $"and b2 is {flank}, since Gblocks needs half the sequences < b1 <= b2 <= all sequences; "
                + "give them as shares, such as b2=0.85, to suit loci of any size");
        }

        int mostGaps = options.Gaps switch { GblocksGaps.None => 0, GblocksGaps.Half => rows / 2, _ => rows };
        bool bySimilarity = options.UseSimilarity && cells.Type == SequenceType.Protein;
        var grades = new Grade[cells.ColumnCount];
        SymbolCounter.ForEachTile(cells, work, (tile, counter) =>
        {
            ReadOnlySpan<int> plain = counter.Plain, gaps = counter.Gaps;
            for (int i = 0; i < tile.Length; i++)
            {
                int agreeing = GblocksAgreement.Of(plain[i..], rows, bySimilarity);
                grades[tile.Start + i] = gaps[i] == rows ? Grade.Empty
                    : gaps[i] > mostGaps || (agreeing == 0 && !HasResidue(plain[i..])) ? Grade.Gap
                    : agreeing >= flank ? Grade.Flank
                    : agreeing >= conserved ? Grade.Conserved
                    : Grade.Nonconserved;
            }
        });
        return grades;
    }
}
