using System.Runtime.InteropServices;

namespace Gleaner.Splitting;

/// <summary>
/// Each leaf as the flanks that it holds. A flank is some sites of the second alignment that follow each other in a
/// leaf, and equal flanks have one number. Beyond an end of the region, all rows that go on have the same sites.
/// </summary>
internal sealed class SiteChains
{
    private const int None = -1;

    private readonly RegionSites _sites;
    private readonly int[][] _flanks;

    // A trie of the flanks: from a node and a site to the next node. The root is 0, and a flank's number is its node.
    private readonly Dictionary<long, int> _trie = [];

    /// <param name="sites">The residues.</param>
    /// <param name="homologies">For each residue, a number for its site in the second alignment.</param>
    /// <param name="leaves">The number of leaves.</param>
    /// <param name="flankLength">The sites of a flank.</param>
    public SiteChains(RegionSites sites, int[] homologies, int leaves, int flankLength)
    {
        (_sites, FlankLength, _flanks) = (sites, flankLength, new int[leaves][]);
        for (int leaf = 0; leaf < leaves; leaf++)
        {
            _flanks[leaf] = Flanks(leaf, homologies);
        }
    }

    public int FlankLength { get; }

    /// <summary>More than the number of any flank.</summary>
    public int FlankCount => _trie.Count + 1;

    public int SiteWidth => _sites.Width;

    /// <summary>For each site of a leaf, the flank that ends there, or -1 where some of that is unknown.</summary>
    public ReadOnlySpan<int> FlanksOf(int leaf) => _flanks[leaf];

    /// <summary>The input's columns up to the end of a flank that another follows.</summary>
    public int ColumnsUpTo(int leaf, int index) => _sites.Columns.Start + (index < FlankLength
        ? 0
        : (_sites.SiteOf[_sites.ResiduesOf(leaf).Start + index - FlankLength] + 1) * SiteWidth);

    /// <summary>The number of the flank that ends at each site of a leaf's chain.</summary>
    private int[] Flanks(int leaf, int[] homologies)
    {
        int[] chain = Chain(leaf, homologies);
        var flanks = new int[chain.Length];

        // The order of numbering settles the order of two characters that begin at one column.
        for (int last = chain.Length - 1; last >= 0; last--)
        {
            int first = last - FlankLength + 1;
            flanks[last] = first < 0 ? None : Number(chain.AsSpan(first, FlankLength));
        }

        return flanks;
    }

    /// <summary>
    /// A leaf's sites in the second alignment, between a flank of made-up sites on each side. Those stand for the
    /// columns beside the region, and are numbered after all real ones. An unknown site is -1.
    /// </summary>
    private int[] Chain(int leaf, int[] homologies)
    {
        (int first, int end) = _sites.ResiduesOf(leaf);
        (bool hasBefore, bool hasAfter) = _sites.NeighboursOf(leaf);
        var chain = new int[end - first + (2 * FlankLength)];
        for (int i = 0; i < FlankLength; i++)
        {
            chain[i] = hasBefore ? homologies.Length + i : None;
            chain[^(i + 1)] = hasAfter ? homologies.Length + FlankLength + i : None;
        }

        Span<int> own = chain.AsSpan(FlankLength);
        for (int residue = first; residue < end; residue++)
        {
            own[residue - first] = _sites.IsKnown(residue) ? homologies[residue] : None;
        }

        // A masked stretch may hide any number of sites, so no flank may reach across it.
        foreach (int residue in _sites.ResiduesAfterUnknown(leaf))
        {
            own[residue - first] = None;
        }

        return chain;
    }

    /// <summary>Walks down the trie of all flanks, and adds the nodes that it lacks.</summary>
    private int Number(ReadOnlySpan<int> flank)
    {
        if (flank.Contains(None))
        {
            return None;
        }

        int node = 0;
        foreach (int site in flank)
        {
            ref int child = ref CollectionsMarshal.GetValueRefOrAddDefault(_trie, Edge(node, site), out bool exists);
            if (!exists)
            {
                child = _trie.Count;
            }

            node = child;
        }

        return node;
    }

    // A dictionary hashes a long by the exclusive or of its halves, under which small pairs collide. An odd multiplier
    // spreads them, and keeps different pairs different.
    private static long Edge(int node, int site) => (((long)node << 32) | (uint)site) * 0x1E3779B97F4A7C15;
}
