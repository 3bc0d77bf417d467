using Gleaner.Across;

namespace Gleaner.Analysis;

/// <summary>The outcome of the main job: treated loci, joined into one matrix.</summary>
public sealed class GleaningResult
{
    /// <summary>Joins loci in the given order. Those that share a name are told apart by a number.</summary>
    public GleaningResult(IReadOnlyList<LocusResult> loci, IReadOnlyList<SkippedLocus>? skipped = null)
        : this(loci, skipped, null)
    {
    }

    internal GleaningResult(IReadOnlyList<LocusResult> loci, IReadOnlyList<SkippedLocus>? skipped, AcrossResult? across)
    {
        ArgumentNullException.ThrowIfNull(loci);
        Loci = LocusResult.NamedUniquely(loci);
        Across = across;
        Skipped = skipped ?? [];
        Matrix = new PartitionedMatrix([.. Loci.Select(ForMatrix)])
        {
            BestCopies = Copies.OnlyBest(Loci) is { } best ? new([.. best.Select(ForMatrix)]) : null,
        };
        Warnings = ResultMessages.Warnings(this);
        Notes = ResultMessages.Notes(this);
    }

    /// <summary>The loci, in the order of the matrix.</summary>
    public IReadOnlyList<LocusResult> Loci { get; }

    /// <summary>The inputs that were left out.</summary>
    public IReadOnlyList<SkippedLocus> Skipped { get; }

    /// <summary>What the tree programs get.</summary>
    public PartitionedMatrix Matrix { get; }

    /// <summary>All that the user should know, a line each, in an order that does not depend on threads.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What was recognised, joined or left out on request, a line each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What the comparison of the loci found; null where they were not compared.</summary>
    internal AcrossResult? Across { get; }

    /// <summary>The taxa, among which the further copies of a gene do not count.</summary>
    internal int TaxonCount => (Matrix.BestCopies ?? Matrix).Taxa.Count;

    private static MatrixLocus ForMatrix(LocusResult locus) => new(
        locus.Name,
        locus.Alignment,
        locus.Kept,
        [.. from region in locus.Regions
            where region.Coding is not null
            select new MatrixRegion(region.Name, region.Columns, region.Coding!)])
    {
        Columns = locus.Columns,
        IsVariableOnly = locus.Options.Trimming.VariableOnly,
    };
}
