using System.Diagnostics;

namespace Gleaner.Tests.Export;

public sealed class WorkflowTests : IDisposable
{
    private const string Gene = "ATGGCTAAGCTTGACCGTTACGGATCCAAGTTCGAGCTAGCATGCAAGGTCTTAGCCGATAACGTT";

    private const string JavaAstral = """
        case $1 in --help) echo 'ASTRAL (version5.7.8)' ;; -i) head -n 1 "$2" >"$4" ;; *) exit 1 ;; esac
        """;

    private readonly Scratch _scratch = new();

    [Fact]
    public void An_interrupted_workflow_resumes_and_gives_the_matrix_of_one_run_and_its_trees()
    {
        OutsideProgram.Require("mafft");
        OutsideProgram.Require("iqtree2");
        _scratch.Write("my loci/a's.fasta", Locus(1, "-"));
        _scratch.Write("my loci/b.fasta", Locus(2, ""));
        _scratch.Write("my loci/c.fasta", Locus(3, "-"));

        // The second batch is killed while the file named "interrupt" exists.
        string wrapper = _scratch.Write("gleaner", $"""
            #!/bin/sh
            echo "$1 $(basename "$2")" >>calls
            case "$1 $2" in run*c.fasta) [ ! -e interrupt ] || kill -9 $$ ;; esac
            exec '{Tool.Executable}' "$@"
            """);
        OutsideProgram.Run(_scratch.Folder, "chmod", "+x", wrapper).Succeeded();
        _scratch.Write("interrupt", "");
        string astral = TreePrograms.Mock(_scratch, JavaAstral);

        Assert.NotEqual(0, Snakemake(wrapper, astral).Status);
        Assert.False(Directory.Exists(_scratch["results/matrix"]));
        File.Delete(_scratch["interrupt"]);
        Snakemake(wrapper, astral).Succeeded();

        Assert.Equal(
            [
                "align a's.fasta", "align c.fasta", "concat 0001", "run a's.fasta", "run c.fasta", "run c.fasta",
                "trees matrix", "trees matrix", "trees matrix",
            ],
            File.ReadLines(_scratch["calls"]).Order());
        Assert.Equal(Locus(1, "-"), _scratch.Read("results/aligned/0001/a's.fasta"));
        Assert.Contains('-', _scratch.Read("results/aligned/0001/b.fasta"));
        Tool.Run("run", _scratch["results/aligned/0001"], _scratch["results/aligned/0002"], "--out", _scratch["direct"])
            .Succeeded();
        Assert.Equal(_scratch.Read("direct/iqtree/dna.phy"), _scratch.Read("results/matrix/iqtree/dna.phy"));
        Assert.All(Matrices.Five, name => Assert.Contains($"{name}:", _scratch.Read("results/tree.nwk")));
        Assert.Contains("K2P{2.5}", _scratch.Read("results/logs/tree.log"));
        Assert.Contains("HKY+G: b", _scratch.Read("results/matrix/genes/b/partitions.nex"));
        Assert.Equal(["a_s", "b", "c"], File.ReadLines(_scratch["results/genes.names"]));
        Assert.Equal(3, File.ReadLines(_scratch["results/genes.trees"]).Count(tree => tree.Count(',') == 4));
        Assert.Equal(4, _scratch.Read("results/species.nwk").Count(','));
    }

    [Fact]
    public void A_titled_pir_file_is_read_as_gleaner_reads_it_and_a_programs_own_options_reach_the_genes()
    {
        OutsideProgram.Require("iqtree2");
        string pir = _scratch.Write("my loci/titled.pir", File.ReadAllText(Repository.Case("titled.pir")));

        Snakemake(Tool.Executable, TreePrograms.Mock(_scratch, JavaAstral), "-fast -ninit 3").Succeeded();

        Tool.Run("run", pir, "--out", _scratch["direct"]).Succeeded();
        Assert.Equal(_scratch.Read("direct/iqtree/dna.phy"), _scratch.Read("results/matrix/iqtree/dna.phy"));
        Assert.Contains("-ninit 3", _scratch.Read("results/matrix/genes/titled/tree.log"));
        Assert.Equal(_scratch.Read("results/genes.trees"), _scratch.Read("results/species.nwk"));
    }

    [Theory]
    [InlineData("echo PENDING", "", "running")]
    [InlineData("echo TIMEOUT", "", "failed")]
    [InlineData("echo Unable to contact slurm controller; exit 1", "", "running")]
    [InlineData("echo Invalid job id specified; exit 1", "echo COMPLETED", "success")]
    [InlineData("echo Invalid job id specified; exit 1", "exit 1", "failed")]
    public void The_slurm_profile_tells_a_dead_job_from_a_slow_one(string squeue, string sacct, string status)
    {
        string[] mocks =
            [_scratch.Write("squeue", $"#!/bin/sh\n{squeue}"), _scratch.Write("sacct", $"#!/bin/sh\n{sacct}")];
        OutsideProgram.Run(_scratch.Folder, "chmod", ["+x", .. mocks]).Succeeded();
        var start = new ProcessStartInfo(Repository.File("workflow/profiles/slurm/job-status"), "7");
        start.Environment["PATH"] = _scratch.Folder;

        Assert.Equal(status + "\n", OutsideProgram.Run(start).Succeeded().Output);
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>Five rows that each differ somewhere, the last two lacking three residues.</summary>
    private static string Locus(int number, string gap) => string.Concat(Matrices.Five.Select((name, row) =>
    {
        string changed = Gene.Remove(4 * row + number, 1).Insert(4 * row + number, $"{"ACGT"[(row + number) % 4]}");
        return $">{name}\n{(row < 3 ? changed : changed.Remove(40, 3).Insert(40, gap + gap + gap))}\n";
    }));

    private Outcome Snakemake(string gleaner, string astral, string geneOptions = "-fast") => OutsideProgram.Run(
        _scratch.Folder,
        OutsideProgram.Require("snakemake"),
        ["--snakefile", Repository.File("workflow/Snakefile"), "--cores", "1", "--keep-going", "--scheduler", "greedy",
            "--config", "loci=my loci", "batch_size=2", $"gleaner={gleaner}", $"astral={astral}",
            "run_options=--dna-model HKY+G", "tree_options=-fast -m K2P{2.5}", "gene_trees=true",
            $"gene_options={geneOptions}"]);
}
