using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Masking;

namespace Gleaner.Analysis;

/// <summary>Takes rows out of a locus, treated or not, with all that is known of each.</summary>
internal static class LocusRows
{
    public static LocusResult WithoutRows(this LocusResult locus, Func<int, bool> goes, string reason)
    {
        ILookup<bool, int> byGoing = Enumerable.Range(0, locus.Alignment.RowCount).ToLookup(goes);
        return byGoing.Contains(true) ? locus.Through(loaded => Without(loaded, byGoing, reason)) : locus;
    }

    /// <summary>A region for other rows: each is one of its own, by number, or -1 for a row that is missing.</summary>
    public static RegionResult WithRows(this RegionResult region, int[] rows)
    {
        T[] Take<T>(ReadOnlySpan<T> values, T missing)
        {
            var taken = new T[rows.Length];
            for (int i = 0; i < taken.Length; i++)
            {
                taken[i] = rows[i] < 0 ? missing : values[rows[i]];
            }

            return taken;
        }

        return region with
        {
            Split = region.Split is not { } split ? null : split with
            {
                Groups = [.. split.Groups.Select(groups => Take(groups, (ushort)0))],
            },
            Coding = region.Coding is not { } coding ? null : coding with
            {
                Characters = [.. coding.Characters.Select(character => character with
                {
                    States = Take(character.States.Span, CodedCharacter.Missing),
                    PossibleStates = character.PossibleStates.Count == 0 ? character.PossibleStates : rows.Index()
                        .Where(row => character.PossibleStates.ContainsKey(row.Item))
                        .ToDictionary(row => row.Index, row => character.PossibleStates[row.Item]),
                })],
                Ordination = coding.Ordination is { } ordination
                    ? ordination with { PointOfRow = Take([.. ordination.PointOfRow], -1) }
                    : null,
            },
        };
    }

    private static LocusResult Without(LocusResult locus, ILookup<bool, int> byGoing, string reason)
    {
        int[] kept = [.. byGoing[false]];
        Dictionary<int, int> place = kept.Index().ToDictionary(row => row.Item, row => row.Index);
        MaskedStretch[] Moved(IEnumerable<MaskedStretch> stretches) =>
        [
            .. from stretch in stretches
               where place.ContainsKey(stretch.Row)
               select stretch with { Row = place[stretch.Row] },
        ];
        LocusResult smaller = locus with
        {
            Alignment = locus.Alignment.KeepRows(kept),
            Headers = Array.ConvertAll(kept, row => locus.Headers[row]),
            Regions = [.. locus.Regions.Select(region => region.WithRows(kept))],
            Masked = Moved(locus.Masked),
            Apart = Moved(locus.Apart),
            Proposed = Moved(locus.Proposed),
            Stationary = locus.Stationary is not { } tests ? null : tests with
            {
                Pairs = [.. from pair in tests.Pairs
                            where place.ContainsKey(pair.First) && place.ContainsKey(pair.Second)
                            select pair with { First = place[pair.First], Second = place[pair.Second] }],
            },
            LeftOut =
            [
                .. locus.LeftOut,
                .. byGoing[true].Select(row => new LeftOutRow(locus.Alignment.Names[row], reason)
                {
                    Residues = ResidueCount.Of(locus.Alignment, row),
                    Header = locus.Headers[row],
                    Cells = reason == LeftOutRow.LittleOverlap ? locus.Alignment.RowText(row) : null,
                }),
            ],
        };
        return smaller.Showing(
            locus.Kept,
            from stretch in locus.Columns.Hidden
            where place.ContainsKey(stretch.Row)
            select stretch with { Row = place[stretch.Row] });
    }
}
