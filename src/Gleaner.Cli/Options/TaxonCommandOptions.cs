using System.CommandLine;
using Gleaner.Analysis;
using Gleaner.Formats;

namespace Gleaner.Cli.Options;

/// <summary>Which rows are one taxon, and which taxa and loci take part, for <c>run</c> and <c>concat</c>.</summary>
internal sealed class TaxonCommandOptions
{
    private readonly Option<string> _taxon = new("--taxon")
    {
        Description = "A regular expression for the part of a header that is the taxon: its first group, or all it "
            + "matches. '^[^_]+' takes all before the first _, and '.*' the whole header. By default a prefix, a "
            + "suffix or a description is removed where that makes the loci share taxa, and GenBank's headers give one "
            + "taxon for each species and voucher.",
        HelpName = "PATTERN",
    };

    private readonly Option<string> _table = new("--taxon-table")
    {
        Description = "A table of two columns: a header or its accession, and the taxon. The taxa.tsv of a result is "
            + "one. Sequences that it lacks are named as they would be without it.",
        HelpName = "FILE",
    };

    private readonly ChoiceOption<CopyChoice> _copies = new(
        "--copies",
        "What becomes of several sequences of one taxon in a locus. best keeps one, by its completeness and its "
            + "agreement with the other loci, and is the default where the headers show copies. all keeps them for the "
            + "gene trees, with a map for ASTRAL-Pro. none takes the taxon out of that locus.",
        ("best", CopyChoice.Best),
        ("all", CopyChoice.All),
        ("none", CopyChoice.None));

    private readonly Option<string> _minTaxa = new("--min-taxa")
    {
        Description = "Leave out loci in which fewer taxa than this have data; a locus at it stays.",
        HelpName = "N|P%",
    };

    private readonly Option<string> _minLoci = new("--min-loci")
    {
        Description = "Leave out taxa that have data in fewer loci than this; a taxon at it stays.",
        HelpName = "N|P%",
    };

    private readonly Option<string[]> _dropRows = new("--drop-rows")
    {
        Description = "Leave out the sequences of these taxa or headers: names with commas, or a file with one to a "
            + "line. A table of two columns, locus and taxon, takes each sequence out of that locus only.",
        HelpName = "NAMES|FILE|TABLE",
        Arity = ArgumentArity.OneOrMore,
    };

    public IEnumerable<Option> All => [_taxon, _table, _copies, _minTaxa, _minLoci, _dropRows];

    /// <summary>The files of names: inputs that no output may replace.</summary>
    public IEnumerable<string> InputFiles(Invocation call) =>
        (call.Get(_dropRows) ?? []).Append(call.Get(_table)).OfType<string>().Where(File.Exists);

    public TaxonOptions Read(Invocation call)
    {
        List<string> names = [];
        List<RowOfLocus> rows = [];
        foreach (string value in call.Get(_dropRows) ?? [])
        {
            int before = names.Count + rows.Count;
            UserTable? file = File.Exists(value) ? GivenNames.Open(value, call.Work) : null;
            if (file is not null && RowOfLocus.FromList(file) is { } table)
            {
                rows.AddRange(table);
            }
            else
            {
                names.AddRange(file is null ? GivenNames.Read(value) : GivenNames.Of(file));
            }

            if (file is not null && names.Count + rows.Count == before)
            {
                call.Warn($"{value} names no sequence, so {_dropRows.Name} leaves none out");
            }
        }

        return new TaxonOptions
        {
            Pattern = call.Get(_taxon),
            Table = call.Get(_table),
            Copies = call.Get(_copies),
            MinTaxa = ReadQuorum(call, _minTaxa),
            MinLoci = ReadQuorum(call, _minLoci),
            DropRows = [.. names],
            DropRowsOfLoci = [.. rows],
        };
    }

    private static Quorum? ReadQuorum(Invocation call, Option<string> option)
    {
        if (call.Get(option) is not { } text)
        {
            return null;
        }

        return Quorum.Parse(text)
            ?? throw new OptionException($"{option.Name} takes a count such as 4 or a share such as 75%, not '{text}'");
    }
}
