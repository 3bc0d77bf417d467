using Gleaner.Coding;
using Gleaner.Distances;
using Gleaner.Splitting;
using static System.FormattableString;

namespace Gleaner.Analysis;

/// <summary>
/// Says for a paper what was done to a region, with the settings that bear on it, and cites the method.
/// </summary>
internal delegate string TreatmentPhrase(GleaningOptions options, RegionResult region, References references);

/// <summary>The longer phrases of <see cref="TreatmentTable"/>.</summary>
internal static class TreatmentPhrases
{
    public static string PicsOrd(GleaningOptions all, RegionResult region, References references)
    {
        PicsOrdOptions options = all.PicsOrd;
        int landmarks = region.Coding?.Ordination?.Landmarks ?? 0;
        string distances = options.Distances.Model switch
        {
            DistanceModel.Identity => "pairwise identities",
            DistanceModel.Cost => "pairwise alignment costs",
            var model => "pairwise alignment costs "
                + $"under the {model.ToString().ToLowerInvariant()} model of {references.Authors(Citation.Ngila)}",
        };
        return $"replaced by ordered characters of up to {options.States} states "
            + $"with PICS-Ord ({references.Cite(Citation.PicsOrd)}), from {distances}"
            + (options.Distances.Model == DistanceModel.Cost
                ? ""
                : Invariant($" at a branch length of {options.Distances.BranchLength}"))
            + (options.Distances.FreeEndGaps ? " with free end gaps" : "")
            + (landmarks > 0 ? $", ordinated through {Prose.Count(landmarks, "landmark sequence")}" : "")
            + (landmarks > 0 && options.Landmarks is null
                ? " and moved out to their distances from the centre of those"
                : "")
            + (options.MaxAxes is { } axes ? $", keeping at most {Prose.Count(axes, "axis", "axes")} per region" : "")
            + (options.Weights == AxisWeights.None
                ? ""
                : $", weighted by {options.Weights.ToString().ToLowerInvariant()}");
    }

    public static string Inaase(GleaningOptions options, RegionResult region, References references) =>
        $"replaced by multistate characters with step matrices by the INAASE method "
            + $"({references.Cite(Citation.Inaase)})";

    public static string Indels(GleaningOptions options, RegionResult region, References references) =>
        region.CharacterCount == 0
            ? "retained"
            : "retained, with the gaps added as binary characters by simple indel coding "
                + $"({references.Cite(Citation.Indels)})";

    public static string Split(GleaningOptions options, RegionResult region, References references) =>
        "retained with each column split so that residues stayed aligned only where a phylogeny-aware realignment "
            + $"(after {references.Cite(Citation.Insertions)}) agreed, "
            + $"in the manner of {references.Authors(Citation.Divvier)}";

    public static string SplitIndels(GleaningOptions options, RegionResult region, References references) =>
        Split(options, region, references) + (region.CharacterCount == 0
            ? ""
            : ", and with each indel of the realignment added as a binary character for the sequences that are "
                + $"aligned over {ClearGaps.Flank} columns on either side of it");
}
