using Gleaner.Alignments;
using Gleaner.Coding;

namespace Gleaner.Analysis;

/// <summary>The characters that replace some columns of a locus.</summary>
/// <param name="Name">Unique in the matrix, and made of ASCII letters, digits and underscores.</param>
/// <param name="Columns">The input columns that were coded.</param>
/// <param name="Coding">The characters, with a state for each row of the locus.</param>
public sealed record MatrixRegion(string Name, ColumnRange Columns, CodedRegion Coding);

/// <summary>One input of a matrix.</summary>
/// <param name="Name">Unique in the matrix, and made of ASCII letters, digits and underscores.</param>
/// <param name="Alignment">The input with all its columns.</param>
/// <param name="Kept">The input columns that go to the tree programs.</param>
/// <param name="CodedRegions">The regions that became characters, in rising order.</param>
public sealed record MatrixLocus(
    string Name, Alignment Alignment, ColumnMask Kept, IReadOnlyList<MatrixRegion> CodedRegions)
{
    /// <summary>Each output column's input column, and the rows that show in it.</summary>
    public ColumnMap Columns { get => ColumnMap.Following(Kept, field); init; }

    /// <summary>Whether its constant columns were removed on request, so that a model must allow for them.</summary>
    internal bool IsVariableOnly { get; init; }
}

/// <summary>What the tree programs get: loci side by side over one list of taxa.</summary>
public sealed class PartitionedMatrix
{
    private readonly int[][] _rowOfTaxon;

    /// <summary>Joins loci by the names of their rows. Taxa stand in the order of their first appearance.</summary>
    public PartitionedMatrix(IReadOnlyList<MatrixLocus> loci)
    {
        ArgumentNullException.ThrowIfNull(loci);
        Loci = loci;
        Taxa = [.. loci.SelectMany(locus => locus.Alignment.Names).Distinct(StringComparer.Ordinal)];
        Dictionary<string, int> taxonOfName = Taxa.Index().ToDictionary(taxon => taxon.Item, taxon => taxon.Index);
        _rowOfTaxon = new int[loci.Count][];
        for (int locus = 0; locus < loci.Count; locus++)
        {
            int[] rows = _rowOfTaxon[locus] = new int[Taxa.Count];
            Array.Fill(rows, -1);
            foreach ((int row, string name) in loci[locus].Alignment.Names.Index())
            {
                rows[taxonOfName[name]] = row;
            }
        }
    }

    /// <summary>The taxa's names, as the user wrote them.</summary>
    public IReadOnlyList<string> Taxa { get; }

    /// <summary>The loci, in the order of the output.</summary>
    public IReadOnlyList<MatrixLocus> Loci { get; }

    /// <summary>
    /// The matrix without the further copies that stay for the gene trees; null where there are none.
    /// </summary>
    internal PartitionedMatrix? BestCopies { get; init; }

    /// <summary>A taxon's row in a locus, or -1 where the locus lacks it.</summary>
    public int RowOf(int locus, int taxon) => _rowOfTaxon[locus][taxon];
}
