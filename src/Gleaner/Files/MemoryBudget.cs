using System.Globalization;

namespace Gleaner.Files;

/// <summary>Refuses work that cannot fit in memory before it starts.</summary>
internal static class MemoryBudget
{
    // Any machine has this much, and small jobs are spared the question.
    private const long AlwaysAvailable = 32 << 20;

    /// <summary>Throws where the estimate is above the memory of the machine, or of the container or job.</summary>
    /// <param name="bytes">The estimate.</param>
    /// <param name="what">The subject of the message, such as "a matrix of 90000 rows".</param>
    /// <param name="file">The file that the message names.</param>
    public static void Require(long bytes, string what, string? file = null)
    {
        if (bytes > AlwaysAvailable && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is var limit && bytes > limit)
        {
            throw new InputException(
                $"{what} needs about {Describe(bytes)} of memory, but this process may use {Describe(limit)}", file);
        }
    }

    public static string Describe(long bytes) => bytes >= 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:F1} GB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:F0} MB");
}
