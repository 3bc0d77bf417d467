namespace Gleaner.Files;

/// <summary>A file or folder that is whole under its hidden name, and has only to be put in place.</summary>
/// <param name="Name">The path as the user gave it.</param>
/// <param name="Target">The resolved path.</param>
/// <param name="Partial">Where it was written. A folder that must stay in place holds its own partial.</param>
/// <param name="MayReplace">Whether what stands at the target may go.</param>
internal sealed record FinishedOutput(string Name, string Target, string Partial, bool MayReplace)
{
    /// <summary>Puts all in place, or leaves every earlier output as it was.</summary>
    public static void PutInPlace(IReadOnlyList<FinishedOutput> outputs) => UnfinishedOutput.PutInPlace(() =>
    {
        var done = new Stack<(string From, string To)>();
        var replaced = new List<string>();
        foreach (FinishedOutput output in outputs)
        {
            try
            {
                output.Arrive(isLast: output == outputs[^1], done, replaced);
            }
            catch (Exception error) when (OutputPaths.IsFileFault(error))
            {
                foreach ((string from, string to) in done)
                {
                    OutputPaths.Rename(() => Directory.Move(to, from));
                }

                replaced.ForEach(OutputPaths.Discard);
                throw OutputPaths.CannotWrite(output.Name, error);
            }
        }

        replaced.ForEach(OutputPaths.Discard);
    });

    private void Arrive(bool isLast, Stack<(string From, string To)> done, List<string> replaced)
    {
        // Nothing can fail after the last file, so it takes the earlier one's place in a single step.
        if (isLast && File.Exists(Partial))
        {
            OutputPaths.Rename(() => File.Move(Partial, Target, MayReplace));
            return;
        }

        string earlier = OutputPaths.NewPartial(Path.GetDirectoryName(Partial)!);
        replaced.Add(earlier);
        foreach ((string from, string to) in Moves(earlier))
        {
            OutputPaths.Rename(() => Directory.Move(from, to));
            done.Push((from, to));
        }
    }

    private List<(string From, string To)> Moves(string earlier)
    {
        if (OutputPaths.Holds(Target, Partial))
        {
            Directory.CreateDirectory(earlier);
            return [.. ContentMoves(Target, earlier), .. ContentMoves(Partial, Target)];
        }

        bool replaces = MayReplace && (File.Exists(Partial) ? File.Exists(Target) : Directory.Exists(Target));
        return replaces ? [(Target, earlier), (Partial, Target)] : [(Partial, Target)];
    }

    private static IEnumerable<(string, string)> ContentMoves(string source, string to) =>
        from entry in Directory.GetFileSystemEntries(source)
        let name = Path.GetFileName(entry)
        where !OutputPaths.IsPartial(name)
        select (entry, Path.Join(to, name));
}
