using System.CommandLine;
using Gleaner.Reporting;
using Gleaner.Trimming;

namespace Gleaner.Cli.Options;

/// <summary>The options of <c>trim</c> that ask for further files.</summary>
internal sealed class TrimReportOptions
{
    private readonly Option<string?> _removed = File(
        "--removed",
        "Write the removed columns. With several inputs, this and the next four give an ending for file names.");

    private readonly Option<string?> _map = File(
        "--map", "Write a table from each new column to its column in the input.");
    private readonly Option<string?> _scores = File(
        "--scores", "Write a table of each column's entropy and gap share.");
    private readonly Option<string?> _tests = File(
        "--tests", "Write Stuart's test of each pair of sequences, before and after.");
    private readonly Option<string?> _html = File(
        "--html", "Write a page with the kept columns and the entropy and gap curves.");

    public IEnumerable<Option> All => [_removed, _map, _scores, _tests, _html];

    public List<TrimReport> Read(Invocation call, TrimOptions options)
    {
        if (!options.Methods.HasFlag(TrimMethods.Stationary))
        {
            call.RefuseUnused("without --method stationary", _tests);
        }

        var reports = new List<TrimReport>();
        Add(_removed, (file, stream) => file.WriteRemoved(stream));
        Add(_map, (file, stream) => TrimTables.WriteMap(stream, file.Kept));
        Add(_scores, (file, stream) => TrimTables.WriteScores(stream, file.Result.Kept, file.Scores));
        Add(_tests, (file, stream) => TrimTables.WriteTests(stream, file.Input, file.Result.Stationary!));
        Add(_html, (file, stream) => TrimPage.Write(
            stream, file.Input, file.Result.Kept, file.Scores, Path.GetFileName(file.Input.Source ?? "")));
        return reports;

        void Add(Option<string?> option, Action<TrimmedFile, Stream> write)
        {
            if (call.Get(option) is "-")
            {
                throw new OptionException($"{option.Name} needs a file's name, not -");
            }

            if (call.Get(option) is { } path)
            {
                reports.Add(new TrimReport(path, write));
            }
        }
    }

    private static Option<string?> File(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE" };
}
