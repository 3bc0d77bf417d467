using System.Globalization;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Trimming;

namespace Gleaner.Reporting;

/// <summary>What a run did, in a few plain sentences, for the report and the terminal.</summary>
internal static class Narrative
{
    public static IReadOnlyList<string> Sentences(GleaningResult result)
    {
        IReadOnlyList<LocusResult> loci = result.Loci;
        StationaryResult[] tests = [.. loci.Select(locus => locus.Stationary).OfType<StationaryResult>()];
        string?[] sentences =
        [
            Input(result),
            LeftOut(result),
            Masking(result),
            Apart(loci),
            Stops(loci),
            Regions(loci),
            Splitting(loci),
            Excluded(loci),
            Trimming(loci),
            tests.Length > 0 ? StationaryData.Sentence(tests) : null,
            Output(loci),
            Ledger.Of(result).Sentence(),
        ];
        return [.. sentences.OfType<string>()];
    }

    /// <summary>All that reaches the tree programs neither as residues nor as codes, in one line.</summary>
    public static string Loss(ResidueFates total)
    {
        string[] ways = [.. ResidueFates.All.Where(fate => fate.Key is not ("written" or "coded"))
            .Where(fate => fate.Count(total) > 0).Select(fate => $"{Prose.Number(fate.Count(total))} {fate.Words}")];
        return total.Lost == 0
            ? $"Gleaner removed none of the {Prose.Count(total.Read, "residue")}."
            : $"Gleaner removed {Ledger.Percent(total.Lost, total.Read)} of the {Prose.Count(total.Read, "residue")}: "
                + $"{Prose.List(ways)}.";
    }

    private static string Input(GleaningResult result)
    {
        string[] types = [.. result.Loci
            .SelectMany(locus => locus.Alignment.Segments, (_, segment) => segment.Type).Distinct().Order()
            .Select(type => type switch
            {
                SequenceType.Dna => "DNA",
                SequenceType.Protein => "protein",
                _ => "standard characters",
            })];
        string loci = result.Loci.Count == 1 ? "one alignment" : $"{Prose.Number(result.Loci.Count)} loci";
        int faulty = result.Skipped.Count(locus => !locus.IsOnRequest);
        string skipped = faulty > 0 ? $", and skipped {Prose.Count(faulty, "file")}" : "";
        string taxa = Prose.Count(result.TaxonCount, "taxon", "taxa");
        return $"Gleaner read {loci} of {Prose.List(types)} with {taxa} "
            + $"and {Prose.Count(Columns(result.Loci), "column")}{skipped}.";
    }

    private static string? LeftOut(GleaningResult result)
    {
        LeftOutTaxon[] taxa = LeftOutTaxon.AllOf(result);
        (int Count, string One, string Many)[] kinds =
        [
            (result.Skipped.Count(locus => locus.IsOnRequest), "locus", "loci"),
            (taxa.Where(rows => rows.IsGone).DistinctBy(rows => rows.Taxon).Count(), "taxon", "taxa"),
            (taxa.Where(rows => !rows.IsGone).Sum(rows => rows.Loci.Count), "single sequence", "single sequences"),
        ];
        string[] counts =
            [.. kinds.Where(kind => kind.Count > 0).Select(kind => Prose.Count(kind.Count, kind.One, kind.Many))];
        return counts.Length > 0 ? $"Besides these, it left out {Prose.List(counts)}." : null;
    }

    private static string? Masking(GleaningResult result)
    {
        if (result.Loci.All(locus => locus.Masked.Count == 0))
        {
            bool searched = result.Loci.All(locus => locus.Options is { Masking: not null, MaskTable: null });
            return searched ? "It found nothing to mask." : null;
        }

        var census = Census.Of(result);
        Tally total = census.Total;
        string share = Ledger.Percent(total.Masked, Ledger.Of(result).Total.Read);
        string taxa = Prose.Count(census.Taxa.Count(taxon => taxon.Stretches > 0), "taxon", "taxa");
        string loci = Prose.Count(census.Loci.Count(locus => locus.Stretches > 0), "locus", "loci");
        return $"It masked {Prose.Count(total.Masked, "residue")} ({share}) in "
            + $"{Prose.Count(total.Stretches, "stretch", "stretches")} of {taxa}"
            + (result.Loci.Count > 1 ? $" and {loci}." : ".");
    }

    private static string? Apart(IReadOnlyList<LocusResult> loci) =>
        loci.Sum(locus => locus.ApartCount) is > 0 and int stretches
            ? $"It moved {Prose.Count(stretches, "stretch", "stretches")} to separate columns, as shared by a few "
                + "relatives or as misaligned."
            : null;

    private static string? Stops(IReadOnlyList<LocusResult> loci) =>
        loci.Sum(locus => StretchData.Stops(locus).Count()) is > 0 and int stops
            ? $"It masked {Prose.Count(stops, "stop codon")}."
            : null;

