using System.Text.RegularExpressions;

namespace Gleaner.Analysis;

/// <summary>Gives one name to the rows of one specimen, however its voucher is spaced or punctuated.</summary>
internal static partial class Specimens
{
    /// <summary>Each row's specimen, or its name as it stands.</summary>
    /// <param name="loci">The names of each locus's rows.</param>
    /// <param name="locusNames">The loci's own names, which their headers may repeat.</param>
    /// <param name="readsAccessions">Whether headers that begin with an accession take part.</param>
    public static string[][] Name(string[][] loci, IReadOnlyList<string> locusNames, bool readsAccessions)
    {
        Dictionary<string, int> lociWith =
            loci.SelectMany(names => names.Distinct()).CountBy(name => name).ToDictionary();
        if (!lociWith.Keys.Any(IsWorded))
        {
            return loci;
        }

        Dictionary<string, Specimen> specimenOf = Parse(loci, locusNames, readsAccessions);
        Dictionary<string, string> keyOf = Keys(specimenOf, loci);
        var taxonOf = new Dictionary<string, string>();
        foreach (IGrouping<string, string> alike in specimenOf.Keys.GroupBy(name => keyOf[name]))
        {
            string[] names = [.. alike];
            Specimen first = specimenOf[names[0]];
            bool isSettled =
                names is [var only] && (lociWith[only] > 1 || !first.IsDescribed) && first.Accession is null;
            if (!isSettled && names.Any(IsWorded))
            {
                // The fullest label tells most, and the order of the loci must not decide.
                string label = names.Select(name => specimenOf[name].Label)
                    .OrderByDescending(text => text.Length).ThenBy(text => text, StringComparer.Ordinal).First();
                Array.ForEach(names, name => taxonOf[name] = label);
            }
        }

        // Headers that all come out alike held no species, but something like a gene's name.
        string[][] taxa = Array.ConvertAll(loci, names =>
            Array.ConvertAll(names, name => taxonOf.GetValueOrDefault(name, name)));
        return taxonOf.Count == 0 || taxa.All(names => names.Distinct().Count() <= 1) ? loci : taxa;
    }

    // Names such as Aus_bus_12 and Aus_bus12 are their owner's labels. They only join a header that is written out.
    private static bool IsWorded(string name) =>
        name.Any(char.IsWhiteSpace) || Specimen.IsNamedIn(name) || Specimen.AccessionOf(name) is not null;

    private static Dictionary<string, Specimen> Parse(
        string[][] loci, IReadOnlyList<string> locusNames, bool readsAccessions)
    {
        var wordsOf = loci.SelectMany(names => names).Distinct().ToDictionary(name => name, Specimen.WordsOf);
        bool dropsBareAccessions =
            AreAccessions(loci, name => wordsOf[name].Skip(2).FirstOrDefault(Specimen.IsAccession));
        bool leadsAreAccessions = AreAccessions(loci, Specimen.AccessionOf);
        var specimenOf = new Dictionary<string, Specimen>();
        HashSet<string> seen = [];
        foreach ((string[] names, string locus) in loci.Zip(locusNames))
        {
            var shared = new Lazy<HashSet<string>>(() => SharedEnds([.. names.Select(name => wordsOf[name])]));
            bool Describes(string[] end) => Spellings.Bare(end[0]) == Spellings.Bare(locus)
                || (Specimen.IsAccession(end[0]) && (dropsBareAccessions || end[0].Contains('.')))
                || end.Skip(1).Any(word => word is ['(', .., ')'] && word.Length > 4
                    && Spellings.Bare(word) == Spellings.Bare(end[0]))
                || shared.Value.Contains(string.Join(' ', end));
            foreach (string name in names.Where(seen.Add))
            {
                if (Specimen.Parse(name, Describes) is not { } specimen
                    || (specimen.Accession is not null && !readsAccessions))
                {
                    continue;
                }

                // Two "Aus sp." are not known to be one species, and KM172029 may be a herbarium's number.
                bool needsAccession = specimen is { Accession: { } accession, Numbers: [] }
                    && (NoSpecies().IsMatch(specimen.Organism) || !(leadsAreAccessions || accession.Contains('.')));
                specimenOf[name] = needsAccession ? specimen with { Numbers = [specimen.Accession!] } : specimen;
            }
        }

        return specimenOf;
    }

