using System.Collections.Concurrent;
using Gleaner.Alignments;
using Gleaner.Formats;

namespace Gleaner.Trimming;

/// <summary>Trims whole files: drops the named rows, chooses columns, and then sees to the rows left short.</summary>
/// <param name="Options">How to choose columns.</param>
/// <example>
/// <code>
/// var job = new TrimJob(new TrimOptions { Methods = TrimMethods.Automated1 }) { MinRowLength = 50 };
/// job.Run(AlignmentFile.Read("gene.fasta")).WriteKept(stream);
/// </code>
/// </example>
public sealed record TrimJob(TrimOptions Options)
{
    internal const string NoSequences = "the alignment holds neither DNA nor protein, so all its columns stay";

    private const string NothingLeft = "trimming leaves nothing; loosen the limits";

    // A row is nearly empty where it has a residue in under one of this many columns.
    private const int NearlyEmpty = 20;

    /// <summary>Drops the rows left with fewer known residues than this. Where it is null, they stay.</summary>
    public int? MinRowLength
    {
        get;
        init => field = value is null or >= 1
            ? value
            : throw new OptionException($"`MinRowLength` must be 1 or more, not {value}");
    }

    /// <summary>The rows to leave out before any column is judged, by their whole names or first words.</summary>
    public IReadOnlyList<string> DropRows { get; init; } = [];

    /// <summary>The format to write. Where it is null, that of the input.</summary>
    public AlignmentFormat? Format { get; init; }

    /// <summary>Trims a file, or under its mask the DNA that codes for it.</summary>
    /// <exception cref="InputException">Nothing is left, or a row to drop is absent.</exception>
    public TrimmedFile Run(AlignmentFile file, CodingDna? dna = null, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        Alignment input = file.Alignment;
        if (DropRows.Except(DropRowsIn(input)).ToArray() is [_, ..] absent)
        {
            throw new InputException($"there is no row {NameList.Of(absent)} to drop", input.Source);
        }

        return Trim(file, dna, work ?? WorkContext.Default) ?? throw new InputException(NothingLeft, input.Source);
    }

    /// <summary>
    /// Trims many files side by side, and hands each to <paramref name="use"/> with its index, from any thread. A
    /// file of which nothing is left gets a warning instead, as does a row to drop that no file has.
    /// </summary>
    public void RunEach(
        IReadOnlyList<string> paths,
        Action<int, TrimmedFile> use,
        ReadOptions? reading = null,
        WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentNullException.ThrowIfNull(use);
        work ??= WorkContext.Default;
        var found = new ConcurrentBag<string[]>();
        FileBatch.Run("Trimming", paths, work, (i, inner) =>
        {
            var file = AlignmentFile.Read(paths[i], reading, inner);
            found.Add([.. DropRowsIn(file.Alignment)]);
            if (Trim(file, null, inner) is { } trimmed)
            {
                use(i, trimmed);
            }
            else
            {
                inner.Warn($"no file was written, because {NothingLeft}");
            }
        });
        if (DropRows.Except(found.SelectMany(names => names)).ToArray() is [_, ..] absent)
        {
            work.Warn($"no file has a sequence {NameList.Of(absent)} to drop; check the spelling");
        }
    }

    private static Alignment Without(IEnumerable<int> rows, Alignment alignment) =>
        rows.Any() ? alignment.KeepRows([.. Enumerable.Range(0, alignment.RowCount).Except(rows)]) : alignment;

    private IEnumerable<string> DropRowsIn(Alignment alignment) =>
        DropRows.Where(name => RowFilter.Named(name, alignment.Names).Length > 0);

    private TrimmedFile? Trim(AlignmentFile file, CodingDna? dna, WorkContext work)
    {
        Alignment input = file.Alignment;
        input = Without([.. DropRows.SelectMany(name => RowFilter.Named(name, input.Names))], input);
        if (input.RowCount == 0)
        {
            return null;
        }

        Alignment output = dna?.Thread(input, work) ?? input;
        TrimResult result = Trimmer.Trim(input, Options, work: work);
        ColumnMask kept = dna is null ? result.Kept : CodingDna.Tripled(result.Kept);
        if (input.Type == SequenceType.Standard && kept.KeptCount == kept.Length)
        {
            work.Warn(LocusMessage.Opening(output.Source) + NoSequences);
        }

        if (kept.KeptCount == 0)
        {
            return null;
        }

        if (Options.MaskStops is { } code)
        {
            IReadOnlyList<RowStretch> stops = dna is null ? result.Hidden : StopCodons.Find(output, code);
            output = ColumnMap.All(output.ColumnCount).Hiding(stops).Apply(output);
            work.Note($"{LocusMessage.Opening(output.Source)}{Prose.Count(stops.Count, "stop codon")} masked");
        }

        if (Options.UpdateCoordinates)
        {
            output = output.WithRows(RowCoordinates.Follow(input, result.Kept, work), output.Rows);
        }

        output = WithoutShortRows(Without(result.DroppedRows, output), kept, work);
        return output.RowCount == 0
            ? null
            : new TrimmedFile(input, Options, result, new AlignmentFile(output, Format ?? file.Format), kept, work);
    }

    private Alignment WithoutShortRows(Alignment alignment, ColumnMask kept, WorkContext work)
    {
        int length = MinRowLength ?? ((kept.KeptCount + NearlyEmpty - 1) / NearlyEmpty);
        List<int> rows = RowFilter.ShorterThan(length, alignment, kept);
        if (rows.Count == 0)
        {
            return alignment;
        }

        string file = LocusMessage.Opening(alignment.Source);
        string names = NameList.Of(rows.ConvertAll(row => alignment.Names[row]));
        if (MinRowLength is null)
        {
            work.Warn($"{file}trimming left these sequences empty or nearly so: {names}; `MinRowLength` drops them");
            return alignment;
        }

        work.Warn($"{file}sequences shorter than {length} were dropped: {names}");
        return Without(rows, alignment);
    }
}
