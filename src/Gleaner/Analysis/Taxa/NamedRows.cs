using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>Leaves out the rows that the user named: in all loci, or in one.</summary>
internal static class NamedRows
{
    private const string Reason = "it was named to be left out";

    public static IReadOnlyList<LocusResult> Drop(
        IReadOnlyList<LocusResult> loci, TaxonOptions options, IReadOnlyList<SkippedLocus> skipped, WorkContext work)
    {
        if (options.DropRows.Count + options.DropRowsOfLoci.Count == 0)
        {
            return loci;
        }

        HashSet<string>[] namesOf = [.. loci.Select(locus => Keys(locus.Headers.Concat(locus.Alignment.Names)))];
        HashSet<string> known = [.. namesOf.SelectMany(names => names)];
        var lookup = LocusLookup.Of(loci, skipped);
        List<string> everywhere = [.. options.DropRows];
        HashSet<string>[] unwanted = [.. loci.Select(_ => new HashSet<string>())];
        foreach (IGrouping<string?, RowOfLocus> table in options.DropRowsOfLoci.GroupBy(row => row.Origin?.File))
        {
            if (IsListOfNames(table, known, lookup))
            {
                everywhere.AddRange(table.Select(row => row.WholeLine!));
                continue;
            }

            bool isTaxonFirst = table.All(row =>
                row.WholeLine is not null && lookup.Find(row.Locus) is [] && lookup.Find(row.Taxon) is not []);
            foreach (RowOfLocus row in table)
            {
                (string name, string taxon) = isTaxonFirst ? (row.Taxon, row.Locus) : (row.Locus, row.Taxon);
                int locus = lookup.One(name, row.Error);
                if (locus < loci.Count)
                {
                    unwanted[locus].Add(Find(taxon, loci[locus], namesOf[locus], row));
                }
            }
        }

        CheckNames(everywhere, known, loci, work);
        HashSet<string> inAll = Keys(everywhere);
        return [.. loci.Zip(unwanted, (locus, inThis) => locus.WithoutRows(
            row => new[] { locus.Headers[row], locus.Alignment.Names[row] }.Select(Spellings.Key)
                .Any(key => inAll.Contains(key) || inThis.Contains(key)),
            Reason))];
    }

    private static HashSet<string> Keys(IEnumerable<string> names) => [.. names.Select(Spellings.Key)];

    /// <summary>
    /// Whether lines that seem to have two cells are rather names with a blank, comma or tab in them.
    /// </summary>
    private static bool IsListOfNames(IEnumerable<RowOfLocus> table, HashSet<string> known, LocusLookup loci)
    {
        if (table.Any(row => row.WholeLine is null))
        {
            return false;
        }

        RowOfLocus[] tabbed = [.. table.Where(row => row.WholeLine!.Contains('\t', StringComparison.Ordinal))];
        bool IsName(RowOfLocus row) => known.Contains(Spellings.Key(row.WholeLine!));
        bool HasKnownCell(RowOfLocus row) =>
            loci.Find(row.Locus) is not [] || loci.Find(row.Taxon) is not [] || known.Contains(row.Taxon);
        return tabbed.Length > 0 ? tabbed.Any(IsName) : table.Any(IsName) || !table.Any(HasKnownCell);
    }

    /// <summary>The key of the name that the line means. A row that has gone already is no fault.</summary>
    private static string Find(string taxon, LocusResult locus, HashSet<string> names, RowOfLocus line)
    {
        // A list that was made from gene trees has the names as the tree program spelt them.
        static string AsInTrees(string name) => SafeNames.Respell(name, char.IsAsciiLetterOrDigit);
        bool IsMeant(string name) => AsInTrees(name) == AsInTrees(taxon);
        string key = Spellings.Key(taxon);
        if (names.Contains(key) || locus.LeftOut.Any(row => IsMeant(row.Name) || row.Header == taxon))
        {
            return key;
        }

        return locus.Alignment.Names.Distinct().Where(IsMeant).ToArray() is [var only]
            ? Spellings.Key(only)
            : throw line.Error(
                $"in {locus.Name}, {UnknownName.Describe(taxon, locus.Alignment.Names, "row or taxon")}");
    }

    // One list may serve several batches of loci, so only a list that matches nothing at all is refused.
    private static void CheckNames(
        List<string> names, HashSet<string> known, IReadOnlyList<LocusResult> loci, WorkContext work)
    {
        string[] absent = [.. names.Distinct().Where(name => !known.Contains(Spellings.Key(name)))];
        if (absent.Length == 0)
        {
            return;
        }

        IEnumerable<string> taxa = loci.SelectMany(locus => locus.Alignment.Names);
        string others = absent.Length == 1 ? "" : $"; nor is one named {Prose.Few(absent[1..].Select(InputText.Show))}";
        string message = $"`DropRows`: {UnknownName.Describe(absent[0], taxa, "row or taxon")}{others}";
        if (absent.Length == names.Distinct().Count())
        {
            throw new InputException(message);
        }

        work.Warn(message);
    }
}
