using System.Buffers;
using System.Text;
using Gleaner.Alignments;

namespace Gleaner.Export.Layout;

/// <summary>How a format spells names and cells. The defaults are those of PHYLIP.</summary>
internal sealed record Spelling
{
    public Func<string, string> Label { get; init; } = static name => name;

    /// <summary>Spells a cell of several states; null where the format cannot.</summary>
    public Func<StateSet, string>? StateSet { get; init; }

    /// <summary>Other text for a symbol of DNA or protein, or null to leave it.</summary>
    public Func<DataKind, char, string?> Symbol { get; init; } = static (_, _) => null;

    /// <summary>The most cells that may stand together without a space.</summary>
    public int LongestWord { get; init; } = int.MaxValue;
}

/// <summary>Writes the cells of one row after another.</summary>
internal sealed class SheetWriter(IReadOnlyList<ColumnBlock> blocks, Spelling spelling, TextFile file)
{
    private readonly List<Piece> _pieces = PiecesOf(blocks, spelling);

    private int _wordLength;

    /// <summary>Writes a line for each taxon: its name, padded so that the cells line up, and its cells.</summary>
    public void Write(IReadOnlyList<(int Taxon, string Name)> rows, CancellationToken cancellation)
    {
        string[] labels = [.. rows.Select(row => spelling.Label(row.Name))];
        int width = labels.Max(label => label.Length) + 2;
        byte[] cells = ArrayPool<byte>.Shared.Rent(_pieces.Select(piece => piece.Width).DefaultIfEmpty().Max());
        for (int row = 0; row < labels.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            file.Write(labels[row].PadRight(width));
            _wordLength = 0;
            foreach (Piece piece in _pieces)
            {
                WritePiece(piece, rows[row].Taxon, cells.AsSpan(0, piece.Width));
            }

            file.Write("\n"u8);
        }

        ArrayPool<byte>.Shared.Return(cells);
    }

    private static List<Piece> PiecesOf(IReadOnlyList<ColumnBlock> blocks, Spelling spelling)
    {
        Dictionary<DataKind, Respelling> respellings = blocks
            .Select(block => block.Kind).Distinct().ToDictionary(kind => kind, kind => Respelling.Of(kind, spelling));
        bool IsPlain(ColumnBlock block) => block.Cells is not null && !block.MayHaveStateSets;
        bool Follows(ColumnBlock block, ColumnBlock before) =>
            IsPlain(block) && IsPlain(before) && block.Kind == before.Kind
            && block.Cells!.Strip == before.Cells!.Strip && block.Cells.Ranges[0].Start >= before.Cells.Ranges[^1].End;

        var runs = new List<List<ColumnBlock>>();
        foreach (ColumnBlock block in blocks)
        {
            if (runs is not [.., [.., var before]] || !Follows(block, before))
            {
                runs.Add([]);
            }

            runs[^1].Add(block);
        }

        return runs.ConvertAll(run => new Piece(
            run[0],
            run[0].Cells is { } first
                ? first with { Ranges = [.. AlignmentSubsets.JoinTouching(run.SelectMany(one => one.Cells!.Ranges))] }
                : null,
            run.Sum(block => block.Width),
            respellings[run[0].Kind]));
    }

    private void WritePiece(Piece piece, int taxon, Span<byte> cells)
    {
        (ColumnBlock block, StripColumns? laid, _, Respelling respelling) = piece;
        if (laid is null)
        {
            block.Fill(taxon, cells);
        }
        else
        {
            laid.Read(taxon, cells);
        }

        int next = 0;
        foreach (StateSet set in spelling.StateSet is not null && block.MayHaveStateSets ? block.StateSets(taxon) : [])
        {
            WriteCells(cells[next..set.Column], respelling);
            string symbols = string.Concat(set.Symbols.Select(symbol => respelling.TextOf(symbol)));
            file.Write(spelling.StateSet!(set with { Symbols = symbols }));
            next = set.Column + 1;
        }

        WriteCells(cells[next..], respelling);
    }

    private void WriteCells(Span<byte> cells, Respelling respelling)
    {
        while (!cells.IsEmpty)
        {
            if (_wordLength == spelling.LongestWord)
            {
                file.Write(" "u8);
                _wordLength = 0;
            }

            Span<byte> word = cells[..Math.Min(cells.Length, spelling.LongestWord - _wordLength)];
            cells = cells[word.Length..];
            _wordLength += word.Length;
            while (word.IndexOfAny(respelling.Lengthened) is >= 0 and int odd)
            {
                file.Write(respelling.InPlace(word[..odd]));
                file.Write(respelling.Text[word[odd]]);
                word = word[(odd + 1)..];
            }

            file.Write(respelling.InPlace(word));
        }
    }

    /// <summary>One block, or several plain ones of one kind that follow one another in a strip.</summary>
    private sealed record Piece(ColumnBlock First, StripColumns? Cells, int Width, Respelling Respelling);

    /// <param name="Lengthened">The symbols that become several.</param>
    /// <param name="Text">What each symbol becomes; null where it stays.</param>
    /// <param name="Swapped">The symbols that become one other.</param>
    private sealed record Respelling(SearchValues<byte> Lengthened, byte[]?[] Text, byte[] Swapped)
    {
        private readonly bool _areAllMissing = Swapped.All(symbol => Text[symbol] is [ColumnBlock.Missing]);

        public static Respelling Of(DataKind kind, Spelling spelling)
        {
            var text = new byte[]?[128];
            foreach (char symbol in kind.Alphabet is null ? "" : "-ABCDEFGHIKLMNPQRSTVWXYZ")
            {
                if (spelling.Symbol(kind, symbol) is { } other)
                {
                    text[symbol] = Encoding.ASCII.GetBytes(other);
                }
            }

            byte[] symbols = [.. Enumerable.Range(0, text.Length).Select(symbol => (byte)symbol)];
            return new Respelling(
                SearchValues.Create(Array.FindAll(symbols, symbol => text[symbol] is { Length: not 1 })),
                text,
                Array.FindAll(symbols, symbol => text[symbol] is [_]));
        }

        public Span<byte> InPlace(Span<byte> cells)
        {
            // Mostly the gap and the unknown become missing, which is quickest for one symbol at a time.
            if (_areAllMissing)
            {
                foreach (byte symbol in Swapped)
                {
                    cells.Replace(symbol, ColumnBlock.Missing);
                }
            }
            else
            {
                foreach (ref byte cell in cells)
                {
                    cell = Text[cell] is [var other] ? other : cell;
                }
            }

            return cells;
        }

        public string TextOf(char symbol) => Text[symbol] is { } other ? Encoding.ASCII.GetString(other) : $"{symbol}";
    }
}
