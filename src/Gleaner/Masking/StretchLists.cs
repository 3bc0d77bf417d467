namespace Gleaner.Masking;

/// <summary>Puts lists of stretches in their one order.</summary>
internal static class StretchLists
{
    /// <summary>
    /// Sorts the stretches by row and column, and joins the masked ones that touch; the one with most evidence gives
    /// the reason. Those that are set apart stay as they are, and their groups are numbered from 1 by their columns.
    /// </summary>
    public static List<MaskedStretch> Tidy(IEnumerable<MaskedStretch> stretches)
    {
        ILookup<bool, MaskedStretch> byApart = stretches.ToLookup(stretch => stretch.IsApart);
        var tidy = new List<MaskedStretch>();
        foreach (MaskedStretch next in InOrder(byApart[false]))
        {
            if (tidy is [.., var last] && last.Row == next.Row && next.Columns.Start <= last.Columns.End)
            {
                tidy[^1] = (next.Score > last.Score ? next : last) with
                {
                    Columns = last.Columns with { End = Math.Max(last.Columns.End, next.Columns.End) },
                    Score = last.Score + next.Score,
                };
            }
            else
            {
                tidy.Add(next);
            }
        }

        bool IsMaskedAnyway(MaskedStretch apart) => tidy.Exists(masked => masked.Row == apart.Row
            && masked.Columns.Start <= apart.Columns.Start && apart.Columns.End <= masked.Columns.End);
        IEnumerable<MaskedStretch> numbered = byApart[true].Where(apart => !IsMaskedAnyway(apart))
            .GroupBy(apart => apart.Group)
            .OrderBy(group => (group.Min(apart => apart.Columns.Start), group.Min(apart => apart.Row)))
            .SelectMany((group, index) => group.Select(apart => apart with { Group = index + 1 }));
        return [.. InOrder(tidy.Concat(numbered))];
    }

    /// <summary>For where the columns must stay as they are, so that nothing can be set apart.</summary>
    public static List<MaskedStretch> AllMasked(IEnumerable<MaskedStretch> stretches) =>
        Tidy(stretches.Select(stretch => stretch with { Group = 0 }));

    public static IEnumerable<MaskedStretch> InOrder(IEnumerable<MaskedStretch> stretches) =>
        stretches.OrderBy(stretch => (stretch.Row, stretch.Columns.Start, stretch.Columns.End));
}
