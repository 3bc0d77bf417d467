using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Analysis;

/// <summary>
/// Measures how well a copy fits its taxon's place in the other loci. An orthologue lies at about the same distances
/// from the other taxa in every locus, once each locus's rate is allowed for. A paralogue lies too far from its
/// relatives, and a contaminant too near to others. Only taxa with a single row in a locus serve as landmarks.
/// </summary>
internal sealed class CopyAgreement
{
    // More loci no longer change the mean distances, and more rows no longer change a locus's rate.
    private const int MostLoci = 60;
    private const int MostRowsForRate = 30;

    private const int FewestSharedColumns = 20;
    private const int FewestLandmarks = 3;

    /// <summary>For each taxon with copies, the sum and number of its relative distances to each other taxon.</summary>
    private readonly Dictionary<string, Dictionary<string, (double Sum, int Count)>> _distances;

    public CopyAgreement(IReadOnlyList<LocusResult> loci, IEnumerable<string> taxa)
    {
        _distances = taxa.Distinct().ToDictionary(taxon => taxon, _ => new Dictionary<string, (double, int)>());
        var lociSeen = _distances.Keys.ToDictionary(taxon => taxon, _ => 0);
        foreach (Alignment alignment in loci.Select(locus => locus.Alignment).Where(IsComparable))
        {
            (int Row, string Taxon)[] wanted =
                [.. SingleRows(alignment).Where(row => lociSeen.GetValueOrDefault(row.Taxon, MostLoci) < MostLoci)];
            Landmarks? landmarks = wanted.Length == 0 ? null : new Landmarks(alignment);
            foreach ((int row, string taxon) in wanted)
            {
                lociSeen[taxon]++;
                foreach ((string other, double distance) in landmarks!.From(row))
                {
                    (double sum, int count) = _distances[taxon].GetValueOrDefault(other);
                    _distances[taxon][other] = (sum + distance, count + 1);
                }
            }
        }
    }

    /// <summary>
    /// Gives each row's misfit: the root mean square by which the roots of its relative distances differ from those in
    /// the other loci, or NaN where too little can be compared. Roots let the near relatives count, which tell most.
    /// </summary>
    public Func<int, double> MisfitsIn(Alignment alignment)
    {
        if (!IsComparable(alignment))
        {
            return _ => double.NaN;
        }

        var landmarks = new Landmarks(alignment);
        return row =>
        {
            Dictionary<string, (double Sum, int Count)> elsewhere = _distances[alignment.Names[row]];
            (double Usual, double Here)[] pairs = [.. from other in landmarks.From(row)
                                                      where elsewhere.ContainsKey(other.Taxon)
                                                      let usual = elsewhere[other.Taxon]
                                                      select (usual.Sum / usual.Count, other.Distance)];
            return pairs.Length < FewestLandmarks
                ? double.NaN
                : Math.Sqrt(pairs.Average(pair => Math.Pow(Math.Sqrt(pair.Here) - Math.Sqrt(pair.Usual), 2)));
        };
    }

    private static bool IsComparable(Alignment alignment) => alignment.Type is SequenceType.Dna or SequenceType.Protein;

    private static IEnumerable<(int Row, string Taxon)> SingleRows(Alignment alignment)
    {
        HashSet<string> repeated = HeaderStyles.Repeated([.. alignment.Names]);
        return alignment.Names.Index().Where(row => !repeated.Contains(row.Item));
    }

    /// <summary>The single rows of a locus, with their mean distance as the unit.</summary>
    private sealed class Landmarks
    {
        private readonly byte[][] _rows;
        private readonly (int Row, string Taxon)[] _single;
        private readonly double _unit;

        public Landmarks(Alignment alignment)
        {
            _rows = [.. alignment.Rows.Select(row => EncodedRows.Encode(row.Span, alignment.Type))];
            _single = [.. SingleRows(alignment)];
            int step = (_single.Length / MostRowsForRate) + 1;
            int[] sample = [.. _single.Where((_, place) => place % step == 0).Select(row => row.Row)];
            _unit = sample.SelectMany((_, place) => sample.Take(place), Distance)
                .Where(double.IsFinite).DefaultIfEmpty().Average();
        }

        public IEnumerable<(string Taxon, double Distance)> From(int row) => _single
            .Where(other => other.Row != row)
            .Select(other => (other.Taxon, Distance: Distance(row, other.Row) / _unit))
            .Where(other => double.IsFinite(other.Distance));

        private double Distance(int first, int second)
        {
            (int shared, int differing) = EncodedRows.Compare(_rows[first], _rows[second]);
            return shared < FewestSharedColumns ? double.NaN : (double)differing / shared;
        }
    }
}
