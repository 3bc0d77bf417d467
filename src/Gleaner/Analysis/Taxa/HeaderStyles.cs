namespace Gleaner.Analysis;

/// <summary>The taxa of the rows of all loci.</summary>
/// <param name="Taxa">By locus and row.</param>
/// <param name="IsCopy">Whether the header of a locus's row shows that it may be one of several of its taxon.</param>
internal sealed record Naming(string[][] Taxa, Func<int, int, bool> IsCopy);

/// <summary>Recognises the usual ways in which the headers of one taxon differ from locus to locus.</summary>
internal static class HeaderStyles
{
    private const int FewestTaxaOfATree = 4;

    // The first loci show the manner of the headers as well as thousands do.
    private const int MostLoci = 50;

    /// <summary>Each row's taxon: the header itself where no style joins any.</summary>
    /// <param name="headers">The headers of each locus.</param>
    /// <param name="loci">The loci, for their names and options.</param>
    /// <param name="expectsCopies">Whether the user has said that a taxon may have several rows in a locus.</param>
    public static Naming Recognise(string[][] headers, IReadOnlyList<LocusResult> loci, bool expectsCopies)
    {
        if (loci.Count == 1 && !expectsCopies)
        {
            return new Naming(headers, (_, _) => false);
        }

        if (CountTaxa(headers) == headers.Max(names => names.Length) && !expectsCopies)
        {
            string[][] unmarked = CopyMarks.Remove(headers, areExpected: false);
            return new Naming(unmarked, (locus, row) => unmarked[locus][row] != headers[locus][row]);
        }

        string[] locusNames = [.. loci.Select(locus => locus.Name)];
        string[][] cut = Shortest(headers, locusNames, expectsCopies);
        string[][] named = Specimens.Name(cut, locusNames, readsAccessions: false);
        if (headers.Any(names => names.Any(IsGenBank)))
        {
            // The user's own reads among GenBank's have a style of their own.
            string[][] own = Shortest(
                Array.ConvertAll(headers, names => Array.FindAll(names, name => !IsGenBank(name))),
                locusNames,
                expectsCopies);
            string[][] mixed = [.. headers.Zip(own, Merge)];
            string[][] specimens = Specimens.Name(mixed, locusNames, readsAccessions: true);
            (cut, named) = CountTaxa(specimens) < CountTaxa(named) ? (mixed, specimens) : (cut, named);
        }

        string[][] taxa = CopyMarks.Remove(named, expectsCopies);
        var recurring = new Lazy<HashSet<string>>(() => Repeated([.. headers.SelectMany(names => names)]));

        // A run that names its treatment keeps the matrix that it has always had.
        bool takesGeneNames = loci.All(locus =>
            locus.Options.Treatment == Treatment.Auto && locus.Options.Regions != RegionSelection.None);
        return new Naming(taxa, (locus, row) => taxa[locus][row] != named[locus][row]
            || (!recurring.Value.Contains(headers[locus][row])
                && (IsGenBank(headers[locus][row])
                    || (takesGeneNames && HasGeneName(headers[locus][row], cut[locus][row])))));
    }

    /// <summary>The names that several rows of one locus have.</summary>
    public static HashSet<string> Repeated(string[] names)
    {
        var seen = new HashSet<string>(names.Length);
        return [.. names.Where(name => !seen.Add(name))];
    }

    private static bool IsGenBank(string header) => Specimen.AccessionOf(header) is not null;

    // OrthoFinder's and OrthoMCL's users write Aus|gene12, and Yang and Smith's scripts Aus@gene12.
    private static bool HasGeneName(string header, string taxon) =>
        header.StartsWith(taxon, StringComparison.Ordinal) && header.AsSpan(taxon.Length) is ['|' or '@', ..];

    private static string[] Merge(string[] headers, string[] own)
    {
        var next = new Queue<string>(own);
        return Array.ConvertAll(headers, header => IsGenBank(header) ? header : next.Dequeue());
    }

