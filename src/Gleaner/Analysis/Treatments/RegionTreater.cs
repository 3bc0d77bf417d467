using Gleaner.Alignments;
using Gleaner.Distances;
using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>Carries out the decision on one region, as its row of <see cref="TreatmentTable"/> says.</summary>
internal static class RegionTreater
{
    public static RegionResult Treat(RegionResult region, RegionJob job)
    {
        TreatmentRow treatment = region.Treatment.Row();
        SequenceSet sequences = job.Sequences;
        IEnumerable<int> rows = Enumerable.Range(0, sequences.Count);
        if (treatment.AlignsPairs && rows.Any(row => sequences.Sequence(row).Length > Limits.RegionResidues))
        {
            throw new InputException(
                $"a row has more than {Limits.RegionResidues} residues there, "
                + "the most that can be coded; keep or drop it");
        }

        return region with
        {
            DistinctStrings = new DistinctStrings(sequences).Count,
            MissingRows = rows.Count(sequences.IsMissing),

            // The automatic rule hands on what came of the second alignment that it judged by.
            Coding = region.Coding ?? treatment.Coder?.Invoke(job),
            Split = treatment.Columns == ColumnFate.Split ? region.Split ?? job.Second.Value.Split() : null,
        };
    }
}
