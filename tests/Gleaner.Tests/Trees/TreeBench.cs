using Gleaner.Phylogeny;
using Gleaner.Tests.Analysis;
using Gleaner.Tests.Phylogeny;

namespace Gleaner.Tests.Trees;

/// <summary>A result folder of simulated loci, and stand-ins for the programs that log their calls.</summary>
internal sealed class TreeBench : IDisposable
{
    /// <summary>Writes a ladder of the rows, in their order, as IQ-TREE would write its tree.</summary>
    public const string Ladder = """
        awk 'NR == 2 { tree = $1 ":0.1" } NR > 2 { tree = "(" tree "," $1 ":0.1)90:0.1" } END { print tree ";" }' \
            dna.phy >tree.treefile
        """;

    public Scratch Scratch { get; } = new();

    public string Result => Scratch["result"];

    /// <summary>Each search so far: its program, its folder without the digest, and its arguments.</summary>
    public string[] Calls => File.Exists(Scratch["calls"]) ? File.ReadAllLines(Scratch["calls"]) : [];

    public string[] Searched => [.. Calls.Select(call => call.Split(' ')[1])];

    public string this[string name] => Scratch.Read($"result/trees/{name}");

    /// <summary>Loci g0, g1 and so on from one tree, each longer than the last.</summary>
    public static TreeBench Simulated(int loci, int taxa = 6, Func<int, string>? name = null, params string[] options)
    {
        var random = new Random(loci);
        Tree tree = RandomTrees.Draw(random, taxa);
        return Of(
            Enumerable.Range(1, loci).Select(n => RandomTrees.Evolve(random, tree, 300 + (9 * n))), name, options);
    }

    public static TreeBench Of(IEnumerable<string[]> loci, Func<int, string>? name = null, params string[] options)
    {
        var bench = new TreeBench();
        foreach ((int index, string[] rows) in loci.Index())
        {
            bench.Scratch.Write($"loci/g{index}.fasta", Evolved.Fasta(rows, name));
        }

        Tool.Run(["run", bench.Scratch["loci"], "--for", "paup", "--out", bench.Result, .. options]).Succeeded();
        return bench;
    }

    public string IqTree(string commands = Ladder, string version = "2.0.7") =>
        StandIn("iqtree", "--version", $"IQ-TREE multicore version {version} for Linux 64-bit", commands);

    /// <summary>An ASTRAL that answers with the first gene tree, or with a given tree.</summary>
    public string Astral(
        string name = "astral4", string banner = "ASTRAL-IV\nVersion: v1.25.4.8", string? tree = null) =>
        StandIn(name, "--help", banner, tree is null ? "head -n 1 \"$2\" >\"$4\"" : $"echo '{tree}' >\"$4\"");

    public Outcome Run(params string[] arguments) => Tool.Run(["trees", Result, .. arguments]);

    public Tree Tree(string name) => Newick.Parse(this[name]);

    /// <summary>The lines of a table, each with its cells by heading.</summary>
    public Dictionary<string, string>[] Table(string name)
    {
        string[][] lines = [.. this[name].TrimEnd('\n').Split('\n').Select(line => line.Split('\t'))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public void Dispose() => Scratch.Dispose();

    private string StandIn(string name, string question, string answer, string commands)
    {
        string path = Scratch.Write($"bin/{name}", $$"""
            #!/bin/sh
            PATH=/usr/bin:/bin
            [ "$1" != {{question}} ] || { echo '{{answer}}'; exit; }
            search=${PWD##*/}
            echo "{{name}} ${search%-*} $*" >>'{{Scratch["calls"]}}'
            {{commands}}

            """.ReplaceLineEndings("\n"));
        OutsideProgram.Run(Scratch.Folder, OutsideProgram.Require("chmod"), "+x", path).Succeeded();
        return path;
    }
}
