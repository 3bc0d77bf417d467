using Gleaner.Alignments;
using Gleaner.Export.Layout;
using Gleaner.Export.Scripts;
using Gleaner.Files;
using Gleaner.Phylogeny;

namespace Gleaner.Export;

/// <summary>One target's folder while it is written: the files that several targets share, and the notes.</summary>
internal sealed class TargetFolder
{
    public const string NotesName = "notes.txt";

    private readonly string _path;
    private readonly WorkContext _work;
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];

    public TargetFolder(string path, IReadOnlyList<(int Taxon, string Name)> rows, WorkContext work)
    {
        _path = Directory.CreateDirectory(path).FullName;
        _work = work;
        Rows = rows;
    }

    /// <summary>The taxa to write, under the names that the target accepts.</summary>
    public IReadOnlyList<(int Taxon, string Name)> Rows { get; }

    /// <summary>Whether it is one of perhaps thousands, and so gets only what its program reads.</summary>
    public bool IsGene { get; init; }

    /// <summary>Takes the cells that have no room in memory; null where all stay there.</summary>
    public SpillFile? Spill { get; init; }

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The notes that say what of the input is lost, which concerns more than this program's users.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    public CancellationToken Cancellation => _work.Cancellation;

    public void Note(string line, bool isWarning = false)
    {
        if (_notes.Contains(line))
        {
            return;
        }

        _notes.Add(line);
        if (isWarning)
        {
            _warnings.Add(line);
        }
    }

    public TextFile Create(string name) => new(Path.Combine(_path, name));

    public void Write(string name, params IEnumerable<string> lines)
    {
        using TextFile file = Create(name);
        file.Lines(lines);
    }

    /// <summary>The same blocks with their cells ready to be written by rows.</summary>
    public ColumnBlock[] LayOut(IReadOnlyList<ColumnBlock> blocks) =>
        Strip.LayOut(blocks, [.. Rows.Select(row => row.Taxon)], Spill, _work with { Threads = 1 });

    public void WriteRows(TextFile file, Sheet sheet, Spelling spelling) =>
        new SheetWriter(LayOut(sheet.Blocks), spelling, file).Write(Rows, Cancellation);

    /// <summary>Writes relaxed, sequential PHYLIP.</summary>
    public void WritePhylip(string name, Sheet sheet)
    {
        using TextFile file = Create(name);
        file.Line($"{Rows.Count} {sheet.Width}");
        WriteRows(file, sheet, new Spelling());
        int count = sheet.Blocks.Where(block => block.MayHaveStateSets)
            .Sum(block => Rows.Sum(row => block.StateSets(row.Taxon).Count()));
        if (count > 0)
        {
            Note(
                $"{count} of the scores are polymorphic or uncertain, which PHYLIP cannot express,"
                    + " so they are missing data for this program",
                isWarning: true);
        }
    }

    /// <summary>Writes <c>columns.tsv</c>, unless the files' columns are numbered as the result's are.</summary>
    public void WriteColumnMap(params IReadOnlyList<(string File, Sheet Sheet)> files)
    {
        if (IsGene)
        {
            return;
        }

        static string Ends(ColumnRange range) => $"{range.Start + 1}\t{range.End}";
        var runs = files
            .SelectMany(file => file.Sheet.ResultRuns(), (file, run) => (file.File, run.Columns, run.Result))
            .ToList();
        if (runs.Any(run => run.Columns != run.Result))
        {
            Write("columns.tsv", runs
                .Select(run => $"{run.File}\t{Ends(run.Columns)}\t{Ends(run.Result)}")
                .Prepend("file\tstart\tend\tresult_start\tresult_end"));
        }
    }

    /// <summary>Writes what <c>run.sh</c> needs to change the names back, if any were changed.</summary>
    public void WriteNameMap(IEnumerable<string> names, IEnumerable<string> writtenAs)
    {
        string[] lines = [.. names.Zip(writtenAs).Where(name => name.First != name.Second)
            .Select(name => $"{name.Second}\t{Newick.Quote(name.First.ReplaceLineEndings(" "))}")];
        if (lines.Length > 0)
        {
            Write(TreeText.NameMap, lines);
        }
    }

    /// <summary>Writes <c>run.sh</c>, <c>run.cmd</c>, and the notes that they show.</summary>
    public void WriteScripts(string shell, string batch)
    {
        if (_notes.Count > 0)
        {
            Write(NotesName, _notes);
        }

        // cmd loses its way among labels unless lines end as they do on Windows.
        using (TextFile file = Create(BatchScript.Name))
        {
            file.Write((batch + "\n").ReplaceLineEndings("\r\n"));
        }

        Write(ShellScript.Name, shell);
        if (!OperatingSystem.IsWindows())
        {
            string script = Path.Combine(_path, ShellScript.Name);
            File.SetUnixFileMode(script, File.GetUnixFileMode(script) | UnixFileMode.UserExecute);
        }
    }
}
