using Gleaner.Alignments.Recoding;
using Gleaner.Files;
using Gleaner.Trimming;

namespace Gleaner.Aligning;

/// <summary>The coding DNA of protein loci: one file, or a folder whose files are named as the loci are.</summary>
internal sealed class DnaFiles
{
    private readonly string _path;
    private readonly ILookup<string, string>? _filesByStem;

    /// <exception cref="OptionException">The path is absent, or is one file for several loci.</exception>
    public DnaFiles(string path, int locusCount)
    {
        _path = path;
        if (Directory.Exists(path))
        {
            _filesByStem = Directory.GetFiles(path).Order(StringComparer.Ordinal).ToLookup(Stem);
        }
        else if (!File.Exists(path))
        {
            throw new OptionException($"`Dna`: there is no file or folder {path}");
        }
        else if (locusCount > 1)
        {
            throw new OptionException($"`Dna` needs a folder for several loci, and {path} is none");
        }
    }

    public GeneticCode? Code { get; init; }

    public bool AllowMismatches { get; init; }

    public IEnumerable<string> Files => _filesByStem?.SelectMany(files => files) ?? [_path];

    /// <summary>The DNA of one locus. Its file may have any ending, and may lie beside the protein's.</summary>
    /// <exception cref="InputException">No file fits, or several do, or it is malformed.</exception>
    public CodingDna Read(string protein, WorkContext work)
    {
        string[] files = _filesByStem is null ? [_path] : [.. _filesByStem[Stem(protein)]
            .Where(file => !OutputPaths.Comparer.Equals(Path.GetFullPath(file), Path.GetFullPath(protein)))];
        if (files is not [var only])
        {
            throw new InputException(
                files.Length == 0
                    ? $"{_path} holds no DNA for it: no file there is named {Stem(protein)}, whatever its ending"
                    : $"its DNA may be any of {Prose.Few(files)}; keep only one of them there",
                protein);
        }

        using FileStream stream = InputFile.Open(only);
        return CodingDna.Read(stream, only, work) with { Code = Code, AllowMismatches = AllowMismatches };
    }

    private static string Stem(string file) => Path.GetFileNameWithoutExtension(
        file.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file[..^3] : file);
}
