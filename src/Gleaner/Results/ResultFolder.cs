using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Export;
using Gleaner.Files;
using Gleaner.Reporting;
using static Gleaner.Files.TextOutput;

namespace Gleaner.Results;

/// <summary>Writes the folder of a run, whole or not at all, and opens it again.</summary>
public static class ResultFolder
{
    /// <summary>The version of the folder's layout, which <c>summary.json</c> states as <c>format</c>.</summary>
    internal const int Format = 3;

    private const string SummaryName = "summary.json";
    private const string StoreName = "loci.jsonl.gz";

    /// <summary>Writes the report, the tables and a subfolder for each tree program that can take the matrix.</summary>
    /// <param name="result">What to write.</param>
    /// <param name="path">The folder. It must be new or empty, unless it is to be replaced.</param>
    /// <param name="export">The tree programs, and their options.</param>
    /// <param name="replace">Whether an earlier result folder at that path may be replaced.</param>
    /// <param name="work">Threads, cancellation and reports.</param>
    /// <returns>For each tree program, whether it got a subfolder, and if not, why.</returns>
    /// <exception cref="InputException">Nothing is left to write, or none of the programs can take it.</exception>
    public static IReadOnlyList<TargetOutcome> Write(
        GleaningResult result,
        string path,
        ExportOptions? export = null,
        bool replace = false,
        WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentException.ThrowIfNullOrEmpty(path);
        work ??= WorkContext.Default;
        if (result.Loci.All(locus => locus.Columns.Count + locus.CharacterCount == 0))
        {
            throw new InputException(
                "no column is left after the regions and the trimming; try `Treatment = Keep` or `Trimming = None`",
                result.Loci is [var only] ? only.Alignment.Source : null);
        }

        IReadOnlyList<TargetOutcome> targets = [];
        IEnumerable<string> inputs =
            result.Loci.Select(locus => locus.Alignment.Source).OfType<string>().Where(File.Exists);
        SafeFolder.Write(path, folder => targets = Fill(folder, result, export ?? new(), work), replace, inputs, work);
        return targets;
    }

    /// <summary>Reads a result folder back: every locus with its input, decisions and characters.</summary>
    /// <exception cref="InputException">
    /// The folder is no result of Gleaner, is damaged, or is of a later format.
    /// </exception>
    public static GleaningResult Open(string path, WorkContext? work = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        (IReadOnlyList<LocusResult> loci, IReadOnlyList<SkippedLocus> skipped) =
            Read(path, locus => locus, work ?? WorkContext.Default);
        return new GleaningResult(loci, skipped);
    }

    /// <summary>What a run did, in the few plain sentences that its report opens with.</summary>
    public static IReadOnlyList<string> Describe(GleaningResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Narrative.Sentences(result);
    }

    /// <inheritdoc cref="LocusStore.Read"/>
    internal static (IReadOnlyList<LocusResult> Loci, IReadOnlyList<SkippedLocus> Skipped) Read(
        string path, Func<LocusResult, LocusResult> keep, WorkContext work)
    {
        if (Array.Find([SummaryName, StoreName], name => !File.Exists(Path.Combine(path, name))) is { } absent)
        {
            throw new InputException($"this is not a whole result folder of gleaner run: {absent} is missing", path);
        }

        Summary.RequireKnownFormat(Path.Combine(path, SummaryName));
        return LocusStore.Read(Path.Combine(path, StoreName), keep, work);
    }

    internal static bool IsOne(string path) =>
        File.Exists(Path.Combine(path, SummaryName)) || File.Exists(Path.Combine(path, StoreName));

    private static IReadOnlyList<TargetOutcome> Fill(
        string folder, GleaningResult result, ExportOptions export, WorkContext work)
    {
        WriteLoci(folder, result, work);
        IReadOnlyList<TargetOutcome> targets = Exporter.Write(result.Matrix, folder, export, work);
        if (export.Targets is not null && targets.Count > 0 && !targets.Any(target => target.Written))
        {
            throw new InputException(string.Join("; ", targets.Select(target => $"{target.Target}: {target.Reason}")));
        }

        List<(string Name, Action<Stream> Write)> files =
        [
            ("report.html", stream => ReportPage.Write(stream, result, targets, work)),
            ("regions.tsv", AsText(text => RegionTable.Write(result, text))),
            ("methods.txt", AsText(text => MethodsText.Write(result, export, text))),
            ("masked.tsv", AsText(text => MaskedTable.Write(result, text))),
            ("loci.tsv", AsText(text => LocusTable.Write(result, text))),
            ("samples.tsv", AsText(text => SampleTable.Write(result, text))),
            (SummaryName, stream => Summary.Write(result, export, targets, stream, work)),
        ];
        files.AddRange(MultiQcTables.Files.Select(file => (
            MultiQcTables.Prefix + file.Ending, new Action<Stream>(stream => file.Write(result, stream)))));
        if (result.Across is { } across)
        {
            files.Add(("suspects.tsv", AsText(text => SuspectTable.Write(across, text))));
        }

        if (TaxonTable.HasLines(result))
        {
            files.Add(("taxa.tsv", AsText(text => TaxonTable.Write(result, text))));
        }

        if (AligningFiles.HasEdits(result))
        {
            files.Add(("edits.tsv", AsText(text => AligningFiles.WriteEdits(result, text))));
        }

        work.For(files.Count, index => WriteFile(Path.Combine(folder, files[index].Name), files[index].Write));
        return targets;
    }

    /// <summary>Writes each locus's own files and takes its statistics, beside the two long files of all loci.</summary>
    private static void WriteLoci(string folder, GleaningResult result, WorkContext work)
    {
        string alignments = Directory.CreateDirectory(Path.Combine(folder, "alignments")).FullName;
        Action[] tasks =
        [
            () => WriteFile(Path.Combine(folder, StoreName), stream => LocusStore.Write(result, stream, work)),
            () => WriteFile(Path.Combine(folder, "columns.tsv"), stream => ColumnTable.Write(result, stream)),
            .. result.Loci.Select(locus => new Action(() =>
            {
                Alignment outputs = locus.Columns.Apply(locus.Alignment);
                LocusStatistics.Of(locus, outputs);
                TreatedFasta.Write(locus, outputs, alignments);
                AligningFiles.Write(locus, folder);
            })),
        ];
        work.Batch("Writing the loci", tasks.Length, sideBySide: true, (index, _) => tasks[index]());
    }

    private static void WriteFile(string path, Action<Stream> write)
    {
        using var stream = new BufferedStream(NewFile.Create(path), 1 << 16);
        write(stream);
    }
}
