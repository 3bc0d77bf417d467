using System.Buffers;
using System.Text;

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

/// <summary>Writes the cells of one row after another, holding a few rows at a time.</summary>
internal sealed class SheetWriter(Sheet sheet, Spelling spelling, TextFile file)
{
    // Among thousands of blocks, each visit to one misses the cache, so a visit serves several rows.
    private const int MostRowsHeld = 16;
    private const int MostCellsHeld = 32 << 20;

    private readonly int _width = sheet.Blocks.Sum(block => block.Width);
    private readonly (ColumnBlock Block, int Width, Respelling Respelling)[] _blocks = Prepare(sheet, spelling);

    private int _wordLength;

    /// <summary>Writes a line for each taxon: its name, padded so that the cells line up, and its cells.</summary>
    public void Write(IReadOnlyList<(int Taxon, string Name)> rows, CancellationToken cancellation)
    {
        string[] labels = [.. rows.Select(row => spelling.Label(row.Name))];
        int width = labels.Max(label => label.Length) + 2;
        int most = Math.Min(MostRowsHeld, Math.Min(labels.Length, Math.Max(1, _blocks.Length)));
        int held = Math.Clamp(MostCellsHeld / Math.Max(1, _width), 1, most);
        byte[] cells = GC.AllocateUninitializedArray<byte>(held * _width);
        for (int first = 0; first < labels.Length; first += held)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] taxa = [.. rows.Skip(first).Take(held).Select(row => row.Taxon)];
            Fill(taxa, cells);
            for (int i = 0; i < taxa.Length; i++)
            {
                file.Write(labels[first + i].PadRight(width));
                WriteRow(taxa[i], cells.AsSpan(i * _width, _width));
            }
        }
    }

    private static (ColumnBlock, int, Respelling)[] Prepare(Sheet sheet, Spelling spelling)
    {
        Dictionary<DataKind, Respelling> respellings = sheet.Blocks
            .Select(block => block.Kind).Distinct().ToDictionary(kind => kind, kind => Respelling.Of(kind, spelling));
        return [.. sheet.Blocks.Select(block => (block, block.Width, respellings[block.Kind]))];
    }

    private void Fill(int[] taxa, Span<byte> cells)
    {
        int start = 0;
        foreach ((ColumnBlock block, int width, _) in _blocks)
        {
            for (int i = 0; i < taxa.Length; i++)
            {
                block.Fill(taxa[i], cells.Slice((i * _width) + start, width));
            }

            start += width;
        }
    }

    private void WriteRow(int taxon, Span<byte> row)
    {
        _wordLength = 0;
        foreach ((ColumnBlock block, int width, Respelling respelling) in _blocks)
        {
            Span<byte> cells = row[..width];
            row = row[width..];
            if (spelling.StateSet is null || !block.MayHaveStateSets)
            {
                WriteCells(cells, respelling);
                continue;
            }

            int next = 0;
            foreach (StateSet set in block.StateSets(taxon))
            {
                WriteCells(cells[next..set.Column], respelling);
                string symbols = string.Concat(set.Symbols.Select(symbol => respelling.TextOf(symbol)));
                file.Write(spelling.StateSet(set with { Symbols = symbols }));
                next = set.Column + 1;
            }

            WriteCells(cells[next..], respelling);
        }

        file.Write("\n"u8);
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

    /// <param name="Lengthened">The symbols that become several.</param>
    /// <param name="Text">What each symbol becomes; null where it stays.</param>
    /// <param name="Swapped">For each symbol, the one that stands for it; null where all stand for themselves.</param>
    private sealed record Respelling(SearchValues<byte> Lengthened, byte[]?[] Text, byte[]? Swapped)
    {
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
                text.Any(other => other is [_])
                    ? Array.ConvertAll(symbols, symbol => text[symbol] is [var one] ? one : symbol)
                    : null);
        }

        public Span<byte> InPlace(Span<byte> cells)
        {
            for (int i = 0; Swapped is not null && i < cells.Length; i++)
            {
                cells[i] = Swapped[cells[i]];
            }

            return cells;
        }

        public string TextOf(char symbol) => Text[symbol] is { } other ? Encoding.ASCII.GetString(other) : $"{symbol}";
    }
}
