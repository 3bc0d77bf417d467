namespace Gleaner.Across;

/// <summary>
/// By how much a data set's scores are scaled down, where lineage sorting or poor sequence makes high ones common.
/// Both factors are 1 or more.
/// </summary>
/// <param name="OfTrees">For the signs that a row or a clade is in another place.</param>
/// <param name="OfTwins">For the sign that two distant taxa have all but the same row.</param>
internal readonly record struct Discordance(float OfTrees, float OfTwins)
{
    public static readonly Discordance None = new(1, 1);

    private const int MostLoci = 200;

    // What one sound row in twenty may score for a move, and one in a hundred for a twin.
    private const float UsualMove = 1.2f;
    private const float UsualTwin = 2;

    /// <summary>Measures it in a sample of the loci, without the two worst rows of each, which may be errors.</summary>
    public static Discordance Measure(IReadOnlyList<LocusSurvey> loci, int[] judged, UsualDistances usual, WorkContext work)
    {
        int step = Math.Max(1, judged.Length / MostLoci);
        int[] sample = [.. judged.OrderBy(index => loci[index].Name, StringComparer.Ordinal).Where((_, i) => i % step == 0)];
        var rows = new Evidence[sample.Length][];
        work.For(sample.Length, i =>
        {
            var locus = new ScaledLocus(loci[sample[i]], sample[i], usual);
            rows[i] = new RowSearch(locus, None).Weigh(locus.AllRows, [.. locus.AllRows]);
        });
        float Level(Func<Evidence, float> sign, double share) =>
            Quantile(rows.SelectMany(ofLocus => ofLocus.Select(sign).OrderDescending().Skip(2)), share);
        return new Discordance(
            Math.Max(1, Level(row => row.Moved, 0.95) / UsualMove), Math.Max(1, Level(row => row.Near, 0.99) / UsualTwin));
    }

    /// <summary>The value that a share of some values do not exceed; 0 if there are none.</summary>
    public static float Quantile(IEnumerable<float> values, double share)
    {
        float[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[(int)(share * (sorted.Length - 1))];
    }
}
