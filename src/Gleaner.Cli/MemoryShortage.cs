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

    /// <summary>Whether memory ran out, also where the runtime or the system has put it in other words.</summary>
    public static bool IsCauseOf(Exception? error) => error is not null
        && (error is OutOfMemoryException
            || (error is IOException { HResult: NoMemoryErrorNumber } && !OperatingSystem.IsWindows())
            || IsCauseOf(error.InnerException));

    /// <summary>The message for a job on these files and folders.</summary>
    public static string Describe(IEnumerable<string> inputs) =>
        Describe(inputs.Sum(PlainSize), AddressLimit(), GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    internal static string Describe(long inputBytes, long? addressLimit, long available)
    {
        long limit = addressLimit ?? available;

        // Only half of an address space goes to the heap. Whatever the input's size says, the limit was too low.
        long bySize = (FixedBytes + (BytesPerInputByte * inputBytes)) * (addressLimit is null ? 1 : 2);
        long estimate = Math.Max(bySize, limit + (limit / 2));
        return $"out of memory: this job needs about {MemoryBudget.Describe(estimate)}, but this process may use "
            + $"{MemoryBudget.Describe(limit)}{(addressLimit is null ? "" : " (ulimit -v)")}; "
            + "ask for more, or try fewer --threads or fewer loci at a time";
    }

    private static long? AddressLimit()
    {
        const string Limits = "/proc/self/limits";
        const string Heading = "Max address space";
        string? line = File.Exists(Limits)
            ? File.ReadLines(Limits).FirstOrDefault(line => line.StartsWith(Heading, StringComparison.Ordinal))
            : null;
        string? softLimit = line?[Heading.Length..].Split(' ', StringSplitOptions.RemoveEmptyEntries)[0];
        return long.TryParse(softLimit, CultureInfo.InvariantCulture, out long bytes) ? bytes : null;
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
