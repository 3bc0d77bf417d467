using System.Text.RegularExpressions;

namespace Gleaner.Formats;

/// <summary>The Newick tree that HyPhy and Datamonkey put after the rows of a FASTA file.</summary>
internal static partial class TreeAfterRows
{
    /// <summary>
    /// Whether the current line begins one. Its first tip must be a row or a number, since a row may go on with an
    /// ambiguity such as <c>(A,G)</c>.
    /// </summary>
    public static bool BeginsHere(LineReader lines, IReadOnlyList<string> names)
    {
        ReadOnlySpan<byte> line = lines.Line[..Math.Min(lines.Line.Length, LineReader.PeekBytes)];
        string first = InputText.Decode(line);
        Match start = FirstTip().Match(string.Concat(lines.PeekLines().Prepend(first)));
        static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit));
        string tip = Letters(start.Groups[1].Value);
        return tip.Length > 0 && (tip.All(char.IsAsciiDigit)
            || names.Any(name => Letters(name) == tip || Letters(name.Split([' ', '\t'])[0]) == tip));
    }

    /// <summary>Moves to the tree's last line.</summary>
    public static void Pass(LineReader lines)
    {
        long first = lines.Number;
        long Opened() => lines.Line.Count((byte)'(') - lines.Line.Count((byte)')');
        for (long depth = Opened(); depth > 0 && !lines.Line.Contains((byte)';'); depth += Opened())
        {
            if (!lines.MoveNext() || lines.Line is [(byte)'>', ..])
            {
                throw lines.Error("a tree begins here, and its brackets never close", first);
            }
        }

        lines.Note($"the tree on line {first} is ignored");
    }

    [GeneratedRegex(@"^\s*(?:(?i:u?tree)\s[^=(]*=\s*)?(?:\[[^\]]*\]\s*)?\([\s(]*('[^']*'|[^,:(){\[]+)")]
    private static partial Regex FirstTip();
}
