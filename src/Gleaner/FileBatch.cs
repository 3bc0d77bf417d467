namespace Gleaner;

/// <summary>Works on files side by side. Messages wait for the end, so threads cannot change their order.</summary>
internal static class FileBatch
{
    public static void Run(string stage, IReadOnlyList<string?> files, WorkContext? work, Action<int, WorkContext> use)
    {
        work ??= WorkContext.Default;
        Remarks[] said = [.. files.Select(_ => new Remarks())];
        work.Batch(stage, files.Count, (i, inner) => use(i, said[i].Hearing(inner)));
        Remarks.TellAll(files, said, work);
    }
}
