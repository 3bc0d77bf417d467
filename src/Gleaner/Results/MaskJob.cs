using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Masking;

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

    /// <summary>Whether each locus is also judged by the others, as under <see cref="AcrossChoice.Auto"/>.</summary>
    public bool ComparesLoci { get; init; } = true;

    /// <summary>Masks one file.</summary>
    public (AlignmentFile Masked, MaskReport Report) Run(AlignmentFile file, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        (AlignmentFile Masked, MaskReport Report) outcome = default;
        Mask(
            [file.Alignment.Source],
            (_, _) => file,
            (_, masked, report, _) => outcome = (masked, report),
            null,
            work ?? WorkContext.Default);
        return outcome;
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
        SafeFolder.RequireDistinctNames(files.Select(Path.GetFileName).Prepend(tableName));

        var reports = new MaskReport[files.Length];
        SafeFolder.Write(folder, Fill, force, files.Concat(MaskTable is null ? [] : [MaskTable]), work);
        return reports;

        void Fill(string temporary)
        {
            void Write(string name, Action<Stream> write) =>
                SafeFile.Write(Path.Join(temporary, name), write, force: false, [], work);

            void Deliver(int index, AlignmentFile masked, MaskReport report, WorkContext inner)
            {
                reports[index] = report;
                Write(
                    Path.GetFileName(files[index]),
                    stream => AlignmentFile.Write(masked.Alignment, stream, masked.Format, null, inner));
            }

            using var spill = new SpillFile(temporary, folder, work.CellMemory);
            Mask(files, (index, inner) => AlignmentFile.Read(files[index], reading, inner), Deliver, spill, work);
            if (tableName is not null)
            {
                Write(tableName, stream => MaskReport.WriteTable(reports, stream));
            }
        }
    }

    /// <summary>The first two passes of a run, and then the masks on the files' own rows and columns.</summary>
    private void Mask(
        string?[] files,
        Func<int, WorkContext, AlignmentFile> read,
        Action<int, AlignmentFile, MaskReport, WorkContext> deliver,
        SpillFile? spill,
        WorkContext work)
    {
        var options = new GleaningOptions
        {
            Masking = Options,
            MaskTable = MaskTable,
            Outgroup = Outgroup,
            Protect = Protect,
            Frame = MaskTable is null ? Frame : FrameChoice.None,
            GeneticCode = Options.Codons,
            Across = MaskTable is null && ComparesLoci ? AcrossChoice.Auto : AcrossChoice.None,
        };
        var batch = new LocusBatch(skipBadLoci: false, files.Length > 1 ? spill : null, work);
        var inputs = new (LocusResult Locus, AlignmentFormat Format)[files.Length];
        FileBatch.Run("Reading", files, work, (index, inner) =>
        {
            (Alignment cells, AlignmentFormat format) = read(index, inner);
            string name = LocusNames.FromSource(cells.Source);
            inputs[index] = (batch.Admit(new(name, cells, ColumnMask.All(cells.ColumnCount), [], options)), format);
        });
        batch.Take([.. inputs.Select(input => input.Locus)]);
        batch.SurveyAndCompare(options);
        FileBatch.Run("Writing", files, work, (index, inner) =>
        {
            (LocusResult judged, Alignment cells) = (batch.Loci[index], inputs[index].Locus.Loaded().Alignment);
            judged.Notes.ToList().ForEach(inner.Note);
            judged.Warnings.ToList().ForEach(inner.Warn);
            List<MaskedStretch> stretches = StretchLists.AllMasked(LocusTreatment.StretchesOf(judged));
            MaskWarnings.Give(cells, stretches, inner);
            var masked = new AlignmentFile(Masker.Apply(cells, stretches), inputs[index].Format);
            deliver(index, masked, new MaskReport(judged.Name, cells, stretches), inner);
        });
    }
}
