using System.Text.Json.Serialization;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Trimming;

namespace Gleaner.Reporting;

// What the page's script reads. Columns count from 0 and leave the end out; a null member is left out.
// An omission is a sentence on what the page had no room for; what the run did not use is "left out".

internal sealed record PageData(IReadOnlyList<PageLocus> Loci)
{
    public string? Omission { get; init; }

    public IReadOnlyList<PageTaxon> Taxa { get; init; } = [];

    public PageOccupancy? Occupancy { get; init; }

    public IReadOnlyList<PageLeftOut> LeftOut { get; init; } = [];

    /// <summary>The number of things left out, listed or not.</summary>
    public int LeftOutCount { get; init; }

    public IReadOnlyList<PageSuspect> Suspects { get; init; } = [];

    /// <summary>The number of suspects, listed or not.</summary>
    public int SuspectCount { get; init; }
}

internal sealed record PageLocus(string Name, SequenceType Type, int Rows, int Columns, int Kept)
{
    /// <summary>The number of output columns.</summary>
    public int Written { get; init; } = Kept;

    /// <summary>Its rows with data, and what was masked in them.</summary>
    public PageTally? Tally { get; init; }

    public int RegionCount { get; init; }

    public int Characters { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Omissions { get; init; } = [];

    public IReadOnlyList<PageRegion> Regions { get; init; } = [];

    public IReadOnlyList<PageStretch> Stretches { get; init; } = [];

    /// <summary>Where several methods are compared, the columns that each keeps.</summary>
    public IReadOnlyList<PageMethod>? Methods { get; init; }

    public PageView? View { get; init; }

    public PageStationary? Stationary { get; init; }
}

/// <summary>Some rows with data, what was masked in them, and all that was lost of what was read.</summary>
internal sealed record PageTally(int Rows, long Residues, long Masked, int Stretches, long Read, long Lost);

/// <summary>A row that the other loci contradict, or a taxon with the first few of its loci.</summary>
internal sealed record PageSuspect(
    string Taxon,
    string Reason,
    string? Partner,
    double Score,
    bool IsMasked,
    PagePlace[] Loci,
    Neighbour[] Here,
    Neighbour[] Elsewhere)
{
    public int LocusCount { get; init; } = 1;
}

/// <summary>A locus or a gene, and the locus's place on the page unless it was left out.</summary>
internal sealed record PagePlace(string Name, int? Index);

/// <summary>A taxon, with the number of its rows that had another header, and the first few of those.</summary>
internal sealed record PageTaxon(string Name, PageTally Tally, int Renamed, IReadOnlyList<string> Headers);

/// <summary>The taxon of each line and the loci from left to right. The tiles travel apart.</summary>
internal sealed record PageOccupancy(
    int[] Taxa, int[] Loci, int LociPerTile, double Share, [property: JsonIgnore] byte[] PackedTiles);

internal sealed record PageLeftOut(string Kind, string Name, string From, string Reason);

/// <summary>A masked stretch. A stop codon has no score.</summary>
internal sealed record PageStretch(
    int Row, string Taxon, int Start, int End, long Residues, double? Score, string Reason);

/// <summary>A method's kept ranges, as start, end, start, end and so on.</summary>
internal sealed record PageMethod(string Name, int[] Kept)
{
    public static PageMethod Of(string name, ColumnMask kept) =>
        new(name, [.. kept.KeptRanges().SelectMany(range => (int[])[range.Start, range.End])]);
}

/// <summary>The names of all rows, which of the rows the viewer has, and their cells, which travel apart.</summary>
internal sealed record PageView(
    IReadOnlyList<string> Names, int[] Rows, PageSegment[] Segments, [property: JsonIgnore] byte[] PackedCells);

internal sealed record PageSegment(int End, SequenceType Type);

/// <summary>A region, with its treatment's word and colour.</summary>
internal sealed record PageRegion(string Name, int Start, int End, string Treatment, string Colour, string Reason)
{
    /// <summary>The number of its output columns.</summary>
    public int Written { get; init; }

    public int Characters { get; init; }

    public int Distinct { get; init; }

    public int Missing { get; init; }

    public IReadOnlyList<PageFigure> Evidence { get; init; } = [];

    public PageOrdination? Ordination { get; init; }

    public PageCongruence? Congruence { get; init; }

    public SplitSample? Split { get; init; }

    /// <summary>Why a plot is absent.</summary>
    public string? NoPlot { get; init; }
}

internal sealed record PageFigure(string Name, double? Value)
{
    /// <summary>JSON has no way to write a value that is not finite.</summary>
    public static double? Finite(double value) => double.IsFinite(value) ? value : null;
}

/// <summary>One or two axes. A row that is missing, or outside the sample, has the point -1.</summary>
internal sealed record PageOrdination(
    double[] X, double[] Y, int[] AxisNumbers, IReadOnlyList<int> PointOfRow, bool Sampled, int Landmarks);

internal sealed record PageCongruence(double[] X, double[] Y, double? Pearson, double? Spearman);

/// <summary>The pairs counted by p-value, each class ending at a limit, and the pairs themselves where few.</summary>
internal sealed record PageStationary(
    string Sentence, double[] Limits, int[] Before, int[] After, IReadOnlyList<PairTest>? Pairs);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(PageData))]
internal sealed partial class PageJson : JsonSerializerContext;
