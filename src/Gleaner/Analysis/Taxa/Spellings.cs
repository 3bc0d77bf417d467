using System.Globalization;
using System.Text;

namespace Gleaner.Analysis;

/// <summary>
/// Names that look the same and differ in their bytes: macOS writes ü as u and a mark, and text from a page or a word
/// processor brings its own blanks, hyphens and apostrophes.
/// </summary>
internal static class Spellings
{
    /// <summary>What all such spellings of a name have in common.</summary>
    public static string Key(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name;
        }

        // Marks on one letter may come in any order.
        char[] key = [.. name.SelectMany(Plain)];
        for (int start = 0, end = 0; end <= key.Length; end++)
        {
            if (end == key.Length || char.GetUnicodeCategory(key[end]) != UnicodeCategory.NonSpacingMark)
            {
                Array.Sort(key, start, end - start);
                start = end + 1;
            }
        }

        return new string(key);
    }

    /// <summary>The letters and digits of a name, in one case and without accents.</summary>
    public static string Bare(string name) =>
        string.Concat(Key(name).Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>Gives all spellings of a name the shortest of them, unless one locus has two.</summary>
    public static string[][] Unify(string[][] loci)
    {
        if (loci.All(names => names.All(name => Ascii.IsValid(name))))
        {
            return loci;
        }

        Dictionary<string, string> keyOf = loci.SelectMany(names => names).Distinct().ToDictionary(name => name, Key);
        HashSet<string> apart =
            [.. loci.SelectMany(names => HeaderStyles.Repeated([.. names.Distinct().Select(name => keyOf[name])]))];
        Dictionary<string, string> usual = keyOf.GroupBy(name => name.Value, name => name.Key).ToDictionary(
            alike => alike.Key, alike => alike.OrderBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal)
                .First());
        return Array.ConvertAll(loci, names =>
            Array.ConvertAll(names, name => apart.Contains(keyOf[name]) ? name : usual[keyOf[name]]));
    }

    private static string Plain(char symbol) => symbol switch
    {
        '\u00AD' or (>= '\u200B' and <= '\u200F') or '\u2060' or '\uFEFF' => "",
        (>= '\u2010' and <= '\u2014') or '\u2212' => "-",
        '\u2018' or '\u2019' or '\u02BC' => "'",
        '\u00B5' => "\u03BC",
        '\u212B' => "A\u030A",
        > '\u007F' when char.IsWhiteSpace(symbol) => " ",
        _ => Accents.Decompose(symbol),
    };
}
