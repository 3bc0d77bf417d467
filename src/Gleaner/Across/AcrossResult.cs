using System.Collections.ObjectModel;

namespace Gleaner.Across;

/// <summary>What the comparison of loci found.</summary>
/// <param name="Rows">The doubted rows, by locus and then by name, without those of <paramref name="Samples"/>.</param>
/// <param name="Samples">The taxa that are doubted in many loci, by name.</param>
internal sealed record AcrossResult(IReadOnlyList<Verdict> Rows, IReadOnlyList<SampleVerdict> Samples)
{
    /// <summary>Why the loci were not compared, as a line for the user; null if they were.</summary>
    public string? WhyNot { get; init; }

    /// <summary>Each judged locus's changes to a site between two taxa at the mean distance, by its name.</summary>
    public IReadOnlyDictionary<string, float> Rates { get; init; } = ReadOnlyDictionary<string, float>.Empty;

    /// <summary>The number of loci in which each taxon was judged.</summary>
    public IReadOnlyDictionary<string, int> JudgedLoci { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>Every doubted row, with those of the samples.</summary>
    public IEnumerable<Verdict> AllRows => Rows.Concat(Samples.SelectMany(sample => sample.Rows));

    /// <summary>The locus of a survey's name. A gene of a supermatrix is named as in <c>locus:1-600</c>.</summary>
    public static string LocusOf(string survey) => survey.Split(':')[0];

    /// <summary>
    /// Whether a row was judged, and is about as far from the rest as its taxon is in the other loci. A row that is
    /// unrelated to all others never is, since a sample may be foreign or reversed in every locus.
    /// </summary>
    public bool IsUsual(LocusSurvey locus, int row) => Rates.ContainsKey(locus.Name)
        && locus.HasRelative(row)
        && JudgedLoci.ContainsKey(locus.Taxa[Array.IndexOf(locus.Rows, row)])
        && !AllRows.Any(verdict => verdict.Row == row && verdict.Locus == locus.Name);

    /// <summary>The same findings with nothing to be masked.</summary>
    public AcrossResult OnlyListed() => this with { Rows = [.. Rows.Select(row => row with { IsMasked = false })] };
}
