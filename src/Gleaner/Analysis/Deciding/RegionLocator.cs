using Gleaner.Alignments;
using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>Turns a selection into the regions of one locus, each with the treatment that the user asked for.</summary>
internal static class RegionLocator
{
    public static List<RegionDecision> Locate(
        PreparedLocus prepared, string locus, bool isOnlyLocus, GleaningOptions options, WorkContext work)
    {
        (Alignment alignment, RegionSelection selection) = (prepared.Alignment, options.Regions);
        if (selection == RegionSelection.Auto)
        {
            IEnumerable<AmbiguousRegion> found = options.Treatment == Treatment.Auto
                ? prepared.Genes.Where(gene => !VariableSites.AreAllOf(gene.Alignment, gene.Segment))
                    .SelectMany(gene => RegionFinder.Find(gene.Alignment, options.Finder, work))
                : RegionFinder.Find(alignment, options.Finder, work);
            return [.. found.Select(region => Asked(region, options.Treatment))];
        }

        GivenRegion[] given = [.. RangesOf(selection, locus, alignment.Source, isOnlyLocus)
            .Concat(NamedSets(selection, alignment, isOnlyLocus, work))
            .OrderBy(region => region.Columns.Start)];
        RequireValid(given, alignment, selection.File);

        // Whether the next gene begins with a flank is the finder's to say, so its regions stay what they are.
        HashSet<int> geneEnds = [.. GeneBounds.Of(alignment).Select(gene => gene.Columns.End)];
        var terminal = new Lazy<HashSet<ColumnRange>>(() => [.. RegionFinder.Find(alignment, options.Finder, work)
            .Where(region => region.IsTerminal)
            .Select(region => region.Columns)]);
        bool LacksFlank(ColumnRange columns) =>
            (geneEnds.Contains(columns.Start) || geneEnds.Contains(columns.End)) && terminal.Value.Contains(columns);
        return
        [
            .. from region in given
               from segment in alignment.Segments
               let columns = new ColumnRange(
                   Math.Max(region.Columns.Start, segment.Columns.Start),
                   Math.Min(region.Columns.End, segment.Columns.End))
               where columns.Length > 0
               let isTerminal = alignment.EndsSegment(columns) || (region.IsTerminal ?? LacksFlank(columns))
               let treatment = options.Treatment == Treatment.Auto ? region.Treatment : options.Treatment
               select Asked(new AmbiguousRegion(columns, isTerminal), treatment) with
               {
                   IsAutomatic =
                       options.Treatment == Treatment.Auto && (region.IsAutomatic || treatment == Treatment.Auto),
               },
        ];
    }

    /// <summary>
    /// Refuses ranges that do not say which of several loci they are for, and warns of loci that are absent.
    /// </summary>
    public static void CheckLoci(
        RegionSelection selection, IReadOnlyList<string> loci, IReadOnlyList<string?> files, WorkContext work)
    {
        if (loci.Count > 1 && selection.Ranges.Any(region => region.Locus is null))
        {
            throw new OptionException(
                "`Regions` gives columns but not their locus; "
                    + "with several loci use names of sets, or a file with a locus column");
        }

        bool isOfOneReference = loci.Count == 1 && selection.Ranges.DistinctBy(region => region.Locus).Count() == 1;
        string[] absent = [.. selection.Ranges
            .Where(region => !(region.IsBed && isOfOneReference))
            .Select(region => region.Locus)
            .OfType<string>()
            .Except(loci.Zip(files, Spellings).SelectMany(names => names), StringComparer.OrdinalIgnoreCase)];
        if (absent.Length > 0)
        {
            work.Warn($"{Path.GetFileName(selection.File)} names loci that are not among the inputs: "
                + $"{Prose.Few(absent, 5)}; their lines were ignored");
        }
    }

