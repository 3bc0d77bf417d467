namespace Gleaner.Analysis;

/// <summary>What becomes of several rows of one taxon in a locus, such as paralogues or repeated accessions.</summary>
public enum CopyChoice
{
    /// <summary>One stays, chosen by its completeness and by its agreement with the other loci.</summary>
    Best,

    /// <summary>All stay for the gene trees, and the best one stands for the taxon in the supermatrix.</summary>
    All,

    /// <summary>The taxon leaves that locus.</summary>
    None,
}
