namespace Gleaner.Across;

/// <summary>
/// By how much a data set's scores are scaled down, where lineage sorting or poor sequence makes high ones common.
/// All factors are 1 or more.
/// </summary>
/// <param name="OfTrees">For the signs that a row or a clade is in another place.</param>
/// <param name="OfTwins">For the sign that two distant taxa have all but the same row.</param>
/// <param name="OfDuplicates">For the sign that they have the very same row.</param>
internal readonly record struct Discordance(float OfTrees, float OfTwins, float OfDuplicates)
{
    public static readonly Discordance None = new(1, 1, 1);

    private const int MostLoci = 100;

    // What one sound row in twenty may score for a move, and one in a hundred for a twin.
    private const float UsualMove = 1.1f;
    private const float UsualTwin = 2;

    /// <summary>Measures it in a sample of the loci, without the two worst rows of each, which may be errors.</summary>
    /// <returns>With it, the places of the rows of the sampled loci, which the search would have to find again.</returns>
    public static (Discordance Found, Placement[]?[] Places) Measure(
        IReadOnlyList<LocusSurvey> loci, int[] judged, UsualDistances usual, WorkContext work)
    {
        int step = Math.Max(1, judged.Length / MostLoci);
        int[] sample =
            [.. judged.OrderBy(index => loci[index].Name, StringComparer.Ordinal).Where((_, i) => i % step == 0)];
        var rows = new Evidence[sample.Length][];
        var places = new Placement[]?[loci.Count];
        work.For(sample.Length, i =>
        {
            var locus = new ScaledLocus(loci[sample[i]], sample[i], usual);
            var search = new RowSearch(locus, None);
            Evidence[] all = search.Weigh(locus.AllRows, [.. locus.AllRows]);
            places[sample[i]] = Array.ConvertAll(all, row => row.Place);

            // They would also raise the scores of their neighbours, so the rest are weighed again.
            int[] rest = [.. all.OrderByDescending(row => row.Score)
                .Skip(Math.Min(2, locus.RowCount - RowSearch.FewestRows)).Select(row => row.Row)];
            rows[i] = search.Weigh(rest, [.. rest]);
        });
        float Level(Func<Evidence, float> sign, double share) =>
            Quantile(rows.SelectMany(ofLocus => ofLocus).Select(sign), share);
        var found = new Discordance(
            Math.Max(1, Level(row => row.Moved, 0.95) / UsualMove),
            Math.Max(1, Level(row => row.Twin, 0.99) / UsualTwin),
            Math.Max(1, Level(row => row.Duplicate, 0.99) / UsualTwin));
        return (found, places);
    }

    /// <summary>The value that a share of some values do not exceed; 0 if there are none.</summary>
    public static float Quantile(IEnumerable<float> values, double share)
    {
        float[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[(int)(share * (sorted.Length - 1))];
    }
}
