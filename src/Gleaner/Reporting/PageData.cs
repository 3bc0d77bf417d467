using System.Text.Json.Serialization;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Trimming;

namespace Gleaner.Reporting;

// What the page's script reads. Columns count from 0 and leave the end out; a null member is left out.
// An omission is a sentence on what the page had no room for; what the run did not use is "left out".

/// <summary>What the page unpacks at once. It holds no cells.</summary>
internal sealed record PageData(IReadOnlyList<PageLocus> Loci)
{
    public string? Omission { get; init; }

    /// <summary>What needs a look. Only the page of a run has it, and only that page takes decisions.</summary>
    public PageAttention? Attention { get; init; }

    public IReadOnlyList<PageTaxon> Taxa { get; init; } = [];

    /// <summary>The words for <see cref="PageLocus.Stretches"/>.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];

    /// <summary>The lines of <c>masked.tsv</c> of the loci that were left out, which a saved table needs too.</summary>
    public IReadOnlyList<string> OtherMaskLines { get; init; } = [];

    public PageOccupancy? Occupancy { get; init; }

    public IReadOnlyList<PageLeftOut> LeftOut { get; init; } = [];

    /// <summary>The number of things left out, listed or not.</summary>
    public int LeftOutCount { get; init; }

    public IReadOnlyList<PageSample> Samples { get; init; } = [];

    public IReadOnlyList<PageSuspect> Suspects { get; init; } = [];

    /// <summary>The number of suspect rows, listed or not.</summary>
    public int SuspectCount { get; init; }
}

/// <summary>How much of a locus's cells the page holds.</summary>
internal enum PageShare
{
    None,
    Excerpt,
    Part,
    Whole,
}

internal sealed record PageLocus(string Name, SequenceType Type, int Rows, int Columns, int Kept, PageShare Share)
{
    /// <summary>The number of output columns.</summary>
    public int Written { get; init; } = Kept;

    public PageTally? Tally { get; init; }

    public int RegionCount { get; init; }

    public int Characters { get; init; }

    public IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>Its lines of <c>masked.tsv</c>, as <see cref="StretchData"/> packs them.</summary>
    public int[]? Stretches { get; init; }

    /// <summary>3 where a table can mask only whole codons, because the locus is treated as protein.</summary>
    public int? MaskStep { get; init; }

    /// <summary>Where a taxon has several rows, their headers by name: a table can tell them apart only so.</summary>
    public Dictionary<string, string>? Headers { get; init; }
}

/// <summary>What the page unpacks when a locus is opened.</summary>
internal sealed record PageDetail(PageView View)
{
    public IReadOnlyList<PageRegion> Regions { get; init; } = [];

    /// <summary>All of it as the page holds it, once it has been packed.</summary>
    [JsonIgnore]
    public byte[]? Bytes { get; init; }

    /// <summary>The masked stop codons, as row, start, end, row and so on.</summary>
    public int[] Stops { get; init; } = [];

    /// <summary>Where several methods are compared, the columns that each keeps.</summary>
    public IReadOnlyList<PageMethod>? Methods { get; init; }

    public PageStationary? Stationary { get; init; }
}

/// <summary>The rows of a taxon or a locus that have data after cleaning, and what became of its residues.</summary>
internal sealed record PageTally(int Rows, long Read, long Masked, long Lost, int Stretches);

/// <summary>The taxa and loci that stand out, the worst first, and the taxa that do so only by being far.</summary>
internal sealed record PageAttention(PageConcern[] Taxa, PageConcern[] Loci, PageConcern[] Outgroup);

internal sealed record PageConcern(string Name, string Reason);

/// <summary>A taxon that is out of place in many loci.</summary>
internal sealed record PageSample(string Taxon, string? Partner, double Score, int Loci);

