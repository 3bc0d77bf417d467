using Gleaner.Analysis;
using Gleaner.Export;

namespace Gleaner.Reporting;

/// <summary>The <c>report.html</c> of a result folder.</summary>
internal static class ReportPage
{
    public static void Write(
        Stream stream,
        GleaningResult result,
        IReadOnlyList<TargetOutcome> targets,
        WorkContext work,
        PageBudget? budget = null)
    {
        string title = result.Loci is [var only]
            ? only.Name
            : $"{Prose.Number(result.Loci.Count)} loci of {Prose.Count(result.TaxonCount, "taxon", "taxa")}";
        string[] folders = [.. targets.Where(target => target.Written).Select(target => $"{target.Target}/")];
        string[] ready = folders.Length > 0 ? [$"Files ready to run are in {Prose.List(folders)}."] : [];

        // The last sentence accounts for the residues, as the line of the loss does.
        var text = new PageText(title, [.. Narrative.Sentences(result).SkipLast(1), .. ready])
        {
            Loss = Narrative.Loss(Ledger.Of(result).Total),
            Command = work.Command,
            Warnings = [.. result.Warnings.Select(work.Word)],
            Notes = [.. result.Notes.Select(work.Word)],
            ProgramNotes = [.. from target in targets
                from note in target.Written ? target.Notes : [$"no folder: {target.Reason}"]
                group target.Target by note into sharing
                select $"{string.Join(", ", sharing)}: {work.Word(sharing.Key)}"],
        };
        budget ??= PageBudget.Default.Among(result.Loci.Count);
        PageFile.Write(stream, text, new ReportData(result, budget, work).Gather);
    }
}
