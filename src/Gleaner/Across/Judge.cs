namespace Gleaner.Across;

/// <summary>
/// Weighs the findings of all loci against each other. What is common in a data set is its true discordance, and what
/// recurs in a taxon is that taxon's history or the state of its sample. Neither is masked.
/// </summary>
internal sealed class Judge
{
    /// <summary>A row with a lower score is not named.</summary>
    public const float ListedScore = 2.5f;

    /// <summary>A taxon with fewer loci is named, but never masked.</summary>
    public const int FewestLociToMask = 10;

    private const float MaskedPairScore = 4;
    private const float MaskedFarScore = 5;
    private const float MaskedCladeScore = 3.5f;

    private readonly UsualDistances _usual;
    private readonly int[] _lociOfTaxa;
    private readonly Candidate[] _candidates;
    private readonly float _discordance;
    private readonly float _commonCladeScore;

    /// <summary>Gathers the findings.</summary>
    /// <param name="loci">The findings of each judged locus.</param>
    /// <param name="usual">What the loci agree on.</param>
    /// <param name="lociOfTaxa">The number of those loci that hold each taxon.</param>
    /// <param name="discordance">What their scores have been scaled by.</param>
    public Judge(LocusFindings[] loci, UsualDistances usual, int[] lociOfTaxa, Discordance discordance)
    {
        (_usual, _lociOfTaxa) = (usual, lociOfTaxa);
        _discordance = discordance.OfTrees;

        // A deep coalescence gives a long branch too, so a clade must stand well beyond the top tenth of the loci.
        _commonCladeScore = Discordance.Quantile(loci.Select(locus => locus.CladeScore), 0.9);

        // Every locus contradicts the others somewhere. A conflict is listed at 1.75 times what a fifth of them reach.
        float unit = 0.7f * Math.Max(1.5f, Discordance.Quantile(loci.Select(locus => locus.Conflict), 0.8));
        _candidates = [.. loci.SelectMany(locus => WithConflict(locus, locus.Conflict / unit))];
    }

    public AcrossResult Decide(HashSet<string> protect, HashSet<string> outgroup)
    {
        // Where a taxon is the source of a copy, the wrong one of the two may have been named.
        ILookup<int, (int Locus, int Partner)> asSource = _candidates.Where(one => one.Reason == Doubt.Copy)
            .ToLookup(one => one.Partner, one => (one.Locus, one.Taxon));
        List<(int Locus, Verdict Verdict)> rows = [];
        List<SampleVerdict> samples = [];
        foreach (IGrouping<int, Candidate> ofTaxon in _candidates.GroupBy(one => one.Taxon).OrderBy(all => all.Key))
        {
            (int taxon, int loci) = (ofTaxon.Key, _lociOfTaxa[ofTaxon.Key]);
            Candidate[] listed = [.. ofTaxon.Where(IsListed)];
            (Candidate[] recurring, int place) = Recurring(taxon, [.. listed.Where(one => one.Reason != Doubt.Clade)]);
            if (recurring.Length > 0)
            {
                IEnumerable<Verdict> kept = recurring.Select(one => one.Verdict with { IsMasked = false });
                string? partner = place < 0 ? null : _usual.Taxa[place];
                samples.Add(new(_usual.Taxa[taxon], partner, [.. kept.OrderByDescending(row => row.Score)]));
            }

            Dictionary<int, int> agreeing = Agreeing(
                taxon,
                ofTaxon.Select(one => (one.Locus, one.Partner)).Union(asSource[taxon]).Select(one => one.Partner));
            foreach (Candidate one in listed.Except(recurring))
            {
                bool isMasked = one.Verdict.IsMasked
                    && one.Verdict.Score >= MaskedScore(one)
                    && loci >= FewestLociToMask
                    && (one.Partner < 0 || agreeing[one.Partner] <= Math.Max(2, 0.05 * loci))
                    && !protect.Contains(one.Verdict.Taxon)
                    && !(one.Reason is Doubt.Far or Doubt.Clade && outgroup.Contains(one.Verdict.Taxon));
                rows.Add((one.Locus, one.Verdict with { IsMasked = isMasked }));
            }
        }

        return new AcrossResult([.. rows.OrderBy(row => row.Locus).Select(row => row.Verdict)], samples);
    }

    /// <summary>A locus's candidates, and the rows of its conflict unless a listed row explains that.</summary>
    private IEnumerable<Candidate> WithConflict(LocusFindings locus, float score)
    {
        bool Explains(Candidate one) =>
            one.Reason == Doubt.Clade || locus.InConflict.Any(row => row.Taxon == one.Taxon);
        return score < ListedScore || locus.Candidates.Where(IsListed).Any(Explains)
            ? locus.Candidates
            : locus.InConflict
                .Select(one => one with { IsRelative = true, Verdict = one.Verdict with { Score = score } })
                .UnionBy(locus.Candidates, one => one.Taxon);
    }

    private bool IsListed(Candidate one) => one.Verdict.Score >= ListedScore
        && (one.Reason != Doubt.Clade || one.IsRelative || one.Verdict.Score >= 1.5f * _commonCladeScore);

    // Discordance also lengthens the tail of the scores, so masking asks for more again.
    private float MaskedScore(Candidate one) => MathF.Sqrt(_discordance) * one.Reason switch
    {
        Doubt.Far => MaskedFarScore,
        Doubt.Clade when !one.IsRelative => Math.Max(MaskedCladeScore, 2.5f * _commonCladeScore),
        _ => MaskedPairScore,
    };

    /// <summary>Whether two partners of a taxon are much nearer to each other than to it. Far rows have none.</summary>
    private bool AreOnePlace(int taxon, int partner, int other) => partner == other
        || (partner >= 0 && other >= 0 && _usual.From(partner)[other] < 0.5f * _usual.From(taxon)[partner]);

    /// <summary>For each of a taxon's partners in its loci, the number of them that lie in the same place.</summary>
    private Dictionary<int, int> Agreeing(int taxon, IEnumerable<int> partners)
    {
        KeyValuePair<int, int>[] counts = [.. partners.CountBy(partner => partner)];
        return counts.ToDictionary(
            partner => partner.Key,
            partner => counts.Where(other => AreOnePlace(taxon, partner.Key, other.Key)).Sum(other => other.Value));
    }

    /// <summary>
    /// The rows of a taxon that make one finding: an eighth of its loci that point to one place, or a third of any
    /// kind.
    /// </summary>
    private (Candidate[] Rows, int Place) Recurring(int taxon, Candidate[] listed)
    {
        bool AreMany(int count, double share) => count >= Math.Max(4, share * _lociOfTaxa[taxon]);
        Dictionary<int, int> agreeing = Agreeing(taxon, listed.Select(one => one.Partner));
        (int place, int count) = listed.CountBy(one => one.Partner)
            .OrderByDescending(partner => (AreMany(agreeing[partner.Key], 1 / 8.0), partner.Value, -partner.Key))
            .Select(partner => (partner.Key, agreeing[partner.Key]))
            .FirstOrDefault();
        bool isOnePlace = AreMany(count, 1 / 8.0);
        Candidate[] rows = AreMany(listed.Length, 1 / 3.0)
            ? listed
            : [.. listed.Where(one => isOnePlace && AreOnePlace(taxon, place, one.Partner))];
        return (rows, isOnePlace ? place : -1);
    }
}
