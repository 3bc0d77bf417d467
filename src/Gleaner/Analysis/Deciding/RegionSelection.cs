using System.Globalization;
using Gleaner.Alignments;
using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>Where the regions of a run come from: the finder, nowhere, or the user.</summary>
public sealed class RegionSelection
{
    private readonly string _text;

    private RegionSelection(string text) => _text = text;

    /// <summary>The finder marks the regions.</summary>
    public static RegionSelection Auto { get; } = new("auto");

    /// <summary>There are no regions.</summary>
    public static RegionSelection None { get; } = new("none");

    /// <summary>The file that the regions were read from, if any.</summary>
    public string? File { get; private init; }

    internal IReadOnlyList<GivenRegion> Ranges { get; private init; } = [];

    internal IReadOnlyList<string> SetNames { get; private init; } = [];

    /// <summary>The given columns are the regions.</summary>
    public static RegionSelection Of(params IEnumerable<ColumnRange> ranges)
    {
        ArgumentNullException.ThrowIfNull(ranges);
        GivenRegion[] given = [.. ranges.Select(range => new GivenRegion(range))];
        return new(string.Join(',', given.Select(region => region.Columns))) { Ranges = given };
    }

    /// <summary>
    /// Reads <c>auto</c>, <c>none</c>, the path of a region file, or a list with commas of ranges (<c>28-127</c>) and
    /// names of charsets or exsets.
    /// </summary>
    public static RegionSelection Parse(string specification, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(specification);
        if (specification.ToUpperInvariant() is "AUTO" or "NONE")
        {
            return specification.ToUpperInvariant() is "AUTO" ? Auto : None;
        }

        if (System.IO.File.Exists(specification))
        {
            return new(specification)
            {
                File = specification,
                Ranges = [.. RegionFile.Read(specification, work).Select(FromRow)],
            };
        }

        RegionSelection listed = FromList(specification);
        if (listed is { Ranges: [], SetNames: [] })
        {
            throw new OptionException("`Regions` takes auto, none, ranges, names of sets, or a file");
        }

        if (listed.SetNames.FirstOrDefault(LooksLikeFile) is { } absent)
        {
            throw new InputException("there is no such file of regions", absent);
        }

        return listed;

        GivenRegion FromRow(RegionFileRow row) => new(row.Columns)
        {
            Locus = string.IsNullOrEmpty(row.Locus) ? null : row.Locus,
            Line = row.Line,
            IsBed = row.IsBed,
            IsTerminal = row.IsTerminal,
            IsAutomatic = row.IsAutomatic,
            Treatment = string.IsNullOrEmpty(row.Treatment) ? Treatment.Auto : TreatmentTable.Parse(row.Treatment)
                ?? throw new InputException(
                    $"'{row.Treatment}' is not a treatment; use "
                        + string.Join(", ", TreatmentTable.Words.Select(entry => entry.Word)),
                    specification,
                    row.Line),
        };
    }

    /// <summary>The selection as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => _text;

    /// <summary>Whether a region file names a treatment for any of its regions.</summary>
    public bool Names(Treatment treatment) => Ranges.Any(region => region.Treatment == treatment);

    /// <summary>
    /// A finished run's selection. A file is not read, for it may be gone: see <see cref="Restored"/>.
    /// </summary>
    internal static RegionSelection Remembered(string text) => text switch
    {
        "auto" => Auto,
        "none" => None,
        _ => FromList(text),
    };

    /// <summary>
    /// Where the text is a file's name, the selection with the regions that the file gave for one locus.
    /// </summary>
    internal RegionSelection Restored(Alignment alignment, IReadOnlyList<RegionResult> regions)
    {
        bool IsSet(string name) => alignment.Sets.Any(set => RegionLocator.SameName(set.Name, name));

        if (!SetNames.Any(LooksLikeFile) && (SetNames.Count == 0 || SetNames.Any(IsSet) || regions.Count == 0))
        {
            return this;
        }

        return new(_text)
        {
            File = _text,
            Ranges = [.. regions.Select(region => new GivenRegion(region.Columns)
            {
                Treatment = region.Evidence.Count > 0 ? Treatment.Auto : region.Treatment,
                IsTerminal = region.IsTerminal,
                IsAutomatic = region.IsAutomatic,
            })],
        };
    }

    private static RegionSelection FromList(string text)
    {
        string[] items = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new(text)
        {
            Ranges = [.. items.Select(ParseRange).OfType<ColumnRange>().Select(range => new GivenRegion(range))],
            SetNames = [.. items.Where(item => ParseRange(item) is null)],
        };
    }

    // The name of a set may hold a dot or a slash too, as 5.8S and trnL/F do.
    private static bool LooksLikeFile(string item) =>
        Path.GetExtension(item).ToUpperInvariant() is ".TSV" or ".CSV" or ".TXT" or ".TAB" or ".BED" or ".XLSX" or ".GZ"
        || Path.IsPathRooted(item)
        || Directory.Exists(Path.GetDirectoryName(item));

    private static ColumnRange? ParseRange(string item)
    {
        // A range copied from a paper has an en dash.
        string[] ends = item.Split(['-', '\u2013'], 2, StringSplitOptions.TrimEntries);
        return int.TryParse(ends[0], NumberStyles.None, CultureInfo.InvariantCulture, out int first)
            && int.TryParse(ends[^1], NumberStyles.None, CultureInfo.InvariantCulture, out int last)
            ? new ColumnRange(first - 1, last)
            : null;
    }
}
