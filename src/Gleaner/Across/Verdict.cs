namespace Gleaner.Across;

/// <summary>How the other loci contradict a row.</summary>
internal enum Doubt
{
    /// <summary>Its branch is much longer than its taxon's usual one: a paralogue or a foreign contaminant.</summary>
    Far,

    /// <summary>It is nearly the same as the row of a distant taxon.</summary>
    Copy,

    /// <summary>It fits its partner's place, and the partner fits its place.</summary>
    Swap,

    /// <summary>It stands with other relatives than usual, as it would after introgression too.</summary>
    Misplaced,

    /// <summary>It is one of several rows behind an inner branch that is much longer than usual.</summary>
    Clade,

    /// <summary>Its taxon is doubted in many loci.</summary>
    Sample,
}

/// <summary>Another taxon's distance from a doubted row, in changes to a site at the rate of the row's locus.</summary>
internal readonly record struct Neighbour(string Taxon, float Here, float Usual);

/// <summary>A row that the other loci contradict.</summary>
/// <param name="Locus">The name of its locus.</param>
/// <param name="Row">Its place in the alignment that was surveyed.</param>
/// <param name="Taxon">Its name.</param>
/// <param name="Reason">What is wrong with it.</param>
/// <param name="Partner">The taxon that it copies, is swapped with, or stands beside.</param>
/// <param name="Score">The evidence, roughly in standard errors.</param>
/// <param name="IsMasked">Whether the evidence is overwhelming, and the row is to be masked whole.</param>
internal sealed record Verdict(
    string Locus, int Row, string Taxon, Doubt Reason, string? Partner, double Score, bool IsMasked)
{
    /// <summary>The rows that are nearest to it in this locus, the nearest first.</summary>
    public IReadOnlyList<Neighbour> NearestHere { get; init; } = [];

    /// <summary>The rows of this locus whose taxa are nearest to its taxon in the other loci.</summary>
    public IReadOnlyList<Neighbour> NearestElsewhere { get; init; } = [];
}

/// <summary>A taxon that is doubted in many loci, as a hybrid or a mixed sample would be. Its rows are kept.</summary>
/// <param name="Taxon">Its name.</param>
/// <param name="Partner">The taxon that it most often stands beside in those loci, if they agree on a place.</param>
/// <param name="Rows">Its rows in those loci, the highest score first.</param>
internal sealed record SampleVerdict(string Taxon, string? Partner, IReadOnlyList<Verdict> Rows)
{
    /// <summary>The median score of its rows.</summary>
    public double Score => Rows[Rows.Count / 2].Score;
}
