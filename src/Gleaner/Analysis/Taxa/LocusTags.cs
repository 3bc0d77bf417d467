using System.Text.RegularExpressions;

namespace Gleaner.Analysis;

/// <summary>
/// Takes off what all headers of a locus begin or end with, as in <c>uce-1_Aus</c> and <c>Aus_11071at7399</c>. The
/// other loci decide how much is a tag, since a genus that all rows share looks just like one.
/// </summary>
internal static partial class LocusTags
{
    private const int MostCuts = 12;

    public static string[][] Remove(string[][] loci, string[] locusNames)
    {
        (int Head, int Tail)[][] cuts = [.. loci.Zip(locusNames, Cuts)];
        if (cuts.All(ofLocus => ofLocus.Length == 1))
        {
            return loci;
        }

        var offers = new Dictionary<string, int>();
        foreach ((string[] names, (int Head, int Tail)[] ofLocus) in loci.Zip(cuts))
        {
            foreach (string name in ofLocus.SelectMany(cut => Cut(names, cut)).Select(Spellings.Key).Distinct())
            {
                offers[name] = offers.GetValueOrDefault(name) + 1;
            }
        }

        (int Head, int Tail)[] chosen = [.. loci.Zip(cuts, (names, ofLocus) => Choose(names, ofLocus, offers))];

        // Any part of a lone header passes for a tag, so it takes several rows, or the locus's name, to show one.
        int[] tagged = [.. Enumerable.Range(0, loci.Length).Where(locus => chosen[locus] != (0, 0)
            && (loci[locus].Length > 1 || Names(Tag(loci[locus][0], chosen[locus]), locusNames[locus])))];
        if (tagged.Length == 0)
        {
            return loci;
        }

        // A locus whose taxa are in no other has a tag of the same shape as theirs.
        string ShapeOf(int locus, (int, int) cut) => Shape(Tag(loci[locus][0], cut), locusNames[locus]);
        HashSet<string> shapes = [.. tagged.Select(locus => ShapeOf(locus, chosen[locus]))];
        return [.. loci.Select((names, locus) => Cut(names, chosen[locus] != (0, 0)
            ? chosen[locus]
            : cuts[locus].Skip(1).FirstOrDefault(cut => shapes.Contains(ShapeOf(locus, cut)))))];
    }

    /// <summary>The first cut that most rows share with other loci, and with far more of them than before.</summary>
    private static (int, int) Choose(string[] names, (int Head, int Tail)[] cuts, Dictionary<string, int> offers)
    {
        long[] Meetings(string[] spelt) => Array.ConvertAll(spelt, name => offers[Spellings.Key(name)] - 1L);

        (int, int) best = (0, 0);
        long most = 2 * Meetings(names).Sum();
        foreach ((int, int) cut in cuts.Skip(1))
        {
            long[] meetings = Meetings(Cut(names, cut));
            if (meetings.Sum() > most && 2 * meetings.Count(count => count > 0) >= names.Length)
            {
                (best, most) = (cut, meetings.Sum());
            }
        }

        return best;
    }

    private static string Tag(string name, (int Head, int Tail) cut) => $"{name[..cut.Head]}\n{name[^cut.Tail..]}";

    private static bool Names(string tag, string locus) =>
        Spellings.Bare(tag).Contains(Spellings.Bare(locus), StringComparison.Ordinal);

    private static string Shape(string tag, string locus) =>
        Number().Replace(tag, "0").Replace(Number().Replace(locus, "0"), "\t", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether a cut would part a genus from its epithet, as in a locus of one genus, or of one row. A word that is in
    /// the locus's name is a tag all the same.
    /// </summary>
    private static bool PartsBinomial(string[] names, (int Head, int Tail) cut, string locus)
    {
        bool IsTag(string word) =>
            locus.Contains(word, StringComparison.OrdinalIgnoreCase) || GeneWords.BeginAt([word]);
        string? GenusBefore(int end) =>
            LastGenus().Match(names[0][..end]) is { Success: true } genus ? genus.Value : null;
        if (cut.Head > 0 && 2 * names.Count(name => char.IsLower(name[cut.Head])) > names.Length
            && GenusBefore(cut.Head - 1) is { } lost && !IsTag(lost))
        {
            return true;
        }

        return cut.Tail > 0 && names is [var only] && GenusBefore(only.Length - cut.Tail) is not null
            && string.Concat(only[^(cut.Tail - 1)..].TakeWhile(char.IsLower)) is [_, ..] epithet && !IsTag(epithet);
    }

    [GeneratedRegex(@"(?<![\p{L}\d])\p{Lu}\p{Ll}{2,}$")]
    private static partial Regex LastGenus();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();

    private static string[] Cut(string[] names, (int Head, int Tail) cut) =>
        Array.ConvertAll(names, name => name[cut.Head..^cut.Tail]);

    /// <summary>
    /// The lengths that may go from each end: none first, then short heads, since a shared genus may follow a tag, and
    /// long tails. A bare number is no name.
    /// </summary>
    private static (int Head, int Tail)[] Cuts(string[] names, string locus)
    {
        if (names.Length == 0)
        {
            return [(0, 0)];
        }

        string first = names[0];
        int head = names.Min(name => name.AsSpan().CommonPrefixLength(first));
        int tail = names.Min(name => CommonSuffixLength(name, first));
        IEnumerable<int> heads = Enumerable.Range(1, head).Where(length => IsDelimiter(first[length - 1]));
        IEnumerable<int> tails = Enumerable.Range(1, tail).Where(length => IsDelimiter(first[^length]));
        return [.. heads.Take(MostCuts).Prepend(0)
            .SelectMany(_ => tails.Take(MostCuts).Prepend(0), (fromHead, fromTail) => (Head: fromHead, Tail: fromTail))
            .Where(cut => cut == (0, 0) || names.All(name =>
                cut.Head + cut.Tail < name.Length
                && !IsDelimiter(name[cut.Head])
                && !IsDelimiter(name[^(cut.Tail + 1)])
                && name[cut.Head..^cut.Tail].Any(char.IsLetter)))
            .Where(cut => !PartsBinomial(names, cut, locus))
            .OrderBy(cut => (cut != (0, 0), cut.Head, -cut.Tail))];
    }

    private static bool IsDelimiter(char symbol) =>
        symbol is '_' or '|' or '@' or ':' or '.' or '-' or '/' or '#' or ';'
        || char.IsWhiteSpace(symbol);

    private static int CommonSuffixLength(string one, string other)
    {
        int length = 0;
        while (length < one.Length && length < other.Length && one[^(length + 1)] == other[^(length + 1)])
        {
            length++;
        }

        return length;
    }
}
