using System.Collections.Immutable;
using System.Numerics;
using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Files;

namespace Gleaner.Export.Layout;

/// <summary>Discrete characters: those of a coded region, or morphology.</summary>
/// <param name="Kind">Their kind.</param>
/// <param name="Title">What messages call them.</param>
/// <param name="Characters">The characters, with a state for each row of their locus.</param>
/// <param name="RowOf">A taxon's row, or -1.</param>
internal sealed record CharacterBlock(
    DataKind Kind, string Title, IReadOnlyList<CodedCharacter> Characters, Func<int, int> RowOf)
    : ColumnBlock(Kind, RowOf)
{
    // Files are written by rows, and reading one state from each of many characters misses the cache every time.
    private readonly Reloaded<byte[]> _statesByRow = ByRow(Characters);
    private readonly bool _hasStateSets = HasStateSets(Characters);

    /// <summary>The characters, with a state for each row of their locus.</summary>
    public IReadOnlyList<CodedCharacter> Characters
    {
        get;
        init
        {
            field = value;
            Cells = null;
            _statesByRow = ByRow(value);
            _hasStateSets = HasStateSets(value);
        }
    } = Characters;

    public override int Width => Characters.Count;

    public override bool MayHaveStateSets => _hasStateSets;

    /// <summary>The coding that the characters came from, where they stand for a region.</summary>
    public CodedRegion? Coding { get; init; }

    /// <summary>The cells whose possible states are all present.</summary>
    public IReadOnlySet<Cell> Polymorphic { get; init; } = ImmutableHashSet<Cell>.Empty;

    /// <summary>The highest state of any character, plus one.</summary>
    public int StateCount => Characters.Select(StateCountOf).DefaultIfEmpty().Max();

    /// <summary>The same where cells of several states are unknown, as in PHYLIP.</summary>
    public int PlainStateCount =>
        64 - BitOperations.LeadingZeroCount(
            Characters.Aggregate(0UL, (all, character) => all | PlainStates(character)));

    /// <summary>The characters of a coded region.</summary>
    public static CharacterBlock Of(string title, CodedRegion coding, Func<int, int> rowOf) =>
        new(MatrixLayout.PoolOf(coding.Method).Kind, title, coding.Characters, rowOf)
        {
            Coding = coding,
            Weights = WeightsOf(coding),
        };

    public static double[] WeightsOf(CodedRegion coding) =>
        [.. coding.Characters.Select(character => (double)character.Weight)];

    public static int StateCountOf(CodedCharacter character)
    {
        ulong states = character.PossibleStates.Values.Aggregate(PlainStates(character), (all, set) => all | set);
        return Math.Max(character.Steps?.Count ?? 0, 64 - BitOperations.LeadingZeroCount(states));
    }

    /// <summary>The states that some row has for certain, one bit each.</summary>
    public static ulong PlainStates(CodedCharacter character)
    {
        // Most characters are indels, which three quick searches settle.
        ReadOnlySpan<byte> cells = character.States.Span;
        if (!cells.ContainsAnyExcept((byte)0, (byte)1, CodedCharacter.Missing))
        {
            return (cells.Contains((byte)0) ? 1UL : 0) | (cells.Contains((byte)1) ? 2UL : 0);
        }

        ulong states = 0;
        foreach (byte state in cells)
        {
            states |= state == CodedCharacter.Missing ? 0 : 1UL << state;
        }

        return states;
    }

    public override IEnumerable<StateSet> StateSets(int taxon)
    {
        int row = RowOf(taxon);
        for (int column = 0; column < Width; column++)
        {
            if (Characters[column].PossibleStates.TryGetValue(row, out ulong states))
            {
                yield return new StateSet(column, Kind.SymbolsOf(states), Polymorphic.Contains(new Cell(row, column)));
            }
        }
    }

    /// <summary>Other characters in place of these, each paired with the column that it stands for.</summary>
    public CharacterBlock Recoded(IEnumerable<(int Source, CodedCharacter Character)> replacements)
    {
        (int Source, CodedCharacter Character)[] all = [.. replacements];
        var picked = (CharacterBlock)Pick(Array.ConvertAll(all, replacement => replacement.Source));
        return picked with { Characters = Array.ConvertAll(all, replacement => replacement.Character) };
    }

    protected override void MakeRow(int row, Span<byte> cells)
    {
        string symbols = Kind.Symbols;
        ReadOnlySpan<byte> states = _statesByRow.Value.AsSpan(row * cells.Length, cells.Length);
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = states[column] == CodedCharacter.Missing ? Missing : (byte)symbols[states[column]];
        }
    }

    protected override ColumnBlock PickCells(int[] columns) => this with
    {
        Characters = Array.ConvertAll(columns, column => Characters[column]),
        Polymorphic = Polymorphic.SelectMany(
            cell => ColumnList.Members(ColumnList.PlacesIn(columns, [new(cell.Column, cell.Column + 1)])),
            (cell, column) => cell with { Column = column }).ToHashSet(),
    };

    private static bool HasStateSets(IReadOnlyList<CodedCharacter> characters) =>
        characters.Any(character => character.PossibleStates.Count > 0);

    private static Reloaded<byte[]> ByRow(IReadOnlyList<CodedCharacter> characters) => new(() =>
    {
        int width = characters.Count;
        var byRow = new byte[checked(width * (width == 0 ? 0 : characters[0].States.Length))];
        for (int column = 0; column < width; column++)
        {
            ReadOnlySpan<byte> states = characters[column].States.Span;
            for (int row = 0; row < states.Length; row++)
            {
                byRow[(row * width) + column] = states[row];
            }
        }

        return byRow;
    });
}
