using Gleaner.Aligning;
using Gleaner.Alignments;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>A locus that is read only when a thread is ready for it.</summary>
public sealed class LocusSource
{
    private readonly ReadOptions? _reading;
    private readonly Func<WorkContext, (AlignmentFile, AligningRecord?)> _read;

    private LocusSource(string? name, ReadOptions? reading, Func<WorkContext, (AlignmentFile, AligningRecord?)> read) =>
        (Name, _reading, _read) = (name, reading, read);

    /// <summary>Its file, where it has one.</summary>
    internal string? Name { get; }

    /// <summary>The format of its file, once that has been read.</summary>
    internal AlignmentFormat Format { get; private set; }

    private DnaFiles? Dna { get; init; }

    /// <summary>An alignment that has been read.</summary>
    public static LocusSource Of(Alignment alignment)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        return new(alignment.Source, null, _ => (new AlignmentFile(alignment, AlignmentFormat.Fasta), null));
    }

    /// <summary>A file.</summary>
    public static LocusSource Of(string path, ReadOptions reading) =>
        new(path, reading, work => (AlignmentFile.Read(path, reading with { ComputeHash = true }, work), null));

    /// <summary>A stream, under the name that messages give it.</summary>
    public static LocusSource Of(Func<Stream> open, string name, ReadOptions reading) =>
        new(name, reading, work =>
            (AlignmentFile.Read(open(), name, reading with { ComputeHash = true }, work), null));

    /// <summary>A file that is aligned if it needs to be, or a stream where one is given to open.</summary>
    internal static LocusSource Of(
        string name, Func<Stream>? open, ReadOptions reading, LocusAligner aligner, DnaFiles? dna)
    {
        (AlignmentFile, AligningRecord?) Read(WorkContext work)
        {
            using FileStream? file = open is null ? InputFile.Open(name) : null;
            return aligner.Read(file ?? open!(), name, reading, work);
        }

        return new(name, reading, Read) { Dna = dna };
    }

    /// <summary>
    /// The locus untreated, without the rows that its file excludes. What the reader says goes with it.
    /// </summary>
    internal LocusResult Read(string locusName, GleaningOptions options, WorkContext work)
    {
        var said = new Remarks();
        work = said.Hearing(work);
        (AlignmentFile read, AligningRecord? aligning) = _read(work);
        (Alignment alignment, Format) = read;
        if (options.Partitions is { } file)
        {
            alignment = GenePartitions.WithGenes(PartitionFile.Apply(file, alignment, work));
        }

        alignment = options.IncludeExcluded ? alignment.WithoutExclusions() : alignment;
        if (alignment.PartitionInForce().Description is { } partition)
        {
            work.Note($"the tree programs get {partition}");
        }

        var locus = new LocusResult(locusName, alignment, ColumnMask.All(alignment.ColumnCount), [], options)
        {
            Sha256 = read.Sha256,
            // The guard is no setting of the user's, so it is not recorded.
            Reading = (_reading ?? new ReadOptions()) with { RefusesSparseInsertions = false },
            Aligning = aligning,
            Dna = alignment.Type == SequenceType.Protein ? Dna : null,
            Warnings = said.Warnings,
            Notes = said.Notes,
        };
        HashSet<int>? kept = alignment.ExcludedByDefault()?.KeptRows.ToHashSet();
        return kept is null ? locus : locus.WithoutRows(row => !kept.Contains(row), LeftOutRow.ExcludedByFile);
    }
}
