using System.Text.Json;
using Gleaner.Across;
using Gleaner.Analysis;
using Gleaner.Formats;

namespace Gleaner.Results;

/// <summary>
/// Two tables in the form of MultiQC's custom content. MultiQC joins the files of many calls where their sections
/// share an id, and of two lines with one name it keeps one.
/// </summary>
internal static class MultiQcTables
{
    /// <summary>How the files' names begin, unless the user says otherwise.</summary>
    public const string Prefix = "gleaner";

    private static readonly Column[] Columns =
    [
        new("read", "Read", "Residues in the input", "Blues", line => line.Fates.Read),
        new("lost", "Lost", "Residues that are neither written nor coded", "Oranges", line => line.Fates.Lost),
        new("lost_percent", "% Lost", "The lost residues as a share of those read", "OrRd", Percent),
        new("masked", "Masked", "Residues that were masked", "Oranges", line => line.Fates.Masked),
        new("alone", "Alone", "Residues that splitting left without a partner", "Oranges", line => line.Fates.Alone),
        new("suspects", "Suspects", "Sequences that conflict with other loci", "Reds", line => line.Suspects),
    ];

    /// <summary>The ending of each file's name, and how to write it.</summary>
    public static IReadOnlyList<(string Ending, Action<GleaningResult, Stream> Write)> Files { get; } =
        [("_loci_mqc.json", WriteLoci), ("_samples_mqc.json", WriteSamples)];

    private static void WriteLoci(GleaningResult result, Stream stream) => Write(
        stream,
        new Section("gleaner_loci", "Loci", "Locus", "What cleaning took from each locus."),
        Lines(
            Ledger.Of(result).Loci,
            result.Across?.Rates.Keys.Select(AcrossResult.LocusOf).Distinct(),
            result.Across?.AllRows.Select(row => AcrossResult.LocusOf(row.Locus))));

    // A pipeline that cleans one locus at a time has each sample in many files, so there a line names its locus too.
    private static void WriteSamples(GleaningResult result, Stream stream)
    {
        var ledger = Ledger.Of(result);
        (Section section, string place) = ledger.Loci is [var only]
            ? (new Section("gleaner_rows", "Samples by locus", "Sample", "What cleaning took from each sequence."),
                $" in {only.Name}")
            : (new Section("gleaner_samples", "Samples", "Sample", "What cleaning took from each sample in all."), "");
        Line[] lines = Lines(
            ledger.Taxa, result.Across?.JudgedLoci.Keys, result.Across?.AllRows.Select(row => row.Taxon));
        Write(stream, section, [.. lines.Select(line => line with { Name = line.Name + place })]);
    }

    // What was not compared gets no count of suspects, since 0 would claim too much.
    private static Line[] Lines(
        IEnumerable<(string Name, ResidueFates Fates)> accounts,
        IEnumerable<string>? compared,
        IEnumerable<string>? suspects)
    {
        Dictionary<string, int?> counts = (compared ?? []).ToDictionary(name => name, _ => (int?)0);
        foreach ((string name, int count) in (suspects ?? []).CountBy(name => name))
        {
            counts[name] = count;
        }

        return [.. accounts.Select(entry => new Line(entry.Name, entry.Fates, counts.GetValueOrDefault(entry.Name)))];
    }

    private static double? Percent(Line line) => Math.Round(100 * line.Fates.LostShare, 2);

    private static void Write(Stream stream, Section section, Line[] lines)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteString("id", section.Id);
        json.WriteString("parent_id", "gleaner");
        json.WriteString("parent_name", "Gleaner");
        json.WriteString("parent_description", "Gleaner cleans multiple sequence alignments for tree building.");
        json.WriteString("section_name", section.Title);
        json.WriteString("description", section.Description);
        json.WriteString("plot_type", "table");
        json.WriteStartObject("pconfig");
        json.WriteString("id", section.Id + "_table");
        json.WriteString("title", "Gleaner: " + section.Title);
        json.WriteString("col1_header", section.Subject);
        json.WriteEndObject();
        WriteHeaders(json);
        WriteData(json, lines);
        json.WriteEndObject();
    }

    private static void WriteHeaders(Utf8JsonWriter json)
    {
        json.WriteStartObject("headers");
        foreach (Column column in Columns)
        {
            json.WriteStartObject(column.Key);
            json.WriteString("title", column.Title);
            json.WriteString("description", column.Description);
            json.WriteString("scale", column.Scale);
            json.WriteString("format", column.Title.StartsWith('%') ? "{:,.2f}" : "{:,.0f}");
            json.WriteNumber("min", 0);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteData(Utf8JsonWriter json, Line[] lines)
    {
        // MultiQC cuts a name at what looks like a file's ending, as in A.fasciata, and puts it into its page as it is.
        string[] names = SafeNames.Assign(
            [.. lines.Select(line => line.Name)],
            name => SafeNames.Respell(name, letter => !char.IsControl(letter) && !".<>&\"'\\`".Contains(letter)),
            int.MaxValue,
            name => name);
        json.WriteStartObject("data");
        foreach ((string name, Line line) in names.Zip(lines))
        {
            json.WriteStartObject(name);
            foreach (Column column in Columns)
            {
                if (column.Value(line) is { } value)
                {
                    json.WriteNumber(column.Key, value);
                }
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private sealed record Section(string Id, string Title, string Subject, string Description);

    private sealed record Column(string Key, string Title, string Description, string Scale, Func<Line, double?> Value);

    private sealed record Line(string Name, ResidueFates Fates, int? Suspects);
}
