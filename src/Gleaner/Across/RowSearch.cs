using System.Numerics;

namespace Gleaner.Across;

/// <summary>
/// Finds the single rows of a locus that the other loci contradict. One wrong row makes its neighbours look wrong too,
/// so the worst is taken out, and the rest are judged again.
/// </summary>
internal sealed class RowSearch(ScaledLocus locus, Discordance discordance)
{
    /// <summary>Among fewer rows, nothing says which one is wrong.</summary>
    public const int FewestRows = 5;

    /// <summary>A lower score is no finding.</summary>
    public const float LeastScore = 2;

    // A row that scores less at first is not looked at again.
    private const float LeastFirstScore = 1;

    /// <summary>Judges the given rows among themselves.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="placed">Their places, if these are known.</param>
    public List<Finding> Find(int[] rows, Placement[]? placed = null)
    {
        List<Finding> findings = [];
        HashSet<int> doubted = [.. rows];
        int fewest = Math.Max(FewestRows, rows.Length / 2);
        while (rows.Length >= fewest && doubted.Count > 0)
        {
            Evidence[] evidence = findings is [] && placed is not null
                ? [.. rows.Zip(placed, (row, place) => new Evidence(locus, row, place, rows, discordance))]
                : Weigh(rows, doubted);
            if (findings.Count == 0)
            {
                doubted = [.. evidence.Where(IsDoubted).Select(row => row.Row)];
            }

            Finding[] found = Worst(evidence, rows);
            if (found is [])
            {
                break;
            }

            findings.AddRange(found);
            doubted.ExceptWith(found.Select(finding => finding.Row));
            rows = [.. rows.Except(found.Select(finding => finding.Row))];
        }

        return findings;
    }

    /// <summary>The evidence against some of the given rows.</summary>
    public Evidence[] Weigh(int[] rows, HashSet<int> doubted)
    {
        // Side by side, the doubted rows fill few of the placer's vectors.
        int[] weighed = Array.FindAll(rows, doubted.Contains);
        int[] all = [.. weighed, .. Array.FindAll(rows, row => !doubted.Contains(row))];
        BranchSides tree = locus.UsualTree(all);
        using var distances = new SideDistances(tree, locus.Here, all);
        using var placer = new RowPlacer(tree, distances);
        return [.. weighed.Select((row, i) => new Evidence(locus, row, placer.Place(i), rows, discordance))];
    }

    private static bool IsDoubted(Evidence row) => Math.Max(row.Score, row.Misfit) >= LeastFirstScore;

    /// <summary>The row or the pair of rows that is to be taken out next, if any.</summary>
    private Finding[] Worst(Evidence[] all, int[] rows)
    {
        // Twins go first, since a copy can make its taxon's relatives look worse than itself.
        if (all.Where(row => row.Near >= LeastScore).MaxBy(row => row.Score) is { } twin)
        {
            Evidence other = all.FirstOrDefault(row => row.Row == twin.Nearest) ?? Weigh(rows, [twin.Nearest])[0];
            (Evidence copy, Evidence source) = twin.Misfit >= other.Misfit ? (twin, other) : (other, twin);
            return Swap(copy, all, rows) ?? Copy(copy, source, twin.Score, rows);
        }

        Evidence worst = all.MaxBy(row => row.Score)!;
        if (worst.Score < LeastScore)
        {
            // Two rows that hardly leave their places may still have each other's branch lengths.
            return Swap(all.MaxBy(row => row.Misfit)!, all, rows) is [{ Score: >= LeastScore }, _] pair ? pair : [];
        }

        Finding alone = worst.Far >= worst.Moved
            ? new(worst.Row, Doubt.Far, -1, worst.Far, worst.IsFarBeyondDoubt)
            : new(worst.Row, Doubt.Misplaced, worst.Nearest, worst.Moved, IsClear: false);
        return Swap(worst, all, rows) ?? [alone];
    }

    /// <summary>
    /// The copy is the twin that fits its own taxon's place worse. If they fit alike, both are named.
    /// </summary>
    private Finding[] Copy(Evidence copy, Evidence source, float score, int[] rows)
    {
        float lead = copy.Misfit - source.Misfit;
        bool isClear = lead >= Math.Max(2, 0.3f * copy.Misfit);
        var finding = new Finding(copy.Row, Doubt.Copy, source.Row, score, isClear);
        (float own, float asSource) = Misfits(copy.Row, source.Row, rows);
        return lead >= Math.Max(1, 0.2f * copy.Misfit) || own > 2 * discordance.OfTrees * asSource
            ? [finding]
            : [finding, finding with { Row = source.Row, Partner = copy.Row }];
    }

    private Finding[]? Swap(Evidence first, Evidence[] all, int[] rows)
    {
        if (SwapPartner(first, all, rows) is not { } second)
        {
            return null;
        }

        (float lower, float higher) = (Math.Min(first.Score, second.Score), Math.Max(first.Score, second.Score));
        float score = Math.Max(higher, 1.2f * MathF.Sqrt(first.Misfit * second.Misfit));

        // Among few taxa, lineage sorting can look like a swap, but the exchange then leaves much unexplained.
        (float own, float exchanged) = Misfits(first.Row, second.Row, rows);
        (float othersOwn, float othersExchanged) = Misfits(second.Row, first.Row, rows);
        bool isClear = lower >= Math.Max(3, higher / 2)
            && locus.Usual[first.Row][second.Row] >= Evidence.Distant
            && 6 * (exchanged + othersExchanged) < own + othersOwn;
        var finding = new Finding(first.Row, Doubt.Swap, second.Row, score, isClear);
        return [finding, finding with { Row = second.Row, Partner = first.Row }];
    }

    /// <summary>The doubted row with which a row is best exchanged, if that halves the misfit of both.</summary>
    private Evidence? SwapPartner(Evidence worst, Evidence[] all, int[] rows)
    {
        (Evidence? best, float bestGain) = (null, 0);
        foreach (Evidence other in all.Where(other => other != worst && IsDoubted(other)))
        {
            (float own, float exchanged) = Misfits(worst.Row, other.Row, rows);
            (float othersOwn, float othersExchanged) = Misfits(other.Row, worst.Row, rows);
            float gain = own + othersOwn - exchanged - othersExchanged;
            if (2 * exchanged < own && 2 * othersExchanged < othersOwn && gain > bestGain)
            {
                (best, bestGain) = (other, gain);
            }
        }

        return best;
    }

    /// <summary>How far a row's distances are from its own taxon's usual ones, and from another's.</summary>
    private (float Own, float Exchanged) Misfits(int row, int other, int[] rows)
    {
        // A root makes the error of a count the same at every distance, if the count is not near 0 (Anscombe 1948).
        float offset = 0.375f / locus.Changes[row];
        (float own, float exchanged) = (0, 0);
        (float[] found, float[] usual, float[] othersUsual) = (locus.Here[row], locus.Usual[row], locus.Usual[other]);
        foreach (int third in rows)
        {
            if (third != row && third != other)
            {
                Vector4 roots = Vector4.SquareRoot(
                    new Vector4(found[third], usual[third], othersUsual[third], 0) + new Vector4(offset));
                (float fromOwn, float fromOther) = (roots.X - roots.Y, roots.X - roots.Z);
                (own, exchanged) = (own + (fromOwn * fromOwn), exchanged + (fromOther * fromOther));
            }
        }

        return (own, exchanged);
    }
}
