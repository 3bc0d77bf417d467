using System.CommandLine;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>The options that choose real loci: the shared sets, or a user's own.</summary>
internal sealed class LocusChoice(Part usualPart)
{
    private readonly Option<string> _data = new("--data")
    {
        Description = "The folder that holds genes/, groups/ and loci/.",
        DefaultValueFactory = _ => "../shared/data",
    };

    private readonly Option<string[]> _sets = new Option<string[]>("--set") { Description = "Repeatable." }
        .AcceptOnlyFromAmong([.. LocusSet.Shared("").Select(set => set.Name)]);

    private readonly Option<Part?> _part = new("--part")
    {
        Description = $"The loci that served for tuning, the others, or all. Default: {usualPart}; with --loci, All.",
    };

    private readonly Option<int?> _sample = new("--sample") { Description = "At most this many loci of each set." };

    private readonly Option<string?> _own = new("--loci") { Description = "A folder of your own alignments." };

    private readonly Option<string?> _reference = new("--reference")
    {
        Description = "The species tree of --loci, in Newick. Only the first row of each of its taxa counts.",
    };

    private readonly Option<string?> _taxon = new("--taxon")
    {
        Description = "A regular expression that matches the taxon in a header of --loci. Default: the whole header.",
    };

    private readonly Option<int?> _rows = new("--rows")
    {
        Description = "Cut each locus to this many rows. Default: 40 or 60 for the larger shared sets, else all.",
    };

    private readonly Option<int?> _columns = new("--columns")
    {
        Description = "Cut each locus to its first columns. Default: 2500, or 1500 for most groups.",
    };

    public IEnumerable<Option> All => [_data, _sets, _part, _sample, _own, _reference, _taxon, _rows, _columns];

    public Part PartOf(ParseResult parsed) =>
        parsed.GetValue(_part) ?? (parsed.GetValue(_own) is null ? usualPart : Part.All);

    public Locus[] Read(ParseResult parsed)
    {
        if (parsed.GetValue(_sample) < 2 || parsed.GetValue(_rows) < 4 || parsed.GetValue(_columns) < 1)
        {
            throw new OptionException("--sample must be 2 or more, --rows 4 or more, and --columns 1 or more");
        }

        Part part = PartOf(parsed);
        Locus[] loci = [.. Sets(parsed)
            .Select(set => set with
            {
                MostRows = parsed.GetValue(_rows) ?? set.MostRows,
                MostColumns = parsed.GetValue(_columns) ?? set.MostColumns,
            })
            .SelectMany(set => set.Read(part).Take(parsed.GetValue(_sample) ?? int.MaxValue))];
        if (loci.Length < 2)
        {
            throw new InputException("a standard error needs two or more loci that hold a split of the reference");
        }

        return loci;
    }

    private LocusSet[] Sets(ParseResult parsed)
    {
        string[] chosen = parsed.GetValue(_sets) ?? [];
        return (parsed.GetValue(_own), parsed.GetValue(_reference), parsed.GetValue(_taxon)) switch
        {
            (null, null, null) =>
                [.. LocusSet.Shared(parsed.GetRequiredValue(_data))
                    .Where(set => chosen is [] || chosen.Contains(set.Name))],
            ({ } folder, { } tree, var taxon) when chosen is [] =>
                [new LocusSet("your loci", folder, tree) { TaxonPattern = taxon ?? ".+" }],
            _ => throw new OptionException(
                "--loci and --reference go together; --taxon needs them, and --set does not"),
        };
    }
}
