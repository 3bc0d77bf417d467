using System.Numerics;
using System.Runtime.InteropServices;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Phylogeny;

namespace Gleaner.Splitting;

/// <summary>
/// The residues that the leaves of a tree have in a region, numbered leaf by leaf. A site is a column, or a codon,
/// which is read as its amino acid.
/// </summary>
internal sealed class RegionSites
{
    // A stop, or a codon that a gap breaks, may pair with any amino acid, and yet holds bases that must not be lost.
    private const uint Untranslated = uint.MaxValue;

    private readonly int[] _firstResidues;
    private readonly ReadOnlyMemory<byte>[] _rows;
    private readonly TypedSegment _gene;

    public RegionSites(Alignment alignment, TypedSegment gene, ColumnRange region, GeneticCode? codons, RowTree tree)
    {
        (Columns, _gene, _rows) = (region, gene, Array.ConvertAll(tree.RowOfLeaf, row => alignment.Rows[row]));
        Width = codons is null ? 1 : 3;
        Alphabet = codons is null ? Alphabet.Of(gene.Type) : Alphabet.Protein;
        Spans = Array.ConvertAll(tree.RowOfLeaf, row => Sequenced(alignment.Row(row), gene));
        CodonTable? table = codons is null ? null : new CodonTable(codons);

        // The ? of a masked stretch covers its gaps too, so it stands for a residue only where most rows have one.
        bool[]? mostlyFilled = null;
        bool IsMostlyFilled(int site) => (mostlyFilled ??= MostlyFilled())[site];

        int most = Enumerable.Range(0, tree.LeafCount).Sum(leaf =>
            Math.Min(Spans[leaf].Length, Columns.Length - Cells(leaf).Count((byte)'-')));
        SiteOf = GC.AllocateUninitializedArray<int>(most);
        Residues = GC.AllocateUninitializedArray<uint>(most);
        _firstResidues = new int[tree.LeafCount + 1];
        for (int leaf = 0, next = 0; leaf < tree.LeafCount; _firstResidues[++leaf] = next)
        {
            ReadOnlySpan<byte> cells = Cells(leaf)[..(Spans[leaf].End * Width)];
            for (int site = Spans[leaf].Start; site * Width < cells.Length; site++)
            {
                if (cells[site * Width] == '-')
                {
                    int gaps = cells[(site * Width)..].IndexOfAnyExcept((byte)'-');
                    if (gaps < 0)
                    {
                        break;
                    }

                    site += gaps / Width;
                }

                ReadOnlySpan<byte> symbols = cells.Slice(site * Width, Width);
                uint set = Alphabet.ResidueSet(table?.Translate(symbols) ?? symbols[0]);
                if (set == 0 || set == Alphabet.AllResidues)
                {
                    if (!symbols.ContainsAnyExcept("-.~?"u8) && !(symbols[0] == '?' && IsMostlyFilled(site)))
                    {
                        continue;
                    }

                    set = table is not null && MissingData.HasResidue(symbols, Alphabet.Dna)
                        ? Untranslated
                        : Alphabet.AllResidues;
                }

                (SiteOf[next], Residues[next]) = (site, set);
                next++;
            }
        }
    }

    public ColumnRange Columns { get; }

    /// <summary>The columns of a site.</summary>
    public int Width { get; }

    public int Count => Columns.Length / Width;

    public Alphabet Alphabet { get; }

    public int ResidueCount => _firstResidues[^1];

    /// <summary>The site of each residue.</summary>
    public int[] SiteOf { get; }

    /// <summary>What each residue may be, as a set.</summary>
    public uint[] Residues { get; }

    /// <summary>The sites that each leaf was sequenced in.</summary>
    public ColumnRange[] Spans { get; }

    public bool IsKnown(int residue) => Residues[residue] != Alphabet.AllResidues;

    public ColumnRange ResiduesOf(int leaf) => new(_firstResidues[leaf], _firstResidues[leaf + 1]);

    /// <summary>Whether a leaf has a known residue in the gene just before the region, and just after it.</summary>
    public (bool Before, bool After) NeighboursOf(int leaf)
    {
        bool Holds(int column) =>
            _gene.Columns.Contains(column) && Alphabet.Of(_gene.Type).IsKnown(_rows[leaf].Span[column]);
        return (Holds(Columns.Start - 1), Holds(Columns.End));
    }

