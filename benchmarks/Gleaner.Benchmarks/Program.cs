using Gleaner.Benchmarks;
using Gleaner.Benchmarks.Commands;
using Gleaner.Benchmarks.Kernels;

Dictionary<string, Action<Workspace>> suites = new()
{
    ["kernels"] = _ => KernelSuite.Run(),
    ["coding"] = CodingSuite.RunAgainstPeer,
    ["scale"] = CodingSuite.RunAtScale,
    ["largest"] = CodingSuite.RunLargest,
    ["masking"] = MaskingSuite.Run,
    ["trimming"] = TrimmingSuite.Run,
    ["rules"] = TrimmingSuite.RunRules,
    ["pairs"] = TrimmingSuite.RunAllPairs,
    ["formats"] = FormatSuite.Run,
    ["pipeline"] = PipelineSuite.Run,
    ["report"] = ReportSuite.Run,
    ["across"] = AcrossSuite.Run,
    ["main"] = MainJobSuite.Run,
    ["main-scale"] = MainJobSuite.AtScale,
    ["search"] = SearchSuite.Run,
};

if (args.Except(suites.Keys).Any() || !Directory.Exists(Workspace.Shared("")))
{
    Console.Error.WriteLine($"""
        usage: benchmarks/run [{string.Join("] [", suites.Keys)}]

        Runs the named suites, or all, on the data in ../shared, and prints tables in Markdown. Peers are used where
        they are found: trimal, clipkit, phykit, Gblocks, bmge (1.12) and picsord.R with ngila on PATH; parasail and
        OpenBLAS as libraries. Peak memory needs GNU time. GLEANER_RELEASED may name the executable of an earlier
        release, which is then timed as well. The suites "largest" and "search" are slow, and run only by name.
        """);
    return 2;
}

using var workspace = new Workspace();
Console.WriteLine($"{Environment.ProcessorCount} cores, {Gleaner.Numerics.VectorPath.Description}");
foreach (string suite in args.Length > 0 ? args : [.. suites.Keys.Except(["largest", "search"])])
{
    suites[suite](workspace);
}

return 0;
