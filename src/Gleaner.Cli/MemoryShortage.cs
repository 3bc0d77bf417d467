using System.Buffers.Binary;
using System.Globalization;
using Gleaner.Files;

namespace Gleaner.Cli;

/// <summary>Recognises a lack of memory, and estimates what the job would have needed.</summary>
internal static class MemoryShortage
{
    // What gleaner run takes: so much whatever the input, and so many bytes for each byte of it.
    private const long FixedBytes = 50_000_000;
    private const int BytesPerInputByte = 6;

    private const int NoMemoryErrorNumber = 12;

    /// <summary>Whether memory ran out, also where the system or the compressor has put it in other words.</summary>
    public static bool IsCauseOf(Exception? error) => error is not null
        && (error is OutOfMemoryException
            || (error is IOException { HResult: NoMemoryErrorNumber } && !OperatingSystem.IsWindows())
            || error.Message.EndsWith("could not reserve sufficient memory.", StringComparison.Ordinal)
            || IsCauseOf(error.InnerException));

    /// <summary>The message for a job on these files and folders.</summary>
    public static string Describe(IEnumerable<string> inputs) => Describe(
        inputs.Sum(PlainSize),
        Limit("Max address space"),
        Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, Limit("Max data size") ?? long.MaxValue));

    internal static string Describe(long inputBytes, long? addressLimit, long available)
    {
        // Only half of an address space goes to the heap.
        bool lacksAddresses = addressLimit / 2 <= available;
        long limit = lacksAddresses ? addressLimit!.Value : available;
        long bySize = (FixedBytes + (BytesPerInputByte * inputBytes)) * (lacksAddresses ? 2 : 1);

        // Whatever the input's size says, the limit was too low.
        long estimate = Math.Max(bySize, limit + (limit / 2));
        return $"out of memory: this job needs about {MemoryBudget.Describe(estimate)}, but this process may use "
            + $"{MemoryBudget.Describe(limit)}{(lacksAddresses ? " (ulimit -v)" : "")}; "
            + "ask for more, or try fewer --threads or fewer loci at a time";
    }

    /// <summary>The bytes of a file or of a folder's files, once decompressed; 0 for a pipe.</summary>
    internal static long PlainSize(string path)
    {
        try
        {
            return Directory.Exists(path) ? Directory.EnumerateFiles(path).Sum(PlainSize) : PlainFileSize(path);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return 0;
        }
    }

    /// <summary>A limit that ulimit sets, by its heading in the list of Linux; null where there is none.</summary>
    private static long? Limit(string heading)
    {
        const string Limits = "/proc/self/limits";
        string? line = File.Exists(Limits)
            ? File.ReadLines(Limits).FirstOrDefault(line => line.StartsWith(heading, StringComparison.Ordinal))
            : null;
        string? softLimit = line?[heading.Length..].Split(' ', StringSplitOptions.RemoveEmptyEntries)[0];
        return long.TryParse(softLimit, CultureInfo.InvariantCulture, out long bytes) ? bytes : null;
    }

    // A gzip file ends with the size of its contents.
    private static long PlainFileSize(string path)
    {
        const int ShortestGzip = 18;
        if (new FileInfo(OutputPaths.Resolve(path)) is not { Exists: true, Length: >= ShortestGzip })
        {
            return 0;
        }

        using FileStream file = InputFile.Open(path);
        if ((file.ReadByte(), file.ReadByte()) is not (0x1f, 0x8b))
        {
            return file.Length;
        }

        Span<byte> size = stackalloc byte[sizeof(uint)];
        file.Seek(-size.Length, SeekOrigin.End);
        file.ReadExactly(size);
        return Math.Max(file.Length, BinaryPrimitives.ReadUInt32LittleEndian(size));
    }
}
