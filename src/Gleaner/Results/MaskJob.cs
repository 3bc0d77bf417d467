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

    /// <summary>Whether each locus is also judged by the others, as under <see cref="AcrossChoice.Auto"/>.</summary>
    public bool ComparesLoci { get; init; } = true;

    /// <summary>Masks one file.</summary>
    public (AlignmentFile Masked, MaskReport Report) Run(AlignmentFile file, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        return Mask([file], work ?? WorkContext.Default)[0];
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

        MaskReport[] reports = [];
        SafeFolder.Write(folder, Fill, force, files.Concat(MaskTable is null ? [] : [MaskTable]), work);
        return reports;

        void Fill(string temporary)
        {
            void Write(string name, Action<Stream> write) =>
                SafeFile.Write(Path.Join(temporary, name), write, force: false, [], work);

            var read = new AlignmentFile[files.Length];
            FileBatch.Run("Reading", files, work, (i, inner) => read[i] = AlignmentFile.Read(files[i], reading, inner));
            (AlignmentFile Masked, MaskReport Report)[] done = Mask(read, work);
            FileBatch.Run("Writing", files, work, (i, inner) => Write(
                Path.GetFileName(files[i]),
                stream => AlignmentFile.Write(done[i].Masked.Alignment, stream, done[i].Masked.Format, null, inner)));
            reports = Array.ConvertAll(done, one => one.Report);
            if (tableName is not null)
            {
                Write(tableName, stream => MaskReport.WriteTable(reports, stream));
            }
        }
    }

    /// <summary>The first two passes of a run, and then the masks on the files' own rows and columns.</summary>
    private (AlignmentFile Masked, MaskReport Report)[] Mask(AlignmentFile[] files, WorkContext work)
    {
        var options = new GleaningOptions
        {
            Masking = Options,
            MaskTable = MaskTable,
            Outgroup = Outgroup,
            Protect = Protect,
        };
        LocusResult Untreated(Alignment cells) =>
            new(LocusNames.FromSource(cells.Source), cells, ColumnMask.All(cells.ColumnCount), [], options);
        LocusResult[] read = LocusResult.NamedUniquely([.. files.Select(file => Untreated(file.Alignment))]);
        IReadOnlyList<LocusResult> named = files.Length == 1
            ? read
            : TaxonJoin.Apply(read, options.Taxa, isLaterChoice: false, work with { OnWarning = null, OnNote = null });
        LocusResult[] loci = [.. Overrules.Apply(named, [], options, work)];
        Remarks[] said = Array.ConvertAll(files, _ => new Remarks());
        if (MaskTable is null)
        {
            work.Batch("Masking", loci.Length, (i, inner) =>
            {
                inner = said[i].Hearing(inner);
                Alignment alignment = files[i].Alignment;
                IReadOnlyList<ReadingFrame> frames = ReadingFrames.Of(alignment, Frame, Options.Codons, inner);
                loci[i] = loci[i] with
                {
                    Proposed = MaskingSteps.Run(new(alignment, Options, frames, loci[i].IsOutgroup, inner)),
                };
            });
        }

        AcrossChoice across = MaskTable is null && ComparesLoci ? AcrossChoice.Auto : AcrossChoice.None;
        (AlignmentFile, MaskReport)[] masked = [.. RowVerdicts.Give(loci, across, work).Loci.Select((locus, i) =>
        {
            AlignmentFile file = files[i];
            List<MaskedStretch> stretches = StretchLists.AllMasked(LocusTreatment.StretchesOf(locus));
            MaskWarnings.Give(file.Alignment, stretches, said[i].Hearing(work));
            return (
                new AlignmentFile(Masker.Apply(file.Alignment, stretches), file.Format),
                new MaskReport(locus.Name, file.Alignment, stretches));
        })];
        Remarks.TellAll([.. files.Select(file => file.Alignment.Source)], said, work);
        return masked;
    }
}
