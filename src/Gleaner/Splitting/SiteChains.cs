namespace Gleaner.Splitting;

/// <summary>
/// Each leaf as the flanks that it holds. A flank is some sites of the second alignment that follow each other in a
/// leaf, and equal flanks have one number. Beyond an end of the region, all rows that go on have the same sites.
/// </summary>
internal sealed class SiteChains
{
    private const int None = -1;

    private readonly RegionSites _sites;

    // Leaf after leaf: the sites of its chain, and the flank that ends at each.
    private readonly int[] _chains, _flanks;

    // Flanks count from 1, and those that end in one site form a list. Each has the place where it was first seen.
    private readonly int[] _latestEndingIn;
    private readonly List<int> _earlier = [0], _places = [0];

    /// <param name="sites">The residues.</param>
    /// <param name="homologies">For each residue, a number for its site in the second alignment.</param>
    /// <param name="leaves">The number of leaves.</param>
    /// <param name="flankLength">The sites of a flank.</param>
    public SiteChains(RegionSites sites, int[] homologies, int leaves, int flankLength)
    {
        (_sites, FlankLength) = (sites, flankLength);
        _chains = GC.AllocateUninitializedArray<int>(homologies.Length + (2 * flankLength * leaves));
        _flanks = GC.AllocateUninitializedArray<int>(_chains.Length);
        _latestEndingIn = new int[homologies.Length + (2 * flankLength)];
        for (int leaf = 0; leaf < leaves; leaf++)
        {
            WriteChain(leaf, homologies);
            WriteFlanks(leaf);
        }
    }

    public int FlankLength { get; }

    /// <summary>More than the number of any flank.</summary>
    public int FlankCount => _places.Count;

    public int SiteWidth => _sites.Width;

    /// <summary>For each site of a leaf, the flank that ends there, or -1 where some of that is unknown.</summary>
    public ReadOnlySpan<int> FlanksOf(int leaf) => _flanks.AsSpan(PlacesOf(leaf));

    /// <summary>The input's columns up to the end of a flank that another follows.</summary>
    public int ColumnsUpTo(int leaf, int index) => _sites.Columns.Start + (index < FlankLength
        ? 0
        : (_sites.SiteOf[_sites.ResiduesOf(leaf).Start + index - FlankLength] + 1) * SiteWidth);

    private Range PlacesOf(int leaf) => (_sites.ResiduesOf(leaf).Start + (2 * FlankLength * leaf))
        ..(_sites.ResiduesOf(leaf).End + (2 * FlankLength * (leaf + 1)));

    private void WriteFlanks(int leaf)
    {
        (int start, int end) = (PlacesOf(leaf).Start.Value, PlacesOf(leaf).End.Value);
        _flanks.AsSpan(start..end).Fill(None);

        // The order of numbering settles the order of two characters that begin at one column.
        for (int first = end - 1, known = 0; first >= start; first--)
        {
            known = _chains[first] == None ? 0 : known + 1;
            if (known >= FlankLength)
            {
                _flanks[first + FlankLength - 1] = Number(first + FlankLength - 1);
            }
        }
    }

    /// <summary>
    /// A leaf's sites in the second alignment, between a flank of made-up sites on each side. Those stand for the
    /// columns beside the region, and are numbered after all real ones. An unknown site is -1.
    /// </summary>
    private void WriteChain(int leaf, int[] homologies)
    {
        (int first, int end) = _sites.ResiduesOf(leaf);
        (bool hasBefore, bool hasAfter) = _sites.NeighboursOf(leaf);
        Span<int> chain = _chains.AsSpan(PlacesOf(leaf));
        for (int i = 0; i < FlankLength; i++)
        {
            chain[i] = hasBefore ? homologies.Length + i : None;
            chain[^(i + 1)] = hasAfter ? homologies.Length + FlankLength + i : None;
        }

        Span<int> own = chain[FlankLength..];
        for (int residue = first; residue < end; residue++)
        {
            own[residue - first] = _sites.IsKnown(residue) ? homologies[residue] : None;
        }

        // A masked stretch may hide any number of sites, so no flank may reach across it.
        foreach (int residue in _sites.ResiduesAfterUnknown(leaf))
        {
            own[residue - first] = None;
        }
    }

    /// <summary>The number of the flank that ends at a place of the chains. A new one gets the next.</summary>
    private int Number(int last)
    {
        int[] chains = _chains;
        ref int latest = ref _latestEndingIn[chains[last]];
        for (int flank = latest, later = 0; flank != 0; (later, flank) = (flank, _earlier[flank]))
        {
            int same = 1, known = _places[flank];
            while (same < FlankLength && chains[last - same] == chains[known - same])
            {
                same++;
            }

            if (same == FlankLength)
            {
                // The next leaf is much like this one, so its search is shortest if this comes first.
                if (later != 0)
                {
                    (_earlier[later], _earlier[flank], latest) = (_earlier[flank], latest, flank);
                }

                return flank;
            }
        }

        _places.Add(last);
        _earlier.Add(latest);
        return latest = _places.Count - 1;
    }
}
