using System.Buffers;
using System.Text.RegularExpressions;

namespace Gleaner.Analysis;

/// <summary>
/// Finds the suffixes that number a sample's copies of a locus: HybPiper's <c>.main</c> and <c>.0</c>, Captus's
/// <c>__00</c>, or <c>_copy2</c>. Samples are numbered too, so a suffix counts only where the other names bear it out.
/// </summary>
internal static partial class CopyMarks
{
    /// <summary>The file beside the gene trees that ASTRAL-Pro takes with <c>-a</c>.</summary>
    public const string MapFile = "copies.map";

    // Unless copies are expected, no suffix counts where all names lack these.
    private static readonly SearchValues<string> Hints = SearchValues.Create(
        [".main", ".0", "__", "copy", "paralog", "allele", "clone", "isoform"], StringComparison.Ordinal);

    /// <summary>
    /// A line for each tip of the gene trees: its name, and its taxon's, both as the trees spell them.
    /// </summary>
    public static IEnumerable<string> Map(IEnumerable<string> names, IReadOnlyList<string> spelt)
    {
        Dictionary<string, string> inTrees = names.Zip(spelt).ToDictionary();
        return names.Select(name => $"{inTrees[name]} {inTrees.GetValueOrDefault(TaxonOf(name), inTrees[name])}");
    }

    /// <summary>The name under which a further copy stays in a locus.</summary>
    public static string Numbered(string taxon, int copy) => $"{taxon}__copy{copy}";

    /// <summary>The taxon of a name that <see cref="Numbered"/> made, or the name itself.</summary>
    public static string TaxonOf(string name) =>
        name.Contains("__copy", StringComparison.Ordinal) && Mark().Match(name) is { Success: true } mark
        && mark.Groups["own"].Success
            ? mark.Groups["taxon"].Value
            : name;

    /// <summary>A header that is known to be a copy's, without its suffix.</summary>
    public static string Without(string header) =>
        Mark().Match(header) is { Success: true } mark && !mark.Groups["plain"].Success
            ? mark.Groups["taxon"].Value
            : header;

    /// <summary>The names without their suffixes.</summary>
    /// <param name="loci">The names of each locus's rows.</param>
    /// <param name="areExpected">Whether the user has said that there are copies.</param>
    public static string[][] Remove(string[][] loci, bool areExpected)
    {
        if (!areExpected && !loci.Any(names => names.Any(name => name.AsSpan().ContainsAny(Hints))))
        {
            return loci;
        }

        HashSet<string> all = [.. loci.SelectMany(names => names)];
        Dictionary<string, Match> marks =
            all.Select(name => (name, Mark: Mark().Match(name))).Where(entry => entry.Mark.Success).ToDictionary();
        string Taxon(string name) => marks[name].Groups["taxon"].Value;
        bool Is(string name, string kind) => marks.TryGetValue(name, out Match? mark) && mark.Groups[kind].Success;
        bool hasFirstCopies = marks.Keys.Any(name => Is(name, "first"));
        bool hasRanks = marks.Keys.Any(name => Is(name, "rank") && (Is(name, "zero") || all.Contains(Taxon(name))));
        return Array.ConvertAll(loci, names =>
        {
            HashSet<string> here = [.. names];
            HashSet<string> withFirst = [.. names.Where(name => Is(name, "main")).Select(Taxon)];
            bool IsBareElsewhere(string name) => all.Contains(Taxon(name)) && !here.Contains(Taxon(name));
            bool IsCopy(string name) => marks.ContainsKey(name) && (Is(name, "main") || Is(name, "own")
                || (Is(name, "rank") && (hasRanks || areExpected))
                || (Is(name, "word") && (areExpected || IsBareElsewhere(name)))
                || (Is(name, "dotted")
                    && (withFirst.Contains(Taxon(name)) || (hasFirstCopies && IsBareElsewhere(name))))
                || (areExpected && IsBareElsewhere(name)));
            return Array.ConvertAll(names, name => IsCopy(name) ? Taxon(name) : name);
        });
    }

    [GeneratedRegex(@"^(?<taxon>.+?)(?:(?<first>(?<main>\.main))|(?<dotted>(?<first>\.0)|\.\d{1,2})|(?<own>__copy\d+)|"
        + @"(?<rank>(?<zero>__00)|__\d{1,2})|(?<word>[._-](?:copy|paralog(?:ue)?|allele|clone|isoform)_?\d{1,2})|"
        + @"(?<plain>[_-]\d{1,2}))(?:\s+(?:[\[|(]|NODE_|\w+=).*)?$")]
    private static partial Regex Mark();
}
