namespace Gleaner.Tests.Cli;

/// <summary>One cause gives one line, which opens with a name and says what to do.</summary>
public sealed class WarningTests : IDisposable
{
    private const int Loci = 30;

    private readonly Scratch _scratch = new();

    public WarningTests()
    {
        // Each file asks for another model, and so gets a warning with other particulars.
        for (int locus = 1; locus <= Loci; locus++)
        {
            _scratch.Write($"loci/g{locus:00}.nex", $"""
                #NEXUS
                begin data; dimensions ntax=3 nchar=8; format datatype=dna; matrix
                a ACGTACGT
                b ACGTACGA
                c ACGAACGT
                ; end;
                begin mrbayes; lset nst=6; {(locus % 2 == 0 ? "prset ratepr=variable;" : "")} end;
                """);
        }
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("g01", "run", "--for", "none")]
    [InlineData("g01", "clean")]
    [InlineData("g01.nex", "mask")]
    [InlineData("g01.nex", "align", "--align", "never")]
    [InlineData("g01.nex", "trim", "--method", "gappyout")]
    [InlineData("g01.nex", "compare")]
    public void Loci_with_one_cause_share_a_line_unless_each_is_asked_for(string first, params string[] command)
    {
        string[] Said(string output, params string[] more) =>
            [.. Warnings([.. command, _scratch["loci"], "--out", _scratch[output], .. more])
                .Where(line => line.Contains("its own analysis", StringComparison.Ordinal))];

        string line = Assert.Single(Said("short"));
        string[] each = Said("long", "--verbose");

        Assert.StartsWith($"warning: in {Loci} loci ({first}, ", line, StringComparison.Ordinal);
        Assert.Contains($"and 27 more), for example in {first}: Gleaner", line, StringComparison.Ordinal);
        Assert.Equal(Loci, each.Length);
        Assert.StartsWith($"warning: {first}: Gleaner", each[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("clean")]
    [InlineData("mask")]
    [InlineData("convert")]
    public void A_warning_about_one_file_opens_with_its_name_and_not_its_path(string command)
    {
        string[] warnings = Warnings(command, _scratch["loci/g01.nex"]);

        Assert.NotEmpty(warnings);
        Assert.All(warnings, line => Assert.StartsWith("warning: g01.nex: ", line, StringComparison.Ordinal));
    }

    [Fact]
    public void Small_loci_share_a_line_in_clean() => Assert.Single(
        Warnings("clean", _scratch["loci"], "--out", _scratch["out"]),
        line => line.Contains("a tree needs 4", StringComparison.Ordinal));

    [Fact]
    public void A_cause_is_known_by_its_words_whatever_its_names_and_numbers()
    {
        LocusMessage[] said =
        [
            new("a", "1 sequence was dropped: 'O'Hara x'"),
            new("a", "read under code 5"),
            new("b", "12 sequences were dropped: 'y', 'z' and 10 more"),
            new("b", "read under code 1"),
            new("c", "read under code 1"),
            new("c", "region 1-5: Stuart's test failed (twice)"),
            new("c", "region 8-9: Stuart's test failed"),
        ];

        Assert.Equal(
            [
                "in 2 loci (a, b), for example in a: 1 sequence was dropped: 'O'Hara x'",
                "a: read under code 5",
                "in 2 loci (b, c): read under code 1",
                "c: region 1-5: Stuart's test failed (twice) (and 1 more like it)",
            ],
            SharedCauses.Lines(said));
    }

    [Theory]
    [InlineData("genes/wasps", "mask")]
    [InlineData("genes/wasps", "run", "--for", "none")]
    [InlineData("genes/fishes", "run", "--trim", "strict", "--for", "none")]
    [InlineData("genes/fishes", "run", "--treat", "inaase", "--skip-bad-loci", "--for", "tnt")]
    public void Real_loci_give_a_few_lines_that_hold_no_path(string set, params string[] command)
    {
        string loci = Repository.Shared($"data/{set}");

        string[] warnings = Warnings([.. command, loci, "--out", _scratch["out"]]);

        Assert.InRange(warnings.Length, 1, 8);
        Assert.All(warnings, line => Assert.DoesNotContain(loci, line, StringComparison.Ordinal));
        // The wasps are proteins, which have no strands.
        Assert.All(warnings, line => Assert.DoesNotMatch("reverse|strand", line));
    }

    private static string[] Warnings(params string[] arguments) => [.. Tool.Run(arguments).Succeeded().Error
        .Split('\n').Where(line => line.StartsWith("warning: ", StringComparison.Ordinal))];
}
