using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Export.Scripts;

namespace Gleaner.Export.Targets;

/// <summary>PAUP*: every input column in its place, those not kept excluded, and the characters after them.</summary>
internal sealed class PaupTarget : IExportTarget
{
    private const int SymbolsOf32BitBuilds = 32;

    public string Name => "paup";

    public TreeProgram Program { get; } = new(
        "PAUP*", "PAUP", "paup paup4 paup4a169_ubuntu64 paup4a168_ubuntu64 paup4a168_centos64 paup4a168_osx")
    {
        MaxStates = 64,
        TakesStepMatrices = true,
    };

    public string? Refusal(MatrixLayout layout, ExportOptions options) =>
        Program.Refusal(layout.Taxa.Count, layout.Blocks);

    public string[] Rename(IReadOnlyList<string> names) => ParsimonyNexus.Rename(names);

    public string Write(MatrixLayout layout, TargetFolder folder, ExportOptions options)
    {
        var sheet = new Sheet(folder.LayOut(layout.BlocksWithAllColumns()));
        var nexus = new ParsimonyNexus(sheet, ColumnSteps.Of(layout, options));
        using (TextFile file = folder.Create("matrix.nex"))
        {
            nexus.Write(file, folder.Rows, folder.Cancellation);
        }

        // A second matrix is worth its size only to those who name this program.
        if (options.Targets is not null && nexus.IsDnaWithIndels)
        {
            using TextFile file = folder.Create("dna.nex");
            nexus.Write(file, folder.Rows, folder.Cancellation, asDna: true);
        }

        if (nexus.Symbols is { Length: > SymbolsOf32BitBuilds } symbols)
        {
            folder.Note($"the matrix has {symbols.Length} symbols, so it needs a 64-bit build of PAUP*");
        }

        folder.WriteColumnMap(("matrix.nex", sheet));
        folder.Write("search.nex", Commands());
        folder.Write("support.nex", Commands(
            "bootstrap nreps=1000 seed=12345 search=heuristic / addseq=random nreps=10 swap=tbr nchuck=10 chuckscore=1",
            "savetrees file=support.tre from=1 to=1 savebootp=nodelabels maxdecimals=0 replace=yes"));
        return "";
    }

    public Search SearchOf(MatrixLayout layout, ExportOptions options) => new(
        """
        Builds trees.tre and consensus.tre by the search in search.nex.
          --support  runs support.nex instead, which also builds support.tre from 1,000 bootstrap replicates
        Other arguments go to PAUP*.
        """,
        """
        if $support; then commands=support.nex; else commands=search.nex; fi
        start -n "$@" $commands
        """,
        $"""
        if defined support (set commands=support.nex) else (set commands=search.nex)
        {BatchScript.Start} -n %given% %commands%
        """,
        new RunFiles("trees.tre", "trees.tre consensus.tre support.tre tree.log"));

    private static string Commands(params string[] afterSearch) => $"""
        #NEXUS

        BEGIN PAUP;
          set autoclose=yes warnreset=no warntree=no warntsave=no maxtrees=10000 increase=no;
          log file=tree.log replace=yes;
          execute matrix.nex;
          set criterion=parsimony;
          hsearch addseq=random nreps=100 rseed=12345 swap=tbr nchuck=100 chuckscore=1;
          savetrees file=trees.tre brlens=yes replace=yes;
          contree all / strict=yes treefile=consensus.tre replace=yes;
        {string.Concat(afterSearch.Select(command => $"  {command};\n"))}  quit;
        END;
        """;
}
