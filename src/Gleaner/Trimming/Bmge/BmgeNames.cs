using Gleaner.Formats;

namespace Gleaner.Trimming.Bmge;

/// <summary>What BMGE 1.12 makes of an NCBI title such as <c>gi|1|ref|NP_2.1| actin [Mus musculus]</c>.</summary>
public enum BmgeNameStyle
{
    /// <summary>The whole title.</summary>
    Whole,

    /// <summary>The taxon in brackets.</summary>
    Taxon,

    /// <summary>The taxon, five underscores and the accession.</summary>
    TaxonAndAccession,
}

/// <summary>The names that BMGE writes in PHYLIP and NEXUS.</summary>
internal static class BmgeNames
{
    private const string Punctuation = "\"'()*+,-./:;<=>[\\]{|}";

    /// <summary>Unlike BMGE, never gives two rows one name, nor a row none.</summary>
    public static string[] Of(IReadOnlyList<string> titles, BmgeVersion version, BmgeNameStyle style, WorkContext work)
    {
        bool IsAllowed(char letter) =>
            !char.IsWhiteSpace(letter) && (version == BmgeVersion.Two || !Punctuation.Contains(letter));

        string[] names = [.. titles.Select(title =>
            new string([.. Shorten(title, style).Select(letter => IsAllowed(letter) ? letter : '_')]))];
        if (names.ToHashSet().Count == names.Length)
        {
            return names;
        }

        work.Warn("BMGE's renaming would give two sequences one name, so such names are numbered");
        return SafeNames.Assign(names, IsAllowed, int.MaxValue);
    }

    private static string Shorten(string title, BmgeNameStyle style)
    {
        int open = title.LastIndexOf('[');
        if (style == BmgeNameStyle.Whole || open < 0 || title[^1] != ']' || open == title.Length - 2)
        {
            return title;
        }

        string taxon = title[(open + 1)..^1], before = title[..open].Trim();
        string[] fields = before.Split('|');
        return style == BmgeNameStyle.Taxon && fields.Length != 2
            ? taxon
            : $"{taxon}_____{(fields.Length > 2 ? fields[^2] : before)}";
    }
}
