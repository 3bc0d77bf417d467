using Gleaner.Export.Layout;
using Gleaner.Export.Models;
using Gleaner.Export.Scripts;

namespace Gleaner.Export.Targets;

/// <summary>RAxML-NG.</summary>
internal sealed class RaxmlNgTarget : IGeneTarget
{
    private const string Support = "--all --bs-trees 100";

    // Holds the type of the data, which version 2 takes in place of a model that it is to choose.
    private const string OpenModel = "model.open";

    public string Name => "raxml-ng";

    public TreeProgram Program { get; } = new("RAxML-NG", "RAXML_NG", "raxml-ng raxml-ng-mpi") { MaxStates = 64 };

    public GeneSearch Genes { get; } = new("--threads 1 ");

    public string? Refusal(MatrixLayout layout, ExportOptions options)
    {
        SequenceModel? lacking = options.NamedModels(layout).Values.FirstOrDefault(model => !RaxmlNgModels.Has(model));
        return Program.Refusal(layout.Taxa.Count, layout.Blocks)
            ?? (lacking is null ? null : $"RAxML-NG lacks the model {lacking}");
    }

    public string[] Rename(IReadOnlyList<string> names) => RaxmlTarget.NewickNames(names);

    public string Write(MatrixLayout layout, TargetFolder folder, ExportOptions options)
    {
        var sheet = new Sheet(layout.Blocks);
        if (sheet.Partitions.Any(partition => options.ModelOf(partition.Kind) is { IsAuto: true }))
        {
            bool isOne = sheet.Partitions.Count == 1;
            folder.Note("RAxML-NG 1 cannot choose a model, so it gets GTR+G for DNA and LG+G for protein; version 2"
                + (isOne ? " chooses" : " gets the same here, since the matrix has several partitions"));
            if (isOne)
            {
                folder.Write(OpenModel, sheet.Partitions[0].Kind == DataKind.Dna ? "DNA" : "AA");
            }
        }

        // The correction refuses a filler, which is a constant column, and RAxML-NG can do without.
        HashSet<string> corrected =
            Ascertainment.Corrected(sheet, folder, partition => Ascertainment.IsWanted(partition, options));
        sheet = FillerColumns.Add(sheet, folder, partition => !corrected.Contains(partition.Name));
        folder.WritePhylip("matrix.phy", sheet);
        folder.Write("partitions.txt", sheet.Partitions.Select(partition =>
            $"{RaxmlNgModels.Of(partition, corrected.Contains(partition.Name), options)}, {partition.Name}"
            + $" = {ColumnList.ForRaxml(partition.Ranges)}"));
        string weights = ColumnWeights.WriteFile("weights.txt", sheet, folder) ? " --site-weights weights.txt" : "";

        // Without the last, it refuses a short gene for having fewer columns than its model has parameters.
        return $"--msa matrix.phy --model partitions.txt{weights} --force model_overfit";
    }

    public Search SearchOf(MatrixLayout layout, ExportOptions options) => new(
        """
        Builds tree.raxml.bestTree. An interrupted run resumes; a finished one is replaced.
          --support  also builds tree.raxml.support, from 100 bootstrap replicates
          -fast      searches from one starting tree, not twenty
        Other arguments go to RAxML-NG.
        """,
        $$"""
        # With a file of replicates, --support is RAxML-NG's own command, which reads an earlier run.
        previous=
        for argument do
            if $support && [ "$previous" = --bs-trees ] && [ -f "$argument" ]; then
                trees=tree.raxml.support outputs=tree.raxml.support
                start $arguments --prefix tree --support --redo "$@"
                exit
            fi
            previous=$argument
        done
        if [ -s {{OpenModel}} ] && "$program" --version </dev/null | grep -q 'RAxML-NG v[. ]*[2-9]\.'; then
            arguments=$(printf %s "$arguments" | sed "s/partitions.txt/$(cat {{OpenModel}})/")
        fi
        if $support; then set -- {{Support}} "$@"; fi
        if $fast; then set -- --tree 'pars{1}' "$@"; fi
        kind="$support $fast"
        start $arguments --prefix tree --seed 12345 "$@"
        """,
        $$"""
        if defined support set given={{Support}} %given%
        if defined fast set given=--tree pars{1} %given%
        set kind=[%support%][%fast%]
        {{BatchScript.Start}} %arguments% --prefix tree --seed 12345 %given%
        """,
        new RunFiles("tree.raxml.support tree.raxml.bestTree", "tree.raxml.*", Checkpoint: "tree.raxml.ckp"))
    {
        Options = [ScriptOption.Support, ScriptOption.Fast],
    };
}