    /// <summary>The names without tags and descriptions, by the style that leaves the fewest taxa.</summary>
    private static string[][] Shortest(string[][] headers, string[] locusNames, bool expectsCopies)
    {
        string[][] Untagged(string[][] cut, string[][] before) =>
            cut == before ? cut : LocusTags.Remove(cut, locusNames);
        string[][] untagged = LocusTags.Remove(headers, locusNames);
        string[][] shortened = WithoutDescriptions(untagged);

        // A description hides a tag before it, unless it was all a tag itself.
        string[][] undescribed =
            untagged == headers || shortened == untagged ? shortened : WithoutDescriptions(headers);
        string[][][] styles =
        [
            untagged,
            shortened,
            Untagged(undescribed, untagged),
            Untagged(Cut(untagged, ['|', '@']), untagged),
        ];
        return styles.Where(taxa => taxa != headers).Distinct().Where(taxa => KeepsRowsApart(taxa, expectsCopies))
            .Prepend(headers)
            .MinBy(taxa => CountTaxa(CopyMarks.Remove(taxa, expectsCopies)))!;
    }

    private static int CountTaxa(string[][] loci) =>
        loci.SelectMany(names => names).Distinct().DistinctBy(Spellings.Key).Count();

    /// <summary>A style under which many rows of a locus coincide has cut into the names.</summary>
    private static bool KeepsRowsApart(string[][] loci, bool expectsCopies) =>
        5L * loci.Sum(names => (long)names.Length - names.Distinct().Count()) <= loci.Sum(names => (long)names.Length)
        || (expectsCopies && loci.Any(names => names.Distinct().Count() >= FewestTaxaOfATree));

    // What follows a binomial is left to Specimens, which can tell a voucher from a gene.
    private static string[][] WithoutDescriptions(string[][] loci) =>
        AreBinomials([.. loci.Take(MostLoci).SelectMany(names => names).Distinct()
            .Select(name => name.Split([' ', '\t'], 3))])
            ? loci
            : Cut(loci, [' ', '\t']);

    /// <summary>A second word in small letters is an epithet, unless it follows many different first words.</summary>
    private static bool AreBinomials(string[][] words)
    {
        string[][] candidates = Array.FindAll(words, header =>
            header is [[var initial, ..], [var small, ..] epithet, ..] && char.IsUpper(initial) && char.IsLower(small)
                && epithet.All(symbol => char.IsLetter(symbol) || symbol is '-' or '.'));
        int genera = words.DistinctBy(header => header[0]).Count();
        int epithets = candidates.GroupBy(header => header[1])
            .Where(alike =>
                alike.Key.EndsWith('.') || alike.DistinctBy(header => header[0]).Count() <= Math.Max(1, genera / 4))
            .Sum(alike => alike.Count());
        return 2 * epithets > words.Count(header => header.Length > 1);
    }

    /// <summary>The names up to a delimiter, unless what follows it names a strain or a voucher.</summary>
    private static string[][] Cut(string[][] loci, char[] delimiters)
    {
        string Start(string name) =>
            name.IndexOfAny(delimiters) is > 0 and int end && !Specimen.IsNamedIn(name.AsSpan(end))
                ? name[..end].TrimEnd()
                : name;
        string[][] cut = Array.ConvertAll(loci, names => Array.ConvertAll(names, Start));
        return loci.Zip(cut).All(locus => locus.First.SequenceEqual(locus.Second)) || EndsNameSamples(loci, cut)
            ? loci
            : cut;
    }

    /// <summary>
    /// In <c>Escherichia_coli K12</c> the end belongs to the sample. That shows where many rows have a numbered end of
    /// their own, and the same one in other loci.
    /// </summary>
    private static bool EndsNameSamples(string[][] loci, string[][] cut)
    {
        (string Start, string End)[] rows = [.. loci.Zip(cut).Take(MostLoci)
            .SelectMany(locus => locus.First.Zip(locus.Second, (name, start) => (start, name[start.Length..])))];
        IGrouping<string, string>[] numbered = [.. rows
            .Where(row => row.End.Any(char.IsDigit) && !row.End.Contains('='))
            .GroupBy(row => row.End, row => row.Start)];
        IGrouping<string, string>[] ofOneTaxon =
            Array.FindAll(numbered, starts => starts.Count() > 1 && starts.Distinct().Count() == 1);
        int taxaInSeveralLoci = rows.CountBy(row => row.Start).Count(name => name.Value > 1);
        return ofOneTaxon.Length > 0
            && 2 * ofOneTaxon.DistinctBy(starts => starts.First()).Count() >= taxaInSeveralLoci
            && 2 * ofOneTaxon.Sum(starts => starts.Count()) >= numbered.Sum(starts => starts.Count());
    }
}
