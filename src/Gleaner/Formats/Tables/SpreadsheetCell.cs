using System.Globalization;

namespace Gleaner.Formats;

/// <summary>What a spreadsheet makes of a cell.</summary>
internal static class SpreadsheetCell
{
    /// <summary>
    /// Whether it shows a formula's failure, in any language: <c>#REF!</c>, <c>#¿NOMBRE?</c>, <c>#N/A</c>,
    /// <c>#NV</c> or <c>Err:502</c>.
    /// </summary>
    public static bool IsError(string cell) => cell switch
    {
        "#NV" or "#PUUTTUU" or "#YOK" or "#HIÁNYZIK" or "#GETTING_DATA" => true,
        ['#', var first, '/', var last] => char.IsUpper(first) && char.IsUpper(last),
        ['#', .. { Length: >= 2 } word, '!' or '?'] =>
            word.Any(char.IsUpper) && !word.Any(letter => char.IsLower(letter) || letter is ' ' or '#'),
        ['E', 'r', 'r', ':', .. { Length: 3 } code] => code.All(char.IsAsciiDigit),
        _ => false,
    };

    public static string Complaint(string error) => $"a cell holds the spreadsheet's error {InputText.Show(error)}";

    /// <summary>
    /// The number of an alignment's column. A spreadsheet may write 1234 as 1,234 or 1.234 or 1 234 or 1234,00. Only
    /// 1,000 could mean two whole numbers.
    /// </summary>
    public static int Position(string cell, string heading, Func<string, InputException> error, int least = 1)
    {
        // R writes 100000 as 1e+05. A spreadsheet's 1.23E+05 has lost digits, and is refused below.
        if (cell.ToUpperInvariant()
            .Split("E+") is [[>= '1' and <= '9', .. var fraction], ['0', >= '0' and <= '8' and var power]]
            && (fraction.Length == 0 || fraction.Length > power - '0')
            && TableLine.ParseNumber(cell) is { } exact && double.IsInteger(exact))
        {
            return (int)exact;
        }

        string[] groups = cell.TrimStart('\'', '+').Split(TableLine.GroupMarks.ToCharArray());
        if (groups is [{ Length: <= 3 }, "000"] && cell[^4] is '.' or ',')
        {
            throw error($"{heading} {InputText.Show(cell)} may mean {groups[0]} or {groups[0]}000; write plain digits");
        }

        bool endsInZeros = groups is [_, .., { Length: > 0 } last] && last.All(digit => digit == '0');
        if (endsInZeros && (groups[^1].Length != 3 || groups[0].Length > 3))
        {
            groups = groups[..^1];
        }

        if (groups.Skip(1).Any(group => group.Length != 3)
            || !int.TryParse(string.Concat(groups), NumberStyles.None, CultureInfo.InvariantCulture, out int column)
            || column < least || groups is ["" or "0", _, ..])
        {
            throw error($"{heading} must be a column number from {least} up, but is {InputText.Show(cell)}");
        }

        return column;
    }
}
