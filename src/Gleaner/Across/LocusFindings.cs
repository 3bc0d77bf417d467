namespace Gleaner.Across;

/// <summary>A finding with all that outlasts its locus's distances.</summary>
/// <param name="Locus">The locus's place among the surveys.</param>
/// <param name="Taxon">The row's number among the compared taxa.</param>
/// <param name="Partner">That of its partner, or -1.</param>
/// <param name="Verdict">The verdict if nothing speaks against masking it.</param>
internal sealed record Candidate(int Locus, int Taxon, int Partner, Verdict Verdict)
{
    public Doubt Reason => Verdict.Reason;

    /// <summary>Whether its score is already relative to those of the other loci.</summary>
    public bool IsRelative { get; init; }
}

/// <summary>What one locus has against its rows.</summary>
/// <param name="Candidates">The doubted rows.</param>
/// <param name="CladeScore">The score of its most surprising inner branch.</param>
/// <param name="Conflict">The score of the branch that contradicts the usual tree most.</param>
/// <param name="InConflict">The rows behind that branch, if it could be listed and nothing else explains it.</param>
internal sealed record LocusFindings(Candidate[] Candidates, float CladeScore, float Conflict, Candidate[] InConflict)
{
    private const int NeighboursShown = 3;

    /// <summary>Searches a locus that has a rate and enough rows.</summary>
    public static LocusFindings Of(
        LocusSurvey survey, int index, UsualDistances usual, Discordance discordance, Placement[]? placed)
    {
        var locus = new ScaledLocus(survey, index, usual);
        int[] rows = locus.AllRows;
        var search = new RowSearch(locus, discordance);
        List<Finding> findings = search.Find(rows, placed);

        // The rows of another copy look misplaced one by one, so they are sought among all but the copies and swaps.
        int[] Without(IEnumerable<Finding> some) => [.. rows.Except(some.Select(finding => finding.Row))];
        int[] rest = Without(findings.Where(finding => finding.Reason is Doubt.Copy or Doubt.Swap));
        using CladeSearch? clades = rest.Length >= CladeSearch.FewestRows ? new(locus, rest, discordance) : null;
        Finding[] misplaced = [.. findings.Where(finding => finding.Reason == Doubt.Misplaced)];
        if (clades?.Find(misplaced) is [_, ..] clade)
        {
            findings = [.. clade, .. search.Find(Without(clade))];
        }

        (float conflict, Finding[] inConflict) = clades?.FindConflict(Judge.ListedScore, misplaced) ?? (0, []);
        return new LocusFindings(
            [.. findings.Select(Describe)], clades?.TopScore ?? 0, conflict, [.. inConflict.Select(Describe)]);

        Candidate Describe(Finding finding)
        {
            (int row, float rate) = (finding.Row, usual.Rates[index]);
            string NameOf(int other) => usual.Taxa[locus.Taxa[other]];
            Neighbour[] Nearest(float[] by) => [.. rows.Where(other => other != row)
                .OrderBy(other => by[other]).Take(NeighboursShown)
                .Select(other =>
                    new Neighbour(NameOf(other), rate * locus.Here[row][other], rate * locus.Usual[row][other]))];
            var verdict = new Verdict(
                survey.Name,
                survey.Rows[locus.SurveyRows[row]],
                NameOf(row),
                finding.Reason,
                finding.Partner < 0 ? null : NameOf(finding.Partner),
                finding.Score,
                finding.IsClear)
            {
                NearestHere = Nearest(locus.Here[row]),
                NearestElsewhere = Nearest(locus.Usual[row]),
            };
            return new Candidate(
                index, locus.Taxa[row], finding.Partner < 0 ? -1 : locus.Taxa[finding.Partner], verdict);
        }
    }
}
