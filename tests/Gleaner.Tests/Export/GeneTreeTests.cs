using System.Diagnostics;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Export;
using static Gleaner.Tests.Export.Matrices;

namespace Gleaner.Tests.Export;

public sealed class GeneTreeTests : IDisposable
{
    private static readonly ExportOptions Genes = new() { Targets = ["iqtree"], GeneTrees = true };

    private readonly Scratch _scratch = new();

    private static MatrixLocus[] Loci =>
    [
        Plain().With(Ordered("00122")),
        Locus("pair", SequenceType.Dna, ["d", "e", "a"], "ACGT", "ACGA", "----"),
        Locus("aux", SequenceType.Dna, ["e", "x y", "a", "b"], "ACGTA", "ACGTC", "AGGTC", "AGGTT")
            .With(Coded(CodingMethod.Indels, "0011")),
        Plain() with { Name = "last" },
    ];

    [Fact]
    public void Each_gene_has_its_own_taxa_and_coded_characters_and_a_small_one_is_named()
    {
        using var result = new Exported(Genes, Loci);

        Assert.Equal(["ORDERED.rates", "codes.phy", "dna.phy", "partitions.nex", "sites.txt"], Files(result, "its"));
        Assert.Equal(["dna.phy", "indels.phy", "partitions.nex", "sites.txt"], Files(result, "aux_"));
        Assert.Equal("4 1\na    1\nb    1\ne    0\nx_y  0\n", result.Read("genes/aux_/indels.phy"));
        Assert.Contains("genes\tx y\tx_y", result.Read("names.tsv"));
        Assert.Contains("no tree for pair: fewer than 4 taxa with data", result.Outcomes["genes"].Warnings);
        Assert.False(Directory.Exists(result["genes/pair"]));
    }

    [Theory]
    [InlineData("iqtree")]
    [InlineData("raxml")]
    public void The_script_leaves_one_tree_a_line_with_the_chosen_program(string target)
    {
        OutsideProgram.Require(target == "raxml" ? "raxmlHPC" : "iqtree2");
        using var result = new Exported(Genes with { Targets = [target, "paup"] }, Loci);
        string[] quick = target == "raxml" ? ["-f", "E", "-e", "10"] : ["-fast"];

        Outcome run = OutsideProgram.Run(TreePrograms.Starting(result[""], "genes", quick)).Succeeded();

        Assert.Equal([5, 4, 5], File.ReadLines(result["genes/genes.trees"]).Select(tree => tree.Count(',') + 1));
        Assert.Equal("its\naux_\nlast\n", result.Read("genes/genes.names"));
        Assert.Contains("pair is left out: it is too small, with 2 taxa", run.Error);
        Assert.Contains(target == "raxml" ? "RAxML version" : "IQ-TREE", result.Read("genes/its/run.log"));
    }

    [Fact]
    public void A_failed_gene_costs_no_other_and_only_it_is_run_again_until_the_arguments_change()
    {
        using var result = new Exported(Genes, Loci);
        string mock = TreePrograms.Mock(_scratch, $$"""
            echo "${PWD##*/}" >>'{{_scratch["calls"]}}'
            [ "${PWD##*/}" != its ] || [ -e '{{_scratch["mended"]}}' ] || exit 9
            for last do :; done
            echo "(${PWD##*/},$last);" >tree.treefile
            """);
        (Outcome, int Calls) Run(params string[] arguments) => (
            OutsideProgram.Run(TreePrograms.Starting(result[""], "genes", arguments, mock)),
            File.ReadLines(_scratch["calls"]).Count());

        (Outcome first, int calls) = Run("--jobs", "3", "two  words");
        Assert.Equal((1, 3), (first.Status, calls));
        Assert.Contains("its failed", first.Error);
        Assert.Equal("(aux_,two  words);\n(last,two  words);\n", result.Read("genes/genes.trees"));

        _scratch.Write("mended", "");
        Assert.Equal(4, Run("-T", "2", "two  words").Calls);
        Assert.Equal(3, File.ReadLines(result["genes/genes.trees"]).Count());
        Assert.Equal(7, Run("other").Calls);
        Assert.Equal(7, Run("--batch", "2/2", "other").Calls);
        Assert.Equal("(last,other);\n", result.Read("genes/batch-2.trees"));
    }

    [Fact]
    public void Genes_run_side_by_side_and_a_signal_ends_them_all()
    {
        using var result = new Exported(Genes, Loci);
        string mock = TreePrograms.Mock(_scratch, $"echo $$ >>'{_scratch["running"]}'; exec sleep 100");
        ProcessStartInfo start = TreePrograms.Starting(result[""], "genes", ["--jobs", "2"], mock);

        ScriptTests.AssertStops(start, _scratch["running"], programs: 2);

        Assert.False(File.Exists(result["genes/genes.trees"]));
    }

    [Fact]
    public void A_supermatrix_gives_a_folder_for_each_gene_with_its_codon_positions_and_regions()
    {
        static ColumnSet Part(string name, IEnumerable<int> columns) =>
            new(name, ColumnSetKind.PartitionPart, [.. columns.Select(column => new ColumnRange(column, column + 1))])
            {
                Partition = "genes",
            };
        Alignment plain = Plain().Alignment;
        var supermatrix = new Alignment(plain.Names, plain.Rows, plain.Segments)
        {
            Sets =
            [
                Part("its", []) with { Ranges = [new(0, 3)] },
                Part("COI first", [3, 6]), Part("COI second", [4, 7]), Part("COI third", [5, 8]),
                Part("rbcL_pos1", [9]), Part("rbcL_pos2", [10]), Part("rbcL_pos3", [11]),
            ],
        };
        using var result = new Exported(Genes, Locus("all", supermatrix).With(Ordered("00122")).Keeping([new(1, 12)]));

        Assert.Equal(
            ["gene", "its", "COI", "rbcL"],
            File.ReadLines(result["genes/genes.tsv"]).Select(line => line.Split('\t')[0]));
        Assert.StartsWith("AATGAA", result.Row("genes/COI/dna.phy", "e"));
        Assert.Contains("charset COI_third = dna.phy:DNA, 3 6", result.Read("genes/COI/partitions.nex"));
        Assert.Equal("2", result.Row("genes/its/codes.phy", "e"));
        Assert.Equal(["dna.phy", "partitions.nex", "sites.txt"], Files(result, "rbcL"));
    }

    [Fact]
    public void Where_no_gene_can_give_a_tree_there_is_a_reason_and_no_folder()
    {
        using var result = new Exported(Genes, Loci[1]);

        Assert.StartsWith("no gene can give a tree; pair: it is too small", result.Outcomes["genes"].Reason);
        Assert.False(Directory.Exists(result["genes"]));
    }

    public void Dispose() => _scratch.Dispose();

    private static IEnumerable<string?> Files(Exported result, string gene) =>
        Directory.GetFiles(result[$"genes/{gene}"]).Select(Path.GetFileName).Order(StringComparer.Ordinal);
}
