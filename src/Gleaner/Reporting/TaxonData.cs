using Gleaner.Analysis;
using Gleaner.Export.Layout;

namespace Gleaner.Reporting;

/// <summary>The taxa as the page shows them: their headers, their occupancy, and what was left out.</summary>
internal static class TaxonData
{
    private const int HeadersShown = 2;

    // A screen has about this many pixels for the loci.
    private const int MostTileColumns = 1000;

    public static PageTally ForPage(this Tally tally, ResidueFates fates) =>
        new(tally.Rows, tally.Residues, tally.Masked, tally.Stretches, fates.Read, fates.Lost);

    /// <summary>
    /// All taxa in the order of the matrix; of a single locus, only those that lose residues or were renamed.
    /// </summary>
    public static PageTaxon[] Taxa(GleaningResult result, Census census)
    {
        var renamed = new Dictionary<string, (int Count, List<string> Headers)>();
        foreach (LocusResult locus in result.Loci.Where(locus => locus.Headers != locus.Alignment.Names))
        {
            foreach ((string header, string taxon) in locus.Headers.Zip(locus.Alignment.Names))
            {
                if (header == taxon)
                {
                    continue;
                }

                (int count, List<string> headers) = renamed.TryGetValue(taxon, out var known) ? known : (0, []);
                renamed[taxon] = (count + 1, headers);
                if (headers.Count < HeadersShown && !headers.Contains(header))
                {
                    headers.Add(header);
                }
            }
        }

        return [.. from taxon in result.Matrix.Taxa.Index()
                   let tally = census.Taxa[taxon.Index]
                   let joined = renamed.GetValueOrDefault(taxon.Item)
                   let fates = Ledger.Of(result).Taxa[taxon.Index].Fates
                   where result.Loci.Count > 1 || tally.Stretches > 0 || fates.Alone > 0 || joined.Count > 0
                   select new PageTaxon(taxon.Item, tally.ForPage(fates), joined.Count, joined.Headers ?? [])];
    }

    /// <summary>
    /// A byte for each tile, line by line. Its low half is the completeness in tenths, at least 1 where there are any
    /// data, and its high half the whole tenths masked.
    /// </summary>
    public static PageOccupancy Occupancy(Census census, int mostTiles)
    {
        var grid = new OccupancyGrid(census, Math.Min(MostTileColumns, mostTiles / Math.Max(1, census.Taxa.Count)));
        var tiles = new byte[grid.Taxa.Length * grid.ColumnCount];
        for (int column = 0; column < grid.ColumnCount; column++)
        {
            for (int line = 0; line < grid.Taxa.Length; line++)
            {
                OccupancyTile tile = grid.Tile(line, column);
                int filled = tile.HasData ? Math.Max(1, (int)Math.Round(10 * tile.Completeness)) : 0;
                int masked = Math.Min(10, (int)(10 * tile.MaskedShare));
                tiles[(line * grid.ColumnCount) + column] = (byte)(filled | (masked << 4));
            }
        }

        byte[] packed = PageFile.Pack(stream => stream.Write(tiles));
        return new PageOccupancy(grid.Taxa, grid.Loci, grid.LociPerTile, census.Occupancy, packed);
    }

    public static PageLeftOut[] LeftOut(GleaningResult result, WorkContext work) =>
    [
        .. result.Skipped.Select(locus => new PageLeftOut("Locus", locus.File, "the matrix", work.Word(locus.Reason))),
        .. LeftOutTaxon.AllOf(result).Select(rows => new PageLeftOut(
            rows.IsGone ? "Taxon" : "Row", rows.Taxon, Prose.Few(rows.Loci, 3), work.Word(rows.Reason))),
        .. new MatrixLayout(result.Matrix).TaxaWithoutData.Select(taxon =>
            new PageLeftOut("Taxon", taxon, "the tree programs' files", "no data are left of it")),
    ];
}
