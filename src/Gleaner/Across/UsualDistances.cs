using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gleaner.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Across;

/// <summary>
/// What the loci agree on: each locus's rate, each pair of taxa's usual distance, and the tree of those distances. A
/// locus's distances are about its rate times the usual ones, whose mean is about 1. Each is the mean of the middle
/// half of its estimates, so a quarter of them may be wrong.
/// </summary>
internal sealed class UsualDistances
{
    // A pair's distance comes from the most informative loci that hold it, which keeps the time linear in the loci.
    private const int MostLociOfPair = 100;
    private const int FewestLociOfPair = 3;

    private readonly IReadOnlyList<LocusSurvey> _loci;
    private readonly int[][] _taxaOfRows;
    private readonly float[][] _closest;
    private readonly float[][] _distances;

    /// <summary>Estimates the distances among two or more taxa, which are in ordinal order.</summary>
    public UsualDistances(IReadOnlyList<LocusSurvey> loci, string[] taxa, WorkContext work)
    {
        (_loci, Taxa) = (loci, taxa);
        Dictionary<string, int> numbers = taxa.Index().ToDictionary(taxon => taxon.Item, taxon => taxon.Index);
        _taxaOfRows =
            [.. loci.Select(locus => Array.ConvertAll(locus.Taxa, name => numbers.GetValueOrDefault(name, -1)))];
        Rates = new float[loci.Count];
        _distances = [.. taxa.Select((_, a) => taxa.Select((_, b) => a == b ? 0f : 1).ToArray())];
        _closest = [.. taxa.Select((_, taxon) => new float[taxon])];

        // A locus's first rate is its mean distance, which is too low if it lacks the far taxa. The second mends that.
        for (int round = 0; round < 2; round++)
        {
            work.For(loci.Count, locus => Rates[locus] = Rate(locus));
            Estimate(work);
        }

        work.For(loci.Count, locus => Rates[locus] = Rate(locus));
        Tree = new NeighbourJoining(Completed(work));
    }

    public string[] Taxa { get; }

    /// <summary>
    /// Each locus's changes to a site between two taxa at the mean distance; 0 where that is unknown.
    /// </summary>
    public float[] Rates { get; }

    /// <summary>The usual tree, whose leaves are the taxa.</summary>
    public NeighbourJoining Tree { get; }

    /// <summary>A taxon's distance to each taxon; NaN where too few loci hold both.</summary>
    public float[] From(int taxon) => _distances[taxon];

    /// <summary>
    /// How near two taxa come: the distance below which lie a twenty-fifth of their loci, and at least one. It is NaN
    /// where too few loci hold both.
    /// </summary>
    public float Closest(int first, int second) => _closest[Math.Max(first, second)][Math.Min(first, second)];

    /// <summary>The taxon of each row of a locus's survey, or -1 where it is not compared.</summary>
    public int[] TaxaOf(int locus) => _taxaOfRows[locus];

