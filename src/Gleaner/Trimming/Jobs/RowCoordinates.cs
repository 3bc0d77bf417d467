using System.Globalization;
using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>The place in its whole sequence that Pfam, Rfam, HMMER and Jalview write after a row's name.</summary>
public static class RowCoordinates
{
    /// <summary>
    /// The names, with each such as <c>Aus/11-25</c> or <c>Aus/25-11</c> moved to the first and last residue that stay.
    /// A name stays as it is where its row keeps nothing, or never had as many residues as it says.
    /// </summary>
    public static IReadOnlyList<string> Follow(Alignment alignment, ColumnMask kept, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentNullException.ThrowIfNull(kept);
        ArgumentOutOfRangeException.ThrowIfNotEqual(kept.Length, alignment.ColumnCount);
        string[] names = [.. alignment.Names];
        var taken = new HashSet<string>(names);
        List<string> unfit = [], holed = [];
        int found = 0;
        for (int row = 0; row < names.Length; row++)
        {
            if (Parse(names[row]) is not var (place, from, to))
            {
                continue;
            }

            found++;
            (int all, int first, int last, int staying) = Residues(alignment.Row(row), kept);
            int step = from <= to ? 1 : -1;
            string moved = string.Create(
                CultureInfo.InvariantCulture,
                $"{names[row][..place.Start]}{from + (step * first)}-{from + (step * last)}{names[row][place.End..]}");
            if (staying == 0 || all != Math.Abs(to - from) + 1 || (moved != names[row] && !taken.Add(moved)))
            {
                unfit.Add(names[row]);
                continue;
            }

            names[row] = moved;
            if (staying < last - first + 1)
            {
                holed.Add(moved);
            }
        }

        Warn(found == 0, "no name ends in coordinates such as /11-25");
        Warn(unfit.Count > 0, $"the coordinates in these names could not be updated: {NameList.Of(unfit)}");
        Warn(holed.Count > 0, $"these sequences also lose residues between their coordinates: {NameList.Of(holed)}");
        return names;

        void Warn(bool applies, string message)
        {
            if (applies)
            {
                work?.Warn(LocusMessage.Opening(alignment.Source) + message);
            }
        }
    }

    /// <summary>The coordinates that end a name's first word, and where in the name they stand.</summary>
    private static (Range Place, long From, long To)? Parse(string name)
    {
        string word = name.Split(' ', 2)[0];
        int start = word.LastIndexOf('/') + 1;
        return start > 0
            && word[start..].Split('-') is [var first, var last]
            && long.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out long from)
            && long.TryParse(last, NumberStyles.None, CultureInfo.InvariantCulture, out long to)
            ? (start..word.Length, from, to)
            : null;
    }

    /// <summary>Counts a row's residues, and finds among them the first and last that stay, counted from 0.</summary>
    private static (int All, int First, int Last, int Staying) Residues(ReadOnlySpan<byte> cells, ColumnMask kept)
    {
        int all = 0, first = 0, last = 0, staying = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            if (Alphabet.IsGap(cells[column]))
            {
                continue;
            }

            if (kept[column])
            {
                first = staying == 0 ? all : first;
                last = all;
                staying++;
            }

            all++;
        }

        return (all, first, last, staying);
    }
}
