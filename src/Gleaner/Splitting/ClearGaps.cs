using System.Runtime.InteropServices;
using Gleaner.Coding;
using Gleaner.Phylogeny;

namespace Gleaner.Splitting;

/// <summary>
/// Binary characters from the gaps of a second alignment that stand clear of all others. A flank is a few sites in a
/// row, and a junction is two flanks that meet in some rows. Rows that hold both flanks, but apart, differ from those
/// by one indel. Every other row is missing, so a misplaced gap mostly costs a row its vote and no more.
/// </summary>
internal sealed class ClearGaps
{
    /// <summary>The sites of a flank. <c>evaluation/run ceilings</c> varies it.</summary>
    public const int Flank = 3;

    // Among thousands of rows the gaps of tiny groups would multiply the characters.
    private const int RowsForEachMore = 1000;

    private readonly RowTree _tree;
    private readonly SiteChains _chains;
    private readonly int _fewest;

    // For each flank, the first of the junctions that it ends.
    private readonly Junction?[] _junctions;
    private int _made;

    private ClearGaps(SiteChains chains, RowTree tree)
    {
        (_chains, _tree, _fewest) = (chains, tree, 2 + (tree.LeafCount / RowsForEachMore));
        _junctions = new Junction?[chains.FlankCount];
        for (int leaf = 0; leaf < tree.LeafCount; leaf++)
        {
            ReadOnlySpan<int> flanks = chains.FlanksOf(leaf);
            for (int end = chains.FlankLength; end < flanks.Length; end++)
            {
                // A flank that few leaves hold cannot meet another in enough of them.
                if (flanks[end - chains.FlankLength] is >= 0 and int left && flanks[end] is >= 0 and int right
                    && Math.Min(chains.LeavesWith(left), chains.LeavesWith(right)) >= _fewest)
                {
                    Find(left, right, leaf, end).Meeting++;
                }
            }
        }

        Retain(junction => junction.Meeting >= _fewest);
    }

    private IEnumerable<Junction> Junctions
    {
        get
        {
            foreach (Junction? first in _junctions)
            {
                for (Junction? junction = first; junction is not null; junction = junction.Next)
                {
                    yield return junction;
                }
            }
        }
    }

    /// <summary>
    /// The characters, in the order of their columns: 1 for a row with the gap, 0 for one with the residues.
    /// </summary>
    /// <param name="chains">The leaves' flanks.</param>
    /// <param name="tree">The leaves' rows.</param>
    /// <param name="most">The most characters. Those whose rarer state is in the fewest leaves give way.</param>
    public static CodedRegion Code(SiteChains chains, RowTree tree, int most = int.MaxValue) =>
        new(CodingMethod.Indels, new ClearGaps(chains, tree).Characters(most));

    private Junction Find(int left, int right, int leaf, int end)
    {
        ref Junction? link = ref _junctions[right];
        while (link is not null && link.Left != left)
        {
            link = ref link.Next;
        }

        // The common junctions rise to the front, where they are found at once.
        Junction found = link ??=
            new Junction(left, right, _made++, _chains.ColumnsUpTo(leaf, end - _chains.FlankLength));
        if (_junctions[right] is { } first && found.Meeting > first.Meeting)
        {
            link = found.Next;
            (found.Next, _junctions[right]) = (first, found);
        }

        return found;
    }

    private void Retain(Func<Junction, bool> isWanted)
    {
        foreach (ref Junction? first in _junctions.AsSpan())
        {
            for (ref Junction? link = ref first; link is not null;)
            {
                if (isWanted(link))
                {
                    link = ref link.Next;
                }
                else
                {
                    link = link.Next;
                }
            }
        }
    }

