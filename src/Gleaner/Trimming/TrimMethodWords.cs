using System.ComponentModel;

namespace Gleaner.Trimming;

/// <summary>The words by which users know the methods.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TrimMethodWords
{
    private static readonly RuleWord[] Table = [.. TrimRuleTable.Words, new("none", TrimMethods.None)];

    /// <summary>Every word, such as <c>smart-gap</c>.</summary>
    public static IReadOnlyList<string> All { get; } = Array.ConvertAll(Table, row => row.Word);

    /// <summary>Reads a word, or several with commas between, in any case. Null where one is unknown.</summary>
    public static TrimMethods? Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        TrimMethods methods = TrimMethods.None;
        string[] words = text.Split(',', StringSplitOptions.TrimEntries);
        foreach (string word in words)
        {
            int index = Array.FindIndex(Table, row => row.Word.Equals(word, StringComparison.OrdinalIgnoreCase));
            if (index < 0 || (Table[index].Methods == TrimMethods.None && words.Length > 1))
            {
                return null;
            }

            methods |= Table[index].Methods;
        }

        return methods;
    }

    /// <summary>The text that <see cref="Parse"/> reads as these methods.</summary>
    public static string Of(TrimMethods methods) => Array.Find(Table, row => row.Methods == methods).Word
        ?? string.Join(',', Table
            .Where(row => int.IsPow2((int)row.Methods) && methods.HasFlag(row.Methods))
            .Select(row => row.Word));
}
