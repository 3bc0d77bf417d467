using CsCheck;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Phylogeny;
using Gleaner.Reporting;
using Gleaner.Splitting;
using Gleaner.Tests.Analysis;
using Gleaner.Tests.Regions;

namespace Gleaner.Tests.Splitting;

public sealed class ClearGapsTests
{
    private const string Left = "GATTACAGGCTTAACCGTGA";
    private const string Right = "TTGCACGGATCCATGCAAGT";
    private const string Whole = "CAGTCCATGCAG", Short = "CAGT---TGCAG";

    private static string States(CodedCharacter gap) =>
        string.Concat(gap.States.ToArray().Select(state => state == CodedCharacter.Missing ? "?" : $"{state}"));

    private static string[] Gaps(Alignment input, ColumnRange region, params ReadingFrame[] frames) =>
    [
        .. new RegionSplitter(input, frames).Align(region, WorkContext.Default).Gaps().Characters
            .Select(gap => $"{gap.Label}: {States(gap)}"),
    ];

    /// <summary>Rows between two flanks. Each gets a base of its own far off, since equal rows count once.</summary>
    private static Alignment Flanked(params string[] rows) => Rows.Dna([.. rows.Select((row, index) =>
        Left + row + Right + new string('A', index) + 'G' + new string('A', rows.Length - index))]);

    private static string[] Gaps(params string[] rows) =>
        Gaps(Flanked(rows), new(Left.Length, Left.Length + rows[0].Length));

    [Fact]
    public void One_deletion_that_the_input_put_in_two_places_is_one_character() =>
        Assert.Equal(["gap of 3 after 24: 001111"], Gaps(Whole, Whole, Short, Short, "CAGTTG---CAG", "CAGTTG---CAG"));

    [Fact]
    public void A_row_with_another_gap_close_by_or_an_unknown_base_has_no_vote() => Assert.Equal(
        ["gap of 3 after 24: 0011???"],
        Gaps(Whole, Whole, Short, Short, "CAGTCCATG-AG", "CAGTCNATGCAG", "CANT---TGCAG"));

    [Fact]
    public void A_masked_stretch_is_no_gap_even_where_most_rows_have_one() =>
        Assert.Equal(["gap of 3 after 24: 00111?"], Gaps(Whole, Whole, Short, Short, Short, "CAGT???TGCAG"));

    [Fact]
    public void The_gap_of_one_row_or_of_equal_rows_is_no_character()
    {
        Func<int, string> row = Flanked(Whole, Whole, Short).RowText;

        Assert.Empty(Gaps(Whole, Whole, Whole, Short));
        Assert.Empty(Gaps(Rows.Dna(row(0), row(1), row(2), row(2)), new(20, 32)));
    }

    [Fact]
    public void A_gap_that_fills_the_region_counts_unless_it_runs_on()
    {
        Alignment input = Flanked(Whole, Whole, Short, Short, "CAG----TGCAG", "CAG----TGCAG");

        Assert.Equal(["gap of 3 after 24: 0011??"], Gaps(input, new(24, 27)));
    }

    [Fact]
    public void Short_reads_have_no_gap()
    {
        string[] rows = [.. Enumerable.Range(0, 4).Select(Flanked(Whole, Whole, Whole, Whole).RowText)];
        Alignment input = Rows.Dna([.. rows[..2], .. rows[2..].Select(row => new string('-', 26) + row[26..])]);

        Assert.Empty(Gaps(input, new(20, 32)));
    }

    [Fact]
    public void Coding_dna_has_gaps_of_whole_codons()
    {
        Alignment gene = Rows.Dna(
            "ATG GCT CAT TGG AAA TGT CCC GAT TTT",
            "ATG GCC CAT TGG AAA TGT CCC GAT TTT",
            "ATG GCA CAT TGG --- TGT CCC GAT TTT",
            "ATG GCG CAT --- TGG TGT CCC GAT TTT");

        Assert.Matches(
            "^gap of 3 after (9|12): 0011$",
            Assert.Single(Gaps(gene, new(0, 27), new ReadingFrame(new(0, 27), GeneticCode.Standard))));
    }

    [Fact]
    public void A_region_at_an_end_is_split_and_not_coded()
    {
        Alignment input = Rows.Dna([.. Enumerable.Range(0, 4).Select(row => (row < 2 ? "CTG--" : "CTGAC")
            + Flanked(Whole, Whole, Short, Short).RowText(row))]);

        IReadOnlyList<RegionResult> regions =
            Gleaning.Run([input], new GleaningOptions { Treatment = Treatment.SplitIndels }).Loci[0].Regions;

        Assert.Equal(
            [(Treatment.Split, 0), (Treatment.SplitIndels, 1)],
            regions.Select(region => (region.Treatment, region.CharacterCount)));
    }

