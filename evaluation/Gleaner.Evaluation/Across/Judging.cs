using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Evaluation.RealLoci;
using Gleaner.Formats;
using Gleaner.Masking;
using Survey = Gleaner.Across.LocusSurvey;

namespace Gleaner.Evaluation.Across;

/// <summary>Masks loci and compares them, as a run does. Each locus is named by its place.</summary>
internal static class Judging
{
    // Planting changes few loci, and masking the others again would take most of the time.
    private static readonly ConditionalWeakTable<Alignment, Alignment> MaskedLoci = [];

    /// <summary>All rows and columns of a set's loci, named by taxon, and the names of their files.</summary>
    public static (Alignment[] Loci, string[] Names) ReadWhole(LocusSet set)
    {
        IReadOnlyList<string> files = LocusFiles.Expand([set.Folder], Seeds.OneThread);
        Alignment Named(Alignment locus) =>
            locus.WithRows([.. locus.Names.Select(header => Regex.Match(header, set.TaxonPattern).Value)], locus.Rows);
        return (
            [.. files.Select(file => Named(AlignmentFile.Read(file).Alignment))],
            [.. files.Select(file => Path.GetFileNameWithoutExtension(file))]);
    }

    /// <summary>The locus without its foreign stretches. Whole rows are left for the comparison to judge.</summary>
    public static Alignment Masked(Alignment locus) => MaskedLoci.GetValue(locus, key => Masker.Apply(
        key, Masker.Find(key, work: Seeds.OneThread).Where(stretch => stretch.Reason != MaskReason.Row)));

    public static Survey[] Surveys(IReadOnlyList<Alignment> loci, WorkContext work)
    {
        var surveys = new Survey[loci.Count];
        work.For(loci.Count, index => surveys[index] = Survey.Of($"{index}", Masked(loci[index])));
        return surveys;
    }

    public static AcrossResult Compare(IReadOnlyList<Alignment> loci, WorkContext work) =>
        LocusComparison.Compare(Surveys(loci, work), [], [], work);

    /// <summary>The rows that have a line of their own in <c>suspects.tsv</c>.</summary>
    public static HashSet<(int Locus, int Row)> Named(this AcrossResult result) => [.. result.Rows.Select(Place)];

    public static HashSet<(int Locus, int Row)> Masked(this AcrossResult result) =>
        [.. result.Rows.Where(row => row.IsMasked).Select(Place)];

    public static (int Locus, int Row) Place(this Verdict verdict) => (Number(verdict.Locus), verdict.Row);

    public static int Number(ReadOnlySpan<char> text) => int.Parse(text, provider: null);

    public static Alignment Without(Alignment locus, Func<int, bool> goes) =>
        locus.KeepRows([.. Enumerable.Range(0, locus.RowCount).Where(row => !goes(row))]);

    public static string Percent(double part, double whole, string format = "0") =>
        whole == 0 ? "–" : $"{(100 * part / whole).ToString(format, provider: null)}%";
}
