using Gleaner.Files;

namespace Gleaner.Trees.Searching;

/// <summary>A program that searches for trees, as it has named itself.</summary>
/// <param name="Title">Its name in messages and in the methods.</param>
/// <param name="Version">Its version.</param>
/// <param name="Child">Its executable; null where only its earlier trees are at hand.</param>
/// <param name="ThreadFlag">The option that sets its threads, if it has one.</param>
/// <param name="Paper">What its authors ask to have cited.</param>
internal sealed record Searcher(string Title, string Version, ChildProgram? Child, string? ThreadFlag, Citation Paper)
{
    /// <summary>All that a program prints when it is asked something, whatever its status.</summary>
    public static string Ask(ChildProgram program, string question, WorkContext work)
    {
        try
        {
            ChildOutcome outcome = program.Run([question], Path.GetTempPath(), work.Cancellation);
            return outcome.Output + outcome.Error;
        }
        catch (IOException error)
        {
            return error.Message;
        }
    }
}