    /// <summary>Refuses a name that no locus has a set for: it is a mistyped set, or a mistyped file.</summary>
    public static void CheckSets(RegionSelection selection, IReadOnlyList<LocusResult> loci)
    {
        bool IsKnown(string name) => loci.Any(locus => locus.Alignment.Sets.Any(set => SameName(set.Name, name)));

        if (selection.SetNames.Count > 0 && !selection.SetNames.Any(IsKnown))
        {
            throw new InputException(
                $"`Regions`: there is no file '{selection}', and no locus has a charset or exset of that name");
        }
    }

    private static RegionDecision Asked(AmbiguousRegion region, Treatment treatment) =>
        new(region, treatment, $"The treatment {treatment.Word()} was asked for.")
        {
            IsAutomatic = treatment == Treatment.Auto,
        };

    private static IEnumerable<GivenRegion> RangesOf(
        RegionSelection selection, string locus, string? file, bool isOnlyLocus)
    {
        string[] names = Spellings(locus, file);

        // One file for one alignment is meant for it, even if the alignment has been renamed or comes through a pipe.
        return isOnlyLocus && selection.Ranges.DistinctBy(region => region.Locus).Count() == 1
            ? selection.Ranges
            : selection.Ranges.Where(region =>
                region.Locus is null || names.Contains(region.Locus, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>What a table may call a locus: our name for it, or its file with or without the extension.</summary>
    private static string[] Spellings(string locus, string? file) =>
        file is null ? [locus] : [locus, file, Path.GetFileName(file), LocusNames.Stem(file)];

    private static List<GivenRegion> NamedSets(
        RegionSelection selection, Alignment alignment, bool isOnlyLocus, WorkContext work)
    {
        var ranges = new List<ColumnRange>();
        foreach (string name in selection.SetNames)
        {
            ColumnSet[] sets = [.. alignment.Sets.Where(set => SameName(set.Name, name))];
            ranges.AddRange(sets.SelectMany(set => set.Ranges));
            if (sets.Length == 0 && isOnlyLocus)
            {
                var firstNames = alignment.Sets.Select(set => set.Name).Distinct().Take(30);
                string known = string.Join(", ", firstNames.DefaultIfEmpty("none"));
                throw new InputException(
                    $"`Regions`: '{name}' is not a range, a file, or a charset or exset of this alignment "
                        + $"(it has: {known})",
                    alignment.Source);
            }

            if (sets.Length == 0)
            {
                work.Warn($"the file has no charset or exset '{name}', so no such region was treated");
            }
        }

        // Sets often repeat each other's columns, so those that overlap become one region.
        var merged = new List<GivenRegion>();
        foreach (ColumnRange range in ranges.OrderBy(range => range.Start))
        {
            if (merged is [.., { Columns: var last }] && range.Start < last.End)
            {
                merged[^1] = new GivenRegion(last with { End = Math.Max(last.End, range.End) });
            }
            else
            {
                merged.Add(new GivenRegion(range));
            }
        }

        return merged;
    }

    /// <summary>As in NEXUS: case does not count, and an underscore stands for a space.</summary>
    public static bool SameName(string first, string second) =>
        first.Replace(' ', '_').Equals(second.Replace(' ', '_'), StringComparison.OrdinalIgnoreCase);

    private static void RequireValid(GivenRegion[] regions, Alignment alignment, string? file)
    {
        for (int i = 0; i < regions.Length; i++)
        {
            ColumnRange columns = regions[i].Columns;
            string? fault = columns switch
            {
                { Length: <= 0 } => "ends before it starts",
                _ when columns.Start < 0 || columns.End > alignment.ColumnCount =>
                    $"lies outside the alignment, whose columns are 1-{alignment.ColumnCount}",
                _ when i > 0 && columns.Start < regions[i - 1].Columns.End =>
                    $"overlaps region {regions[i - 1].Columns}",
                _ => null,
            };
            if (fault is not null)
            {
                throw new InputException($"region {columns} {fault}", file ?? alignment.Source, regions[i].Line);
            }
        }
    }
}
