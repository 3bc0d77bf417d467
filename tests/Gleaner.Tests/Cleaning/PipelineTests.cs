using System.Diagnostics;
using System.Text.Json.Nodes;
using Gleaner.Tests.Packaging;

namespace Gleaner.Tests.Cleaning;

/// <summary>The manual's lines for pipelines, in the programs that they are written for.</summary>
public sealed class PipelineTests : IDisposable
{
    private const string Page = "docs/tutorial-pipeline.md";

    private readonly Scratch _scratch = new();

    public PipelineTests() => Manual.CopyExamples(_scratch);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_shell_loop_cleans_every_locus()
    {
        string loop = Manual.Blocks(Page, "sh").Single(block => block.Contains("for ", StringComparison.Ordinal));

        RunWithGleaner("sh", "-ec", loop);

        AssertCleaned("cleaned", "gene1", "gene8");
    }

    [Fact]
    public void The_snakemake_rule_cleans_the_loci_that_are_asked_for()
    {
        _scratch.Write("Snakefile", Manual.Blocks(Page, "snakemake").Single());

        RunWithGleaner("snakemake", "--cores", "2", "cleaned/gene1.fasta", "cleaned/gene8.fasta");

        AssertCleaned("cleaned", "gene1", "gene8");
    }

    [Fact]
    public void A_closed_pipe_ends_the_command_quietly()
    {
        string row = string.Concat(Enumerable.Repeat("ACGTTGCAAC", 20_000));
        _scratch.Write("long.fasta", string.Concat("abcd".Select(name => $">{name}\n{row}\n")));

        Outcome outcome = RunWithGleaner("bash", "-o", "pipefail", "-c", "gleaner clean long.fasta -q | head -c 2");

        Assert.Equal((">a", ""), (outcome.Output, outcome.Error));
    }

    [Fact]
    public void Multiqc_joins_the_tables_of_a_run_and_of_single_calls()
    {
        // MultiQC cuts a name at what looks like a file's ending, and may put it into its page unescaped.
        _scratch.Write("odd.fasta", ">A.fasciata\nACGTAC\n>A.fallax\nACGAAC\n><blink>\nACCAAC\n>d\nAC----\n");
        FinishedRun run = FinishedRun.Of(_scratch, "run", _scratch["examples/loci"], "--for", "iqtree");
        Tool.Run("clean", _scratch["odd.fasta"], "--multiqc", _scratch["qc/odd"]).Succeeded();
        Tool.Run("clean", _scratch["examples/rdna.fasta"], "--multiqc", _scratch["qc/"]).Succeeded();

        OutsideProgram.Run(
            _scratch.Folder,
            OutsideProgram.Require("multiqc"),
            ["--cl-config", "no_version_check: true", "--module", "custom_content", run.Folder, "qc"]).Succeeded();

        JsonNode residues = run.Summary["residues"]!;
        Assert.Equal([.. run.Loci, "odd", "rdna"], Shown("loci").Keys.Order());
        Assert.Equal((run.Taxa, (long)residues["read"]!), (Shown("samples").Count, Sum("read")));
        Assert.Equal((long)residues["read"]! - (long)residues["written"]!, Sum("lost"));
        Assert.Equal(4, Shown("rows").Keys.Count(name => name.EndsWith(" in odd", StringComparison.Ordinal)));
        Assert.DoesNotContain("<blink", _scratch.Read("multiqc_report.html"), StringComparison.Ordinal);

        long Sum(string column) => Shown("samples").Values.Sum(line => (long)(double)line![column]!);
    }

    /// <summary>The lines of a table, as MultiQC has saved them.</summary>
    private Dictionary<string, JsonNode?> Shown(string table) =>
        JsonNode.Parse(_scratch.Read("multiqc_data/multiqc_data.json"))!
            ["report_saved_raw_data"]![$"multiqc_gleaner_{table}_table"]!.AsObject().ToDictionary();

    private void AssertCleaned(string folder, params string[] loci) => Assert.All(loci, locus => Assert.Equal(
        Tool.Run("clean", _scratch[$"examples/loci/{locus}.fasta"]).Succeeded().Output,
        _scratch.Read($"{folder}/{locus}.fasta")));

    private Outcome RunWithGleaner(string program, params string[] arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs symbolic links and a Unix shell");
        File.CreateSymbolicLink(_scratch["gleaner"], Tool.Executable);
        return OutsideProgram.Run(new ProcessStartInfo(OutsideProgram.Require(program), arguments)
        {
            WorkingDirectory = _scratch.Folder,
            Environment = { ["PATH"] = $"{_scratch.Folder}:{Environment.GetEnvironmentVariable("PATH")}" },
        }).Succeeded();
    }
}
