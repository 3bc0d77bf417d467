using Gleaner.Export.Layout;
using Gleaner.Export.Scripts;
using Gleaner.Formats;

namespace Gleaner.Export;

/// <summary>
/// Writes <c>genes/</c>: a folder for each gene, a table of them, and the scripts that build their trees.
/// </summary>
internal sealed class GeneFolder
{
    // Three taxa have only one unrooted tree.
    private const int FewestTaxa = 4;
    private const int LongestName = 100;

    private readonly MatrixLayout _layout;
    private readonly string _path;
    private readonly ExportOptions _options;
    private readonly WorkContext _work;
    private readonly IGeneTarget _target;
    private readonly IReadOnlyList<(string Name, Func<MatrixLayout> Layout)> _genes;
    private readonly string[] _folders;
    private readonly Dictionary<int, string> _nameOf;
    private readonly Entry[] _entries;

    public GeneFolder(MatrixLayout layout, string path, ExportOptions options, WorkContext work)
    {
        (_layout, _path, _options, _work) = (layout, path, options, work);
        _target = TargetFor(options);
        _genes = layout.Genes();
        _folders = SafeNames.Assign(
            [.. _genes.Select(gene => gene.Name)], FolderName, LongestName, name => name.ToUpperInvariant());
        Names = _target.Rename(layout.Names);
        _nameOf = layout.Taxa.Zip(Names).ToDictionary();
        _entries = new Entry[_genes.Count];
    }

    public int Count => _genes.Count;

    /// <summary>The taxa's names as the program accepts them. All genes share them, as ASTRAL needs.</summary>
    public string[] Names { get; }

    /// <summary>Writes one gene's folder. Several may be written at once.</summary>
    public void Write(int index)
    {
        MatrixLayout gene = _genes[index].Layout().LaidOut(null, _work with { Threads = 1 });
        int taxa = gene.Taxa.Count;
        string? refusal = taxa < FewestTaxa
            ? $"it is too small, with {Prose.Count(taxa, "taxon", "taxa")}; a tree needs {FewestTaxa}"
            : _target.Refusal(gene, _options);
        if (refusal is not null)
        {
            _entries[index] = new Entry(taxa, refusal, "", []);
            return;
        }

        var folder = new TargetFolder(
            Path.Combine(_path, _folders[index]), [.. gene.Taxa.Select(taxon => (taxon, _nameOf[taxon]))], _work)
        {
            IsGene = true,
        };
        _entries[index] = new Entry(taxa, null, _target.Write(gene, folder, _options), folder.Warnings);
        Models.EmptyBranches.WriteFacts(gene, folder);
    }

    /// <summary>Writes the table and the scripts, once every gene is written.</summary>
    /// <param name="note">A line on the names, or null.</param>
    public TargetOutcome Finish(string? note)
    {
        if (_entries.All(entry => entry.Refusal is not null))
        {
            string example = _entries.Length == 0 ? "" : $"; {_folders[0]}: {_entries[0].Refusal}";
            return new TargetOutcome(ExportTargets.Genes, $"no gene can give a tree{example}", []);
        }

        var top = new TargetFolder(_path, [], _work);
        top.Write(GeneScripts.Table, _folders.Zip(_entries, Line).Prepend("gene\ttaxa\tstate\tdetail"));
        top.WriteNameMap(_layout.Names, Names);
        Search search = _target.SearchOf(_layout, _options);
        top.WriteScripts(
            GeneScripts.Shell(_target.Program, search, _target.Genes),
            GeneScripts.Batch(_target.Program, search, _target.Genes));

        IEnumerable<string> leftOut = _folders.Zip(_entries)
            .Where(gene => gene.Second.Refusal is not null)
            .GroupBy(gene => gene.Second.Taxa < FewestTaxa ? $"fewer than {FewestTaxa} taxa with data" : null)
            .Select(group => $"no tree for {Prose.Few(group.Select(gene => gene.First))}: "
                + (group.Key ?? group.First().Second.Refusal));
        string[] warnings = [.. leftOut, .. _entries.SelectMany(entry => entry.Warnings).Distinct().Take(3)];
        string[] notes = note is null ? warnings : [note, .. warnings];
        return new TargetOutcome(ExportTargets.Genes, null, notes) { Warnings = notes };
    }

    /// <summary>The first of the chosen programs that builds gene trees, or else the first that does.</summary>
    private static IGeneTarget TargetFor(ExportOptions options) => ExportTargets.All().OfType<IGeneTarget>()
        .OrderBy(target => options.Targets?.Contains(target.Name) == false)
        .ThenBy(target => target.Name != ExportTargets.Preferred)
        .First();

    private static string Line(string gene, Entry entry) => entry.Refusal is null
        ? $"{gene}\t{entry.Taxa}\t{GeneScripts.Ready}\t{entry.Arguments}"
        : $"{gene}\t{entry.Taxa}\tleft-out\t{TableText.Cell(entry.Refusal)}";

    /// <summary>A name that no shell must quote, and that Windows does not take for a device.</summary>
    private static string FolderName(string gene)
    {
        string name = SafeNames.Respell(gene, symbol => char.IsAsciiLetterOrDigit(symbol) || symbol == '_');
        bool isDevice = name.ToUpperInvariant() is "CON" or "PRN" or "AUX" or "NUL"
            or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];
        return isDevice ? name + "_" : name;
    }

    private sealed record Entry(int Taxa, string? Refusal, string Arguments, IReadOnlyList<string> Warnings);
}
