using Gleaner.Across;
using Gleaner.Analysis;

namespace Gleaner.Results.Json;

/// <summary>
/// A <see cref="LocusSummary"/> as it is stored. Its key holds the release, and only that release reads the bytes, so
/// their layout is no part of the format.
/// </summary>
internal sealed record StoredSummary(string Key, byte[] Genes)
{
    /// <summary>Null where the locus has no summary, or has since lost rows or become DNA.</summary>
    public static StoredSummary? Of(LocusResult locus)
    {
        if (locus.Summary is not { } summary || summary.Key != LocusSummary.KeyOf(locus))
        {
            return null;
        }

        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (LocusSurvey gene in summary.Genes)
        {
            gene.Write(writer);
        }

        return new StoredSummary(summary.Key, bytes.ToArray());
    }

    /// <summary>Null where another release wrote it.</summary>
    public LocusSummary? ToSummary(LocusResult locus)
    {
        if (Key != LocusSummary.KeyOf(locus))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(Genes));
        return new LocusSummary(
            Key, [.. LocusSummary.GenesOf(locus).Select(_ => LocusSurvey.Read(reader, locus.Alignment.Names))]);
    }
}
