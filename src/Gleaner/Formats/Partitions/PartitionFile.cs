using Gleaner.Alignments;
using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>Reads the partitions of a supermatrix from a file of their own, in RAxML's form or NEXUS's.</summary>
public static class PartitionFile
{
    /// <summary>
    /// The alignment with the file's partition in force. RAxML's form has lines such as <c>DNA, cox1 = 1-300\3</c>;
    /// NEXUS's has charsets, and perhaps a partition of them. A part that states its type gives it to its columns.
    /// </summary>
    /// <exception cref="InputException">The file is missing or malformed, or does not fit the alignment.</exception>
    public static Alignment Apply(string path, Alignment alignment, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = InputFile.Open(path);
        return Apply(stream, path, alignment, work);
    }

    /// <summary>The same from a stream, which stays open. Messages call it by the given name.</summary>
    /// <exception cref="InputException">The text is malformed, or does not fit the alignment.</exception>
    public static Alignment Apply(Stream stream, string name, Alignment alignment, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(alignment);
        return InputText.Parse(stream, name, work, lines => Parse(lines, alignment));
    }

    /// <summary>The first column that two parts claim, and their places; null where there is none.</summary>
    internal static (int Column, int Earlier, int Later)? FirstOverlap(IReadOnlyList<IReadOnlyList<ColumnRange>> parts)
    {
        (int End, int Part) last = default;
        foreach ((ColumnRange range, int index) in parts
            .SelectMany((ranges, index) => ranges.Select(range => (range, index)))
            .OrderBy(entry => entry.range.Start))
        {
            if (range.Start < last.End)
            {
                return (range.Start, Math.Min(index, last.Part), Math.Max(index, last.Part));
            }

            last = (range.End, index);
        }

        return null;
    }

    private static Alignment Parse(LineReader lines, Alignment alignment)
    {
        if (!lines.MoveToText())
        {
            throw lines.Error("the file is empty");
        }

        ReadOnlySpan<byte> first = ByteText.TrimStart(lines.Line);
        bool isNexus = FileFormat.Of(AlignmentFormat.Nexus).Recognises(first) && !RaxmlPartitions.IsPart(first);
        var reader = new NexusReader(lines, new ReadOptions());
        List<GivenPart> parts;
        if (isNexus)
        {
            NexusCharacters read = reader.ReadSetsOf(alignment);
            Alignment withSets = NexusCharacters.Join([read], lines, reader.Leftovers);
            parts = PartsOf(withSets, read.Sets);
            alignment = WithSetsOf(withSets, alignment);
        }
        else
        {
            parts = RaxmlPartitions.Read(lines, alignment.ColumnCount, reader.Leftovers);
        }

        RequireEachColumnOnce(parts, alignment, lines);
        reader.Leftovers.Warn(lines);
        return InForce(parts, Path.GetFileName(lines.Name), PartTypes.Apply(parts, alignment, lines));
    }

    // Without a partition, each charset is a part, as in IQ-TREE.
    private static List<GivenPart> PartsOf(Alignment withSets, NexusSets sets)
    {
        IEnumerable<ColumnSet> parts = withSets.PartitionInForce().Parts is { Count: > 0 } chosen
            ? chosen
            : withSets.Sets.Where(set => set.Kind == ColumnSetKind.Charset);
        return [.. parts.Select(part =>
            new GivenPart(part.Name, part.Ranges, sets.OriginOf(part.Name)?.Line, sets.OriginOf(part.Name)?.Type))];
    }

    // What the partition file says of order, weights and rows replaces what the alignment's own file said.
    private static Alignment WithSetsOf(Alignment read, Alignment alignment)
    {
        (Assumptions given, Assumptions own) = (read.Assumptions, alignment.Assumptions);
        ColumnSet[] added = [.. read.Sets.Where(set => set.Kind != ColumnSetKind.PartitionPart)];
        HashSet<(ColumnSetKind, string)> replaced = [.. added.Select(set => (set.Kind, NexusText.Key(set.Name)))];
        return alignment with
        {
            Sets = [.. alignment.Sets.Where(set => !replaced.Contains((set.Kind, NexusText.Key(set.Name)))), .. added],
            Assumptions = own with
            {
                Ordered = given.Ordered.Count > 0 ? given.Ordered : own.Ordered,
                Weights = given.Weights.Count > 0 ? given.Weights : own.Weights,
                DeletedRows = given.DeletedRows,
            },
        };
    }

    private static void RequireEachColumnOnce(List<GivenPart> parts, Alignment alignment, LineReader lines)
    {
        if (parts.Count == 0)
        {
            throw lines.Error("the file defines no part; expected lines such as 'DNA, cox1 = 1-300', or charsets");
        }

        if (FirstOverlap([.. parts.Select(part => part.Ranges)]) is var (column, earlier, later))
        {
            throw lines.Error(
                $"column {column + 1} is in both {InputText.Show(parts[earlier].Name)} "
                    + $"and {InputText.Show(parts[later].Name)}",
                parts[later].Line);
        }

        ColumnMask left = ColumnMask.FromRanges(alignment.ColumnCount, parts.SelectMany(part => part.Ranges)).Invert();
        left = alignment.ExcludedByDefault() is { } exclusions ? left.And(exclusions.KeptColumns) : left;
        if (left.KeptCount > 0)
        {
            string ranges = Prose.Few(NexusText.Ranges(left.KeptRanges()).Split(' '));
            lines.Warn($"one more part takes the {Prose.Count(left.KeptCount, "column")} that none names: {ranges}");
        }
    }

    private static Alignment InForce(List<GivenPart> parts, string name, Alignment alignment) => alignment with
    {
        Sets =
        [
            .. alignment.Sets
                .Where(set => set.Partition != name)
                .Select(set => set.Kind == ColumnSetKind.PartitionPart ? set with { IsDefault = false } : set),
            .. parts.Select(part => new ColumnSet(part.Name, ColumnSetKind.PartitionPart, part.Ranges)
            {
                Partition = name,
                IsDefault = true,
            }),
        ],
    };
}

/// <summary>A part as its file gives it, with its line and the type that it states or its model implies.</summary>
internal sealed record GivenPart(string Name, IReadOnlyList<ColumnRange> Ranges, long? Line, SequenceType? Type);