    /// <summary>The values must be sorted.</summary>
    private static float MiddleMean(ReadOnlySpan<float> values)
    {
        int cut = (values.Length + 1) / 4;
        float sum = 0;
        foreach (float value in values[cut..^cut])
        {
            sum += value;
        }

        return sum / (values.Length - (2 * cut));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Rate(int index)
    {
        (LocusSurvey locus, int[] taxa) = (_loci[index], _taxaOfRows[index]);
        var here = new float[taxa.Length];
        var usual = new float[taxa.Length];
        for (int a = 0; a < taxa.Length; a++)
        {
            for (int b = 0; b < a && taxa[a] >= 0; b++)
            {
                float distance = locus.Distance(a, b);
                float expected = taxa[b] < 0 ? float.NaN : _distances[taxa[a]][taxa[b]];
                if (!float.IsNaN(distance + expected))
                {
                    (here[a], here[b]) = (here[a] + distance, here[b] + distance);
                    (usual[a], usual[b]) = (usual[a] + expected, usual[b] + expected);
                }
            }
        }

        float[] ofRows = [.. here.Zip(usual, (sum, expected) => sum / expected).Where(float.IsFinite)];
        Array.Sort(ofRows);
        return ofRows.Length == 0 ? 0 : MiddleMean(ofRows);
    }

    private void Estimate(WorkContext work)
    {
        int[] order = [.. Enumerable.Range(0, _loci.Count).Where(locus => Rates[locus] > 0)
            .OrderByDescending(locus => Rates[locus] * _loci[locus].Sites.Average())
            .ThenBy(locus => _loci[locus].Name, StringComparer.Ordinal)];
        List<(int Locus, int Row)>[] rowsOf = Array.ConvertAll(Taxa, _ => new List<(int, int)>());
        foreach (int locus in order)
        {
            foreach ((int row, int taxon) in _taxaOfRows[locus].Index().Where(row => row.Item >= 0))
            {
                rowsOf[taxon].Add((locus, row));
            }
        }

        work.For(
            Taxa.Length,
            () => new Vector<float>[((Taxa.Length / Vector<float>.Count) + 1) * MostLociOfPair],
            (taxon, values) => EstimateToEarlier(taxon, rowsOf[taxon], values));
    }

    /// <param name="taxon">The later taxon of each pair.</param>
    /// <param name="rows">Its rows, the most informative first.</param>
    /// <param name="values">Room for the estimates: those of one pair lie in one lane of successive vectors.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateToEarlier(int taxon, List<(int Locus, int Row)> rows, Vector<float>[] values)
    {
        int lanes = Vector<float>.Count, depth = Math.Min(MostLociOfPair, rows.Count);
        Span<float> cells = MemoryMarshal.Cast<Vector<float>, float>(values.AsSpan(0, ((taxon / lanes) + 1) * depth));
        cells.Fill(float.PositiveInfinity);
        int Cell(int other, int place) => (((other / Vector<float>.Count * depth) + place) * Vector<float>.Count)
            + (other % Vector<float>.Count);

        (var counts, int full) = (new int[taxon], 0);
        for (int i = 0; i < rows.Count && full < taxon; i++)
        {
            // Rows and taxa are both in the order of their names, so the earlier rows are those of the earlier taxa.
            (int locus, int row) = rows[i];
            (int[] taxa, LocusSurvey survey, float scale) = (_taxaOfRows[locus], _loci[locus], 1 / Rates[locus]);
            for (int earlier = 0; earlier < row; earlier++)
            {
                int other = taxa[earlier];
                if (other >= 0 && counts[other] < depth && survey.Distance(row, earlier) is >= 0 and float distance)
                {
                    cells[Cell(other, counts[other]++)] = distance * scale;
                    full += counts[other] == depth ? 1 : 0;
                }
            }
        }

        Span<float> sorted = stackalloc float[MostLociOfPair];
        for (int other = 0; other < taxon; other++)
        {
            if (other % lanes == 0)
            {
                SortingNetwork.Sort(values.AsSpan(other / lanes * depth, depth));
            }

            Span<float> ofPair = sorted[..counts[other]];
            for (int place = 0, cell = Cell(other, 0); place < ofPair.Length; place++, cell += lanes)
            {
                ofPair[place] = cells[cell];
            }

            bool isKnown = ofPair.Length >= FewestLociOfPair;
            _distances[taxon][other] = isKnown ? MiddleMean(ofPair) : float.NaN;
            _distances[other][taxon] = _distances[taxon][other];
            _closest[taxon][other] = isKnown ? ofPair[Math.Max(1, ofPair.Length / 25)] : float.NaN;
        }
    }

    /// <summary>
    /// A copy without unknown distances. Under a clock, two taxa are at most as far apart as the farther of them is
    /// from any third, and the least such bound stands in.
    /// </summary>
    private float[][] Completed(WorkContext work)
    {
        float[][] known = _distances;
        var completed = new float[known.Length][];
        work.For(known.Length, a => completed[a] = [.. known[a].Select((distance, b) =>
            float.IsNaN(distance) ? LeastBound(known[a], known[b]) : distance)]);
        return completed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float LeastBound(float[] first, float[] second)
    {
        float least = float.MaxValue;
        for (int third = 0; third < first.Length; third++)
        {
            least = first[third] < least && second[third] < least ? Math.Max(first[third], second[third]) : least;
        }

        return least == float.MaxValue ? 1 : least;
    }
}
