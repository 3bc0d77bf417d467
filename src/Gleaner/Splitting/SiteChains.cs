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

    // A flank is numbered site by site: from that of its first sites, and the next.
    private readonly Dictionary<long, int> _numbers = [];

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
    public int FlankCount => _numbers.Count + 1;

    public int SiteWidth => _sites.Width;

    /// <summary>For each site of a leaf, the flank that ends there, or -1 where some of that is unknown.</summary>
    public ReadOnlySpan<int> FlanksOf(int leaf) => _flanks[leaf];

    /// <summary>The input's columns up to the end of a flank that another follows.</summary>
    public int ColumnsUpTo(int leaf, int index) => _sites.Columns.Start + (index < FlankLength
        ? 0
        : (_sites.SiteOf[_sites.ResiduesOf(leaf).Start + index - FlankLength] + 1) * SiteWidth);

    private int[] Flanks(int leaf, int[] homologies)
    {
        (int first, int end) = _sites.ResiduesOf(leaf);
        (bool hasBefore, bool hasAfter) = _sites.NeighboursOf(leaf);
        var chain = new int[end - first + (2 * FlankLength)];
        for (int i = 0; i < FlankLength; i++)
        {
            chain[i] = hasBefore ? homologies.Length + i : None;
            chain[^(i + 1)] = hasAfter ? homologies.Length + FlankLength + i : None;
        }

        for (int residue = first; residue < end; residue++)
        {
            chain[FlankLength + residue - first] = _sites.IsKnown(residue) ? homologies[residue] : None;
        }

        foreach (int residue in _sites.ResiduesAfterUnknown(leaf))
        {
            chain[FlankLength + residue - first] = None;
        }

        for (int last = chain.Length - 1; last >= 0; last--)
        {
            chain[last] = last < FlankLength - 1 ? None : Number(chain.AsSpan(last - FlankLength + 1, FlankLength));
        }

        return chain;
    }

    private int Number(ReadOnlySpan<int> flank)
    {
        if (flank.Contains(None))
        {
            return None;
        }

        int number = 0;
        foreach (int site in flank)
        {
            // The multiplier spreads the keys, whose two halves the dictionary would only add bit by bit.
            long key = (((long)number << 32) | (uint)site) * 0x1E3779B97F4A7C15;
            ref int next = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, key, out bool exists);
            number = next = exists ? next : _numbers.Count;
        }

        return number;
    }
}