/// <summary>A row that the other loci contradict.</summary>
/// <param name="Taxon">Its name.</param>
/// <param name="Place">Its locus or gene, as <c>suspects.tsv</c> names it.</param>
/// <param name="Reason">The word of that table.</param>
/// <param name="Partner">The taxon that it copies, is swapped with, or stands beside.</param>
/// <param name="Score">The evidence.</param>
/// <param name="IsMasked">Whether the comparison masked it.</param>
internal sealed record PageSuspect(
    string Taxon, string Place, string Reason, string? Partner, double Score, bool IsMasked)
{
    /// <summary>Its locus's place on the page, unless the locus or the row was left out afterwards.</summary>
    public int? Locus { get; init; }

    public int Start { get; init; }

    public int End { get; init; }

    /// <summary>Its residues; in one gene of several, that gene's share of them.</summary>
    public long Size { get; init; }

    /// <summary>Whether it is one of the rows of a <see cref="PageSample"/>, which has the table's line.</summary>
    public bool IsOfSample { get; init; }

    public Neighbour[] Here { get; init; } = [];

    public Neighbour[] Elsewhere { get; init; } = [];
}

/// <summary>A taxon, with the number of its rows that had another header, and the first few of those.</summary>
internal sealed record PageTaxon(string Name, PageTally Tally, int Renamed, IReadOnlyList<string> Headers)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsProtected { get; init; }
}

/// <summary>The taxon of each line and the loci from left to right. The tiles travel apart.</summary>
internal sealed record PageOccupancy(
    int[] Taxa, int[] Loci, int LociPerTile, double Share, [property: JsonIgnore] byte[] PackedTiles);

internal sealed record PageLeftOut(string Kind, string Name, string From, string Reason);

/// <summary>A method's kept ranges, as start, end, start, end and so on.</summary>
internal sealed record PageMethod(string Name, int[] Kept)
{
    public static PageMethod Of(string name, ColumnMask kept) =>
        new(name, [.. kept.KeptRanges().SelectMany(range => (int[])[range.Start, range.End])]);
}

/// <summary>The names of the rows, which of them the viewer has, and its lines of bytes: tracks, then rows.</summary>
internal sealed record PageView(
    IReadOnlyList<string> Names,
    int[] Rows,
    PageSegment[] Segments,
    bool HasScores,
    [property: JsonIgnore] ReadOnlyMemory<byte>[] Lines);

internal sealed record PageSegment(int End, SequenceType Type);

/// <summary>A region, with its treatment's word and colour.</summary>
internal sealed record PageRegion(string Name, int Start, int End, string Treatment, string Colour, string Reason)
{
    /// <summary>The number of its output columns.</summary>
    public int Written { get; init; }

    public int Characters { get; init; }

    /// <summary>The different sequences among the rows that are not missing.</summary>
    public int Distinct { get; init; }

    /// <summary>The rows that do not span it from flank to flank, or are masked in it.</summary>
    public int Missing { get; init; }

    public IReadOnlyList<PageFigure> Evidence { get; init; } = [];

    /// <summary>PICS-Ord's own; the page draws any other.</summary>
    public PageOrdination? Ordination { get; init; }

    /// <summary>Under PICS-Ord's costs; the page draws any other.</summary>
    public PageCongruence? Congruence { get; init; }

    public PageSplit? Split { get; init; }
}

/// <summary>A sample of the rows of a split, and site by site the group of each, which is 0 for none.</summary>
internal sealed record PageSplit(int Start, int SiteWidth, int[] Rows, byte[] Groups);

internal sealed record PageFigure(string Name, double? Value)
{
    /// <summary>JSON has no way to write a value that is not finite.</summary>
    public static double? Finite(double value) => double.IsFinite(value) ? value : null;
}

/// <summary>One or two axes. A row that is missing has the point -1.</summary>
internal sealed record PageOrdination(
    double[] X, double[] Y, int[] AxisNumbers, IReadOnlyList<int> PointOfRow, int Landmarks);

internal sealed record PageCongruence(double[] X, double[] Y, double? Pearson, double? Spearman);

/// <summary>The pairs counted by p-value, each class ending at a limit, and the pairs themselves where few.</summary>
internal sealed record PageStationary(
    string Sentence, double[] Limits, int[] Before, int[] After, IReadOnlyList<PairTest>? Pairs);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(PageData))]
[JsonSerializable(typeof(PageDetail))]
internal sealed partial class PageJson : JsonSerializerContext;
