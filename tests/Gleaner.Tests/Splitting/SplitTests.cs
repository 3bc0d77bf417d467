using CsCheck;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Splitting;
using Gleaner.Tests.Analysis;
using Gleaner.Tests.Regions;

namespace Gleaner.Tests.Splitting;

public sealed class SplitTests
{
    private const string Left = "GATTACAGGCTTAACCGTGA";
    private const string Right = "TTGCACGGATCCATGCAAGT";

    private static readonly GleaningOptions Options = new() { Treatment = Treatment.Split };

    private static LocusResult Run(Alignment alignment, int threads = 1) =>
        Gleaning.Run([alignment], Options, new WorkContext { Threads = threads }).Loci.Single();

    private static SecondAlignment Whole(Alignment alignment) =>
        new RegionSplitter(alignment, []).Align(new(0, alignment.ColumnCount), WorkContext.Default);

    private static string[] Split(params string[] rows)
    {
        Alignment input = Rows.Dna([.. rows.Select(row => Left + row + Right)]);
        Alignment output = ColumnMap.All(input.ColumnCount).Splitting([Whole(input).Split()]).Apply(input);
        return [.. rows.Select((_, row) => output.RowText(row)[Left.Length..^Right.Length])];
    }

    [Fact]
    public void Among_many_rows_auto_bounds_the_width_and_loses_no_more_for_it()
    {
        Alignment input = AlignmentFile.Read(Repository.File("examples/rdna.fasta")).Alignment;
        var settings = new SplitSettings { ManyRows = 10, MostColumnsOfSite = 2, MostGapsOfSite = 0 };
        SecondAlignment Align(SplitSettings chosen, bool isAutomatic) =>
            new RegionSplitter(input, []) { Settings = chosen }.Align(new(271, 415), WorkContext.Default, isAutomatic);

        SecondAlignment bounded = Align(settings, isAutomatic: true), free = Align(new(), isAutomatic: true);

        Assert.Contains(free.Split().Groups, site => site.Max() > 2);
        Assert.NotEmpty(free.Gaps().Characters);
        Assert.Empty(bounded.Gaps().Characters);
        Assert.All(free.Split().Groups.Zip(bounded.Split().Groups), site =>
        {
            Assert.InRange(site.Second.Max(), 0, 2);
            Assert.Equal(site.First.Select(group => group == 0), site.Second.Select(group => group == 0));
            Assert.Equal(site.First.Distinct().Count(), site.First.Zip(site.Second).Distinct().Count());
            int Largest(ushort[] groups) => groups.Where(group => group > 0).CountBy(group => group)
                .Select(group => group.Value).DefaultIfEmpty().Max();
            Assert.True(site.First.Max() <= 2 || site.Second.Count(group => group == 1) == Largest(site.First));
        });
        Assert.Equal(
            Align(new(), isAutomatic: false).Split().Groups, Align(settings, isAutomatic: false).Split().Groups);
    }

    [Fact]
    public void Each_residue_shows_at_most_once_in_its_order_and_with_no_new_partner() => Rows.Messy.Holds(input =>
    {
        ColumnMap map = ColumnMap.All(input.ColumnCount).Splitting([Whole(input).Split()]);
        (Alignment output, int[] sources) = (map.Apply(input), map.InputColumns());

        for (int row = 0; row < input.RowCount; row++)
        {
            (string before, string after) = (input.RowText(row), output.RowText(row));
            int[] shown = [.. Enumerable.Range(0, after.Length).Where(column => after[column] != '-')];
            Assert.Equal(shown.Select(column => before[sources[column]]), shown.Select(column => after[column]));
            Assert.Equal(
                shown.Select(column => sources[column]).Distinct().Order(), shown.Select(column => sources[column]));
        }

        Assert.All(Enumerable.Range(0, output.ColumnCount), column =>
            Assert.True(output.Rows.Count(row => Alphabet.Dna.IsKnown(row.Span[column])) > 1));
    });

    [Fact]
    public void Groups_do_not_depend_on_spelling_or_row_order() => Rows.Messy.Holds(input =>
    {
        (SecondAlignment one, SecondAlignment other) = (Whole(input), Whole(Rows.Respelled(input)));

        Assert.Equal(one.Split().Groups, other.Split().Groups.Select(groups => Enumerable.Reverse(groups).ToArray()));
        Assert.Equal(one.Doubt, other.Doubt);
        Assert.InRange(one.Doubt, 0, 1);
    });

    [Fact]
    public void Near_copies_of_the_rows_do_not_water_the_doubt_down()
    {
        Alignment few = AlignmentFile.Read(Repository.File("examples/rdna.fasta")).Alignment;
        var random = new Random(5);
        Alignment many = Rows.Dna([.. Enumerable.Range(0, 10 * few.RowCount)
            .Select(row => few.RowText(row / 10).ToCharArray())
            .Select(cells => string.Concat(cells.Select(cell => cell != '-' && random.Next(300) == 0 ? 'A' : cell)))]);
        static double Doubt(Alignment alignment) =>
            new RegionSplitter(alignment, []).Align(new(271, 415), WorkContext.Default).Doubt;

        Assert.InRange(Doubt(many) / Doubt(few), 0.7, 1.4);
    }

