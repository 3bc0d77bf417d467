namespace Gleaner.Across;

/// <summary>
/// Weighs the findings of all loci against each other. What is common in a data set is its true discordance, and what
/// recurs in a taxon is that taxon's history or the state of its sample. Neither is masked.
/// </summary>
internal sealed class Judge
{
    private const float ListedScore = 2.5f;
    private const float MaskedScore = 5;
    private const float MaskedCladeScore = 4;

    // Where sound rows and branches score more than this, all scores are scaled down by as much.
    private const float MoveLevel = 1.2f;
    private const float CladeLevel = 1;

    private const int FewestLociToMask = 10;
    private const int FewestLociOfSample = 4;
    private const double ShareOfOnePlace = 0.12;
    private const double ShareOfAnyKind = 0.33;

    private readonly UsualDistances _usual;
    private readonly int[] _lociOfTaxa;
    private readonly Candidate[] _candidates;
    private readonly float _discordance;
    private readonly float _cladeDiscordance;

    /// <summary>Measures the discordance of the loci.</summary>
    /// <param name="loci">The findings of each judged locus.</param>
    /// <param name="usual">What the loci agree on.</param>
    /// <param name="lociOfTaxa">The number of those loci that hold each taxon.</param>
    public Judge(LocusFindings[] loci, UsualDistances usual, int[] lociOfTaxa)
    {
        (_usual, _lociOfTaxa) = (usual, lociOfTaxa);
        _candidates = [.. loci.SelectMany(locus => locus.Candidates)];
        _discordance = Math.Max(1, Quantile([.. loci.SelectMany(locus => locus.Moves)], 0.95) / MoveLevel);
        _cladeDiscordance = Math.Max(1, Quantile([.. loci.Select(locus => locus.CladeScore)], 0.5) / CladeLevel);
    }

    public AcrossResult Decide(HashSet<string> protect, HashSet<string> outgroup)
    {
        ILookup<int, Candidate> byPartner = _candidates.ToLookup(candidate => candidate.Partner);
        List<Candidate> rows = [];
        List<SampleVerdict> samples = [];
        foreach (IGrouping<int, Candidate> ofTaxon in _candidates.GroupBy(one => one.Taxon).OrderBy(all => all.Key))
        {
            // Where a taxon is the partner of a copy, the wrong one of the two may have been named.
            Dictionary<int, int> places = ofTaxon.Where(one => one.Reason != Doubt.Clade).Select(one => (one.Locus, one.Partner))
                .Concat(byPartner[ofTaxon.Key].Where(one => one.Reason == Doubt.Copy).Select(one => (one.Locus, Partner: one.Taxon)))
                .Distinct().CountBy(one => one.Partner).ToDictionary();
            Dictionary<int, int> agreeing = places.Keys.ToDictionary(
                partner => partner,
                partner => places.Where(other => AreOnePlace(ofTaxon.Key, partner, other.Key)).Sum(other => other.Value));
            int loci = _lociOfTaxa[ofTaxon.Key];
            Candidate[] listed = [.. ofTaxon.Select(Scaled).Where(one => one.Verdict.Score >= ListedScore)];
            Candidate[] recurring = Recurring(ofTaxon.Key, [.. listed.Where(one => one.Reason != Doubt.Clade)], out string? partner);
            if (recurring.Length > 0)
            {
                samples.Add(new SampleVerdict(
                    _usual.Taxa[ofTaxon.Key],
                    partner,
                    [.. recurring.Select(one => one.Verdict with { IsMasked = false }).OrderByDescending(row => row.Score)]));
            }

            foreach (Candidate one in listed.Except(recurring))
            {
                Verdict verdict = one.Verdict;
                bool isMasked = verdict.IsMasked
                    && verdict.Score >= (one.Reason == Doubt.Clade ? MaskedCladeScore : MaskedScore)
                    && loci >= FewestLociToMask
                    && (one.Partner < 0 || agreeing[one.Partner] <= Math.Max(2, 0.05 * loci))
                    && !protect.Contains(verdict.Taxon)
                    && !(one.Reason is Doubt.Far or Doubt.Clade && outgroup.Contains(verdict.Taxon));
                rows.Add(one with { Verdict = verdict with { IsMasked = isMasked } });
            }
        }

        return new AcrossResult([.. rows.OrderBy(one => one.Locus).Select(one => one.Verdict)], samples);
    }

    private static float Quantile(float[] values, double share)
    {
        Array.Sort(values);
        return values.Length == 0 ? 0 : values[(int)(share * values.Length)];
    }

    private Candidate Scaled(Candidate one)
    {
        float discordance = one.Reason switch
        {
            Doubt.Clade => _cladeDiscordance,
            Doubt.Far => 1,
            _ => _discordance,
        };
        return one with { Verdict = one.Verdict with { Score = one.Verdict.Score / discordance } };
    }

    /// <summary>Whether two partners of a taxon are much nearer to each other than to it. Far rows have none.</summary>
    private bool AreOnePlace(int taxon, int partner, int other) => partner == other
        || (partner >= 0 && other >= 0 && _usual.From(partner)[other] < 0.5f * _usual.From(taxon)[partner]);

    /// <summary>The rows of a taxon that make one finding: many that point to one place, or very many of any kind.</summary>
    private Candidate[] Recurring(int taxon, Candidate[] listed, out string? partner)
    {
        bool AreMany(int count, double share) => count >= Math.Max(FewestLociOfSample, share * _lociOfTaxa[taxon]);
        KeyValuePair<int, int>[] partners = [.. listed.CountBy(one => one.Partner)];
        (int place, int count) = partners
            .Select(one => (one.Key, Count: partners.Where(other => AreOnePlace(taxon, one.Key, other.Key)).Sum(other => other.Value), one.Value))
            .OrderByDescending(one => (one.Count, one.Value, -one.Key)).Select(one => (one.Key, one.Count)).FirstOrDefault();
        bool isOnePlace = AreMany(count, ShareOfOnePlace);
        partner = isOnePlace && place >= 0 ? _usual.Taxa[place] : null;
        return AreMany(listed.Length, ShareOfAnyKind) ? listed
            : isOnePlace ? [.. listed.Where(one => AreOnePlace(taxon, place, one.Partner))]
            : [];
    }
}
