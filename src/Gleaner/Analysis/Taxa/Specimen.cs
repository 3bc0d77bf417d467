using System.Text.RegularExpressions;

namespace Gleaner.Analysis;

/// <summary>
/// The source of a sequence, as a header in GenBank's manner names it: <c>MK123456.1 Aus bus voucher Smith 12 actin
/// gene</c>. A word in doubt stays with the specimen, since two rows of one specimen do less harm than one row of two.
/// </summary>
/// <param name="Accession">The accession that leads the header, with its version where it has one.</param>
/// <param name="Organism">The species, and whatever follows it without a word such as "voucher".</param>
/// <param name="Numbers">Its vouchers, strains and isolates.</param>
/// <param name="IsDescribed">Whether the header says more than this.</param>
internal sealed partial record Specimen(string? Accession, string Organism, string[] Numbers, bool IsDescribed)
{
    private const string AccessionForm = @"(?:NZ_)?(?:[A-Z]\d{5}|[A-Z]{2}_?\d{6,9}|[A-Z]{3}\d{5,7}|[A-Z]{4,6}\d{8,11})";

    private const string SourceWords =
        "voucher|strain|isolate|specimen|culture|bio[-_]?material|cultivar|breed|ecotype|accession";

    // Several clones or haplotypes come from one specimen, so they name it only where nothing else does.
    private const string PartWords = "clone|haplotype|allele";

    public string Label => string.Join(' ', Numbers.Prepend(Organism));

    /// <summary>The accession that leads a header or is all of it, or null.</summary>
    public static string? AccessionOf(string header) =>
        Lead().Match(header) is { Success: true } lead ? lead.Groups["accession"].Value : null;

    public static bool IsAccession(string word) => WholeAccession().IsMatch(word);

    /// <summary>Whether a header calls some of its words a voucher, a strain or the like.</summary>
    public static bool IsNamedIn(ReadOnlySpan<char> header) => Mention().IsMatch(header);

    /// <summary>The words after the accession, as <see cref="Parse"/> sees them.</summary>
    public static string[] WordsOf(string header)
    {
        string text = header[Lead().Match(header).Length..];
        if (ProteinSource().Match(text) is { Success: true } source)
        {
            text = source.Groups[1].Value;
        }

        text = text.Any(char.IsWhiteSpace) ? text : text.Replace('_', ' ').Replace('|', ' ');
        text = Subgenus().Replace(text, "");
        text = Qualifier().Replace(Status().Replace(text, ""), " $1 ");
        string[] words = text.Split([' ', '\t', '\u00A0', '[', ']', '|'], StringSplitOptions.RemoveEmptyEntries);
        return words is [var first, .. var rest]
            ? [.. AbbreviatedGenus().Replace(first, "$0_").Split('_', StringSplitOptions.RemoveEmptyEntries), .. rest]
            : words;
    }

    /// <summary>The specimen, or null where the header names no species.</summary>
    /// <param name="header">The header.</param>
    /// <param name="describes">Knows from the other headers of the locus that these last words describe it.</param>
    public static Specimen? Parse(string header, Func<string[], bool> describes)
    {
        string? accession = AccessionOf(header);
        string[] words = WordsOf(header);
        var reader = new Reader(words, accession is not null, describes);
        bool isBinomial = words is [var genus, var epithet, ..] && Genus().IsMatch(genus) && Epithet().IsMatch(epithet)
            && !GeneWords.BeginAt([genus]) && !GeneWords.BeginAt([epithet]);

        // Before a voucher, GenBank has the organism, whatever it looks like: a family, a hybrid or a virus.
        int? beforeVoucher = isBinomial || accession is not null ? reader.FirstKeyword() : null;
        if ((beforeVoucher ?? (isBinomial ? reader.EndOfOrganism() : null)) is not { } end)
        {
            return null;
        }

        string organism = Join(words[..end]);
        List<string> numbers = [], parts = [];
        int named = end;
        for (int word = end; word + 1 < words.Length; word++)
        {
            if (Keyword().Match(words[word]) is { Success: true } keyword && !Keyword().IsMatch(words[word + 1]))
            {
                end = reader.EndOfNumber(word + 1);
                (keyword.Groups["part"].Success ? parts : numbers).Add(Join(words[(word + 1)..end]));
                named += end - word;
                word = end - 1;
            }
        }

        bool needsParts = numbers.Count == 0 && !organism.Any(char.IsDigit);

        // A strain without a species is often named twice: "Aus sp. CBS 12 strain CBS 12".
        string[] distinct = [.. (needsParts ? parts : numbers).DistinctBy(Spellings.Bare)
            .Where(number => !$" {organism}".EndsWith($" {number}", StringComparison.OrdinalIgnoreCase)
                && Spellings.Bare(number) != Spellings.Bare(string.Concat(organism.Split(' ').Skip(2))))];
        return new Specimen(accession, organism, distinct, named < words.Length);
    }

    private static string Join(string[] words) => string.Join(' ', words).TrimEnd(',', ';');

    // GenBank's form, with a range or without; its older one, gi|1|gb|MK123456.1|; and ENA|MK123456|MK123456.1.
    [GeneratedRegex(@"^(?:gi\|\d+\|)?(?:(?:gb|emb|dbj|ref|tp[gde]|ENA\|\w+)\|)?(?<accession>" + AccessionForm
        + @"(?:\.\d{1,2}|_\d(?=_))?)(?::[c<>\d,-]+)?(?:\|[A-Z\d]*(?=\s))?(?:[\s_|]+|$)")]
    private static partial Regex Lead();

