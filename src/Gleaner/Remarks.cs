namespace Gleaner;

/// <summary>
/// Holds back what one task says, so that it can be told in an order that does not depend on threads.
/// </summary>
internal sealed class Remarks
{
    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public WorkContext Hearing(WorkContext work, string prefix = "") =>
        work with { OnWarning = line => Add(Warnings, prefix + line), OnNote = line => Add(Notes, prefix + line) };

    public void Tell(WorkContext work)
    {
        Warnings.ForEach(work.Warn);
        Notes.ForEach(work.Note);
    }

    /// <summary>Tells what was said of each of some files, with one line for each cause.</summary>
    public static void TellAll(IReadOnlyList<string?> files, IReadOnlyList<Remarks> said, WorkContext work)
    {
        List<string> Lines(Func<Remarks, List<string>> kind) => [.. SharedCauses.Lines(
            files.Zip(said).SelectMany(
                one => kind(one.Second),
                (one, line) => LocusMessage.Of(Path.GetFileName(one.First) ?? "", one.First, line)),
            work.IsVerbose)];

        Lines(remarks => remarks.Notes).ForEach(work.Note);
        Lines(remarks => remarks.Warnings).ForEach(work.Warn);
    }

    private static void Add(List<string> lines, string line)
    {
        lock (lines)
        {
            lines.Add(line);
        }
    }
}
