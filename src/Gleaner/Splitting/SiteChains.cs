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

    // Flanks count from 1, and those that end in one site form a list. For each flank in turn: the next in its list,
    // the leaves that hold it, and its other sites from the last backwards.
    private const int Next = 0, Leaves = 1, OtherSites = 2;
    private readonly int[] _firstEndingIn;
    private int[] _known = new int[1024];

    /// <param name="sites">The residues.</param>
    /// <param name="homologies">For each residue, a number for its site in the second alignment.</param>
    /// <param name="leaves">The number of leaves.</param>
    /// <param name="flankLength">The sites of a flank.</param>
    public SiteChains(RegionSites sites, int[] homologies, int leaves, int flankLength)
    {
        (_sites, FlankLength) = (sites, flankLength);
        _chains = GC.AllocateUninitializedArray<int>(homologies.Length + (2 * flankLength * leaves));
        _flanks = GC.AllocateUninitializedArray<int>(_chains.Length);
        _firstEndingIn = new int[homologies.Length + (2 * flankLength)];
        for (int leaf = 0; leaf < leaves; leaf++)
        {
            WriteChain(leaf, homologies);
            WriteFlanks(leaf);
        }
    }

    public int FlankLength { get; }

    /// <summary>More than the number of any flank.</summary>
    public int FlankCount { get; private set; } = 1;

    public int SiteWidth => _sites.Width;

    private int EntryLength => OtherSites + FlankLength - 1;

    /// <summary>For each site of a leaf, the flank that ends there, or -1 where some of that is unknown.</summary>
    public ReadOnlySpan<int> FlanksOf(int leaf) => _flanks.AsSpan(PlacesOf(leaf));

    /// <summary>The number of leaves that hold a flank.</summary>
    public int LeavesWith(int flank) => _known[(flank * EntryLength) + Leaves];

    /// <summary>The input's columns up to the end of a flank that another follows.</summary>
    public int ColumnsUpTo(int leaf, int index) => _sites.Columns.Start + (index < FlankLength
        ? 0
        : (_sites.SiteOf[_sites.ResiduesOf(leaf).Start + index - FlankLength] + 1) * SiteWidth);

    private Range PlacesOf(int leaf) => new(
        _sites.ResiduesOf(leaf).Start + (2 * FlankLength * leaf),
        _sites.ResiduesOf(leaf).End + (2 * FlankLength * (leaf + 1)));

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
        (int[] chains, int length) = (_chains, EntryLength);
        ref int first = ref _firstEndingIn[chains[last]];
        for (int flank = first, before = 0; flank != 0; (before, flank) = (flank, _known[(flank * length) + Next]))
        {
            Span<int> entry = _known.AsSpan(flank * length, length);
            int same = 1;
            while (same < FlankLength && chains[last - same] == entry[OtherSites + same - 1])
            {
                same++;
            }

            if (same == FlankLength)
            {
                // The next leaf is much like this one, so its search is shortest if this comes first.
                if (before != 0)
                {
                    (_known[(before * length) + Next], entry[Next], first) = (entry[Next], first, flank);
                }

                entry[Leaves]++;
                return flank;
            }
        }

        return first = Add(last, first);
    }

    private int Add(int last, int next)
    {
        if (_known.Length < (FlankCount + 1) * EntryLength)
        {
            Array.Resize(ref _known, 2 * (FlankCount + 1) * EntryLength);
        }

        Span<int> entry = _known.AsSpan(FlankCount * EntryLength, EntryLength);
        (entry[Next], entry[Leaves]) = (next, 1);
        for (int back = 1; back < FlankLength; back++)
        {
            entry[OtherSites + back - 1] = _chains[last - back];
        }

        return FlankCount++;
    }
}
