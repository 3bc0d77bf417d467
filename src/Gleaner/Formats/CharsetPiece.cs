using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>One named set of columns as an alignment of its own, such as a gene of a supermatrix.</summary>
/// <param name="FileStem">The set's name as any system takes it for a file's, unlike that of any other piece.</param>
/// <param name="Alignment">The set's columns, in the rows that have data there.</param>
public sealed record CharsetPiece(string FileStem, Alignment Alignment)
{
    private const int LongestStem = 100;

    /// <summary>Cuts out each of the sets when its turn comes. A set in which no row has data gives no piece.</summary>
    public static IEnumerable<CharsetPiece> Cut(
        Alignment alignment, IReadOnlyList<ColumnSet> sets, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentNullException.ThrowIfNull(sets);
        work ??= WorkContext.Default;
        string[] stems = SafeNames.Assign(
            [.. sets.Select(set => set.Name)], AsFileStem, LongestStem, stem => stem.ToUpperInvariant());
        return sets.Zip(stems, Piece).OfType<CharsetPiece>();

        CharsetPiece? Piece(ColumnSet set, string stem)
        {
            Alignment columns = alignment.Keep(ColumnMask.FromRanges(alignment.ColumnCount, set.Ranges));
            int[] rows = [.. Enumerable.Range(0, columns.RowCount).Where(row => columns.HasData(row))];
            if (rows.Length == 0)
            {
                work.Warn($"no sequence has data in {InputText.Show(set.Name)}, so it is left out");
                return null;
            }

            // A set of every column that is left says nothing.
            ColumnSet[] inner = [.. columns.Sets.Where(other =>
                other.Kind == ColumnSetKind.Exset || other.Ranges[0].Length < columns.ColumnCount)];
            return new CharsetPiece(stem, columns.KeepRows(rows) with { Sets = inner });
        }
    }

    private static string AsFileStem(string name)
    {
        string stem = SafeNames.Respell(name, letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.');

        // Windows keeps these names for devices, whatever their ending.
        bool isReserved = stem.Split('.')[0].ToUpperInvariant()
            is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', <= '9'] or ['L', 'P', 'T', <= '9'];
        return isReserved || stem[0] is '.' or '-' ? "_" + stem : stem;
    }
}
