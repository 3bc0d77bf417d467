using Gleaner.Aligning;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Trimming;

namespace Gleaner.Analysis;

/// <summary>What became of one alignment.</summary>
/// <param name="Name">Made of ASCII letters, digits and underscores, and unique within a result.</param>
/// <param name="Alignment">The input with all its columns, and the rows that take part, named by taxon.</param>
/// <param name="Kept">The input columns that go to the tree programs.</param>
/// <param name="Regions">Its regions, in rising order.</param>
/// <param name="Options">The choices that it was treated with.</param>
public sealed record LocusResult(
    string Name, Alignment Alignment, ColumnMask Kept, IReadOnlyList<RegionResult> Regions, GleaningOptions Options)
{
    /// <summary>Each output column's input column, and the rows that show in it.</summary>
    public ColumnMap Columns { get => ColumnMap.Following(Kept, field); init; }

    /// <summary>The stretches of single rows that were masked, by row and then by column.</summary>
    public IReadOnlyList<MaskedStretch> Masked { get; init; } = [];

    /// <summary>The stretches that were read in codons.</summary>
    public IReadOnlyList<ReadingFrame> Frames { get; init; } = [];

    /// <summary>Each row's name in the input.</summary>
    public IReadOnlyList<string> Headers { get => field?.Count == Alignment.RowCount ? field : Alignment.Names; init; }

    /// <summary>The rows of the input that take no part.</summary>
    public IReadOnlyList<LeftOutRow> LeftOut { get; init; } = [];

    /// <summary>What was recognised or taken for granted in this locus, a line each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The SHA-256 of the input file, in hexadecimal, where the locus came from one.</summary>
    public string? Sha256 { get; init; }

    /// <summary>The pairwise tests, where stationary trimming ran.</summary>
    public StationaryResult? Stationary { get; init; }

    /// <summary>What the user should know about this locus, a line each.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The columns outside every region.</summary>
    public ColumnMask Unambiguous =>
        ColumnMask.FromRanges(Alignment.ColumnCount, Regions.Select(region => region.Columns)).Invert();

    /// <summary>The number of characters that its regions became.</summary>
    public int CharacterCount => Regions.Sum(region => region.CharacterCount);

    /// <summary>The stretches that keep their residues, in columns that only the rows of their group share.</summary>
    internal IReadOnlyList<MaskedStretch> Apart { get; init; } = [];

    /// <summary>What the survey or the user's table would mask or set apart, before any other verdict.</summary>
    internal IReadOnlyList<MaskedStretch> Proposed { get; init; } = [];

    /// <summary>How it was aligned or turned before it was treated; null where it was taken as it came.</summary>
    internal AligningRecord? Aligning { get; init; }

    /// <summary>Where the DNA of a protein locus is, until that has taken its place.</summary>
    internal DnaFiles? Dna { get; init; }

    /// <summary>Whether it was treated as protein, and now holds the codons.</summary>
    internal bool IsDnaOfProtein { get; init; }

    /// <summary>
    /// The proposed stretches after the other loci have had their say; null where they have had none.
    /// </summary>
    internal IReadOnlyList<MaskedStretch>? Judged { get; init; }

    /// <summary>What the comparison of the loci knew of it; null where it was not compared.</summary>
    internal LocusSummary? Summary { get; init; }

    /// <summary>The file that holds its bulk; null where all is in memory.</summary>
    internal SpillFile? Spill { get; init; }

    /// <summary>Whether it has been through the last pass, which <c>concat</c> may repeat.</summary>
    internal bool IsTreated { get; init; }

    /// <summary>What the reader was told of the file.</summary>
    internal ReadOptions Reading { get; init; } = new();

    /// <summary>The columns that are left out because its file excludes them.</summary>
    internal ColumnMask Excluded => Alignment.ExcludedByDefault()?.KeptColumns.Invert().And(Kept.Invert())
        ?? ColumnMask.FromRanges(Kept.Length, []);

    /// <summary>What a message calls it: its file, or else its name.</summary>
    internal string Place => Alignment.Source ?? Name;

    /// <summary>The stretches that are set apart, where one that several rows share counts once.</summary>
    internal int ApartCount => Apart.DistinctBy(stretch => stretch.Group).Count();

    internal long ResiduesIn(MaskedStretch stretch) => ResidueCount.Of(Alignment, stretch.Row, stretch.Columns);

    internal bool IsProtected(int row) => IsAmong(Options.Protect, row);

    internal bool IsOutgroup(int row) => IsAmong(Options.Outgroup, row);

    internal LocusResult Warned(string warning) => this with { Warnings = [.. Warnings, warning] };

    internal int KeptIn(ColumnRange columns) => Kept.AsSpan()[columns.Start..columns.End].Count(true);

    internal static string RegionName(string locus, int index) => $"{locus}_r{index + 1}";

    /// <summary>Loci that share a name are told apart by a number.</summary>
    internal static LocusResult[] NamedUniquely(IReadOnlyList<LocusResult> loci) =>
        [.. loci.Zip(LocusNames.MakeUnique([.. loci.Select(locus => locus.Name)]), (one, name) => one.Renamed(name))];

    internal LocusResult Renamed(string name) => name == Name ? this : this with
    {
        Name = name,
        Regions = [.. Regions.Select((region, index) => region with { Name = RegionName(name, index) })],
    };

    private bool IsAmong(IReadOnlyList<string> taxa, int row) =>
        taxa.Count > 0 && (taxa.Contains(Alignment.Names[row]) || taxa.Contains(this.TaxonOf(row)));
}