    [Fact]
    public void A_region_without_a_clear_gap_is_told_as_split()
    {
        var options = new GleaningOptions { Treatment = Treatment.SplitIndels };

        GleaningResult result = Gleaning.Run([Flanked(Whole, Whole, Whole, Short)], options);

        Assert.Contains("it was split.", string.Join(' ', Narrative.Sentences(result)), StringComparison.Ordinal);
    }

    [Fact]
    public void Characters_do_not_depend_on_spelling_or_row_order() => Gen.Int.Holds(seed =>
    {
        Alignment input = Rows.Dna(WithGaps(seed));
        string Reversed(string gap) => gap[..^input.RowCount] + string.Concat(gap[^input.RowCount..].Reverse());

        string[] gaps = Gaps(input, new(0, input.ColumnCount));

        Assert.Equal(gaps, Gaps(Rows.Respelled(input), new(0, input.ColumnCount)).Select(Reversed));
        Assert.Distinct(gaps.Select(gap => gap.Split(':')[0]));
    });

    [Fact]
    public void Characters_are_those_of_a_plain_search()
    {
        int found = 0;
        Gen.Select(Gen.Int, Gen.Int[1, 3]).Holds(drawn =>
        {
            (int seed, int flank) = drawn;
            string[] rows = [.. WithGaps(seed).Distinct()];
            Alignment input = Rows.Dna(rows);
            var tree = new RowTree(input, input.Segments[0], WorkContext.Default);
            var sites = new RegionSites(input, input.Segments[0], new(0, input.ColumnCount), null, tree);

            // The input's own columns stand in for the sites of a second alignment.
            CodedRegion coded = ClearGaps.Code(new SiteChains(sites, sites.SiteOf, tree.LeafCount, flank), tree);

            Assert.Equal(PlainGaps(rows, flank).Order(), coded.Characters.Select(States).Order());
            Interlocked.Add(ref found, coded.Characters.Count);
        });
        Assert.True(found > 100);
    }

    /// <summary>Rows that share some of a few gaps, which may overlap, with an unknown base here and there.</summary>
    private static string[] WithGaps(int seed)
    {
        var random = new Random(seed);
        (int Start, int Length, double Share)[] gaps =
            [.. Enumerable.Range(0, 6).Select(_ => (random.Next(1, 50), random.Next(1, 6), random.NextDouble()))];
        return Array.ConvertAll(Evolved.Rows(random, Evolved.Dna(random, 60), 20, _ => 0.05), row =>
        {
            char[] cells = [.. row.Select(cell => random.Next(100) == 0 ? 'N' : cell)];
            foreach ((int start, int length, _) in gaps.Where(gap => random.NextDouble() < gap.Share))
            {
                Array.Fill(cells, '-', start, length);
            }

            return new string(cells);
        });
    }

    private static IEnumerable<string> PlainGaps(string[] rows, int flank)
    {
        int[][] chains = Array.ConvertAll(rows, row => (int[])
            [.. row.Index().Where(cell => cell.Item != '-').Select(cell => cell.Item == 'N' ? -1 : cell.Index)]);
        static int? Apart(int[] chain, int[] left, int[] right) =>
            (chain.AsSpan().IndexOf(left), chain.AsSpan().IndexOf(right)) is ( >= 0 and int start, >= 0 and int end)
                && !chain.AsSpan(start..end).Contains(-1) ? end - start - left.Length : null;

        return
            from word in chains
                .SelectMany(chain => chain.Skip((2 * flank) - 1).Select((_, start) => chain[start..][..(2 * flank)]))
                .DistinctBy(word => string.Join(' ', word))
            where !word.Contains(-1)
            let apart = Array.ConvertAll(chains, chain => Apart(chain, word[..flank], word[flank..]))
            let meeting = apart.Count(length => length == 0)
            let lengths = apart.Where(length => length > 0).CountBy(length => length!.Value)
                .Where(length => length.Value > 1)
                .OrderBy(length => (-length.Value, length.Key))
                .ToArray()
            where meeting > 1
            from length in lengths.Take(lengths.Any(other => other.Value >= meeting) ? 1 : lengths.Length)
            select string.Concat(apart.Select(own => own == 0 ? '1' : own == length.Key ? '0' : '?'));
    }
}
