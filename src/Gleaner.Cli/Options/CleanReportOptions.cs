using System.CommandLine;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Results;

namespace Gleaner.Cli.Options;

/// <summary>The options of <c>clean</c> that ask for further files.</summary>
internal sealed class CleanReportOptions
{
    private readonly (Option<string?> Option, Action<GleaningResult, TextWriter> Write)[] _tables =
    [
        (File("--ledger", "Write a table of what became of each sequence's residues."), CleanTables.WriteLedger),
        (File("--stretches", "Write a table of the masked stretches, which --mask takes back."), MaskedTable.Write),
        (File("--map", "Write a table from each new column to its column in the input."), CleanTables.WriteMap),
        (File("--suspects", "Write a table of the sequences that conflict with the other "
            + "loci."), CleanTables.WriteSuspects),
        (File("--name-map", "Write a table of each header's taxon, which --taxon-table takes back."), TaxonTable.Write),
    ];

    private readonly Option<string?> _multiQc = new("--multiqc")
    {
        Description = "Write PREFIX_loci_mqc.json and PREFIX_samples_mqc.json, which MultiQC shows as two tables.",
        HelpName = "PREFIX",
    };

    public IEnumerable<Option> All => [.. _tables.Select(table => table.Option), _multiQc];

    /// <summary>What stands in for a file of a result folder, which <c>clean</c> does not write.</summary>
    public static string InPlaceOf(string resultFile) => resultFile switch
    {
        "taxa.tsv" => "the --name-map table",
        "suspects.tsv" => "the --suspects table",
        "report.html" => "the --stretches table",
        _ => resultFile,
    };

    /// <summary>Each file that was asked for, and how to write it.</summary>
    public List<(string Path, Action<GleaningResult, Stream> Write)> Read(Invocation call)
    {
        if (All.OfType<Option<string?>>().FirstOrDefault(option => call.Get(option) is "-" or "") is { } nameless)
        {
            throw new OptionException($"{nameless.Name} needs a file's name");
        }

        List<(string, Action<GleaningResult, Stream>)> files = [.. _tables
            .Where(table => call.Has(table.Option))
            .Select(table => (call.Get(table.Option)!, AsText(table.Write)))];
        if (call.Get(_multiQc) is { } prefix)
        {
            prefix = Path.EndsInDirectorySeparator(prefix) ? prefix + MultiQcTables.Prefix : prefix;
            files.AddRange(MultiQcTables.Files.Select(file => (prefix + file.Ending, file.Write)));
        }

        return files;
    }

    private static Action<GleaningResult, Stream> AsText(Action<GleaningResult, TextWriter> write) =>
        (result, stream) => TextOutput.AsText(text => write(result, text))(stream);

    private static Option<string?> File(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE" };
}
