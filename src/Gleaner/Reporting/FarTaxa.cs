using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>Recognises an outgroup that nobody named: one of the few taxa that are farthest in most loci.</summary>
internal sealed class FarTaxa
{
    private const int MostLoci = 24;
    private const long MostCells = 3_000_000;

    // An outgroup is this many times as far from the others as the median taxon is, and among this share of the taxa.
    private const double FarTimes = 1.25;
    private const double FarShare = 0.15;

    private readonly Dictionary<string, List<double>> _remoteness = [];
    private int _loci;
    private long _cells;

    /// <summary>Measures a locus, unless enough have been.</summary>
    public void Add(LocusResult locus)
    {
        if (_loci >= MostLoci || _cells >= MostCells)
        {
            return;
        }

        _loci++;
        _cells += (long)locus.Alignment.RowCount * locus.Alignment.ColumnCount;
        foreach ((string taxon, double remoteness) in locus.Alignment.Names.Zip(new RowDistances(locus).Remoteness()))
        {
            _remoteness.TryAdd(taxon, []);
            _remoteness[taxon].Add(remoteness);
        }
    }

    public IEnumerable<string> Found() => _remoteness
        .Select(taxon => (Name: taxon.Key, Times: Median.Of(taxon.Value)))
        .Where(taxon => taxon.Times >= FarTimes)
        .OrderByDescending(taxon => taxon.Times)
        .Take((int)Math.Ceiling(FarShare * _remoteness.Count))
        .Select(taxon => taxon.Name);
}
