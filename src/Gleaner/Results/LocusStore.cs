using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gleaner.Analysis;
using Gleaner.Results.Json;

namespace Gleaner.Results;

/// <summary><c>loci.jsonl.gz</c>: all that is needed to join a result with others, one locus to a line.</summary>
internal static class LocusStore
{
    public static void Write(GleaningResult result, Stream stream, WorkContext work)
    {
        using var packed = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);
        int count = result.Loci.Count + result.Skipped.Count;

        // Thousands of loci share one set of options, which is spelled out once.
        (GleaningOptions? Options, JsonObject Json) last = (null, []);
        JsonObject Spelled(GleaningOptions options) =>
            (last = ReferenceEquals(options, last.Options) ? last : (options, OptionsJson.Write(options))).Json;

        IEnumerable<StoredEntry> entries = result.Loci
            .Select(locus => StoredLocus.Of(locus, Spelled(locus.Options)))
            .Select(locus => new StoredEntry(ResultFolder.Format, count, Locus: locus))
            .Concat(result.Skipped.Select(locus => new StoredEntry(ResultFolder.Format, count, Skipped: locus)));
        foreach (StoredEntry entry in entries)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            JsonSerializer.Serialize(packed, entry, StoreJson.Default.StoredEntry);
            packed.WriteByte((byte)'\n');
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="keep">Takes each locus as it is read, and gives what is kept of it.</param>
    /// <param name="work">Cancellation.</param>
    public static (IReadOnlyList<LocusResult> Loci, IReadOnlyList<SkippedLocus> Skipped) Read(
        string path, Func<LocusResult, LocusResult> keep, WorkContext work)
    {
        var loci = new List<LocusResult>();
        var skipped = new List<SkippedLocus>();
        int expected = 1;
        (JsonObject? Json, GleaningOptions Options) last = (null, new());
        try
        {
            using var text = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
            foreach (StoredEntry? entry in JsonSerializer
                .DeserializeAsyncEnumerable(
                    text, StoreJson.Default.StoredEntry, topLevelValues: true, work.Cancellation)
                .ToBlockingEnumerable())
            {
                expected = entry?.Entries ?? throw new InvalidDataException();
                if (entry.Skipped is not null)
                {
                    skipped.Add(entry.Skipped);
                }
                else
                {
                    StoredLocus locus = entry.Locus ?? throw new InvalidDataException();
                    if (!JsonNode.DeepEquals(locus.Options, last.Json))
                    {
                        last = (locus.Options, OptionsJson.Read(locus.Options));
                    }

                    loci.Add(keep(locus.ToResult(last.Options)));
                }
            }
        }
        catch (Exception error) when (
            error is JsonException or InvalidDataException or ArgumentException or FormatException
                or EndOfStreamException)
        {
            throw new InputException(
                "the file is damaged; run that locus again", path, loci.Count + skipped.Count + 1, error);
        }

        return loci.Count + skipped.Count == expected
            ? (loci, skipped)
            : throw new InputException(
                "the file is cut short; copy the folder again", path, loci.Count + skipped.Count + 1);
    }
}
