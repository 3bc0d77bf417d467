using System.Text.Json.Serialization;

namespace Gleaner.Analysis;

/// <summary>Which rows are one taxon, and which taxa and loci take part.</summary>
public sealed record TaxonOptions
{
    /// <summary>
    /// A regular expression that finds the taxon in a header: its first group, or else all that it matches. Where it
    /// is null, a locus's tag and a description are left off where that makes the loci share taxa.
    /// </summary>
    public string? Pattern
    {
        get;
        init
        {
            if (value is not null)
            {
                TaxonPattern.Compile(value);
            }

            field = value;
        }
    }

    /// <summary>
    /// A file with two columns: a header or its accession, and the taxon. The <c>taxa.tsv</c> of a result is one.
    /// It overrules the pattern, and rows that it lacks are named as they would be without it.
    /// </summary>
    public string? Table { get; init; }

    /// <summary>
    /// What becomes of several rows of one taxon in a locus. Where it is null, the best stays of those that their
    /// headers or the table show to be copies, and any others keep their headers.
    /// </summary>
    public CopyChoice? Copies { get; init; }

    /// <summary>Leaves out the loci in which fewer taxa than this have data.</summary>
    public Quorum? MinTaxa { get; init; }

    /// <summary>Leaves out the taxa that have data in fewer loci than this.</summary>
    public Quorum? MinLoci { get; init; }

    /// <summary>Leaves out the rows of these taxa or headers.</summary>
    public IReadOnlyList<string> DropRows { get; init; } = [];

    /// <summary>Leaves out rows of single loci.</summary>
    [JsonIgnore] // Each locus records the rows that it lost, and need not repeat those of all the others.
    public IReadOnlyList<RowOfLocus> DropRowsOfLoci { get; init; } = [];

    internal TaxonOptions Then(TaxonOptions later) => new()
    {
        Pattern = later.Pattern ?? Pattern,
        Table = later.Table ?? Table,
        Copies = later.Copies ?? Copies,
        MinTaxa = later.MinTaxa ?? MinTaxa,
        MinLoci = later.MinLoci ?? MinLoci,
        DropRows = [.. DropRows.Union(later.DropRows)],
    };
}
