using System.Text.RegularExpressions;

namespace Gleaner.Analysis;

/// <summary>The words with which headers begin to describe a sequence, once they have named its source.</summary>
internal static partial class GeneWords
{
    /// <summary>Whether the description begins at this word, by the word itself or by those that follow it.</summary>
    public static bool BeginAt(ReadOnlySpan<string> words)
    {
        string word = words[0].TrimEnd(',', ';');
        if (Common().IsMatch(word) || Symbol().IsMatch(word) || word.Contains('=', StringComparison.Ordinal))
        {
            return true;
        }

        // As in "Wg gene" and "MCM7 (mcm7) gene". In "CBS 12 gene for tubulin" the number is still the strain's.
        ReadOnlySpan<string> rest = words[1..] is [['(', .., ')'], ..] ? words[2..] : words[1..];
        return word is [not '(', ..] && word.Any(char.IsLetter) && word == words[0]
            && rest is [var kind, ..] && Kind().IsMatch(kind) && rest is not [_, "for", ..];
    }

    [GeneratedRegex(
        "^(?:genes?|genomic|genome|partial|complete|putative|hypothetical|unplaced|chromosome|plasmid|segment|"
        + "mitochondri\\w+|chloroplast|plastid|nuclear|internal|external|intergenic|small|large|ribosomal|control|"
        + "cytochrome|translation|elongation|histone|calmodulin|actin|tubulin|maturase|ribulose\\S*|photosystem|"
        + "recombination|rhodopsin|wingless|glyceraldehyde\\S*|second|largest|ultra-?conserved|microsatellite|"
        + "(?:alpha|beta|gamma)(?:-\\S+)?|(?:contig|scaffold|node)_?\\d\\S*|trinity_\\S+|\\w+ase)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Common();

    [GeneratedRegex(
        "^(?:(?:5|5\\.8|12|16|18|23|25|26|28|40|60)S(?:-\\S+)?|[DR]NA(?:-\\D\\S*)?|[mrt]RNA\\S*|(?:mt|nr|r)DNA|"
        + "ATP(?:-\\D\\S*)?|NAD[HP]\\S*|ITS[12]?|ETS|IGS|LSU|SSU|CO(?:I{1,3}|X[123])|[Cc]yt[Bb]|D-loop|"
        + "(?i:rpb[12]|tef-?1\\S*|ef-?1-?a\\S*|tub2|rag-?[12]|rbcL|matK|ndhF|trn[A-Z]-\\S+))$",
        RegexOptions.CultureInvariant)]
    private static partial Regex Symbol();

    [GeneratedRegex("^(?:genes?|pseudogene|mRNA|region|protein|intergenic|intron|exon|spacer)[,;]?$")]
    private static partial Regex Kind();
}
