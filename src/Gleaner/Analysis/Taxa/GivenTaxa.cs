using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>The user's table of headers or accessions, and their taxa.</summary>
internal static class GivenTaxa
{
    private static readonly TableColumn[] Columns =
    [
        new("header", "accession", "genbank", "sequence", "seqid", "id"),
        new("taxon", "specimen", "sample", "species", "organism", "name"),
        new("locus") { IsOptional = true },
    ];

    /// <summary>Each row's taxon, or null where the table does not have the row.</summary>
    public static string?[][] Apply(string path, IReadOnlyList<LocusResult> loci, WorkContext work)
    {
        var table = UserTable.Open(path, work);
        Line[] lines = [.. table.Rows(Columns).Select(row => new Line(row, row.Text("header"), row.Text("taxon")))];
        string[][][] forms = [.. loci.Select(locus => locus.Headers.Select(FormsOf).ToArray())];
        HashSet<string> known = [.. forms.SelectMany(rows => rows.SelectMany(ofRow => ofRow))];
        if (!table.HasHeadings(Columns)
            && lines.Count(line => known.Contains(Key(line.Taxon))) > lines.Count(line => known.Contains(line.Key)))
        {
            lines = Array.ConvertAll(lines, line => new Line(line.Row, line.Taxon, line.Header));
        }

        var lookup = LocusLookup.Of(loci);
        Dictionary<string, int[]> lociNamed = lines.Select(line => line.Row["locus"]).OfType<string>().Distinct()
            .ToDictionary(name => name, lookup.Find);
        ILookup<(int, string), Line> ofOneLocus = lines.Where(line => line.Row["locus"] is not null)
            .SelectMany(line => lociNamed[line.Row["locus"]!], (line, locus) => (Place: (locus, line.Key), line))
            .ToLookup(entry => entry.Place, entry => entry.line);
        ILookup<string, Line> ofAllLoci = lines.Where(line => line.Row["locus"] is null).ToLookup(line => line.Key);
        var used = new HashSet<long>();
        string?[][] taxa = [.. forms.Select((rows, locus) => Array.ConvertAll(rows, ofRow =>
        {
            Line[][] matches =
            [
                .. ofRow.Select(form => ofOneLocus[(locus, form)].ToArray()),
                .. ofRow.Select(form => ofAllLoci[form].ToArray()),
            ];
            used.UnionWith(matches.SelectMany(found => found).Select(line => line.Row.Line));
            return Array.Find(matches, found => found.Length > 0) is { } nearest ? Agreed(nearest) : null;
        }))];
        TellOfUnused([.. lines.Where(line => !used.Contains(line.Row.Line))], lines.Length, loci, lookup, path, work);
        return taxa;
    }

    private static string Key(string header) => Spellings.Key(TaxonJoin.WithoutStrandMark(header.TrimStart('>')));

    /// <summary>What a table may call a row, from the most exact.</summary>
    private static string[] FormsOf(string header)
    {
        string whole = Key(header);
        IEnumerable<string> accessions = whole.Split([' ', '\t', '|', ':', '_']).Where(Specimen.IsAccession)
            .Prepend(Specimen.AccessionOf(whole)).OfType<string>();
        return
        [
            .. new[] { whole, whole.Split([' ', '\t'], 2)[0] }
                .Concat(accessions.SelectMany(accession => new[] { accession, accession.Split('.')[0] }))
                .Concat(accessions.Where(accession => !accession.Contains('.')).Select(accession => $"{accession}.1"))
                .Distinct(),
        ];
    }

    private static string Agreed(Line[] lines) => Array.Find(lines, line => line.Taxon != lines[0].Taxon) is { } other
        ? throw other.Row.Error($"{InputText.Show(other.Header)} is {InputText.Show(other.Taxon)} here, "
            + $"but {InputText.Show(lines[0].Taxon)} on line {lines[0].Row.Line}")
        : Accents.Compose(lines[0].Taxon);

    // A laboratory's table may list more than one run uses, so only one that fits nothing is refused.
    private static void TellOfUnused(
        Line[] unused, int count, IReadOnlyList<LocusResult> loci, LocusLookup lookup, string path, WorkContext work)
    {
        if (count == 0)
        {
            throw new InputException("the table has headings, but no taxa", path);
        }

        HashSet<string?> gone = [.. loci.SelectMany(locus => locus.LeftOut).Select(row => row.Header)];
        if (Array.FindAll(unused, line => !gone.Contains(line.Header)) is not [var first, .. var others])
        {
            return;
        }

        string cause = first.Row["locus"] is { } name && lookup.Find(name) is []
            ? UnknownName.Describe(name, loci.Select(locus => locus.Name), "locus")
            : UnknownName.Describe(first.Header, loci.SelectMany(locus => locus.Headers), "row");
        if (unused.Length == count)
        {
            throw first.Row.Error($"{cause}; no line of the table fits a header");
        }

        string more =
            others.Length == 0 ? "" : $"; {Prose.Count(others.Length, "more line fits", "more lines fit")} no row";
        work.Warn(first.Row.Error(cause + more).Message);
    }

    private sealed record Line(TableRow Row, string Header, string Taxon)
    {
        public string Key { get; } = GivenTaxa.Key(Header);
    }
}
