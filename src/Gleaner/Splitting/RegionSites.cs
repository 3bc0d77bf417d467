using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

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
        ReadOnlySpan<byte> Cells(int leaf) => alignment.Row(tree.RowOfLeaf[leaf])[region.Start..region.End];

        // The ? of a masked stretch covers its gaps too, so it stands for a residue only where most rows have one.
        var filled = new int[Count];
        int most = 0;
        for (int leaf = 0; leaf < tree.LeafCount; leaf++)
        {
            ReadOnlySpan<byte> cells = Cells(leaf);
            most += cells.Length - cells.CountAny("-.~"u8);
            for (int site = Spans[leaf].Start; site < Spans[leaf].End; site++)
            {
                byte symbol = cells[site * Width];
                filled[site] += symbol == '?' ? 0 : Alphabet.IsGap(symbol) ? -1 : 1;
            }
        }

        SiteOf = new int[most];
        Residues = new uint[most];
        _firstResidues = new int[tree.LeafCount + 1];
        for (int leaf = 0, next = 0; leaf < tree.LeafCount; _firstResidues[++leaf] = next)
        {
            ReadOnlySpan<byte> cells = Cells(leaf);
            for (int site = Spans[leaf].Start; site < Spans[leaf].End; site++)
            {
                ReadOnlySpan<byte> symbols = cells.Slice(site * Width, Width);
                bool isThere = table is null
                    ? !Alphabet.IsGap(symbols[0]) && (symbols[0] != '?' || filled[site] > 0)
                    : symbols.ContainsAnyExcept("-.~?"u8) || (symbols[0] == '?' && filled[site] > 0);
                if (isThere)
                {
                    uint set = Alphabet.ResidueSet(table?.Translate(symbols) ?? symbols[0]);
                    set = set == 0 ? Alphabet.AllResidues : set;
                    bool holdsBases = table is not null && MissingData.HasResidue(symbols, Alphabet.Dna);
                    (SiteOf[next], Residues[next]) =
                        (site, set == Alphabet.AllResidues && holdsBases ? Untranslated : set);
                    next++;
                }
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
        var states = new uint[tree.Children.Length][];
        double changes = 1, length = 0.5;
        for (int node = 0; node < states.Length; node++)
        {
            if (node < tree.LeafCount)
            {
                states[node] = new uint[Count];
                for (int residue = _firstResidues[node]; residue < _firstResidues[node + 1]; residue++)
                {
                    states[node][SiteOf[residue]] = Residues[residue];
                }

                continue;
            }

            (int left, int right) = tree.Children[node];
            (uint[] one, uint[] other) = (states[left], states[right]);
            int shared = 0, differing = 0;
            for (int site = 0; site < one.Length; site++)
            {
                uint both = one[site] & other[site];
                int isShared = (one[site] != 0) & (other[site] != 0) ? 1 : 0;
                shared += isShared;
                differing += both == 0 ? isShared : 0;
                one[site] = both == 0 ? one[site] | other[site] : both;
            }

            (states[node], states[left], states[right]) = (one, [], []);
            changes += differing;
            length += shared * (tree.Lengths[left] + tree.Lengths[right]);
        }

        return changes / length;
    }

    /// <summary>The sites of the region that lie between a row's first and last known residue in the gene.</summary>
    private ColumnRange Sequenced(ReadOnlySpan<byte> row, TypedSegment gene)
    {
        var alphabet = Alphabet.Of(gene.Type);
        (int start, int end) = gene.Columns;
        while (start < Columns.End && !alphabet.IsKnown(row[start]))
        {
            start++;
        }

        while (end > Columns.Start && !alphabet.IsKnown(row[end - 1]))
        {
            end--;
        }

        int first = Math.Max(0, start - Columns.Start) / Width;
        return new(first, Math.Max(first, Math.Min(Count, (end - Columns.Start + Width - 1) / Width)));
    }
}
