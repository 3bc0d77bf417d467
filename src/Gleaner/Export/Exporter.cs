using Gleaner.Analysis;
using Gleaner.Export.Layout;
using Gleaner.Export.Scripts;
using Gleaner.Export.Targets;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Export;

/// <summary>Writes files that the tree programs run as they are.</summary>
public static class Exporter
{
    /// <summary>
    /// Writes a subfolder for each target that can take the matrix, <c>genes/</c> where it is asked for, and
    /// <c>names.tsv</c> where a target demanded other names. Taxa without any data are left out, and named in a
    /// warning.
    /// </summary>
    /// <returns>An outcome for each target that was asked for, and last for the genes.</returns>
    public static IReadOnlyList<TargetOutcome> Write(
        PartitionedMatrix matrix, string folder, ExportOptions? options = null, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        options ??= new ExportOptions();
        work ??= WorkContext.Default;

        if (options is { Targets: [], GeneTrees: false })
        {
            return [];
        }

        var layout = new MatrixLayout(matrix.BestCopies ?? matrix);
        MatrixLayout withCopies = matrix.BestCopies is null ? layout : new MatrixLayout(matrix);
        IExportTarget[] targets =
            [.. ExportTargets.All().Where(target => options.Targets?.Contains(target.Name) ?? true)];
        bool isLargeJob = matrix.Loci.Any(locus => locus.Alignment.Rows is ReloadedList<ReadOnlyMemory<byte>>);
        using var spill = new SpillFile(folder, folder, isLargeJob ? 0 : 2 * work.CellMemory);
        if (targets.Length > 0)
        {
            layout = layout.LaidOut(spill, work, withAllColumns: targets.OfType<PaupTarget>().Any());
        }

        if (layout.Taxa.Count > 0 && layout.TaxaWithoutData is { Count: > 0 } empty)
        {
            work.Warn($"left out of the tree programs' files for having no data: {string.Join(", ", empty)}");
        }

        GeneFolder? genes = options.GeneTrees
            ? new GeneFolder(withCopies, Path.Combine(folder, ExportTargets.Genes), options, work)
            : null;
        var written = new Written[targets.Length + (genes is null ? 0 : 1)];

        // In one loop, the genes keep the other threads busy while one writes a supermatrix.
        int tasks = targets.Length + (genes?.Count ?? 0);
        work.Batch("Writing files for the tree programs", tasks, sideBySide: true, (index, _) =>
        {
            if (index < targets.Length)
            {
                written[index] = WriteTarget(targets[index], layout, folder, options, spill, work);
            }
            else
            {
                genes!.Write(index - targets.Length);
            }
        });
        if (genes is not null)
        {
            written[^1] = Finish(genes, withCopies);
            if (matrix.BestCopies is not null && written[^1].Outcome.Written)
            {
                using var map = new TextFile(Path.Combine(folder, ExportTargets.Genes, CopyMarks.MapFile));
                map.Lines(CopyMarks.Map(withCopies.Names, genes.Names));
            }
        }

        if (written.Any(target => target.Renamings.Length > 0))
        {
            using var table = new TextFile(Path.Combine(folder, "names.tsv"));
            table.Line("target\tname\twritten_as");
            table.Lines(written.SelectMany(target => target.Renamings));
        }

        return [.. written.Select(target => target.Outcome)];
    }

    private static Written WriteTarget(
        IExportTarget target,
        MatrixLayout layout,
        string parent,
        ExportOptions options,
        SpillFile spill,
        WorkContext work)
    {
        if (target.Refusal(layout, options) is { } reason)
        {
            return new Written(new TargetOutcome(target.Name, reason, []), []);
        }

        string[] names = target.Rename(layout.Names);
        string[] renamings = Renamings(target.Name, layout, names);
        var folder = new TargetFolder(Path.Combine(parent, target.Name), [.. layout.Taxa.Zip(names)], work)
        {
            Spill = spill,
        };
        if (NoteOn(renamings) is { } note)
        {
            folder.Note(note, isWarning: target.Name == ExportTargets.Preferred);
        }

        string arguments = target.Write(layout, folder, options);
        folder.WriteNameMap(layout.Names, names);
        Search search = target.SearchOf(layout, options);
        folder.WriteScripts(
            ShellScript.ForMatrix(target.Program, search, arguments),
            BatchScript.ForMatrix(target.Program, search, arguments));

        // Whoever names a program is one of its users.
        IReadOnlyList<string> warnings = options.Targets is null ? folder.Warnings : folder.Notes;
        return new Written(new TargetOutcome(target.Name, null, folder.Notes) { Warnings = warnings }, renamings);
    }

    private static Written Finish(GeneFolder genes, MatrixLayout layout)
    {
        string[] renamings = Renamings(ExportTargets.Genes, layout, genes.Names);
        TargetOutcome outcome = genes.Finish(NoteOn(renamings));
        return new Written(outcome, outcome.Written ? renamings : []);
    }

    private static string[] Renamings(string target, MatrixLayout layout, string[] names) =>
    [
        .. layout.Names.Zip(names)
            .Where(name => name.First != name.Second)
            .Select(name => $"{target}\t{TableText.Cell(name.First)}\t{TableText.Cell(name.Second)}"),
    ];

    private static string? NoteOn(string[] renamings) =>
        renamings.Length > 0
            ? $"{renamings.Length} of the names had to change for this program; names.tsv lists the changes"
            : null;

    private sealed record Written(TargetOutcome Outcome, string[] Renamings);
}
