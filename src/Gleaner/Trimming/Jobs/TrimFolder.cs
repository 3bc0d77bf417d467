using Gleaner.Alignments;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Trimming;

/// <summary>A folder for the results of many files, each under its own name. It appears whole or not at all.</summary>
/// <param name="Folder">The folder to make.</param>
public sealed record TrimFolder(string Folder)
{
    /// <summary>The further files to write beside each alignment.</summary>
    public IReadOnlyList<TrimReport> Reports { get; init; } = [];

    /// <summary>Whether an earlier result at that path is replaced.</summary>
    public bool Force { get; init; }

    /// <summary>Files other than the alignments that were read, and that must not be replaced.</summary>
    public IReadOnlyList<string> OtherInputs { get; init; } = [];

    /// <summary>Trims the files into the folder.</summary>
    /// <returns>The kept columns of each file; null for one of which nothing is left, and which gets no file.</returns>
    /// <exception cref="OptionException">Two outputs would have one name, or the folder cannot be written.</exception>
    /// <exception cref="InputException">A file cannot be read or trimmed.</exception>
    public IReadOnlyList<ColumnMask?> Write(
        TrimJob job, IReadOnlyList<string> files, ReadOptions? reading = null, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(job);
        ArgumentNullException.ThrowIfNull(files);
        string[][] names = OutputNames(files, job.Format);
        var kept = new ColumnMask?[files.Count];
        SafeFolder.Write(Folder, Fill, Force, [.. files, .. OtherInputs], work);
        return kept;

        void Fill(string temporary) => job.RunEach(files, (i, trimmed) => Store(temporary, i, trimmed), reading, work);

        void Store(string folder, int file, TrimmedFile trimmed)
        {
            kept[file] = trimmed.Kept;
            WriteNew(folder, names[file][0], trimmed.WriteKept);
            foreach ((TrimReport report, string name) in Reports.Zip(names[file].Skip(1)))
            {
                WriteNew(folder, name, stream => report.Write(trimmed, stream));
            }
        }

        void WriteNew(string folder, string name, Action<Stream> write) =>
            SafeFile.Write(Path.Join(folder, name), write, force: false, [], work);
    }

    /// <summary>The input's own file name, with the ending of another format where one is asked for.</summary>
    private static string OutputName(string file, AlignmentFormat? format)
    {
        string name = Path.GetFileName(file);
        if (format is not { } other || AlignmentFormats.OfPath(name) == other)
        {
            return name;
        }

        string packing = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[^3..] : "";
        return Path.GetFileNameWithoutExtension(name[..^packing.Length]) + AlignmentFile.Extension(other) + packing;
    }

    /// <summary>For each input, its own file name and then those of its reports.</summary>
    private string[][] OutputNames(IReadOnlyList<string> files, AlignmentFormat? format)
    {
        if (Reports.FirstOrDefault(report => report.Name != Path.GetFileName(report.Name)) is { } misplaced)
        {
            throw new OptionException(
                $"in a folder of results, '{misplaced.Name}' must be an ending for file names, not a path");
        }

        string[][] names = [.. files.Select(file => (string[])
        [
            OutputName(file, format),
            .. Reports.Select(report => $"{Path.GetFileNameWithoutExtension(file)}.{report.Name.TrimStart('.')}"),
        ])];
        SafeFolder.RequireDistinctNames(names.SelectMany(ofInput => ofInput));
        return names;
    }
}
