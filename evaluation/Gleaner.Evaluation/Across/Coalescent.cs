using Gleaner.Alignments;
using MathNet.Numerics.Distributions;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// Simulates DNA loci under the multispecies coalescent, on a pure-birth species tree. Rates differ among lineages,
/// loci and sites; a tenth of the rows are missing, and a fifth are partial. Taxa are named T0, T1 and so on.
/// </summary>
internal sealed class Coalescent
{
    private readonly Random _random;
    private readonly int _taxa;
    private readonly double _changesPerUnit;
    private readonly (int Left, int Right)[] _children;
    private readonly double[] _ages;
    private readonly double[] _rates;

    /// <summary>Draws the species tree.</summary>
    /// <param name="taxa">Its tips.</param>
    /// <param name="height">Its age in coalescent units. The lower, the more lineage sorting.</param>
    /// <param name="depth">The changes to a site from its root to a tip.</param>
    /// <param name="random">The source of all chance.</param>
    public Coalescent(int taxa, double height, double depth, Random random)
    {
        (_random, _taxa, _changesPerUnit) = (random, taxa, depth / height);
        _children = new (int, int)[(2 * taxa) - 1];
        _ages = new double[_children.Length];
        List<int> open = [.. Enumerable.Range(0, taxa)];
        for (int node = taxa; node < _ages.Length; node++)
        {
            _ages[node] = _ages[node - 1] + Exponential.Sample(random, open.Count);
            _children[node] = (Take(open), Take(open));
            open.Add(node);
        }

        double scale = height / _ages[^1];
        _ages = Array.ConvertAll(_ages, age => age * scale);
        _rates = Array.ConvertAll(_ages, _ => LogNormal.Sample(random, 0, 0.3));
    }

    /// <summary>
    /// The mean share of a row's sites that are wrong, as in poor assemblies. Half of the rows are clean, and the
    /// errors of the others are drawn from a few artefacts of the locus, so that unrelated rows share them.
    /// </summary>
    public double Noise { get; init; }

    /// <summary>The taxa on the smaller and the larger side of the root.</summary>
    public int[][] Sides => [.. new[] { Tips(_children[^1].Left), Tips(_children[^1].Right) }.OrderBy(s => s.Length)];

    /// <summary>The taxa of each clade.</summary>
    public IEnumerable<int[]> Clades => Enumerable.Range(_taxa, _taxa - 1).Select(Tips);

    /// <summary>Simulates one locus.</summary>
    /// <param name="homeOf">The species in whose population each taxon's lineage starts; by default its own.</param>
    /// <param name="paralogous">Taxa that hold another copy, which arose before the species' root.</param>
    /// <param name="ageOfCopy">When it arose, as a multiple of that root's age.</param>
    public Alignment Locus(Func<int, int>? homeOf = null, int[]? paralogous = null, double ageOfCopy = 2)
    {
        ILookup<bool, int> byCopy = Enumerable.Range(0, _taxa).ToLookup(taxon => paralogous?.Contains(taxon) == true);
        Lineage[] roots = [.. byCopy.Select(taxa => Sort(_ages.Length - 1, taxa.ToLookup(homeOf ?? (t => t)))[0])];
        double duplication = roots.Length > 1 ? ageOfCopy * _ages[^1] : 0;
        Array.ForEach(roots, root => root.Length = Math.Max(0, duplication - root.Age));
        return Evolved(roots);
    }

    /// <summary>
    /// Simulates a locus that was duplicated within the species tree, on the branch above a clade of four or more
    /// taxa. Each of the clade's taxa kept one copy, so that some of its sister groups now hold different ones.
    /// </summary>
    public Alignment LocusWithLostCopies()
    {
        int[] nodes = [.. Enumerable.Range(_taxa, _taxa - 2).Where(node => Tips(node).Length >= 4)];
        int node = nodes[_random.Next(nodes.Length)];
        int parent = Array.FindIndex(_children, node, pair => pair.Left == node || pair.Right == node);
        double age = _ages[node] + ((0.5 + (0.5 * _random.NextDouble())) * (_ages[parent] - _ages[node]));

        // One part of each of the clade's two halves holds the second copy. They are no clade of the species tree.
        int Part(int half) => half < _taxa ? half : _random.Next(2) == 0 ? _children[half].Left : _children[half].Right;
        HashSet<int> second = [.. Tips(Part(_children[node].Left)), .. Tips(Part(_children[node].Right))];
        ILookup<int, int> starting = Enumerable.Range(0, _taxa).ToLookup(taxon => taxon);
        return Evolved([.. Sort(_ages.Length - 1, starting, duplication: new(node, age, second))]);
    }

