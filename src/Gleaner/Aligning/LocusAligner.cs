using Gleaner.Alignments;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Aligning;

/// <summary>
/// Reads loci, and aligns those that need it. MAFFT's answers wait in a folder until <see cref="Finish"/>, so a job
/// that fails or is stopped leaves them for the next with the same output.
/// </summary>
internal sealed class LocusAligner : IDisposable
{
    private readonly AlignOptions _options;
    private readonly WorkContext _work;
    private readonly Lazy<string> _answers;
    private readonly Mafft _mafft;
    private bool _outlivesFailure;

    /// <param name="options">The choices.</param>
    /// <param name="outputFolder">The folder that the job will write, if any. The answers wait beside it.</param>
    /// <param name="work">Threads, cancellation and reports.</param>
    public LocusAligner(AlignOptions options, string? outputFolder, WorkContext work)
    {
        (_options, _work) = (options, work);
        _answers = new Lazy<string>(() => MakeFolder(outputFolder));
        _mafft = new Mafft(options.Program, _answers);
    }

    /// <summary>
    /// Has MAFFT do now what reading the files will ask of it, the dearest locus first and on most threads, so that
    /// all cores are busy to the end. A locus that is at fault is left for its reading to report.
    /// </summary>
    public void Prepare(IReadOnlyList<string> files, ReadOptions reading)
    {
        if (_options.Mode == AlignMode.Never || files.Count < 2)
        {
            return;
        }

        WorkContext silent = _work with { OnNote = null, OnWarning = null, Progress = null, Threads = 1 };
        var planned = new MafftJob?[files.Count];
        _work.For(files.Count, index => IgnoringFaults(() => planned[index] = JobOf(files[index], reading, silent)));
        (MafftJob Job, string File)[] jobs = [.. planned.Zip(files)
            .Where(entry => entry.First is { Present.Length: > 1 })
            .Select(entry => (Job: entry.First!, File: entry.Second))
            .OrderByDescending(entry => entry.Job.Cost)];
        double total = jobs.Sum(entry => entry.Job.Cost);
        int done = 0;
        _work.For(jobs.Length, index =>
        {
            _work.Report("Aligning", Volatile.Read(ref done), jobs.Length);
            (MafftJob job, string file) = jobs[index];
            int threads = Math.Clamp((int)Math.Ceiling(_work.Threads * job.Cost / total), 1, _work.Threads);
            IgnoringFaults(() => _mafft.Align(job, file, silent with { Threads = threads }));
            _work.Report("Aligning", Interlocked.Increment(ref done), jobs.Length);
        });
    }

    /// <summary>Reads one locus, and leaves the stream open. The record is null where it is taken as it came.</summary>
    /// <exception cref="InputException">The text is malformed, or MAFFT failed on it.</exception>
    /// <exception cref="IOException">MAFFT is needed and absent.</exception>
    public (AlignmentFile File, AligningRecord? Record) Read(
        Stream stream, string name, ReadOptions reading, WorkContext work)
    {
        var text = LocusText.Read(stream, name, reading, _options.Mode, work);
        Alignment alignment;
        AligningRecord? record;
        if (text.Raw is { } raw)
        {
            work.Report("Aligning", 0, 1);
            (alignment, record) = AlignPlan.ForAll(raw, _options, name, work).Run(_mafft, name, work);
        }
        else
        {
            bool isLeftAlone = _options is { Mode: AlignMode.Never } or { KeepStrands: true };
            RowTurning turning = isLeftAlone ? RowTurning.Never : _options.Turning;
            (alignment, record) = ReversedRows.Turn(text.Aligned!.Alignment, turning, _mafft, work);
        }

        record?.Tell(work);
        var file = new AlignmentFile(alignment, text.Aligned?.Format ?? AlignmentFormat.Fasta) { Sha256 = text.Sha256 };
        return (file, record);
    }

    /// <summary>The output is in place, and the answers are no longer needed.</summary>
    public void Finish()
    {
        if (_answers.IsValueCreated)
        {
            OutputPaths.Discard(_answers.Value);
        }
    }

    public void Dispose()
    {
        int finished =
            _outlivesFailure && Directory.Exists(_answers.Value) ? Directory.GetFiles(_answers.Value).Length : 0;
        if (finished == 0)
        {
            Finish();
            return;
        }

        _work.Note($"MAFFT has finished {Prose.Count(finished, "locus", "loci")}, kept in {_answers.Value}; "
            + "the same command goes on from there");
    }

    private static void IgnoringFaults(Action step)
    {
        try
        {
            step();
        }
        catch (InputException)
        {
            // Reading the locus meets the same fault, where the job knows whether to skip it.
        }
    }

    private string MakeFolder(string? outputFolder)
    {
        if (outputFolder is not null)
        {
            string output = OutputPaths.Resolve(outputFolder);
            string beside = Path.Join(Path.GetDirectoryName(output), $".{Path.GetFileName(output)}.aligned");
            try
            {
                Directory.CreateDirectory(beside);
                _outlivesFailure = true;
                return beside;
            }
            catch (Exception error) when (OutputPaths.IsFileFault(error))
            {
                // In a container, the output may be the only folder that can be written in.
            }
        }

        return Directory.CreateTempSubdirectory("gleaner-aligned-").FullName;
    }

    private MafftJob? JobOf(string file, ReadOptions reading, WorkContext work)
    {
        // A pipe has no length, and can be read only once.
        if (new FileInfo(OutputPaths.Resolve(file)) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        using (FileStream start = InputFile.Open(file))
        {
            if (_options.Mode == AlignMode.Auto && !LocusText.MayBeRaw(start, file))
            {
                return null;
            }
        }

        using FileStream stream = InputFile.Open(file);
        return LocusText.Read(stream, file, reading, _options.Mode, work).Raw is { } raw
            ? AlignPlan.ForAll(raw, _options, file, work).Job
            : null;
    }
}
