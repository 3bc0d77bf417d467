using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Results;

/// <summary>What becomes of a locus that is left with too few rows for a tree.</summary>
internal enum SmallLoci
{
    Write,
    Drop,
    Fail,
}

/// <summary>Writes treated loci as alignments and nothing else, as <c>gleaner clean</c> does.</summary>
/// <param name="sources">The inputs, which have been read.</param>
/// <param name="format">The format to write; null for that of each input.</param>
/// <param name="namesTaxa">Whether rows are named by their taxa, and not by their headers.</param>
internal sealed class CleanOutput(IReadOnlyList<LocusSource> sources, AlignmentFormat? format, bool namesTaxa)
{
    // Three rows have only one unrooted tree.
    private const int FewestRows = 4;

    private readonly Dictionary<string, LocusSource> _sources = sources.ToDictionary(source => source.Name!);

    /// <summary>The name of an input's file in a folder of outputs: its own, with another format's ending.</summary>
    public static string FileName(string input, AlignmentFormat? format)
    {
        string name = Path.GetFileName(input);
        if (format is not { } chosen || AlignmentFormats.OfPath(name) == chosen)
        {
            return name;
        }

        string packing = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[^3..] : "";
        string plain = name[..^packing.Length];
        string stem = AlignmentFile.HasKnownExtension(plain) ? Path.GetFileNameWithoutExtension(plain) : plain;
        return stem + AlignmentFile.Extension(chosen) + packing;
    }

    /// <summary>Names the loci that are too small for a tree, and drops or refuses them if so asked.</summary>
    public static GleaningResult Sift(GleaningResult result, SmallLoci choice, WorkContext work)
    {
        (LocusResult Locus, int Rows)[] small = [.. result.Loci
            .Select(locus => (Locus: locus, Rows: RowFates.Of(locus).Count(row => row.Written > 0)))
            .Where(entry => entry.Rows < FewestRows)];
        if (choice == SmallLoci.Fail && small is [var first, ..])
        {
            throw new InputException(WhyTooSmall(first.Rows), first.Locus.Alignment.Source);
        }

        IEnumerable<LocusMessage> said = small.Select(entry => new LocusMessage(
            Path.GetFileName(entry.Locus.Alignment.Source!),
            $"{WhyTooSmall(entry.Rows)}; the locus is "
                + (choice == SmallLoci.Write && entry.Rows > 0 ? "written all the same" : "not written")));
        SharedCauses.Lines(said, work.IsVerbose).ToList().ForEach(work.Warn);

        if (choice == SmallLoci.Write || small.Length == 0)
        {
            return result;
        }

        IEnumerable<SkippedLocus> dropped = small.Select(entry =>
            new SkippedLocus(entry.Locus.Alignment.Source!, WhyTooSmall(entry.Rows)) { IsOnRequest = true }
                .Holding(entry.Locus));
        return new GleaningResult(
            [.. result.Loci.ExceptBy(small.Select(entry => entry.Locus.Name), locus => locus.Name)],
            [.. result.Skipped, .. dropped],
            result.Across);
    }

    /// <summary>The format in which a locus is written. No tree program reads those of profiles.</summary>
    public AlignmentFormat FormatOf(LocusResult locus) => format ?? _sources[locus.Alignment.Source!].Format switch
    {
        AlignmentFormat.A2m or AlignmentFormat.A3m => AlignmentFormat.Fasta,
        var read => read,
    };

    /// <summary>Writes one locus, or nothing at all where nothing is left of it.</summary>
    public void Write(LocusResult locus, Stream stream, WorkContext work) =>
        Write(Treated(locus), FormatOf(locus), stream, work);

    /// <summary>Writes a file for each locus of which something is left.</summary>
    public void WriteAll(GleaningResult result, string folder, WorkContext work)
    {
        Remarks[] said = [.. result.Loci.Select(_ => new Remarks())];
        work.Batch("Writing", result.Loci.Count, (index, inner) =>
        {
            LocusResult locus = result.Loci[index];
            if (Treated(locus) is { RowCount: > 0 } treated)
            {
                string input = locus.Alignment.Source!;
                AlignmentFormat written = FormatOf(locus);
                string path = Path.Join(folder, FileName(input, written == _sources[input].Format ? format : written));
                inner = said[index].Hearing(inner);
                SafeFile.Write(path, stream => Write(treated, written, stream, inner), force: false, [], inner);
            }
        });
        Remarks.TellAll([.. result.Loci.Select(locus => locus.Alignment.Source)], said, work);
    }

    private static string WhyTooSmall(int rows) => rows == 0
        ? "nothing is left after cleaning"
        : $"only {Prose.Count(rows, "sequence has", "sequences have")} data after cleaning, "
            + $"and a tree needs {FewestRows}";

    private static void Write(Alignment treated, AlignmentFormat format, Stream stream, WorkContext work)
    {
        if (format == AlignmentFormat.Fasta)
        {
            TreatedFasta.Write(treated, stream);
        }
        else if (treated.RowCount > 0)
        {
            AlignmentFile.Write(treated, stream, format, work: work);
        }
    }

    private Alignment Treated(LocusResult locus) => TreatedFasta.Of(locus, namesTaxa ? null : locus.Headers);
}
