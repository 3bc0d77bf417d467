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

    /// <summary>Counts a locus among those to measure, unless there are enough.</summary>
    public bool Admit(LocusResult locus)
    {
        bool isWanted = _loci++ < MostLoci && _cells < MostCells;
        _cells += (long)locus.Alignment.RowCount * locus.Alignment.ColumnCount;
        return isWanted;
    }

    /// <summary>Takes in the <see cref="RowDistances.Remoteness"/> of a locus's rows.</summary>
    public void Add(IReadOnlyList<string> taxa, double[] ofRows)
    {
        foreach ((string taxon, double remoteness) in taxa.Zip(ofRows))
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
