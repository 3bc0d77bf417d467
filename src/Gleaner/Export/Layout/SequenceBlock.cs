using System.Buffers;
using System.Text;
using Gleaner.Alignments;

namespace Gleaner.Export.Layout;

/// <summary>Columns of DNA or protein, read from the input's rows as they are written.</summary>
internal sealed record SequenceBlock : ColumnBlock
{
    // A narrow pick reads from one copy of all outputs; a wide one is not worth that memory.
    private const int MostWastedWork = 32;

    private static readonly (byte[], SearchValues<byte>) DnaSpelling = SpellingOf(Alphabet.Dna);
    private static readonly (byte[], SearchValues<byte>) ProteinSpelling = SpellingOf(Alphabet.Protein);

    private readonly Alignment _alignment;
    private readonly ColumnMap _columns;
    private readonly ILookup<int, StateSet>? _stateSets;

    // Thousands of genes may be picked from one block, and none of them may cost a pass over its whole rows.
    private readonly Lazy<Alignment> _outputs;

    public SequenceBlock(DataKind kind, Alignment alignment, ColumnMap columns, Func<int, int> rowOf)
        : base(kind, rowOf)
    {
        _alignment = alignment;
        _columns = columns;
        _stateSets = alignment.MultistateCells.Count == 0 ? null : StateSetsByRow();
        _outputs = new Lazy<Alignment>(() => columns.Apply(alignment));
    }

    public override int Width => Picked?.Length ?? _columns.Count;

    public override bool MayHaveStateSets => _stateSets is not null;

    /// <summary>Which outputs of the map are the block's columns; null for all.</summary>
    private int[]? Picked { get; init; }

    public override IEnumerable<StateSet> StateSets(int taxon)
    {
        IEnumerable<StateSet>? sets = _stateSets?[RowOf(taxon)];
        return sets is null || Picked is null ? sets ?? [] : AmongPicked(sets, Picked);
    }

    protected override void MakeRow(int row, Span<byte> cells)
    {
        Gather(row, cells);
        (byte[] spelling, SearchValues<byte> right) = Kind == DataKind.Dna ? DnaSpelling : ProteinSpelling;
        int firstWrong = cells.IndexOfAnyExcept(right);
        if (firstWrong < 0)
        {
            return;
        }

        // Most rows that need a change are only in lower case, which takes no look at each cell.
        Span<byte> rest = cells[firstWrong..];
        Ascii.ToUpperInPlace(rest, out _);
        foreach (ref byte cell in rest.ContainsAnyExcept(right) ? rest : [])
        {
            cell = spelling[cell];
        }
    }

    protected override ColumnBlock PickCells(int[] columns) =>
        this with { Picked = Picked is null ? columns : Array.ConvertAll(columns, column => Picked[column]) };

    private static IEnumerable<StateSet> AmongPicked(IEnumerable<StateSet> sets, int[] picked) =>
        from set in sets
        from column in ColumnList.Members(ColumnList.PlacesIn(picked, [new(set.Column, set.Column + 1)]))
        select set with { Column = column };

    /// <summary>
    /// For each symbol, the one that all the programs read alike; and those that need no change. Few know J, so it
    /// becomes X.
    /// </summary>
    private static (byte[], SearchValues<byte>) SpellingOf(Alphabet alphabet)
    {
        byte[] spelling = [.. alphabet.Canonical];
        spelling['J'] = spelling['j'] = alphabet.Unknown;
        spelling[Missing] = Missing;
        return (spelling, SearchValues.Create([.. spelling.Where((spelt, symbol) => spelt == symbol)]));
    }

    private void Gather(int row, Span<byte> cells)
    {
        if (Picked is not { } picked)
        {
            _columns.Gather(_alignment, row, cells);
            return;
        }

        if (_columns.Count > (long)MostWastedWork * picked.Length)
        {
            Copy(_outputs.Value.Row(row), picked, cells);
            return;
        }

        byte[] outputs = ArrayPool<byte>.Shared.Rent(_columns.Count);
        _columns.Gather(_alignment, row, outputs.AsSpan(0, _columns.Count));
        Copy(outputs, picked, cells);
        ArrayPool<byte>.Shared.Return(outputs);
    }

    private static void Copy(ReadOnlySpan<byte> outputs, int[] picked, Span<byte> cells)
    {
        for (int column = 0; column < picked.Length; column++)
        {
            cells[column] = outputs[picked[column]];
        }
    }

    private ILookup<int, StateSet> StateSetsByRow()
    {
        Alphabet alphabet = Kind.Alphabet!;
        string Residues(string cell) =>
            Kind.SymbolsOf(cell.Aggregate(0u, (all, symbol) => all | alphabet.ResidueSet((byte)symbol)));

        return _columns.MultistateCellsOf(_alignment)
            .Where(cell => Residues(cell.Value).Length > 0)
            .OrderBy(cell => cell.Key.Column)
            .ToLookup(
                cell => cell.Key.Row,
                cell => new StateSet(cell.Key.Column, Residues(cell.Value), cell.Value[0] == '('));
    }
}
