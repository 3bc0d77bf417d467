namespace Gleaner.Across;

/// <summary>A finding with all that outlasts its locus's distances.</summary>
/// <param name="Locus">The locus's place among the surveys.</param>
/// <param name="Taxon">The row's number among the compared taxa.</param>
/// <param name="Partner">That of its partner, or -1.</param>
/// <param name="Verdict">The verdict if nothing speaks against masking it, with the score that its own locus gives.</param>
internal sealed record Candidate(int Locus, int Taxon, int Partner, Verdict Verdict)
{
    public Doubt Reason => Verdict.Reason;
}

/// <summary>What one locus has against its rows.</summary>
/// <param name="Candidates">The doubted rows.</param>
/// <param name="Moves">The evidence of a move for each row but the two with most, which measures true discordance.</param>
/// <param name="CladeScore">The score of its most surprising inner branch.</param>
internal sealed record LocusFindings(Candidate[] Candidates, float[] Moves, float CladeScore)
{
    private const int NeighboursShown = 3;

    /// <summary>Searches a locus; null if it has too few rows, or no rate.</summary>
    public static LocusFindings? Of(LocusSurvey survey, int index, UsualDistances usual)
    {
        if (usual.Rates[index] <= 0 || usual.TaxaOf(index).Count(taxon => taxon >= 0) < RowSearch.FewestRows)
        {
            return null;
        }

        var locus = new ScaledLocus(survey, index, usual);
        int[] rows = [.. Enumerable.Range(0, locus.RowCount)];
        var search = new RowSearch(locus);
        List<Finding> findings = search.Find(rows);
        float[] moves = [.. search.FirstMoves.OrderDescending().Skip(2)];

        // The rows of another copy look misplaced one by one, so they are sought among all but the copies and swaps.
        int[] Without(IEnumerable<Finding> some) => [.. rows.Except(some.Select(finding => finding.Row))];
        int[] rest = Without(findings.Where(finding => finding.Reason is Doubt.Copy or Doubt.Swap));
        using CladeSearch? clades = rest.Length >= CladeSearch.FewestRows ? new(locus, rest) : null;
        if (clades?.Find([.. findings.Where(finding => finding.Reason == Doubt.Misplaced)]) is [_, ..] clade)
        {
            findings = [.. clade, .. search.Find(Without(clade))];
        }

        return new LocusFindings([.. findings.Select(Describe)], moves, clades?.TopScore ?? 0);

        Candidate Describe(Finding finding)
        {
            (int row, float rate) = (finding.Row, usual.Rates[index]);
            string NameOf(int other) => usual.Taxa[locus.Taxa[other]];
            Neighbour[] Nearest(float[] by) => [.. rows.Where(other => other != row)
                .OrderBy(other => by[other]).Take(NeighboursShown)
                .Select(other => new Neighbour(NameOf(other), rate * locus.Here[row][other], rate * locus.Usual[row][other]))];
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
            return new Candidate(index, locus.Taxa[row], finding.Partner < 0 ? -1 : locus.Taxa[finding.Partner], verdict);
        }
    }
}