    /// <summary>Strains such as N16961 look like accessions, but come again in other loci.</summary>
    private static bool AreAccessions(string[][] loci, Func<string, string?> wordOf)
    {
        int[] counts = [.. loci.SelectMany(names => names.Select(wordOf).OfType<string>().Distinct())
            .CountBy(word => word).Select(word => word.Value)];
        return counts.Length > 2 && 4 * counts.Count(count => count > 1) < counts.Length;
    }

    /// <summary>
    /// The last words that most headers of a locus share, among several species: they describe the locus.
    /// </summary>
    private static HashSet<string> SharedEnds(string[][] headers) =>
    [
        .. from words in headers
           from start in Enumerable.Range(2, Math.Max(0, words.Length - 2))
           where words[start].Length > 2 && words[start][0] != '(' && words[start].Any(char.IsLetter)
           group (words[0], words[1]) by string.Join(' ', words[start..]) into alike
           where 2 * alike.Count() > headers.Length && alike.Distinct().Count() > 1
           select alike.Key,
    ];

    /// <summary>A key for each name, which is equal for those of one specimen.</summary>
    private static Dictionary<string, string> Keys(Dictionary<string, Specimen> specimenOf, string[][] loci)
    {
        static string KeyOf(string organism, IEnumerable<string> numbers) =>
            Spellings.Bare(organism) + string.Concat(numbers.Select(Spellings.Bare).Order(StringComparer.Ordinal));
        var keyOf =
            specimenOf.ToDictionary(entry => entry.Key, entry => KeyOf(entry.Value.Organism, entry.Value.Numbers));

        // Isolates 1-12 and 11-2 differ. So do 1-1 and 11 where one locus has both.
        string Breaks(string name) => string.Join(',', specimenOf[name].Numbers.Prepend(specimenOf[name].Organism)
            .SelectMany(part => BreakInNumber().Matches(part), (part, gap) => part[gap.Index..].Count(char.IsDigit))
            .Order());
        bool Differ(IEnumerable<string> breaks) => breaks.Distinct().Count() > 1;
        HashSet<string> ambiguous =
        [
            .. keyOf.GroupBy(name => name.Value, name => Breaks(name.Key))
                .Where(alike => Differ(alike.Where(breaks => breaks.Length > 0))).Select(alike => alike.Key),
            .. loci.SelectMany(names => names.Where(keyOf.ContainsKey).GroupBy(name => keyOf[name]))
                .Where(alike => alike.Count() > 1 && Differ(alike.Select(Breaks))).Select(alike => alike.Key),
        ];

        // A record with an isolate and a voucher is the specimen of one that gives either, if no other has that too.
        ILookup<string, string> fuller = specimenOf.Where(entry => entry.Value.Numbers.Length > 1)
            .SelectMany(entry => entry.Value.Numbers, (entry, number) =>
                (Part: KeyOf(entry.Value.Organism, [number]), Whole: keyOf[entry.Key]))
            .Distinct()
            .ToLookup(pair => pair.Part, pair => pair.Whole);
        return keyOf.ToDictionary(name => name.Key, name =>
            ambiguous.Contains(name.Value) ? $"{name.Value}/{Breaks(name.Key)}"
            : fuller[name.Value].ToArray() is [var whole] ? whole
            : name.Value);
    }

    [GeneratedRegex(@"(?<=\d)[\W_]+(?=\d)")]
    private static partial Regex BreakInNumber();

    [GeneratedRegex(@"^(?:Uncultured|Unidentified)\D*$| (?:spp?\.?|bacterium|endophyte)$")]
    private static partial Regex NoSpecies();
}
