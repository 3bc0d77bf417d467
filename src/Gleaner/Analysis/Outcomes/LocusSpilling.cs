using System.Runtime.InteropServices;
using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Files;

namespace Gleaner.Analysis;

/// <summary>
/// Moves the bulk of a locus into a <see cref="SpillFile"/>: its rows, the groups of its splits, its characters, its
/// summary and the fates of its rows. The locus keeps its shape, and each of those lists is read back when it is used.
/// So code that takes one locus after another need not know where they are.
/// </summary>
internal static class LocusSpilling
{
    /// <summary>The same locus with its bulk in a file. What is there already is not written again.</summary>
    public static LocusResult SpilledTo(this LocusResult locus, SpillFile file)
    {
        // A region and the column map mostly share one split.
        var splits = new Dictionary<ColumnSplit, ColumnSplit>();
        ColumnSplit Spilled(ColumnSplit split) => splits.TryGetValue(split, out ColumnSplit? known)
            ? known
            : splits[split] = split with { Groups = file.Put(split.Groups, WriteGroups, ReadGroups) };

        LocusResult spilled = locus with
        {
            Spill = file,
            Alignment = locus.Alignment.Holding(file.Put(locus.Alignment.Rows, WriteRow, ReadRow)),
            Columns = locus.Columns.Holding([.. locus.Columns.Splits.Select(Spilled)]),
            Summary = locus.Summary?.SpilledTo(file, locus.Alignment.Names),
            Regions = [.. locus.Regions.Select(region => region with
            {
                Split = region.Split is { } split ? Spilled(split) : null,
                Coding = region.Coding?.SpilledTo(file),
            })],
        };
        RowFates.Carry(locus, spilled, fates => file.Put(fates, WriteFates, ReadFates));
        return spilled;
    }

    /// <summary>Gives a step the locus with its rows in memory, and spills the outcome if the locus was.</summary>
    public static LocusResult Through(this LocusResult locus, Func<LocusResult, LocusResult> step)
    {
        if (locus.Spill is not { } file)
        {
            return step(locus);
        }

        LocusResult loaded = locus.Loaded(), changed = step(loaded);
        LocusResult same = changed.Alignment.Rows == loaded.Alignment.Rows
            ? changed with { Alignment = changed.Alignment.Holding(locus.Alignment.Rows) }
            : changed;
        RowFates.Carry(changed, same, fates => fates);
        return same.SpilledTo(file);
    }

    /// <summary>The locus with its rows in memory, for work that reads them often or on several threads.</summary>
    public static LocusResult Loaded(this LocusResult locus) => locus.Spill is null
        ? locus
        : locus with { Spill = null, Alignment = locus.Alignment.Holding(locus.Alignment.Rows.ToArray()) };

    // Characters with step matrices or sets of states are one to a region, and stay in memory.
    private static CodedRegion SpilledTo(this CodedRegion coding, SpillFile file) => coding with
    {
        Characters = coding.Characters is ReloadedList<CodedCharacter> || !coding.Characters.All(IsPlain)
            ? coding.Characters
            : file.Put(coding.Characters, WriteCharacter, ReadCharacter),
        Ordination = coding.Ordination is { } ordination
            ? ordination with { Axes = file.Put(ordination.Axes, WriteAxis, ReadAxis) }
            : null,
    };

    private static bool IsPlain(CodedCharacter character) =>
        character is { PossibleStates.Count: 0, Steps: null, StateLabels: null };

    private static void WriteRow(BinaryWriter writer, ReadOnlyMemory<byte> row) => writer.WriteArray(row.Span);

    private static ReadOnlyMemory<byte> ReadRow(BinaryReader reader) => reader.ReadArray<byte>();

    private static void WriteGroups(BinaryWriter writer, ushort[] groups) => writer.WriteArray<ushort>(groups);

    private static ushort[] ReadGroups(BinaryReader reader) => reader.ReadArray<ushort>();

    private static void WriteCharacter(BinaryWriter writer, CodedCharacter character)
    {
        writer.Write(character.Label);
        writer.WriteArray(character.States.Span);
        writer.Write(character.Weight);
    }

    private static CodedCharacter ReadCharacter(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadArray<byte>()) { Weight = reader.ReadInt32() };

    private static void WriteAxis(BinaryWriter writer, OrdinationAxis axis)
    {
        writer.Write(axis.Number);
        writer.Write(axis.Eigenvalue);
        writer.WriteArray(axis.Scores.Span);
    }

    private static OrdinationAxis ReadAxis(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadDouble(), reader.ReadArray<double>());

    private static void WriteFates(BinaryWriter writer, ResidueFates fates) =>
        writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<ResidueFates>(in fates)));

    private static ResidueFates ReadFates(BinaryReader reader)
    {
        ResidueFates fates = default;
        reader.ReadExactly(MemoryMarshal.AsBytes(new Span<ResidueFates>(ref fates)));
        return fates;
    }
}
