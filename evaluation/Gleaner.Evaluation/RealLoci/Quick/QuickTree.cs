using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Evaluation.RealLoci.Quick;

/// <summary>A likelihood search that is cheap enough to try many thresholds with.</summary>
internal static class QuickTree
{
    /// <summary>Part of the key under which trees are stored: change it with the search.</summary>
    public const string Version = "quick 3";

    public static string Infer(Alignment alignment)
    {
        Alphabet alphabet = Alphabet.Of(alignment.Type);
        byte[][] rows = [.. alignment.Rows.Select(row => EncodedRows.Encode(row.Span, alignment.Type))];
        int[][] patterns = [.. Enumerable.Range(0, alignment.ColumnCount)
            .GroupBy(column => new string(Array.ConvertAll(rows, row => (char)row[column])))
            .Where(pattern => pattern.Key.Count(state => state > 0) > 1)
            .Select(pattern => pattern.ToArray())];
        uint[][] sets = [.. alignment.Rows.Select(row => Array.ConvertAll(patterns, columns =>
            alphabet.IndexOf(row.Span[columns[0]]) is >= 0 and int state ? 1u << state : alphabet.AllResidues))];
        float[] weights = Array.ConvertAll(patterns, columns => (float)columns.Length);
        var start = new NeighbourJoining(Distances(sets, weights, alphabet));
        var model = new QuickLikelihood(alphabet, Rates(start, sets, weights, alphabet), weights);
        return new InterchangeSearch(start, alignment.Names, sets, model).Run();
    }

    /// <summary>Jukes and Cantor's; a pair that hardly overlaps is drawn towards a difference of a fifth.</summary>
    private static float[][] Distances(uint[][] sets, float[] weights, Alphabet alphabet)
    {
        float[][] distances = Array.ConvertAll(sets, _ => new float[sets.Length]);
        (float most, uint unknown) = (1 - (1f / alphabet.Size), alphabet.AllResidues);
        for (int i = 0; i < sets.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                (uint[] a, uint[] b, float shared, float differing) = (sets[i], sets[j], 5, 1);
                for (int site = 0; site < weights.Length; site++)
                {
                    shared += a[site] != unknown && b[site] != unknown ? weights[site] : 0;
                    differing += (a[site] & b[site]) == 0 ? weights[site] : 0;
                }

                distances[i][j] = distances[j][i] = -most * MathF.Log(Math.Max(0.05f, 1 - (differing / shared / most)));
            }
        }

        return distances;
    }

    /// <summary>Each site's rate from its steps on the starting tree by Fitch's count, under a gamma prior.</summary>
    private static float[] Rates(NeighbourJoining tree, uint[][] sets, float[] weights, Alphabet alphabet)
    {
        const float Shape = 0.7f;
        var steps = new float[weights.Length];
        var present = new float[weights.Length];
        var states = new uint[tree.Children.Length];
        for (int site = 0; site < weights.Length; site++)
        {
            for (int node = 0; node < states.Length; node++)
            {
                if (node < sets.Length)
                {
                    states[node] = sets[node][site];
                    present[site] += states[node] == alphabet.AllResidues ? 0 : 1;
                    continue;
                }

                (uint left, uint right) = (states[tree.Children[node].Left], states[tree.Children[node].Right]);
                states[node] = (left & right) == 0 ? left | right : left & right;
                steps[site] += (left & right) == 0 ? 1 : 0;
            }
        }

        float perCell = steps.Zip(weights, (a, b) => a * b).Sum() / present.Zip(weights, (a, b) => a * b).Sum();
        return [.. steps.Zip(present, (count, rows) => (count + Shape) / ((perCell * rows) + Shape))];
    }
}
