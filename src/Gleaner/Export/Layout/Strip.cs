using System.Buffers;
using Gleaner.Alignments;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Export.Layout;

/// <summary>
/// The cells of adjacent blocks as they are written: a line for each taxon that any of them has. A locus is treated
/// whole, but a supermatrix is written by taxon. With strips each locus is read once for all programs, and a row of
/// thousands of loci is a few long copies.
/// </summary>
internal sealed class Strip
{
    /// <summary>The cells that are laid out at a time: several small blocks, or some lines of a large one.</summary>
    private const int TileCells = 8 << 20;

    private readonly ColumnBlock[] _blocks;
    private readonly SpillFile? _spill;
    private readonly int _width;

    // A line starts in its tile, or else in the spill file.
    private readonly Dictionary<int, (byte[]? Tile, long Start)> _lineOfTaxon = [];

    private Strip(ColumnBlock[] blocks, SpillFile? spill) =>
        (_blocks, _spill, _width) = (blocks, spill, blocks.Sum(block => block.Width));

    /// <summary>The same blocks, each with its cells in a strip.</summary>
    /// <param name="blocks">The blocks. Those that have their cells stay as they are.</param>
    /// <param name="taxa">The only taxa that will be asked for.</param>
    /// <param name="spill">Takes what has no room in memory; null where all stays there.</param>
    /// <param name="work">Threads and cancellation.</param>
    public static ColumnBlock[] LayOut(
        IReadOnlyList<ColumnBlock> blocks, IReadOnlyList<int> taxa, SpillFile? spill, WorkContext work)
    {
        Strip[] strips = [.. Runs(blocks.Where(block => block.Cells is null), TileCells / Math.Max(1, taxa.Count))
            .Select(run => new Strip(run, spill))];
        (Strip Strip, int[] Taxa)[] tiles = [..
            from strip in strips
            from band in taxa.Where(strip.Has).Chunk(Math.Max(1, TileCells / Math.Max(1, strip._width)))
            select (strip, band)];
        work.For(tiles.Length, index => tiles[index].Strip.AddTile(tiles[index].Taxa));

        var laid = new Queue<ColumnBlock>(strips.SelectMany(strip => strip.Blocks()));
        return [.. blocks.Select(block => block.Cells is null ? laid.Dequeue() : block)];
    }

    /// <summary>Copies some columns of a taxon's line, which are given as rising ranges.</summary>
    public void Read(int taxon, ReadOnlySpan<ColumnRange> ranges, Span<byte> cells)
    {
        if (ranges.IsEmpty || !_lineOfTaxon.TryGetValue(taxon, out (byte[]? Tile, long Start) line))
        {
            cells.Fill(ColumnBlock.Missing);
        }
        else if (line.Tile is not null)
        {
            Copy(line.Tile.AsSpan((int)line.Start + ranges[0].Start), ranges, cells);
        }
        else if (ranges is [var only])
        {
            _spill!.Read(line.Start + only.Start, cells);
        }
        else
        {
            int length = ranges[^1].End - ranges[0].Start;
            byte[] spanned = ArrayPool<byte>.Shared.Rent(length);
            _spill!.Read(line.Start + ranges[0].Start, spanned.AsSpan(0, length));
            Copy(spanned, ranges, cells);
            ArrayPool<byte>.Shared.Return(spanned);
        }
    }

    private static void Copy(ReadOnlySpan<byte> fromFirstRange, ReadOnlySpan<ColumnRange> ranges, Span<byte> cells)
    {
        foreach (ColumnRange range in ranges)
        {
            fromFirstRange.Slice(range.Start - ranges[0].Start, range.Length).CopyTo(cells);
            cells = cells[range.Length..];
        }
    }

    private static IEnumerable<ColumnBlock[]> Runs(IEnumerable<ColumnBlock> blocks, int mostColumns)
    {
        var run = new List<ColumnBlock>();
        long width = 0;
        foreach (ColumnBlock block in blocks)
        {
            if (run.Count > 0 && width + block.Width > mostColumns)
            {
                yield return [.. run];
                run.Clear();
                width = 0;
            }

            run.Add(block);
            width += block.Width;
        }

        if (run.Count > 0)
        {
            yield return [.. run];
        }
    }

    private bool Has(int taxon) => Array.Exists(_blocks, block => block.RowOf(taxon) >= 0);

    private void AddTile(int[] taxa)
    {
        int size = taxa.Length * _width, start = 0;
        bool staysInMemory = _spill?.TakeRoom(size) ?? true;
        byte[] tile = staysInMemory ? Slabs.Allocate(size) : ArrayPool<byte>.Shared.Rent(size);
        foreach (ColumnBlock block in _blocks)
        {
            int width = block.Width;
            for (int line = 0; line < taxa.Length; line++)
            {
                block.Fill(taxa[line], tile.AsSpan((line * _width) + start, width));
            }

            start += width;
        }

        long position = 0;
        if (!staysInMemory)
        {
            position = _spill!.Append(tile.AsSpan(0, size));
            ArrayPool<byte>.Shared.Return(tile);
        }

        lock (_lineOfTaxon)
        {
            foreach ((int line, int taxon) in taxa.Index())
            {
                _lineOfTaxon[taxon] = (staysInMemory ? tile : null, position + (line * _width));
            }
        }
    }

    private IEnumerable<ColumnBlock> Blocks()
    {
        int start = 0;
        foreach (ColumnBlock block in _blocks)
        {
            yield return block with { Cells = new StripColumns(this, [new ColumnRange(start, start + block.Width)]) };
            start += block.Width;
        }
    }
}

/// <summary>Some columns of a strip, as rising ranges. A column that is repeated starts a new range.</summary>
internal sealed record StripColumns(Strip Strip, ColumnRange[] Ranges)
{
    public void Read(int taxon, Span<byte> cells) => Strip.Read(taxon, Ranges, cells);

    /// <summary>Some of these columns, by their rising places among them.</summary>
    public StripColumns Pick(int[] places)
    {
        var columns = new int[places.Length];
        for (int pick = 0, range = 0, before = 0; pick < places.Length; pick++)
        {
            for (; places[pick] >= before + Ranges[range].Length; range++)
            {
                before += Ranges[range].Length;
            }

            columns[pick] = Ranges[range].Start + places[pick] - before;
        }

        return this with { Ranges = [.. ColumnList.Of(columns)] };
    }
}
