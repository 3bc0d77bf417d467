using System.Buffers;

namespace Gleaner.Formats;

/// <summary>
/// The trees and notes that PAML allows after the rows. Text that could be one more row shows a wrong count, or a wrong
/// dialect. After <c>//</c> anything may follow.
/// </summary>
internal static class PhylipNotes
{
    public static readonly SearchValues<byte> RowSymbols =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZacgtun0123456789-.?*~ \t"u8);

    private const int Telling = 10;

    private static readonly SearchValues<byte> RuleSymbols = SearchValues.Create("-=*_~ "u8);

    /// <summary>Reads from the current line to the end, and returns that line's number.</summary>
    public static long Pass(LineReader lines, (long Rows, long Columns) size, long lastLineOfRows, bool areDigitsStates)
    {
        long first = lines.Number;
        bool isApart = first > lastLineOfRows + 1 || lines.Line.Contains((byte)'(')
            || (lines.Line.Length >= 2 * Telling && !lines.Line.ContainsAnyExcept(RuleSymbols));
        (long Line, long Columns)? header = null;
        do
        {
            ReadOnlySpan<byte> text = ByteText.TrimStart(lines.Line);
            if (text.StartsWith("//"u8))
            {
                break;
            }

            // Trees have such a header too, and notes may quote one, so it takes a row after it.
            if (PhylipFormat.ParseHeader(text) is (_, var columns))
            {
                (header, isApart) = ((lines.Number, columns), true);
            }
            else if (header is { } second && text is not [(byte)'(', ..] && second.Columns > 1
                && MayBeRow(text, second.Columns, areDigitsStates))
            {
                throw lines.Error("a second alignment begins here; give each alignment a file of its own", second.Line);
            }
            else if (!isApart || MayBeRow(text, size.Columns, areDigitsStates))
            {
                throw lines.Error(
                    $"the file goes on after the {size.Rows} rows that it declares: {InputText.Show(text)}");
            }
        }
        while (lines.MoveToText());
        return first;
    }

    private static bool MayBeRow(ReadOnlySpan<byte> text, long columns, bool areDigitsStates)
    {
        ReadOnlySpan<byte> trimmed = text.TrimEnd(" \t"u8);
        if (!trimmed.ContainsAnyExcept(RuleSymbols) || (!areDigitsStates && ByteText.IsDigits(trimmed)))
        {
            return false;
        }

        int start = 1 + trimmed.LastIndexOfAnyExcept(RowSymbols);
        int symbols =
            trimmed.Length - start - trimmed[start..].CountAny(areDigitsStates ? " \t"u8 : " \t0123456789.*"u8);
        bool hasLongWord = trimmed.Length >= 3 * Telling && !trimmed[^(3 * Telling)..].ContainsAny(" (),/"u8);
        return hasLongWord || symbols >= Math.Min(Telling, columns);
    }
}
