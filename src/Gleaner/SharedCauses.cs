using System.Text.RegularExpressions;

namespace Gleaner;

/// <summary>
/// Gives one line for each cause, however many loci have it. Results store their messages as text, so a cause is known
/// by its words: a message keeps its particulars in quotes, in round brackets or as numbers.
/// </summary>
internal static partial class SharedCauses
{
    private const int LociNamed = 3;

    // Words that come and go with the length of a list.
    private static readonly string[] OfNumber =
        ["and", "more", "is", "are", "was", "were", "has", "have", "it", "its", "them", "their", "they"];

    /// <summary>The lines, in the order in which their causes first appear.</summary>
    /// <param name="messages">What was said of each locus.</param>
    /// <param name="isVerbose">Whether each message keeps a line of its own.</param>
    /// <param name="lociNamed">How many of a cause's loci its line names.</param>
    public static IEnumerable<string> Lines(
        IEnumerable<LocusMessage> messages, bool isVerbose = false, int lociNamed = LociNamed)
    {
        if (isVerbose)
        {
            return messages.Select(message => message.ToString());
        }

        // Thousands of loci say the same few things.
        var causes = new Dictionary<string, string>();
        string Cause(string text) => causes.TryGetValue(text, out string? cause) ? cause : causes[text] = CauseOf(text);
        return messages.Distinct().GroupBy(message => Cause(message.Text)).Select(alike => Line([.. alike], lociNamed));
    }

    private static string Line(LocusMessage[] alike, int lociNamed)
    {
        string[] loci = [.. alike.Select(message => message.Locus).Distinct()];
        if (loci.Length == 1)
        {
            return alike[0] + (alike.Length == 1 ? "" : $" (and {Prose.Number(alike.Length - 1)} more like it)");
        }

        string example = alike.All(message => message.Text == alike[0].Text) ? "" : $", for example in {loci[0]}";
        return $"in {Prose.Number(loci.Length)} loci ({Prose.Few(loci, lociNamed)}){example}: {alike[0].Text}";
    }

    private static string CauseOf(string text) => string.Join(' ', Word().Matches(Particulars().Replace(text, " "))
        .Select(word => word.Value)
        .Except(OfNumber)
        .Select(word => word.TrimEnd('s'))
        .Distinct());

    // A quotation mark follows no letter, unlike the apostrophe of "Stuart's", and is followed by none.
    [GeneratedRegex(@"(?<!\w)'.*?'(?!\w)|\([^()]*\)")]
    private static partial Regex Particulars();

    // Another genetic code is another cause, since the user must check each.
    [GeneratedRegex(@"code [0-9]+|[A-Za-z]{2,}")]
    private static partial Regex Word();
}
