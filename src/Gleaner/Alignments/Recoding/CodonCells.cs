using System.Buffers;

namespace Gleaner.Alignments.Recoding;

/// <summary>The symbols of coding DNA that are no bases. MACSE pads a frameshift with <c>!</c>.</summary>
internal static class CodonCells
{
    public static SearchValues<byte> Gaps { get; } = SearchValues.Create("-.~!"u8);

    /// <summary>Gaps, and bases of which nothing is known.</summary>
    public static SearchValues<byte> NoBases { get; } = SearchValues.Create("-.~!?NnXx"u8);
}