    [GeneratedRegex("^" + AccessionForm + @"(?:\.\d{1,2})?$")]
    private static partial Regex WholeAccession();

    [GeneratedRegex(@"^(?:[A-Z]{3,}(?:_\w+)?:\s+|UNVERIFIED\s+)+|\[organism=")]
    private static partial Regex Status();

    [GeneratedRegex(@"^[^\[].* \[([A-Z][a-z]+ [^\]=]+)\]$")]
    private static partial Regex ProteinSource();

    [GeneratedRegex(@"(?<!\w)(?:specimen[-_ ])?(" + SourceWords + "|" + PartWords + @")(?:[-_ ]collection)?[:= ]")]
    private static partial Regex Qualifier();

    [GeneratedRegex(@"^(?:" + SourceWords + @"|str\.|cv\.|(?<part>" + PartWords + "))$", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();

    [GeneratedRegex(@"[\s_\[](?:voucher|strain|isolate)[\s_:=]", RegexOptions.IgnoreCase)]
    private static partial Regex Mention();

    [GeneratedRegex(@"(?<=^[A-Z][a-z]+) \([A-Z][a-z]+\)")]
    private static partial Regex Subgenus();

    [GeneratedRegex(@"^[A-Z]\.(?=[a-z]{3})")]
    private static partial Regex AbbreviatedGenus();

    [GeneratedRegex(@"^['×]?\p{Lu}[\p{Ll}\p{M}-]*\.?$")]
    private static partial Regex Genus();

    [GeneratedRegex(@"^(?:[x×]|×?\p{Ll}[\p{Ll}\p{M}-]+\.?\d*[,']?)$")]
    private static partial Regex Epithet();

    [GeneratedRegex(@"^(?:(?:sp|cf|aff|nr|subsp|ssp|var|subvar|f|fo|pv|bv|gen|n|nov|substr)\.?|[x×]|forma|serovar|"
        + @"grp\.|group|agg\.|complex|clade|lineage|sensu|from|(?:geno|sub|sero|morpho)type|virus|phage)$")]
    private static partial Regex Rank();

    [GeneratedRegex("^[a-z]{3,}(?:a|ae|i|us|um|is|es|ns|ex|ix|or|er|ops|oides),?$")]
    private static partial Regex LatinWord();

    // What collectors' names and their numbers hold in small letters.
    [GeneratedRegex(
        @"^(?:van|von|de[lnr]?|d[aiou]s?|l[ae]|et|al\.?,?|and|s\.?n\.?|n[or]\.|bis|personal|collection\S*)$")]
    private static partial Regex Particle();

    /// <summary>Finds where the parts of one header end.</summary>
    private sealed class Reader(string[] words, bool isGenBank, Func<string[], bool> describes)
    {
        /// <summary>The place of a word such as "voucher", where it comes before the description.</summary>
        public int? FirstKeyword() => Array.FindIndex(words, Keyword().IsMatch) is > 0 and int keyword
            && !Enumerable.Range(1, keyword - 1).Any(word => GeneWords.BeginAt(words.AsSpan(word)))
                ? keyword
                : null;

        public int EndOfOrganism()
        {
            int end = 2;
            while (end < words.Length && (FollowsRank(end) || !Ends(end, from: 2)))
            {
                end++;
            }

            return end;
        }

        public int EndOfNumber(int from)
        {
            int end = from + 1;
            while (end < words.Length && !Ends(end, from))
            {
                end++;
            }

            return end;
        }

        private bool FollowsRank(int word) => Rank().IsMatch(words[word - 1]) && words[word - 1] is not ("sp." or "sp")
            && !Keyword().IsMatch(words[word]) && !GeneWords.BeginAt([words[word]]);

        private bool Ends(int word, int from)
        {
            string text = words[word];
            bool hasNumber = words[from..word].Any(earlier => earlier.Any(char.IsDigit));
            bool isInBrackets = words[from..word].Sum(earlier => earlier.Count('(') - earlier.Count(')')) > 0;
            bool followsComma = words[word - 1] is [.., ',' or ';'] && !isInBrackets;
            if (Keyword().IsMatch(text) || (followsComma && (hasNumber || word == 2)))
            {
                return true;
            }

            if (GeneWords.BeginAt(words.AsSpan(word)) || describes(words[word..]))
            {
                return true;
            }

            // GenBank describes every sequence, as a rule in small letters.
            bool precedesGene = word + 1 < words.Length && GeneWords.BeginAt([words[word + 1]])
                && words[word + 1] is not [.., 'a', 's', 'e'] && text.All(char.IsLetter);
            bool mayBeSubspecies = from == 2 && !hasNumber && (LatinWord().IsMatch(text) || precedesGene)
                && (word == 2 || Rank().IsMatch(words[word - 2]) || Genus().IsMatch(words[word - 1]));
            return isGenBank && text.Length > 2 && char.IsLower(text[0]) && (hasNumber || !text.Any(char.IsDigit))
                && !mayBeSubspecies && !Rank().IsMatch(text) && !Particle().IsMatch(text);
        }
    }
}
