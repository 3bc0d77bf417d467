using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gleaner.Analysis;
using Gleaner.Export;
using Gleaner.Formats;
using Gleaner.Results.Json;

namespace Gleaner.Results;

/// <summary>
/// <c>summary.json</c>: the run for programs to read. It holds no time or thread count, so reruns are equal.
/// </summary>
internal static class Summary
{
    public static void Write(
        GleaningResult result,
        ExportOptions export,
        IReadOnlyList<TargetOutcome> targets,
        Stream stream,
        WorkContext work)
    {
        GleaningOptions common = result.Loci[0].Options;
        JsonObject options = OptionsJson.Write(common);
        var layout = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, layout))
        {
            json.WriteStartObject();
            json.WriteNumber("format", ResultFolder.Format);
            json.WriteString("version", GleanerVersion.Current);
            json.WritePropertyName("options");
            options.WriteTo(json);
            json.WritePropertyName("export");
            OptionsJson.Write(export).WriteTo(json);
            json.WriteNumber("taxa", result.TaxonCount);
            json.WriteNumber("columnsKept", result.Loci.Sum(locus => (long)locus.Kept.KeptCount));
            json.WriteNumber("columnsWritten", result.Loci.Sum(locus => (long)locus.Columns.Count));
            json.WriteNumber("characters", result.Loci.Sum(locus => (long)locus.CharacterCount));
            WriteResidues(json, Ledger.Of(result).Total);
            WriteObjects(json, "inputs", result.Loci, locus => WriteInput(json, locus, common, options));
            WriteObjects(json, "skipped", result.Skipped, locus =>
            {
                json.WriteString("file", locus.File);
                json.WriteString("reason", work.Word(locus.Reason));
            });
            WriteObjects(
                json,
                "regions",
                result.Loci.SelectMany(locus => locus.Regions, (locus, region) => (locus, region)),
                entry => WriteRegion(json, entry.locus, entry.region));
            WriteObjects(json, "targets", targets, target =>
            {
                json.WriteString("name", target.Target);
                json.WriteBoolean("written", target.Written);
                json.WriteString("reason", target.Reason);
                WriteLines(json, "notes", target.Notes);
            });
            WriteLines(json, "warnings", result.Warnings.Select(work.Word));
            WriteLines(json, "notes", result.Notes.Select(work.Word));
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>Refuses a folder that a later release wrote, before its other files are misread.</summary>
    public static void RequireKnownFormat(string path)
    {
        int format;
        try
        {
            using FileStream stream = File.OpenRead(path);
            using JsonDocument summary = JsonDocument.Parse(stream);
            format = summary.RootElement.GetProperty("format").GetInt32();
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            long? line = (error as JsonException)?.LineNumber + 1;
            throw new InputException("this is not the summary of a result folder", path, line, error);
        }

        if (format > ResultFolder.Format)
        {
            throw new InputException(
                $"a later Gleaner wrote this (format {format}); this one reads up to format {ResultFolder.Format}",
                path);
        }
    }

    private static void WriteInput(Utf8JsonWriter json, LocusResult locus, GleaningOptions common, JsonObject spelled)
    {
        json.WriteString("locus", locus.Name);
        json.WriteString("file", locus.Alignment.Source);
        json.WriteString("sha256", locus.Sha256);
        json.WriteString("type", locus.Alignment.Type.ToString().ToLowerInvariant());
        json.WriteNumber("rows", locus.Alignment.RowCount);
        json.WriteNumber("columns", locus.Alignment.ColumnCount);
        json.WriteNumber("columnsKept", locus.Kept.KeptCount);
        json.WriteNumber("columnsWritten", locus.Columns.Count);
        json.WriteNumber("characters", locus.CharacterCount);
        json.WriteNumber("residuesMasked", locus.Masked.Sum(locus.ResiduesIn));
        WriteResidues(json, ResidueFates.Sum(Ledger.RowsOf(locus).Select(row => row.Fates)));
        WriteLines(json, "codons", locus.Frames.Select(frame => frame.Columns.ToString()));
        WriteObjects(json, "rowsLeftOut", locus.LeftOut, row =>
        {
            json.WriteString("name", row.Name);
            json.WriteString("reason", row.Reason);
        });
        if (locus.Reading != new ReadOptions())
        {
            json.WritePropertyName("reading");
            OptionsJson.Write(locus.Reading).WriteTo(json);
        }

        if (!ReferenceEquals(locus.Options, common)
            && OptionsJson.Write(locus.Options) is var own && !JsonNode.DeepEquals(own, spelled))
        {
            json.WritePropertyName("options");
            own.WriteTo(json);
        }
    }

    private static void WriteResidues(Utf8JsonWriter json, ResidueFates fates)
    {
        json.WriteStartObject("residues");
        json.WriteNumber("read", fates.Read);
        foreach ((string key, _, _, Func<ResidueFates, long> count) in ResidueFates.All)
        {
            json.WriteNumber(key, count(fates));
        }

        json.WriteEndObject();
    }

    private static void WriteRegion(Utf8JsonWriter json, LocusResult locus, RegionResult region)
    {
        json.WriteString("locus", locus.Name);
        json.WriteString("name", region.Name);
        json.WriteNumber("start", region.Columns.Start + 1);
        json.WriteNumber("end", region.Columns.End);
        json.WriteBoolean("terminal", region.IsTerminal);
        json.WriteString("treatment", region.Treatment.Word());
        json.WriteString("reason", region.Reason);
        json.WriteNumber("columnsKept", locus.KeptIn(region.Columns));
        json.WriteNumber("characters", region.CharacterCount);
        json.WriteNumber("distinctStrings", region.DistinctStrings);
        json.WriteNumber("missingRows", region.MissingRows);
        json.WriteNumber("landmarks", region.Coding?.Ordination?.Landmarks ?? 0);
        json.WriteStartObject("evidence");
        foreach ((string name, double value) in region.Evidence.Where(entry => double.IsFinite(entry.Value)))
        {
            json.WriteNumber(name, Math.Round(value, 6));
        }

        json.WriteEndObject();
    }

    private static void WriteObjects<T>(
        Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private static void WriteLines(Utf8JsonWriter json, string name, IEnumerable<string> lines)
    {
        json.WriteStartArray(name);
        foreach (string line in lines)
        {
            json.WriteStringValue(line);
        }

        json.WriteEndArray();
    }
}