    private List<CodedCharacter> Characters(int most)
    {
        Scan(leastApart: 1, (junction, _, apart) =>
            CollectionsMarshal.GetValueRefOrAddDefault(junction.Apart ??= [], apart, out bool _)++);
        (Junction Junction, int Length)[] gaps = [.. Junctions
            .SelectMany(GapsAt, (junction, length) => (junction, length))
            .OrderByDescending(gap => Math.Min(gap.junction.Meeting, gap.junction.Apart![gap.length]))
            .Take(most)];
        foreach ((Junction junction, int length) in gaps)
        {
            var states = new byte[_tree.LeafCount];
            Array.Fill(states, CodedCharacter.Missing);
            junction.Gaps = [.. junction.Gaps, (length, states)];
        }

        Retain(junction => junction.Gaps.Length > 0);
        Scan(leastApart: 0, (junction, leaf, apart) =>
        {
            foreach ((int length, byte[] states) in junction.Gaps)
            {
                states[leaf] = apart == 0 ? (byte)1 : apart == length ? (byte)0 : CodedCharacter.Missing;
            }
        });

        var characters = new List<CodedCharacter>();
        var labels = new Dictionary<string, int>();
        foreach ((int column, int length, byte[] states) in
            from junction in Junctions
            from gap in junction.Gaps
            orderby junction.Column, gap.Length, junction.Right, junction.Number
            select (junction.Column, gap.Length, gap.States))
        {
            string label = $"gap of {length * _chains.SiteWidth} after {column}";
            int count = labels[label] = labels.GetValueOrDefault(label) + 1;
            characters.Add(new CodedCharacter(count == 1 ? label : $"{label} ({count})", ByRow(states)));
        }

        return characters;
    }

    private byte[] ByRow(byte[] statesOfLeaves)
    {
        int[] leafOfRow = _tree.LeafOfRow;
        var states = new byte[leafOfRow.Length];
        for (int row = 0; row < states.Length; row++)
        {
            states[row] = statesOfLeaves[leafOfRow[row]];
        }

        return states;
    }

    /// <summary>
    /// Where the flanks mostly meet, each length between them is an insertion of its own. Else they meet by one
    /// deletion, which counts once, against the commonest length.
    /// </summary>
    private int[] GapsAt(Junction junction)
    {
        if (junction.Apart is null)
        {
            return [];
        }

        KeyValuePair<int, int>[] lengths = [.. junction.Apart
            .Where(length => length.Value >= _fewest)
            .OrderByDescending(length => length.Value)
            .ThenBy(length => length.Key)];
        return Array.ConvertAll(
            lengths is [var commonest, ..] && commonest.Value >= junction.Meeting ? [commonest] : lengths,
            length => length.Key);
    }

    /// <summary>
    /// Visits each junction with each leaf that holds both its flanks, and no unknown site between. The last argument
    /// is the number of sites between them.
    /// </summary>
    private void Scan(int leastApart, Action<Junction, int, int> visit)
    {
        // Places count on through all leaves, so that those of an earlier leaf need no clearing.
        var places = new int[_junctions.Length];
        for (int leaf = 0, place = 0; leaf < _tree.LeafCount; leaf++)
        {
            int clearFrom = place + 1;
            foreach (int flank in _chains.FlanksOf(leaf))
            {
                place++;
                if (flank < 0)
                {
                    clearFrom = place;
                    continue;
                }

                places[flank] = place;
                for (Junction? junction = _junctions[flank]; junction is not null; junction = junction.Next)
                {
                    int apart = place - places[junction.Left] - _chains.FlankLength;
                    if (places[junction.Left] >= clearFrom && apart >= leastApart)
                    {
                        visit(junction, leaf, apart);
                    }
                }
            }
        }
    }

    /// <param name="Left">The first of its two flanks.</param>
    /// <param name="Right">The second.</param>
    /// <param name="Number">Counts the junctions as the leaves meet them.</param>
    /// <param name="Column">The input's column in which the first flank ends, counted from 1.</param>
    private sealed record Junction(int Left, int Right, int Number, int Column)
    {
        // The next that ends in the same flank.
        internal Junction? Next;

        /// <summary>The leaves in which the flanks meet.</summary>
        public int Meeting { get; set; }

        /// <summary>The leaves with each number of sites between the flanks.</summary>
        public Dictionary<int, int>? Apart { get; set; }

        /// <summary>The lengths that become characters, with the state of each leaf.</summary>
        public (int Length, byte[] States)[] Gaps { get; set; } = [];
    }
}
