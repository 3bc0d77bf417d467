namespace Gleaner.Splitting;

/// <summary>The odds that a site faces a gap: as the first of a run, or after another.</summary>
internal readonly record struct GapOdds(double Opening, double Extension);

/// <summary>
/// One of the two ancestors of a join, as the input aligns it with the other. It is reused for every join.
/// </summary>
internal sealed class JoinSide
{
    // A gap that the input makes this long is taken on trust: no geometric length would allow it.
    private const int LongGap = 20;

    private Ancestor _ancestor = new(0);

    public int Count => _ancestor.Count;

    /// <summary>For each site, how many of the other's come before it.</summary>
    public int[] Before { get; private set; } = [];

    /// <summary>For each site, that of the other which the input pairs it with, or -1.</summary>
    public int[] Partners { get; private set; } = [];

    /// <summary>For each site, counted from 1, with impossible gaps on either side.</summary>
    public GapOdds[] Gaps { get; private set; } = [];

    public static void Match(JoinSide one, Ancestor first, JoinSide other, Ancestor second)
    {
        one.Hold(first);
        other.Hold(second);
        ReadOnlySpan<AncestralSite> left = first.Sites, right = second.Sites;
        for (int i = 0, j = 0; i < left.Length || j < right.Length;)
        {
            int order = i == left.Length ? 1 : j == right.Length ? -1 : left[i].Site - right[j].Site;
            if (order <= 0)
            {
                (one.Before[i], one.Partners[i]) = (j, order == 0 ? j : -1);
            }

            if (order >= 0)
            {
                (other.Before[j], other.Partners[j]) = (i, order == 0 ? i : -1);
            }

            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
    }

    /// <summary>Whether the input needs a new indel to explain some site of this side.</summary>
    public bool HasGapAgainst(Ancestor other)
    {
        ReadOnlySpan<AncestralSite> sites = _ancestor.Sites;
        for (int i = 0; i < sites.Length; i++)
        {
            if (Partners[i] < 0 && !sites[i].IsOptional && other.Span.Contains(sites[i].Site))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sets <see cref="Gaps"/>. Facing sites that the other was not sequenced in costs nothing.</summary>
    public void Price(Ancestor other, double opening, SplitSettings settings)
    {
        Gaps[0] = Gaps[Count + 1] = default;
        ReadOnlySpan<AncestralSite> sites = _ancestor.Sites;
        for (int i = 0, unpaired = 0; i < sites.Length; i++)
        {
            unpaired = Partners[i] < 0 ? unpaired + 1 : 0;
            Gaps[i + 1] = (sites[i].IsOptional, i > 0 && sites[i - 1].IsOptional) switch
            {
                _ when !other.Span.Contains(sites[i].Site) => new(1, 1),
                (true, false) => new(settings.InsertionOdds, 1),
                (true, true) => new(opening, 1),

                // Skipping an insertion must not open the way to a real gap.
                (false, true) => new(opening, opening),
                _ => new(opening, unpaired > LongGap ? 1 : settings.Extension),
            };
        }
    }

    private void Hold(Ancestor ancestor)
    {
        _ancestor = ancestor;
        if (Gaps.Length < Count + 2)
        {
            (Before, Partners, Gaps) = (new int[2 * Count], new int[2 * Count], new GapOdds[(2 * Count) + 2]);
        }
    }
}