    private static string? Regions(IReadOnlyList<LocusResult> loci)
    {
        RegionResult[] regions = [.. loci.SelectMany(locus => locus.Regions)];
        if (regions.Length == 0)
        {
            bool searched = loci.All(locus => locus.Options.Regions == RegionSelection.Auto);
            return searched ? "It found no ambiguously aligned region." : null;
        }

        bool found = loci.All(locus => locus.Regions.Count == 0 || locus.Options.Regions == RegionSelection.Auto);
        string what = found
            ? $"It found {Prose.Count(regions.Length, "ambiguously aligned region")}"
            : $"It treated {Prose.Count(regions.Length, "region")}";
        long columns = regions.Sum(region => (long)region.Columns.Length);
        string[] fates = [.. from region in regions
                             group region.CharacterCount by InEffect(region) into alike
                             orderby alike.Key
                             select $"{Share(alike.Count(), regions.Length)} {alike.Key.Row().Fate(alike.Sum())}"];
        return $"{what} ({Prose.Count(columns, "column")}): {Prose.List(fates)}.";
    }

    /// <summary>A region whose columns stay and that gave no character was simply kept or split.</summary>
    private static Treatment InEffect(RegionResult region) =>
        region is { CharacterCount: 0 } && region.Treatment.Row().Columns != ColumnFate.Go
            ? region.Treatment.Uncoded()
            : region.Treatment;

    private static string Share(int count, int total) => count < total ? Prose.Were(count) : total switch
    {
        1 => "it was",
        2 => "both were",
        _ => "all were",
    };

    private static string? Splitting(IReadOnlyList<LocusResult> loci)
    {
        long Sum(Func<ColumnMap, ColumnRange, long> count) => loci.Sum(locus => locus.Regions
            .Where(region => region.Treatment.Row().Columns == ColumnFate.Split)
            .Sum(region => count(locus.Columns, region.Columns)));

        long before = Sum((_, range) => range.Length);
        long after = Sum((map, range) => map.CountIn(range));
        return before > 0
            ? $"Column splitting turned {Prose.Count(before, "column")} into {Prose.Number(after)}."
            : null;
    }

    private static string? Excluded(IReadOnlyList<LocusResult> loci) =>
        loci.Sum(locus => (long)locus.Excluded.KeptCount) is > 0 and long columns
            ? $"The input itself excludes {Prose.Count(columns, "column")}."
            : null;

    private static string? Trimming(IReadOnlyList<LocusResult> loci)
    {
        long Lost(Func<LocusResult, ColumnMask> where) =>
            loci.Sum(locus => (long)locus.Kept.Invert().And(locus.Excluded.Invert()).And(where(locus)).KeptCount);

        long inside = Lost(locus => ColumnMask.FromRanges(
            locus.Kept.Length,
            locus.Regions.Where(region => region.Treatment.Row().Columns == ColumnFate.Stay)
                .Select(region => region.Columns)));
        long outside = Lost(locus => locus.Unambiguous);
        string elsewhere = loci.Any(locus => locus.Regions.Count > 0) ? " outside the regions" : "";
        return (inside, outside) switch
        {
            (0, 0) => null,
            (0, _) => $"Trimming removed {Prose.Count(outside, "column")}{elsewhere}.",
            (_, 0) => $"Trimming removed {Prose.Count(inside, "column")} within the kept regions.",
            _ => $"Trimming removed {Prose.Count(inside, "column")} within the kept regions and "
                + $"{Prose.Number(outside)}{elsewhere}.",
        };
    }

    private static string Output(IReadOnlyList<LocusResult> loci)
    {
        long characters = loci.Sum(locus => (long)locus.CharacterCount);
        // Rounding down, so that a matrix that lost a column never claims 100%.
        long thousandths = 1000 * Kept(loci) / Math.Max(1, Columns(loci));
        string percent = (thousandths / 10.0).ToString(CultureInfo.InvariantCulture);
        long written = loci.Sum(locus => (long)locus.Columns.Count);
        string columns = written == Kept(loci)
            ? $"{Prose.Number(written)} of the columns ({percent}%)"
            : $"{Prose.Count(written, "column")} made from {Prose.Number(Kept(loci))} of those read ({percent}%)";
        return $"The matrix holds {columns}"
            + (characters > 0 ? $" and {Prose.Count(characters, "coded character")}." : ".");
    }

    private static long Columns(IReadOnlyList<LocusResult> loci) =>
        loci.Sum(locus => (long)locus.Alignment.ColumnCount);

    private static long Kept(IReadOnlyList<LocusResult> loci) =>
        loci.Sum(locus => (long)locus.Columns.Kept.KeptCount);
}
