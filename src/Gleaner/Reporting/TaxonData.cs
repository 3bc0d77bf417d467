using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>The taxa as the page shows them: their headers, their occupancy, and what was left out.</summary>
internal static class TaxonData
{
    private const int HeadersShown = 2;
    private const int LociShown = 3;

    // A screen has about this many pixels for the loci.
    private const int MostTileColumns = 1000;

    public static PageTally Tally(int rows, ResidueFates fates, int stretches) =>
        new(rows, fates.Read, fates.Masked, fates.Lost, stretches);

    /// <summary>All taxa in the order of the matrix.</summary>
    public static PageTaxon[] Taxa(GleaningResult result, RowsLeft left)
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

        (Census census, Ledger ledger) = (Census.Of(result), Ledger.Of(result));
        HashSet<string> guarded = [.. result.Loci.SelectMany(locus => locus.Options.Protect)];
        return [.. from taxon in result.Matrix.Taxa.Index()
                   let joined = renamed.GetValueOrDefault(taxon.Item)
                   let tally = Tally(
                       left.OfTaxon[taxon.Index], ledger.Taxa[taxon.Index].Fates, census.Taxa[taxon.Index].Stretches)
                   select new PageTaxon(taxon.Item, tally, joined.Count, joined.Headers ?? [])
                   {
                       IsProtected = guarded.Contains(taxon.Item),
                   }];
    }

    /// <summary>
    /// A byte for each tile, line by line. Its low half is the completeness in tenths, at least 1 where there are any
    /// data, and its high half the whole tenths masked.
    /// </summary>
    public static PageOccupancy Occupancy(GleaningResult result, RowsLeft left, int mostTiles)
    {
        var census = Census.Of(result);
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
        double share = left.OfLocus.Sum(rows => (double)rows) / result.Loci.Count / Math.Max(1, result.TaxonCount);
        return new PageOccupancy(grid.Taxa, grid.Loci, grid.LociPerTile, share, packed);
    }

    public static PageLeftOut[] LeftOut(GleaningResult result, RowsLeft left, WorkContext work) =>
    [
        .. result.Skipped.Select(locus => new PageLeftOut("Locus", locus.File, "the matrix", work.Word(locus.Reason))),
        .. result.Matrix.Taxa.Where((_, taxon) => left.OfTaxon[taxon] == 0).Select(taxon =>
            new PageLeftOut("Taxon", taxon, "the tree programs' files", "no data are left of it")),
        .. LeftOutTaxon.AllOf(result).Select(rows => new PageLeftOut(
            rows.IsGone ? "Taxon" : "Sequence", rows.Taxon, Prose.Few(rows.Loci, LociShown), work.Word(rows.Reason))),
        .. left.Emptied.Select(row => new PageLeftOut(
            "Sequence", row.Taxon, row.Locus, row.IsMasked ? "it was masked whole" : "none of its columns was kept")),
    ];
}
