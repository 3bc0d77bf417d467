using System.Text;
using Gleaner.Alignments;
using Gleaner.Cli;
using Gleaner.Evaluation.Experiments;
using Gleaner.Trimming.Bmge;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>One way from a real locus to a matrix: a peer by its name, or a command line of Gleaner's.</summary>
internal sealed record LocusMethod(string Name, Func<Alignment, Matrix> Treat)
{
    /// <summary>Sees all loci first, for a peer that is too slow to start once for each.</summary>
    public Action<Locus[]>? Prepare { get; init; }

    public static LocusMethod Untouched { get; } = new("untouched", Matrix.Of);

    /// <summary>The methods that are compared unless others are named; a peer only where it is installed.</summary>
    public static IEnumerable<string> Usual =>
    [
        "run", "mask", "bmge",
        .. ReleasedAuto.IsThere ? ["released"] : Array.Empty<string>(),
        .. Taper.IsThere ? ["taper"] : Array.Empty<string>(),
        .. Peers.Where(peer => Job.IsOnPath(peer.Value.Split(' ')[0])).Select(peer => peer.Key),
    ];

    private static Dictionary<string, string> Peers { get; } = new()
    {
        ["trimal"] = "trimal -in in.fasta -automated1 -keepseqs",
        ["clipkit"] = "clipkit in.fasta -o out.fasta >&2; cat out.fasta",
    };

    public static LocusMethod Parse(string text)
    {
        if (Peers.TryGetValue(text, out string? command))
        {
            return new(text, locus => Read(new Job(command, ("in.fasta", Fasta.Text(locus))).Answer(), locus));
        }

        return text.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["bmge"] => new(text, Bmge),
            ["taper"] => Taper.IsThere
                ? OriginalTaper()
                : throw new OptionException("'taper' needs julia, and TAPER's correction_multi.jl in GLEANER_TAPER"),
            ["released"] => ReleasedAuto.IsThere
                ? new(text, locus => Exported(ReleasedAuto.Files(locus), locus))
                : throw new OptionException("'released' needs an earlier executable in GLEANER_RELEASED"),
            ["run", .. var options] => new(text, locus => Run(locus, options)),
            [var name and ("mask" or "trim"), .. var options] =>
                new(text, locus => Read(Call(locus, [name, "-", .. options]), locus)),
            _ => throw new OptionException(
                $"'{text}' is none of {string.Join(", ", Peers.Keys)}, taper, bmge, released, or run, mask or trim"),
        };
    }

    private static LocusMethod OriginalTaper()
    {
        Dictionary<Alignment, Alignment> masked = [];
        return new("taper", locus => Matrix.Of(masked[locus]))
        {
            Prepare = loci => masked = loci.GroupBy(locus => locus.Alignment.Type, locus => locus.Alignment)
                .SelectMany(alike => alike.Zip(Taper.Mask([.. alike])))
                .ToDictionary(),
        };
    }

    private static Matrix Read(string fasta, Alignment locus) =>
        Matrix.Of(fasta.Length == 0 ? locus.KeepRows([]) : Fasta.Parse(fasta, locus.Type));

    private static Matrix Bmge(Alignment locus)
    {
        BmgeCoding coding = locus.Type == SequenceType.Dna ? BmgeCoding.Nucleotides : BmgeCoding.AminoAcids;
        var settings = BmgeSettings.Defaults(BmgeVersion.One, coding);
        try
        {
            return Matrix.Of(locus.Keep(BmgeTrim.Of(locus, settings, Seeds.OneThread).Kept));
        }
        catch (InputException error) when (error.Message.Contains("no column is left", StringComparison.Ordinal))
        {
            return Matrix.Of(locus.KeepRows([]));
        }
    }

    /// <summary>The files that <c>run</c> writes for IQ-TREE, coded characters and all.</summary>
    private static Matrix Run(Alignment locus, string[] options) => Job.InScratchFolder(scratch =>
    {
        string result = Path.Combine(scratch, "result");
        Call(locus, ["run", "-", "--for", "iqtree", "--out", result, .. options]);
        string folder = Path.Combine(result, "iqtree");
        (string Name, string Text)[] files = [.. Directory.EnumerateFiles(folder)
            .Where(path => Path.GetExtension(path) is not (".tsv" or ".sh" or ".cmd"))
            .Order(StringComparer.Ordinal)
            .Select(path => (Path.GetFileName(path), File.ReadAllText(path)))];
        return Exported(files, locus);
    });

    private static Matrix Exported((string Name, string Text)[] files, Alignment locus)
    {
        Matrix plain = Matrix.Of(Fasta.ColumnsIn(files, locus));
        bool isPartitioned = files.Single(file => file.Name == "partitions.nex").Text.Split("charset ").Length > 2;
        return isPartitioned ? plain with { Partitioned = files } : plain;
    }

    /// <summary>What the command prints for a locus on its standard input; nothing if it leaves no column.</summary>
    private static string Call(Alignment locus, string[] arguments)
    {
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        var terminal = new Terminal(
            () => new MemoryStream(Encoding.ASCII.GetBytes(Fasta.Text(locus))), output, errors, false, default);
        if (CommandLine.Run([.. arguments, "--type", Fasta.TypeOf(locus), "--threads", "1"], terminal) != 0
            && !errors.ToString().Contains("trimming leaves nothing", StringComparison.Ordinal))
        {
            throw new IOException($"gleaner {string.Join(' ', arguments)} failed: {errors}");
        }

        return Encoding.ASCII.GetString(output.ToArray());
    }
}
