using System.CommandLine;
using Gleaner.Analysis;
using Gleaner.Export;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Results;

namespace Gleaner.Cli.Options;

/// <summary>Where a result folder goes and which tree programs it serves, for <c>run</c> and <c>concat</c>.</summary>
internal sealed class ResultOptions
{
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "The result folder. It appears whole or not at all.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<bool> _force = new("--force") { Description = "Replace an earlier result at that path." };

    private readonly ExportCommandOptions _export = new();

    public Option<bool> SkipBadLoci { get; } = new("--skip-bad-loci")
    {
        Description =
            "Leave out, and name, each locus that cannot be read or treated. Without it, one bad locus fails the run.",
    };

    public IEnumerable<Option> All => [_out, _force, .. _export.All, SkipBadLoci];

    public string Folder(Invocation call) =>
        call.Get(_out) is { Length: > 0 } path ? path : throw new OptionException("--out needs a folder's name");

    /// <summary>
    /// Checks the options and the destination, and only then does the work, writes it and sums it up.
    /// </summary>
    public void Deliver(Invocation call, IEnumerable<string> inputs, Func<SpillFile, GleaningResult> work)
    {
        string folder = Folder(call);
        if (folder == "-")
        {
            throw new OptionException(
                "a result is a folder, and cannot go to standard output; gleaner clean prints the cleaned alignment");
        }

        ExportOptions export = _export.Read(call);
        SafeFolder.Check(folder, call.Get(_force), inputs);
        using var spill = SpillFile.For(folder, call.Work);
        GleaningResult result = work(spill);
        _export.RefuseUnused(call, result.Matrix);
        IReadOnlyList<TargetOutcome> targets = ResultFolder.Write(result, folder, export, call.Get(_force), call.Work);
        SumUp(call, result, targets, folder);
    }

    private static void SumUp(
        Invocation call, GleaningResult result, IReadOnlyList<TargetOutcome> targets, string folder)
    {
        // Programs often share a note or a reason, which is then said once.
        var notes = targets
            .SelectMany(target => target.Warnings.Select(line => (line, target.Target)))
            .GroupBy(entry => entry.line, entry => entry.Target);
        foreach (var note in notes)
        {
            call.Warn($"{string.Join(", ", note)}: {note.Key}");
        }

        var refusals = targets
            .Where(target => !target.Written)
            .GroupBy(target => target.Reason, target => target.Target);
        foreach (var refusal in refusals)
        {
            call.Warn($"no folder for {string.Join(", ", refusal)}: {refusal.Key}");
        }

        foreach (string sentence in ResultFolder.Describe(result))
        {
            call.Say(sentence);
        }

        call.Say("");
        call.Say($"Report: {Path.Combine(folder, "report.html")}");
        if (TaxonSharing.IsScant(result))
        {
            call.Say("Build no tree yet: the loci share next to no taxa. The first warning says what to do.");
            return;
        }

        string trees = $"gleaner trees {ShellText.Quote(folder)} --support";
        foreach ((int index, string command) in ExportTargets.NextCommands(folder, targets).Append(trees).Index())
        {
            call.Say($"{(index == 0 ? "Next:" : ""),-8}{command}");
        }
    }
}
