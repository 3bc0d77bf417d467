using System.Text;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Phylogeny;
using Gleaner.Trees.Searching;

namespace Gleaner.Trees.Output;

/// <summary>
/// <c>trees/</c>. Unlike a result it grows over several runs, so each file is replaced by itself, and only by its
/// successor.
/// </summary>
internal sealed class TreeFolder
{
    private const string MethodsName = "methods.txt";
    private const string PageName = "trees.html";
    private const string Rivals = "against";
    private const string Replaced = "replaced";

    private static readonly string[] OfEachCleaning =
        ["genes.trees", "genes.names", "genes.tsv", "concatenated.tre", "species.tre"];
    private static readonly string[] OfComparison = ["comparison.tsv", "comparison-genes.tsv", "clades.tsv"];

    private readonly string _path;
    private readonly string? _resultMethods;
    private readonly string _title;

    /// <param name="result">The result folder.</param>
    /// <param name="elsewhere">Another place for the trees, which leaves the result as it is; or null.</param>
    /// <exception cref="OptionException">The folder holds files that are not of this command.</exception>
    public TreeFolder(string result, string? elsewhere)
    {
        _path = elsewhere ?? Path.Combine(result, "trees");
        _resultMethods = elsewhere is null ? Path.Combine(result, MethodsName) : null;
        _title = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(result)));

        // Another batch may be making the folder just now, and then has nothing but work/ in it.
        bool isForeign = Directory.Exists(_path) && !File.Exists(VersionRecord)
            && FolderManifest.Files(_path)
                .Any(file => !file.StartsWith($"{SearchStore.Name}/", StringComparison.Ordinal));
        if (isForeign || File.Exists(_path))
        {
            throw new OptionException(
                $"{_path} holds files that Gleaner did not write there; name a new folder with `Out`");
        }
    }

    public string Work => Path.Combine(_path, SearchStore.Name);

    /// <summary>The file with the last version of IQ-TREE, which also marks the folder as ours.</summary>
    public string VersionRecord => Path.Combine(Work, "iqtree.version");

    public void Create(string version)
    {
        Directory.CreateDirectory(Work);
        Write(VersionRecord, version + "\n");
    }

    /// <returns>The paths of the main files.</returns>
    public IReadOnlyList<string> Write(
        BuiltTrees built, IReadOnlyList<string> sentences, IReadOnlyList<string> warnings, WorkContext work)
    {
        Dictionary<string, IEnumerable<string>> files =
            built.Sets.SelectMany(set => FilesOf(set, built.Roots)).ToDictionary();
        if (built.Comparison is { } comparison)
        {
            files[OfComparison[0]] = TreeTables.Comparison(built, comparison);
            files[OfComparison[1]] = TreeTables.ComparedGenes(built, comparison);
            files[OfComparison[2]] = TreeTables.Clades(built, comparison);
        }

        foreach ((string name, IEnumerable<string> lines) in files)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            Write(Path.Combine(_path, name), string.Concat(lines.Select(line => line + "\n")));
        }

        Write(Path.Combine(_path, PageName), TreePage.Of(built, _title, sentences, warnings));
        WriteMethods(TreeMethods.Of(built));
        SetAside([.. files.Keys], work);
        string[] main = ["species.tre", "concatenated.tre", "genes.trees", OfComparison[0]];
        return [.. main.Where(files.ContainsKey).Append(PageName).Select(name => Path.Combine(_path, name))];
    }

    private static string PlaceOf(string cleaning, string name) =>
        cleaning == Cleaning.Own ? name : Path.Combine(Rivals, cleaning, name);

    private static IEnumerable<(string, IEnumerable<string>)> FilesOf(TreeSet set, TreeRoots roots)
    {
        string Line(Tree tree) => Newick.Write(roots.Root(tree, set.GeneTrees).Tree);
        IEnumerable<string>?[] contents =
        [
            set.GeneTrees.Count == 0 ? null : set.GeneTrees.Select(gene => Newick.Write(roots.Root(gene).Tree)),
            set.GeneTrees.Count == 0
                ? null
                : set.Genes.Where(gene => gene.Tree is not null).Select(gene => TableText.Cell(gene.Name)),
            TreeTables.Genes(set, roots),
            set.Concatenated is null ? null : [Line(set.Concatenated)],
            set.Species is null ? null : [Line(set.Species)],
        ];
        return OfEachCleaning.Zip(contents).Where(file => file.Second is not null)
            .Select(file => (PlaceOf(set.Cleaning, file.First), file.Second!));
    }

    private static void Write(string path, string text) =>
        SafeFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)), force: true, []);

    /// <summary>The result's methods end with those of the trees. What the user has written there stays.</summary>
    private void WriteMethods(string text)
    {
        string own = Path.Combine(_path, MethodsName);
        if (_resultMethods is not null)
        {
            string before = File.Exists(_resultMethods) ? File.ReadAllText(_resultMethods) : "";
            IEnumerable<string> sections = File.Exists(own) ? [File.ReadAllText(own), text] : [text];
            string kept = sections.Aggregate(
                before, (all, section) => all.Replace($"\n{section}", "", StringComparison.Ordinal));
            Write(_resultMethods, $"{kept}\n{text}");
        }

        Write(own, text);
    }

    /// <summary>Files of an earlier run that have no successor would be taken for this run's, so they move.</summary>
    private void SetAside(HashSet<string> written, WorkContext work)
    {
        string[] stale = [.. Cleaning.Rivals.Prepend(Cleaning.Own)
            .SelectMany(_ => OfEachCleaning, PlaceOf).Concat(OfComparison)
            .Where(name => !written.Contains(name) && File.Exists(Path.Combine(_path, name)))];
        foreach (string name in stale)
        {
            string aside = Path.Combine(_path, Replaced, name);
            Directory.CreateDirectory(Path.GetDirectoryName(aside)!);
            File.Move(Path.Combine(_path, name), aside, overwrite: true);
        }

        if (stale.Length > 0)
        {
            work.Note(
                $"this run made no {Prose.Few(stale)}, so the earlier ones are now in {Path.Combine(_path, Replaced)}");
        }
    }
}
