using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Regions;

namespace Gleaner.Results;

/// <summary>Masks whole files, as <c>gleaner mask</c> does. Format, rows and columns stay.</summary>
/// <param name="Options">The strictness, and the genetic code if it is not to be recognised.</param>
/// <param name="Frame">Whether coding DNA is recognised, or its frame is given.</param>
public sealed record MaskJob(MaskOptions Options, FrameChoice Frame = FrameChoice.Auto)
{
    /// <inheritdoc cref="GleaningOptions.MaskTable"/>
    public string? MaskTable { get; init; }

    /// <inheritdoc cref="GleaningOptions.Outgroup"/>
    public IReadOnlyList<string> Outgroup { get; init; } = [];

    /// <inheritdoc cref="GleaningOptions.Protect"/>
    public IReadOnlyList<string> Protect { get; init; } = [];

    private GleaningOptions AsRun =>
        new() { Masking = Options, Frame = Frame, MaskTable = MaskTable, Outgroup = Outgroup, Protect = Protect };

    /// <summary>Masks one file.</summary>
    public (AlignmentFile Masked, MaskReport Report) Run(AlignmentFile file, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        work ??= WorkContext.Default;
        LocusResult locus = Untreated(LocusNames.FromSource(file.Alignment.Source), file.Alignment);
        return Run(file, Overrules.Apply([locus], [], AsRun, work)[0], work);
    }

    /// <summary>Masks files into a folder, each under its own name. The folder appears whole or not at all.</summary>
    /// <param name="paths">Alignment files. A folder stands for the alignment files in it.</param>
    /// <param name="folder">The folder to make.</param>
    /// <param name="force">Whether an earlier result at that path is replaced.</param>
    /// <param name="tableName">The name of a table of all stretches to put in the folder, if one is wanted.</param>
    /// <param name="reading">Overrides for the detected format and type.</param>
    /// <param name="work">Threads, cancellation and reports.</param>
    public IReadOnlyList<MaskReport> RunFiles(
        IEnumerable<string> paths,
        string folder,
        bool force = false,
        string? tableName = null,
        ReadOptions? reading = null,
        WorkContext? work = null)
    {
        work ??= WorkContext.Default;
        string[] files = [.. LocusFiles.Expand(paths, work)];
        var taken = new HashSet<string?>(StringComparer.OrdinalIgnoreCase) { tableName };
        if (files.Select(Path.GetFileName).FirstOrDefault(name => !taken.Add(name)) is { } twice)
        {
            throw new OptionException($"two outputs would both be named {twice}");
        }

        string[] names = LocusNames.MakeUnique([.. files.Select(LocusNames.FromSource)]);
        IReadOnlyList<LocusResult>? overruled = Overrules.AreAny(AsRun) ? Overruled(files, names, reading, work) : null;
        var reports = new MaskReport[files.Length];
        SafeFolder.Write(folder, Fill, force, files.Concat(MaskTable is null ? [] : [MaskTable]), work);
        return reports;

        void Fill(string temporary)
        {
            void Write(string name, Action<Stream> write) =>
                SafeFile.Write(Path.Join(temporary, name), write, force: false, [], work);

            work.Batch("Masking", files.Length, (i, inner) =>
            {
                var file = AlignmentFile.Read(files[i], reading, inner);
                (AlignmentFile masked, reports[i]) =
                    Run(file, overruled?[i] ?? Untreated(names[i], file.Alignment), inner);
                Write(
                    Path.GetFileName(files[i]),
                    stream => AlignmentFile.Write(masked.Alignment, stream, masked.Format, null, inner));
            });
            if (tableName is not null)
            {
                Write(tableName, stream => MaskReport.WriteTable(reports, stream));
            }
        }
    }

    private LocusResult Untreated(string name, Alignment alignment) =>
        new(name, alignment, ColumnMask.All(alignment.ColumnCount), [], AsRun);

    /// <summary>
    /// Checks the user's names against all files, of which only the headers and sizes stay in memory.
    /// </summary>
    private IReadOnlyList<LocusResult> Overruled(string[] files, string[] names, ReadOptions? reading, WorkContext work)
    {
        var loci = new LocusResult[files.Length];
        work.Batch("Reading", files.Length, (i, inner) =>
        {
            WorkContext silent = inner with { OnWarning = null, OnNote = null };
            Alignment read = AlignmentFile.Read(files[i], reading, silent).Alignment;
            ReadOnlyMemory<byte> blank = new byte[read.ColumnCount];
            loci[i] = Untreated(names[i], read.WithRows(read.Names, [.. read.Names.Select(_ => blank)]));
        });
        return Overrules.Apply(TaxonJoin.Apply(loci, new TaxonOptions(), isLaterChoice: false, work), [], AsRun, work);
    }

    /// <param name="file">The cells.</param>
    /// <param name="locus">The name of the locus, its taxa, and what the user said of them.</param>
    /// <param name="work">Threads, cancellation and reports.</param>
    private (AlignmentFile, MaskReport) Run(AlignmentFile file, LocusResult locus, WorkContext work)
    {
        Alignment alignment = file.Alignment;
        IReadOnlyList<ReadingFrame> frames = ReadingFrames.Of(alignment, Frame, Options.Codons, work);
        IReadOnlyList<MaskedStretch> proposed =
            MaskTable is null ? Masker.Search(alignment, Options, frames, locus.IsOutgroup, work) : locus.Proposed;
        List<MaskedStretch> stretches = StretchLists.AllMasked(Overrules.Allowed(proposed, locus));
        MaskWarnings.Give(alignment, stretches, work);
        return (
            new AlignmentFile(Masker.Apply(alignment, stretches), file.Format),
            new MaskReport(locus.Name, alignment, stretches));
    }
}
