using Gleaner.Formats;
using Gleaner.Masking;

namespace Gleaner.Analysis;

/// <summary>The user's last word on what is masked, checked against the loci.</summary>
internal static class Overrules
{
    /// <summary>
    /// The loci with the stretches that the user's table gives them, and with the outgroup and the protected rows named
    /// by their taxa.
    /// </summary>
    /// <exception cref="InputException">A name matches nothing, or a stretch does not fit its locus.</exception>
    public static IReadOnlyList<LocusResult> Apply(
        IReadOnlyList<LocusResult> loci, IReadOnlyList<SkippedLocus> skipped, GleaningOptions wishes, WorkContext work)
    {
        if (wishes is { Outgroup: [], Protect: [], MaskTable: null })
        {
            return loci;
        }

        ILookup<string, string> taxaOfName = loci
            .SelectMany(locus => locus.Alignment.Names.Zip(locus.Alignment.Names)
                .Concat(locus.Headers.Zip(locus.Alignment.Names))
                .Concat(locus.LeftOut.Select(row => (row.Name, row.Name))))
            .Concat(skipped.SelectMany(locus => locus.Rows ?? [], (_, row) => (row.Taxon, row.Taxon)))
            .Distinct()
            .ToLookup(entry => entry.Item1, entry => entry.Item2);
        string[] Taxa(IReadOnlyList<string> names, string setting)
        {
            UnknownName.Refuse(names, taxaOfName.Select(name => name.Key), "taxon", setting);
            return [.. names.SelectMany(name => taxaOfName[name]).Distinct()];
        }

        string[] outgroup = Taxa(wishes.Outgroup, nameof(wishes.Outgroup));
        string[] protect = Taxa(wishes.Protect, nameof(wishes.Protect));
        Dictionary<GleaningOptions, GleaningOptions> amended = loci.Select(locus => locus.Options).Distinct()
            .ToDictionary(options => options, options => options with
            {
                Outgroup = outgroup is [] ? options.Outgroup : outgroup,
                Protect = protect is [] ? options.Protect : protect,
                MaskTable = wishes.MaskTable ?? options.MaskTable,
            });
        List<MaskedStretch>[]? given = wishes.MaskTable is { } table ? Read(table, loci, skipped, work) : null;
        return [.. loci.Select((locus, index) => locus with
        {
            Options = amended[locus.Options],
            Proposed = given is null ? locus.Proposed : StretchLists.Tidy(given[index]),
        })];
    }

    /// <summary>The stretches less those of protected rows, and less any that would take an outgroup whole.</summary>
    public static IEnumerable<MaskedStretch> Allowed(IEnumerable<MaskedStretch> stretches, LocusResult locus) =>
        stretches.Where(stretch => !locus.IsProtected(stretch.Row)
            && !(stretch.Reason == MaskReason.Row && locus.IsOutgroup(stretch.Row) && locus.Options.MaskTable is null));

    private static List<MaskedStretch>[] Read(
        string table, IReadOnlyList<LocusResult> loci, IReadOnlyList<SkippedLocus> skipped, WorkContext work)
    {
        var lookup = LocusLookup.Of(loci, skipped);
        TableRow[] lines = [.. StretchTable.Read(table, work)];

        // One table for one alignment is meant for it, even if the alignment comes through a pipe.
        bool isForPipe = loci is [{ Alignment.Source: var source }] && !File.Exists(source)
            && lines.DistinctBy(line => line["locus"]).Count() == 1;
        List<MaskedStretch>[] given = [.. loci.Select(_ => new List<MaskedStretch>())];
        foreach (IGrouping<int, TableRow> ofLocus in lines
            .GroupBy(line => isForPipe ? 0 : lookup.One(line.Text("locus"), line.Error))
            .Where(ofLocus => ofLocus.Key < loci.Count))
        {
            given[ofLocus.Key].AddRange(StretchesOf(loci[ofLocus.Key], ofLocus));
        }

        return given;
    }

    private static IEnumerable<MaskedStretch> StretchesOf(LocusResult locus, IEnumerable<TableRow> lines)
    {
        var rowOfName = new Dictionary<string, int>();
        foreach ((int row, string name) in locus.Alignment.Names.Index().Concat(locus.Headers.Index()))
        {
            rowOfName.TryAdd(name, row);
        }

        foreach (TableRow line in lines)
        {
            string name = line.Text("row");
            if (rowOfName.TryGetValue(name, out int row))
            {
                yield return locus.Dna is null
                    ? StretchTable.Stretch(line, row, locus.Alignment.ColumnCount)
                    : ProteinsDna.InAminoAcids(StretchTable.Stretch(line, row, 3 * locus.Alignment.ColumnCount));
            }
            else if (!locus.LeftOut.Any(gone => gone.Name == name))
            {
                throw line.Error(UnknownName.Describe(name, locus.Alignment.Names, $"row of {locus.Name}"));
            }
        }
    }
}
