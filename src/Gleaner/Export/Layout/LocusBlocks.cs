using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Export.Models;

namespace Gleaner.Export.Layout;

/// <summary>
/// Lays out the uncoded columns of one locus: a block for each data type, with its partitions and sets.
/// </summary>
/// <param name="locus">The locus.</param>
/// <param name="parts">How its input columns divide.</param>
/// <param name="names">The names of the whole matrix.</param>
/// <param name="isOnlyLocus">Whether the input's sets can go without the locus's name before theirs.</param>
internal sealed class LocusBlocks(MatrixLocus locus, LocusParts parts, SetNames names, bool isOnlyLocus)
{
    private readonly ColumnMap _result = locus.Columns;
    private readonly string _prefix = isOnlyLocus ? "" : locus.Name + "_";
    private readonly Dictionary<(int Part, SequenceType Type, bool IsOrdered), string> _partNames = [];

    /// <param name="shown">The result's columns, with or without those that it lacks.</param>
    /// <param name="rowOf">A taxon's row, or -1.</param>
    /// <param name="firstResultColumn">Where the locus begins in the result's numbering.</param>
    public List<ColumnBlock> Build(ColumnMap shown, Func<int, int> rowOf, int firstResultColumn)
    {
        Alignment alignment = locus.Alignment;
        var segments = alignment.Segments
            .Select(segment => (Typed: segment, Columns: alignment.Segments.Count == 1
                ? shown
                : shown.Keeping(ColumnMask.FromRanges(alignment.ColumnCount, [segment.Columns]))))
            .Where(segment => segment.Columns.Count > 0)
            .Select(segment => (segment.Typed, segment.Columns, Parts: PartsOf(segment.Typed.Type, segment.Columns)))
            .ToList();
        NamedColumns[] sets = OtherSets(shown);

        var blocks = new List<ColumnBlock>();
        foreach ((TypedSegment segment, ColumnMap columns, List<NamedColumns> ownParts) in segments)
        {
            ColumnBlock block = segment.Type == SequenceType.Standard
                ? Morphology.Block(locus.Name, columns.Apply(alignment), rowOf)
                : new SequenceBlock(
                    segment.Type == SequenceType.Dna ? DataKind.Dna : DataKind.Protein, alignment, columns, rowOf);
            int inResult = alignment.Segments.Count == 1 ? _result.Count : _result.CountIn(segment.Columns);
            blocks.Add(block with
            {
                Parts = ownParts,
                RemovedConstants = locus.IsVariableOnly && alignment.Type == SequenceType.Dna
                    ? new(() => ConstantColumns.Removed(locus))
                    : null,
                Sets = Follow(sets, columns),
                Weights = alignment.Assumptions.Weights.Count == 0
                    ? null
                    : Array.ConvertAll(columns.InputColumns(), alignment.Assumptions.WeightOf),
                ResultColumn = ResultColumns(columns, firstResultColumn, inResult),
            });
            firstResultColumn += inResult;
        }

        return blocks;
    }

    private static NamedColumns[] Follow(NamedColumns[] sets, ColumnMap columns)
    {
        if (sets.Length == 0)
        {
            return sets;
        }

        Func<IEnumerable<ColumnRange>, List<ColumnRange>> follow = columns.Follower();
        return [.. sets.Select(set => set with { Ranges = follow(set.Ranges) }).Where(set => set.Ranges.Count > 0)];
    }

    /// <summary>Ordered characters need another model than their neighbours, and so a part of their own.</summary>
    private List<NamedColumns> PartsOf(SequenceType type, ColumnMap columns)
    {
        NamedColumns Part(int part, bool isOrdered, IReadOnlyList<ColumnRange> outputs) =>
            new(PartName(part, type, isOrdered), outputs) { Gene = parts.GeneOf(part), IsOrdered = isOrdered };

        Assumptions assumptions = type == SequenceType.Standard ? locus.Alignment.Assumptions : Assumptions.None;
        if (parts.Named.Count == 0 && assumptions.Ordered.Count == 0)
        {
            return [Part(parts.Rest, isOrdered: false, [new ColumnRange(0, columns.Count)])];
        }

        int[] inputs = columns.InputColumns();
        return
        [
            .. Enumerable.Range(0, inputs.Length)
                .GroupBy(output => (Part: parts.PartAt(inputs[output]), Ordered: assumptions.IsOrdered(inputs[output])))
                .OrderBy(outputs => outputs.Key)
                .Select(outputs => Part(outputs.Key.Part, outputs.Key.Ordered, ColumnList.Of(outputs))),
        ];
    }

    private string PartName(int index, SequenceType type, bool isOrdered)
    {
        if (!_partNames.TryGetValue((index, type, isOrdered), out string? name))
        {
            ColumnSet? part = parts.Named.ElementAtOrDefault(index);
            string rest = parts.Named.Count > 0 ? locus.Name + "_rest" : locus.Name;
            string stem = part is null ? rest : _prefix + part.Name;
            bool spansTypes = locus.Alignment.Segments.Any(segment => segment.Type != type && (part is null
                || part.Ranges.Any(range => range.Start < segment.Columns.End && segment.Columns.Start < range.End)));
            string suffix = isOrdered ? "_ordered" : spansTypes ? $"_{type.ToString().ToLowerInvariant()}" : "";
            name = names.Take(stem + suffix);
            _partNames[(index, type, isOrdered)] = name;
        }

        return name;
    }

    /// <summary>The input's other sets, and the coded regions' own columns where those are shown.</summary>
    private NamedColumns[] OtherSets(ColumnMap shown)
    {
        ILookup<string, ColumnSet> partsByName = parts.Named.ToLookup(part => part.Name);
        IEnumerable<NamedColumns> ofInput = locus.Alignment.Sets
            .Where(set => !partsByName[set.Name].Any(part => part.Ranges.SequenceEqual(set.Ranges)))
            .Select(set =>
                new NamedColumns(_prefix + (set.Partition is { } of ? $"{of}_{set.Name}" : set.Name), set.Ranges));
        IEnumerable<NamedColumns> ofRegions = locus.CodedRegions
            .Select(region => new NamedColumns(region.Name + "_columns", [region.Columns]));
        return
        [
            .. ofInput.Concat(ofRegions)
                .Where(set => set.Ranges.Any(range => shown.Kept.AsSpan()[range.Start..range.End].Contains(true)))
                .Select(set => set with { Name = names.Take(set.Name) }),
        ];
    }

    private Func<int, int> ResultColumns(ColumnMap columns, int first, int inResult)
    {
        if (inResult == columns.Count)
        {
            return column => first + column;
        }

        int[] removed = [.. columns.InputColumns().Index()
            .Where(output => !_result.Kept[output.Item]).Select(output => output.Index)];
        return column => Array.BinarySearch(removed, column) is < 0 and int place ? first + column - ~place : -1;
    }
}
