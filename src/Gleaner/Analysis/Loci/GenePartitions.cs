using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Analysis;

/// <summary>Goes from genes to their codon positions, and back.</summary>
internal static class GenePartitions
{
    private const string OfCodons = "codons";

    /// <summary>
    /// Adds a charset for each gene that the partition in force gives only by its codon positions, since a region never
    /// spans two genes.
    /// </summary>
    public static Alignment WithGenes(Alignment alignment)
    {
        static ColumnRange Extent(ColumnSet part) => new(part.Ranges[0].Start, part.Ranges[^1].End);

        var genes = new List<ColumnSet>();
        foreach (ColumnSet part in alignment.PartitionInForce().Parts
            .Where(part => part.Ranges.Count > 2 && part.Ranges.Zip(part.Ranges.Skip(1))
                .All(pair => pair.Second.Start - pair.First.End <= 2))
            .OrderBy(part => part.Ranges[0].Start))
        {
            if (genes is [.., { Ranges: [var last] } gene] && Extent(part).Start < last.End)
            {
                genes[^1] = gene with { Ranges = [last with { End = Math.Max(last.End, Extent(part).End) }] };
            }
            else
            {
                genes.Add(new ColumnSet($"{part.Name}_gene", ColumnSetKind.Charset, [Extent(part)]));
            }
        }

        return genes.Count == 0 ? alignment : alignment with { Sets = [.. alignment.Sets, .. genes] };
    }

    /// <summary>Puts in force a partition that divides each coding part by codon position.</summary>
    /// <param name="alignment">The locus.</param>
    /// <param name="frames">Its coding stretches.</param>
    /// <param name="scheme">Which positions stay together.</param>
    /// <param name="stem">What the positions of a locus without parts are named after, if anything.</param>
    public static Alignment ByCodon(
        Alignment alignment, IReadOnlyList<ReadingFrame> frames, CodonPartitions scheme, string? stem)
    {
        if (scheme == CodonPartitions.None || frames.Count == 0)
        {
            return alignment;
        }

        string[] labels = scheme == CodonPartitions.Each ? ["pos1", "pos2", "pos3"] : ["pos12", "pos12", "pos3"];
        var labelOf = new string?[alignment.ColumnCount];
        foreach (CodingGene gene in CodingGene.Of(frames))
        {
            foreach ((int place, int column) in gene.Columns.Index())
            {
                labelOf[column] = labels[place % 3];
            }

            // Inserted columns are too few for a partition of their own, and are as free to change as third positions.
            foreach (int column in gene.Insertions())
            {
                labelOf[column] = labels[2];
            }
        }

        (string? Name, IReadOnlyList<ColumnRange> Ranges)[] parts =
            alignment.PartitionInForce().Parts is { Count: > 0 } inForce
                ? [.. inForce.Select(part => ((string?)part.Name, part.Ranges))]
                : [(stem, [new ColumnRange(0, alignment.ColumnCount)])];
        IEnumerable<ColumnSet> positions = parts.SelectMany(part => Divide(part.Name, part.Ranges, labelOf));
        IEnumerable<ColumnSet> others = alignment.Sets
            .Select(set => set.Kind == ColumnSetKind.PartitionPart ? set with { IsDefault = false } : set);
        string name = alignment.Sets.Any(set => set.Partition == OfCodons) ? $"gleaner_{OfCodons}" : OfCodons;
        return alignment with { Sets = [.. others, .. positions.Select(set => set with { Partition = name })] };
    }

    private static IEnumerable<ColumnSet> Divide(string? name, IReadOnlyList<ColumnRange> ranges, string?[] labelOf)
    {
        int[] columns = [.. ranges.SelectMany(range => Enumerable.Range(range.Start, range.Length))];

        // The bases of a codon that the end of the gene cuts are too few for a partition of their own.
        bool onlyEndsAreLeft = columns.Count(column => labelOf[column] is null) <= 4;
        bool Holds(int column) => Array.BinarySearch(columns, column) >= 0;
        string? Label(int column) => labelOf[column] is null && onlyEndsAreLeft
            ? (Holds(column + 3) ? labelOf[column + 3] : null) ?? (Holds(column - 3) ? labelOf[column - 3] : null)
            : labelOf[column];

        IGrouping<string?, int>[] groups =
            [.. columns.GroupBy(Label).OrderBy(group => group.Key, StringComparer.Ordinal)];
        return groups.Select(group => new ColumnSet(
            (name, group.Key) switch
            {
                (null, var label) => label ?? "noncoding",
                (_, null) => name,
                _ => groups.Length == 1 ? name : $"{name}_{group.Key}",
            },
            ColumnSetKind.PartitionPart,
            AlignmentSubsets.JoinTouching(group.Select(column => new ColumnRange(column, column + 1))))
        {
            IsDefault = true,
        });
    }
}
