using System.Globalization;

namespace Gleaner.Masking;

/// <summary>Masking in words, for the methods of a paper and for tables.</summary>
internal static class MaskingText
{
    public static string Describe(MaskOptions options) => string.Create(
        CultureInfo.InvariantCulture,
        $"Each sequence was compared with its relatives on a guide tree, allowing for branch lengths and the rates of "
        + $"the columns, and stretches that were much more likely to be non-homologous were masked as missing data"
        + $"{(options.Codons is null ? "" : ", in whole codons")} (strictness {options.Strictness}).");

    public static string Word(MaskReason reason) => reason.ToString().ToLowerInvariant();

    /// <summary>The reason of that word. Any other word, or none, is the user's own.</summary>
    public static MaskReason Reason(string? word) => Enum.GetValues<MaskReason>().FirstOrDefault(
        reason => Word(reason).Equals(word, StringComparison.OrdinalIgnoreCase), MaskReason.User);
}