    [Fact]
    public void A_sound_alignment_stays_as_it_is()
    {
        string[] rows = ["CAGTCCATGCA", "CAGTCCATGCA", "CAGT---TGCA", "CGGT---TGCA", "CAGTCTATGCA"];

        Assert.Equal(rows, Split(rows));
    }

    [Fact]
    public void Rows_that_were_shifted_against_the_others_get_columns_of_their_own()
    {
        string[] rows = Split("CATCGTAGCTGA-", "CATCGTAGCTGA-", "-CATCGTAGCTGA", "-CATCGTAGCTGA");

        Assert.All(rows, row => Assert.Equal("CATCGTAGCTGA", row.Replace("-", "", StringComparison.Ordinal)));
        Assert.Equal((rows[0], rows[2]), (rows[1], rows[3]));
        Assert.All(rows[0].Zip(rows[2]), cells => Assert.NotEqual(cells.First == '-', cells.Second == '-'));
    }

    [Theory]
    [InlineData(399, 2, true)]
    [InlineData(400, 2, false)]
    [InlineData(400, 3, true)]
    public void Among_more_rows_a_group_needs_more(int rows, int sharing, bool stays) => Assert.Equal(
        stays ? "CAGTCCATG" : "CAGATG",
        Split([.. Enumerable.Range(0, rows).Select(row => row < sharing ? "CAGTCCATG" : "CAG---ATG")])[0]);

    [Fact]
    public void A_gap_too_long_for_any_geometric_length_is_believed()
    {
        var random = new Random(1);
        (string before, string insert, string after) =
            (Evolved.Dna(random, 60), "A" + Evolved.Dna(random, 4000) + "A", Evolved.Dna(random, 60));
        string with = $"{before}C{insert}C{after}", without = $"{before}C{new string('-', insert.Length)}C{after}";

        Assert.Equal([with, with, without, without], Split(with, with, without, without));
    }

    [Fact]
    public void An_exon_that_many_rows_lack_stays_one_block_in_the_others()
    {
        var random = new Random(4);
        string[] rows = Evolved.Rows(random, Evolved.Dna(random, 400), 30, column => column < 300 ? 0.05 : 0);
        rows = [.. rows.Select((row, index) => index % 3 == 0 ? row : row[..320] + new string('-', 60) + row[380..])];

        ColumnSplit split = Whole(Rows.Dna(rows)).Split();

        Assert.All(split.Groups.Take(325..375), groups => Assert.Equal(10, groups.Count(group => group == 1)));
    }

    [Fact]
    public void A_codon_that_a_gap_breaks_in_every_row_keeps_its_bases()
    {
        Alignment gene = Rows.Dna("ATG GCT G-- CAT TGG", "ATG GCC G-- CAT TGG", "ATG GCA G-- CAC TGG");
        var splitter = new RegionSplitter(gene, [new(new(0, 15), GeneticCode.Standard)]);

        ColumnSplit split = splitter.Align(new(0, 15), WorkContext.Default).Split();

        Assert.Equal([1, 1, 1], split.Groups[2]);
    }

    [Fact]
    public void Short_reads_and_masked_stretches_leave_the_other_rows_whole()
    {
        string whole = Evolved.Dna(new Random(2), 120);
        string[] rows =
        [
            whole, whole[..100] + "A" + whole[101..], new string('-', 70) + whole[70..],
            whole[..45] + new string('-', 75),
            whole[..30] + new string('?', 50) + whole[80..], new string('-', 120),
        ];
        Alignment input = Rows.Dna(rows);

        Alignment output = ColumnMap.All(120).Splitting([Whole(input).Split()]).Apply(input);

        Assert.Equal(rows, rows.Select((_, row) => output.RowText(row)));
    }

    [Fact]
    public void Coding_dna_is_split_by_whole_codons_even_where_a_region_passes_the_frame() => Gen.Int.Holds(
        seed =>
        {
            Alignment gene = Rows.Dna([.. Evolved.Coding(new Random(seed), 120, 12).Select(row => row[1..])]);
            var frame = new ReadingFrame(new(2, 359), GeneticCode.Standard);

            ColumnSplit split = new RegionSplitter(gene, [frame]).Align(new(0, 100), WorkContext.Default).Split();

            Assert.Equal((new ColumnRange(2, 98), 3, 32), (split.Columns, split.SiteWidth, split.Groups.Count));
        },
        cases: 5);

    [Fact]
    public void Many_rows_give_one_result_on_any_number_of_threads()
    {
        var random = new Random(3);
        string[] rows =
            Evolved.Rows(random, Evolved.Dna(random, 90), 900, column => column is < 30 or >= 60 ? 0.005 : 0.1);
        Alignment input =
            Rows.Dna([.. rows.Select(row => row[..30] + row[30..57].Insert(random.Next(27), "---") + row[60..])]);

        (LocusResult one, LocusResult other) = (Run(input), Run(input, threads: 3));

        Assert.True(one.Columns.Count > input.ColumnCount);
        Assert.Equal(
            one.Regions.SelectMany(region => region.Split!.Groups),
            other.Regions.SelectMany(region => region.Split!.Groups));
    }
}