    private Alignment Evolved(Lineage[] roots)
    {
        double rate = _changesPerUnit * LogNormal.Sample(_random, 0, 0.5);
        double[] siteRates = [.. Enumerable.Range(0, _random.Next(300, 1200))
            .Select(_ => rate * Gamma.Sample(_random, 0.7, 0.7))];
        byte[] ancestor = Array.ConvertAll(siteRates, _ => (byte)_random.Next(4));
        var rows = new SortedList<int, byte[]>();
        Array.ForEach(roots, root => Evolve(root, ancestor, siteRates, rows));
        Spoil(rows.Values);
        int[] present = [.. rows.Keys.Where(_ => _random.NextDouble() >= 0.1)];
        return new Alignment(
            [.. present.Select(taxon => $"T{taxon}")],
            [.. present.Select(taxon => (ReadOnlyMemory<byte>)Sequenced(rows[taxon]))],
            SequenceType.Dna);
    }

    private int[] Tips(int node) =>
        node < _taxa ? [node] : [.. Tips(_children[node].Left), .. Tips(_children[node].Right)];

    private T Take<T>(List<T> items)
    {
        int index = _random.Next(items.Count);
        T item = items[index];
        items.RemoveAt(index);
        return item;
    }

    /// <summary>The lineages that leave the top of a species' branch.</summary>
    private List<Lineage> Sort(
        int node, ILookup<int, int> starting, double top = double.PositiveInfinity, Duplication? duplication = null)
    {
        if (duplication?.Node == node)
        {
            IEnumerable<Lineage> copies = Tips(node).GroupBy(duplication.Second.Contains)
                .SelectMany(taxa => Sort(node, taxa.ToLookup(taxon => taxon), duplication.Age));
            return Coalesce([.. copies], node, duplication.Age, top);
        }

        List<Lineage> Below(int child) => Sort(child, starting, _ages[node], duplication);
        List<Lineage> open = node < _taxa
            ? [.. starting[node].Select(taxon => new Lineage(taxon, 0, []))]
            : [.. Below(_children[node].Left), .. Below(_children[node].Right)];
        return Coalesce(open, node, _ages[node], top);
    }

    private List<Lineage> Coalesce(List<Lineage> open, int node, double age, double top)
    {
        while (open.Count > 1 || (open.Count == 1 && double.IsFinite(top)))
        {
            double pairs = open.Count * (open.Count - 1) / 2.0;
            double next = pairs == 0 ? top : Math.Min(top, age + Exponential.Sample(_random, pairs));
            foreach (Lineage lineage in open)
            {
                lineage.Length += (next - age) * _rates[node];
            }

            if (next == top)
            {
                break;
            }

            age = next;
            open.Add(new Lineage(-1, age, [Take(open), Take(open)]));
        }

        return open;
    }

    private void Evolve(Lineage lineage, byte[] parent, double[] siteRates, SortedList<int, byte[]> rows)
    {
        double length = lineage.Length * LogNormal.Sample(_random, 0, 0.2);
        byte[] bases = [.. parent];
        for (int site = 0; site < bases.Length; site++)
        {
            // Two changes in three are transitions, which flip the lower bit.
            double left = length * siteRates[site];
            for (left += Math.Log(_random.NextDouble()); left > 0; left += Math.Log(_random.NextDouble()))
            {
                bases[site] ^= (byte)Math.Max(1, _random.Next(6) - 2);
            }
        }

        if (lineage.Children is [])
        {
            rows[lineage.Taxon] = bases;
        }

        Array.ForEach(lineage.Children, child => Evolve(child, bases, siteRates, rows));
    }

    private void Spoil(IList<byte[]> rows)
    {
        const int Artefacts = 30, SitesOfArtefact = 6;
        if (Noise == 0)
        {
            return;
        }

        int[][] artefacts = [.. Enumerable.Range(0, Artefacts).Select(_ =>
            _random.GetItems([.. Enumerable.Range(0, rows[0].Length)], SitesOfArtefact))];
        foreach (byte[] row in rows.Where(_ => _random.Next(2) == 0))
        {
            int count = (int)Exponential.Sample(_random, SitesOfArtefact / (2 * Noise * row.Length));
            foreach (int site in _random.GetItems(artefacts, count).SelectMany(sites => sites).Distinct())
            {
                row[site] ^= 2;
            }
        }
    }

    private byte[] Sequenced(byte[] bases)
    {
        byte[] row = Array.ConvertAll(bases, state => "AGCT"u8[state]);
        int lost = _random.NextDouble() < 0.2 ? _random.Next(row.Length * 7 / 10) : 0;
        row.AsSpan(_random.Next(2) * (row.Length - lost), lost).Fill((byte)'-');
        return row;
    }

    /// <summary>A duplication on the branch above a node, and the taxa that kept the second copy.</summary>
    private sealed record Duplication(int Node, double Age, HashSet<int> Second);

    private sealed record Lineage(int Taxon, double Age, Lineage[] Children)
    {
        public double Length { get; set; }
    }
}
