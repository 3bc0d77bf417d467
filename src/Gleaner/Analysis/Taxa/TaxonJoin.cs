namespace Gleaner.Analysis;

/// <summary>
/// Names each row after its taxon, so that the loci join. Rows of one locus come out alike only where they are copies,
/// which <see cref="Copies"/> then settles.
/// </summary>
internal static class TaxonJoin
{
    /// <param name="loci">The loci, as read or as an earlier run left them.</param>
    /// <param name="options">The pattern, the table, and whether copies are expected.</param>
    /// <param name="isLaterChoice">Whether the loci were named before, under their own options.</param>
    /// <param name="work">Receives what there is to say of the table.</param>
    public static IReadOnlyList<LocusResult> Apply(
        IReadOnlyList<LocusResult> loci, TaxonOptions options, bool isLaterChoice, WorkContext work)
    {
        bool expectsCopies = options.Copies is not null || loci.Any(locus => locus.Options.Taxa.Copies is not null);
        string[][] headers =
            Spellings.Unify([.. loci.Select(locus => StartingNames(locus, isLaterChoice, loci.Count == 1))]);
        string?[][]? given = options.Table is { } table ? GivenTaxa.Apply(table, loci, work) : null;
        string?[][]? found = options.Pattern is { } pattern ? ByPattern(pattern, loci) : null;
        Naming naming =
            found is not null ? new(Overlaid([.. loci.Select(locus => locus.Headers.ToArray())], found), (_, _) =>
                false)
            : isLaterChoice && loci.All(IsNamedByUser) ? new(headers, (_, _) => false)
            : HeaderStyles.Recognise(headers, loci, expectsCopies);
        string[][] taxa = Spellings.Unify(given is null ? naming.Taxa : Overlaid(naming.Taxa, given));

        // A header that comes again in other loci is a sample of its own, whatever it shares with its neighbour.
        var recurring = new Lazy<HashSet<string>>(() => HeaderStyles.Repeated([.. headers.SelectMany(names => names)]));
        bool IsCopy(int locus, int row) => given?[locus][row] is not null
            || (found is null && (naming.IsCopy(locus, row) || loci[locus].IsFurtherCopy(row)))
            || (expectsCopies && (found is not null || !recurring.Value.Contains(headers[locus][row])));
        string[][] inDoubt = [.. taxa.Select((names, locus) => HeaderStyles.Repeated(names)
            .Where(taxon => RowsOf(names, taxon).Count(row => !IsCopy(locus, row)) > 1)
            .Order(StringComparer.Ordinal).ToArray())];

        // Rows that matched as they stood must go on matching, so a name that is in doubt once is left everywhere.
        HashSet<string> whole = found is not null ? [] : [.. inDoubt.SelectMany((ofLocus, locus) =>
            ofLocus.SelectMany(taxon => RowsOf(taxa[locus], taxon)).Select(row => headers[locus][row]))];
        return [.. loci.Select((locus, index) => Rename(
            Warned(locus, found?[index], given?[index]),
            [.. taxa[index].Select((taxon, row) => whole.Contains(headers[index][row]) ? null : taxon)],
            taxa[index],
            inDoubt[index]))];
    }

    /// <summary>
    /// A header without the <c>_R_</c> that MAFFT puts before a row that it has turned, once or more.
    /// </summary>
    public static string WithoutStrandMark(string header) =>
        header is ['_', 'R', '_', _, ..] ? WithoutStrandMark(header[3..]) : header;

    public static LocusResult WithNames(this LocusResult locus, string[] names) =>
        names.SequenceEqual(locus.Alignment.Names)
            ? locus
            : locus with { Headers = locus.Headers, Alignment = locus.Alignment.WithRows(names, locus.Alignment.Rows) };

    private static bool IsNamedByUser(LocusResult locus) =>
        locus.Options.Taxa is { Pattern: not null } or { Table: not null };

    /// <summary>Batches must give what one run gives, so what an earlier run guessed is guessed anew.</summary>
    private static string[] StartingNames(LocusResult locus, bool isLaterChoice, bool isOnlyLocus)
    {
        if (isLaterChoice && (IsNamedByUser(locus) || isOnlyLocus))
        {
            return [.. locus.Alignment.Names.Select((_, row) => WithoutStrandMark(locus.TaxonOf(row)))];
        }

        HashSet<string> hadCopies = [.. locus.LeftOut.Where(Copies.IsCopy).Select(row => row.Name)];
        return [.. locus.Headers.Select((header, row) => WithoutStrandMark(
            hadCopies.Contains(locus.Alignment.Names[row]) ? CopyMarks.Without(header) : header))];
    }

    private static string?[][] ByPattern(string pattern, IReadOnlyList<LocusResult> loci) => TaxonPattern.Apply(
        pattern,
        [.. loci.Select(locus => pattern == ".*" ? locus.Headers : [.. locus.Headers.Select(WithoutStrandMark)])]);

    private static string[][] Overlaid(string[][] names, string?[][] better) =>
        [.. names.Select((ofLocus, locus) => ofLocus.Select((name, row) => better[locus][row] ?? name).ToArray())];

    private static IEnumerable<int> RowsOf(string[] taxa, string taxon) =>
        Enumerable.Range(0, taxa.Length).Where(row => taxa[row] == taxon);

    private static LocusResult Warned(LocusResult locus, string?[]? found, string?[]? given)
    {
        string[] Lacking(string?[]? taxa) =>
            [.. locus.Headers.Where((_, row) => taxa is not null && (taxa[row] ?? given?[row]) is null)
                .Select(header => $"'{header}'")];
        if (Lacking(found) is [_, ..] unmatched)
        {
            return locus.Warned(
                $"the pattern finds no taxon in {Prose.Few(unmatched)}; such a header stays whole, so check `Taxon`");
        }

        // A table that gives only accessions their taxa is usual, but an accession that it lacks is an oversight.
        return Lacking(given).Where(header => Specimen.IsAccession(header[1..^1])).ToArray() is [_, ..] bare
            ? locus.Warned($"`TaxonTable` has no taxon for {Prose.Few(bare)}; add a line for each")
            : locus;
    }

    /// <param name="locus">The locus.</param>
    /// <param name="wanted">Each row's name, or null where it keeps its header.</param>
    /// <param name="taxa">Each row's taxon.</param>
    /// <param name="inDoubt">The taxa of several rows that are not known to be copies.</param>
    private static LocusResult Rename(LocusResult locus, string?[] wanted, string[] taxa, string[] inDoubt)
    {
        foreach (string taxon in inDoubt)
        {
            int[] rows = [.. RowsOf(taxa, taxon)];
            string warning = $"{Prose.List([.. rows.Select(row => $"'{locus.Headers[row]}'")])} would be one taxon, "
                + $"'{taxon}', so they keep their headers; if they are copies, choose among them with `Copies`";
            locus = locus.Warnings.Contains(warning) ? locus : locus.Warned(warning);
            Array.ForEach(rows, row => wanted[row] = null);
        }

        // A header that comes back may be another row's taxon, so this goes on until none is.
        while (wanted.Contains(null))
        {
            HashSet<string> kept = [.. locus.Headers.Where((_, row) => wanted[row] is null)];
            int clash = Array.FindIndex(wanted, name => name is not null && kept.Contains(name));
            if (clash < 0)
            {
                break;
            }

            wanted[clash] = null;
        }

        return locus.WithNames([.. wanted.Select((name, row) => name ?? locus.Headers[row])]);
    }
}
