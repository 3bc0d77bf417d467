using System.Globalization;
using System.Text;
using Gleaner.Files;
using Gleaner.Phylogeny;

namespace Gleaner.Trees.Searching;

/// <summary>How a program is called in the folder of its inputs.</summary>
/// <param name="Program">The program.</param>
/// <param name="Arguments">Its arguments, without the threads.</param>
/// <param name="Answer">The file that it leaves its tree in.</param>
internal sealed record SearchCall(Searcher Program, IReadOnlyList<string> Arguments, string Answer);

/// <summary>
/// One call of a program that ends in one tree, in a folder of its own that <see cref="SearchStore"/> names.
/// </summary>
/// <param name="folder">The folder.</param>
/// <param name="call">The call.</param>
/// <param name="tips">The labels that the tree must have.</param>
internal sealed class Search(string folder, SearchCall call, IReadOnlyCollection<string> tips)
{
    private const string Checkpoint = "tree.ckp.gz";
    private const string FoundName = "found.tre";
    private const string CallName = "call.log";
    private const string LockName = "lock";

    private static readonly TimeSpan WorthResuming = TimeSpan.FromMinutes(10);

    public string Folder => folder;

    /// <summary>Its time on one core, in proportion to that of the others in its queue.</summary>
    public double Cost { get; init; } = 1;

    /// <summary>The most cores that it gains from.</summary>
    public int MostCores { get; init; } = 1;

    /// <summary>The tree, under the program's labels; null until it is found.</summary>
    public Tree? Found { get; private set; }

    /// <summary>Why there is no tree, in the program's words where it has any.</summary>
    public string? Failure { get; private set; }

    /// <summary>Takes the tree that an earlier run found, and says whether there is one.</summary>
    public bool Recall()
    {
        Found = Read(FoundName);
        return Found is not null;
    }

    public void Run(int cores, CancellationToken cancellation)
    {
        using FileStream claim = Claim(cancellation);
        if (Recall())
        {
            return;
        }

        if (call.Program.Child is not { } child)
        {
            Failure = $"{call.Program.Title} was not found";
            return;
        }

        MakeRoom();
        string[] threads =
            call.Program.ThreadFlag is { } flag ? [flag, cores.ToString(CultureInfo.InvariantCulture)] : [];
        string[] arguments = [.. call.Arguments, .. threads];
        File.WriteAllText(In(CallName), $"{child.Executable} {string.Join(' ', arguments)}\n");
        ChildOutcome outcome = child.Run(arguments, folder, cancellation);
        File.AppendAllText(In(CallName), outcome.Output + outcome.Error);
        if (outcome.Status != 0 || Read(call.Answer) is not { } tree)
        {
            Failure = $"{call.Program.Title} {Complaint(outcome)}; see {folder}";
            return;
        }

        byte[] text = Encoding.UTF8.GetBytes(Newick.Write(tree) + "\n");
        SafeFile.Write(In(FoundName), stream => stream.Write(text), force: true, []);
        Recall();
        Tidy();
    }

    private static string Complaint(ChildOutcome outcome)
    {
        string[] lines = $"{outcome.Output}\n{outcome.Error}"
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string[] errors = [.. lines.Where(line => line.StartsWith("ERROR", StringComparison.OrdinalIgnoreCase))];
        string said = errors.Length > 0 ? string.Join(' ', errors.Distinct().Take(2)) : lines.LastOrDefault("");
        string ending = outcome.Status == 0 ? "left no tree of these taxa" : $"ended with status {outcome.Status}";
        return said.Length == 0 ? ending : $"{ending}: {said}";
    }

    private string In(string name) => Path.Combine(folder, name);

    private Tree? Read(string name)
    {
        try
        {
            Tree? tree = File.Exists(In(name)) ? Newick.Parse(File.ReadAllText(In(name))) : null;
            return tree?.Tips() is { } found && found.Length == tips.Count && found.ToHashSet().SetEquals(tips)
                ? tree
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Waits while another process is at this search.</summary>
    private FileStream Claim(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return new FileStream(In(LockName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (error.HResult is 11 or 35 || OutputPaths.IsInUse(error))
            {
                // Those are EWOULDBLOCK on Linux and on macOS.
                cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(0.5));
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>
    /// A search that resumes may end in another tree than one that runs through, so only a long one keeps its
    /// checkpoint.
    /// </summary>
    private void MakeRoom()
    {
        bool wasResumed = File.Exists(In("resumed"));
        TimeSpan spent = File.GetLastWriteTimeUtc(In(Checkpoint)) - File.GetLastWriteTimeUtc(In(CallName));
        if (!File.Exists(In("tree.iqtree")) && File.Exists(In(CallName)) && (wasResumed || spent > WorthResuming))
        {
            File.WriteAllText(In("resumed"), "");
            return;
        }

        foreach (string file in Directory.GetFiles(folder, "tree.*").Append(In("resumed")))
        {
            File.Delete(file);
        }
    }

    /// <summary>The inputs can be written again, and are as large as the alignment. The reports stay.</summary>
    private void Tidy()
    {
        foreach (string file in Directory.GetFiles(folder))
        {
            if (Path.GetFileName(file) is not (FoundName or CallName or LockName or "tree.iqtree" or "tree.log"))
            {
                File.Delete(file);
            }
        }
    }
}
