using Gleaner.Across;
using Gleaner.Analysis;
using Gleaner.Results;
using Gleaner.Tests.Across;

namespace Gleaner.Tests.Results;

public sealed class StoredSummaryTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly LocusResult _stored;

    public StoredSummaryTests() => _stored = ResultFolder
        .Open(FinishedRun.Of(_scratch, "run", SimulatedLoci.Simulate(6).Written(_scratch, "loci")).Folder).Loci[2];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_stored_summary_is_used_and_equals_a_new_survey_of_the_cells()
    {
        LocusSurvey stored = Assert.Single(_stored.Summary!.Genes);
        LocusSurvey fresh = Assert.Single(LocusSummary.Of(_stored with { Summary = null }).Genes);

        Assert.Same(_stored.Summary, LocusSummary.Of(_stored));
        Assert.Equal(fresh.Taxa, stored.Taxa);
        Assert.Equal(fresh.Sites, stored.Sites);
        Assert.Equal(DistancesIn(fresh), DistancesIn(stored));
        Assert.Equal(16 * 15 / 2, DistancesIn(stored).Count());
    }

    [Fact]
    public void Other_rows_names_or_masks_call_for_a_new_survey()
    {
        LocusResult[] changed =
        [
            _stored.WithoutRows(row => row == 3, "it is not wanted"),
            _stored.WithNames([.. _stored.Alignment.Names.Reverse()]),
            _stored with { Proposed = [new(1, new(0, 300), 50)] },
        ];

        Assert.All(changed, locus => Assert.NotEqual(
            DistancesIn(_stored.Summary!.Genes[0]), DistancesIn(LocusSummary.Of(locus).Genes[0])));
    }

    private static IEnumerable<float> DistancesIn(LocusSurvey survey) =>
        from first in Enumerable.Range(0, survey.Rows.Length)
        from second in Enumerable.Range(0, first)
        select survey.Distance(first, second);
}
