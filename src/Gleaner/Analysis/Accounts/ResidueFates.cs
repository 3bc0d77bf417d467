namespace Gleaner.Analysis;

/// <summary>A fate's key in <c>summary.json</c>, its heading in tables, its words in a sentence, its count.</summary>
internal sealed record Fate(string Key, string Heading, string Words, Func<ResidueFates, long> Count);

/// <summary>What became of some residues. Each has one fate, so the fates add up to <see cref="Read"/>.</summary>
internal readonly record struct ResidueFates
{
    public static IReadOnlyList<Fate> All { get; } =
    [
        new("written", "written", "written", fates => fates.Written),
        new("masked", "masked", "masked", fates => fates.Masked),
        new("alone", "alone", "left unaligned by column splitting", fates => fates.Alone),
        new("coded", "coded", "replaced by coded characters", fates => fates.Coded),
        new("trimmed", "trimmed", "trimmed", fates => fates.Trimmed),
        new("excluded", "excluded", "excluded by the file itself", fates => fates.Excluded),
        new("leftOut", "left_out", "left out with their sequence or locus", fates => fates.LeftOut),
    ];

    /// <summary>Counted on the input, and not summed from the others.</summary>
    public long Read { get; init; }

    /// <summary>Those that <c>alignments/</c> holds.</summary>
    public long Written { get; init; }

    public long Masked { get; init; }

    /// <summary>Those that splitting left without a partner, and so without a column.</summary>
    public long Alone { get; init; }

    public long Coded { get; init; }

    public long Trimmed { get; init; }

    public long Excluded { get; init; }

    public long LeftOut { get; init; }

    /// <summary>All that reach the tree programs neither as residues nor as codes.</summary>
    public long Lost => Read - Written - Coded;

    public double LostShare => (double)Lost / Math.Max(1, Read);

    public static ResidueFates operator +(ResidueFates a, ResidueFates b) => new()
    {
        Read = a.Read + b.Read,
        Written = a.Written + b.Written,
        Masked = a.Masked + b.Masked,
        Alone = a.Alone + b.Alone,
        Coded = a.Coded + b.Coded,
        Trimmed = a.Trimmed + b.Trimmed,
        Excluded = a.Excluded + b.Excluded,
        LeftOut = a.LeftOut + b.LeftOut,
    };

    public static ResidueFates Sum(IEnumerable<ResidueFates> all) =>
        all.Aggregate(default(ResidueFates), (sum, one) => sum + one);

    public static ResidueFates OfLeftOut(long residues) => new() { Read = residues, LeftOut = residues };
}