    /// <summary>
    /// The residue, or else the leaf's end, that follows each <c>?</c>: even one that stands for no residue here may
    /// hide some.
    /// </summary>
    public IEnumerable<int> ResiduesAfterUnknown(int leaf)
    {
        ReadOnlyMemory<byte> cells = _rows[leaf][Columns.Start..Columns.End];
        (int residue, int end) = ResiduesOf(leaf);
        for (int column = 0; cells.Span[column..].IndexOf((byte)'?') is >= 0 and int ahead; column++)
        {
            column += ahead;
            while (residue < end && SiteOf[residue] < column / Width)
            {
                residue++;
            }

            yield return residue;
        }
    }

    /// <summary>How much faster than the tree's branch lengths the sites change, by Fitch's count.</summary>
    public double Rate(RowTree tree)
    {
        var states = new Vector<uint>[tree.Children.Length][];
        var spare = new Stack<Vector<uint>[]>();
        Vector<uint>[] StatesOf(int node)
        {
            if (node >= tree.LeafCount)
            {
                return states[node];
            }

            Vector<uint>[] own = spare.Count > 0 ? spare.Pop() : new Vector<uint>[(Count / Vector<uint>.Count) + 1];
            Span<uint> sets = MemoryMarshal.Cast<Vector<uint>, uint>(own.AsSpan());
            sets.Clear();
            for (int residue = _firstResidues[node]; residue < _firstResidues[node + 1]; residue++)
            {
                sets[SiteOf[residue]] = Residues[residue];
            }

            return own;
        }

        var counts = new (int Shared, int Differing)[states.Length];
        foreach (int node in tree.InnerNodes)
        {
            Vector<uint>[] one = StatesOf(tree.Children[node].Left), other = StatesOf(tree.Children[node].Right);
            (counts[node], states[node]) = (JoinStates(one, other), one);
            spare.Push(other);
        }

        double changes = 1, length = 0.5;
        for (int node = tree.LeafCount; node < states.Length; node++)
        {
            changes += counts[node].Differing;
            (int left, int right) = tree.Children[node];
            length += counts[node].Shared * (tree.Lengths[left] + tree.Lengths[right]);
        }

        return changes / length;
    }

    /// <summary>Leaves the parent's sets in the first. Counts the shared sites, and those that differ.</summary>
    private static (int Shared, int Differing) JoinStates(Vector<uint>[] one, Vector<uint>[] other)
    {
        Vector<uint> shared = default, differing = default;
        for (int i = 0; i < one.Length; i++)
        {
            Vector<uint> both = one[i] & other[i], isDisjoint = Vector.Equals(both, default);
            Vector<uint> isShared = Vector.Min(Vector.Min(one[i], other[i]), Vector<uint>.One);
            shared += isShared;
            differing += isShared & isDisjoint;
            one[i] = Vector.ConditionalSelect(isDisjoint, one[i] | other[i], both);
        }

        return ((int)Vector.Sum(shared), (int)Vector.Sum(differing));
    }

    private ReadOnlySpan<byte> Cells(int leaf) => _rows[leaf].Span[Columns.Start..Columns.End];

    /// <summary>The sites in which more of the leaves that were sequenced there have a residue than a gap.</summary>
    private bool[] MostlyFilled()
    {
        var lead = new int[Count];
        for (int leaf = 0; leaf < _rows.Length; leaf++)
        {
            ReadOnlySpan<byte> cells = Cells(leaf);
            for (int site = Spans[leaf].Start, end = Spans[leaf].End; site < end; site++)
            {
                byte symbol = cells[site * Width];
                lead[site] += symbol == '?' ? 0 : Alphabet.IsGap(symbol) ? -1 : 1;
            }
        }

        return Array.ConvertAll(lead, count => count > 0);
    }

    /// <summary>The sites of the region that lie between a row's first and last known residue in the gene.</summary>
    private ColumnRange Sequenced(ReadOnlySpan<byte> row, TypedSegment gene)
    {
        (int start, int end) = MissingData.KnownExtent(row, gene.Columns, Alphabet.Of(gene.Type));
        int first = Math.Min(Count, Math.Max(0, start - Columns.Start) / Width);
        return new(first, Math.Max(first, Math.Min(Count, (end - Columns.Start + Width - 1) / Width)));
    }
}
