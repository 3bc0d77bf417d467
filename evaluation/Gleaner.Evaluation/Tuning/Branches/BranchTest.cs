using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Evaluation.Simulation;

namespace Gleaner.Evaluation.Tuning.Branches;

/// <summary>
/// Sets each inner branch of the true tree against its two interchanges, by likelihood under nearly the models that
/// IQ-TREE gets. With no search to add noise, it tells treatments apart on far fewer data sets than their trees do.
/// </summary>
internal sealed class BranchTest
{
    // Likelihoods this close share the verdict, which steadies the mean.
    private const double Softness = 0.25;

    private static readonly double[] Lengths =
        [1e-5, .. Enumerable.Range(0, 16).Select(step => 3e-4 * Math.Pow(1.55, step))];
    private static readonly double[][] Mixtures = Array.ConvertAll([0.2, 0.3, 0.45, 0.7, 1], MarkovModel.GammaRates);
    private static readonly double[] CharacterRates = [0.03, 0.06, 0.12, 0.25, 0.5, 1, 2];

    private readonly FixedTree _tree;

    // The log likelihood for each inner branch, each of its three forms and each length.
    private readonly double[][][] _ofColumns;

    public BranchTest(Tree truth, Alignment columns)
    {
        _tree = new FixedTree(truth);
        var alphabet = Alphabet.Of(columns.Type);
        IEnumerable<byte[]> sites = Enumerable.Range(0, columns.ColumnCount).Select(column =>
        {
            var states = new byte[columns.RowCount];
            for (int row = 0; row < states.Length; row++)
            {
                states[row] = (byte)alphabet.IndexOf(columns.Row(row)[column]);
            }

            return states;
        });
        using var pruning = new Pruning(_tree, MarkovModel.Of(columns.Type), Mixtures[2], sites);
        pruning.Raise();
        pruning.Lower(fits: true);
        Choose(pruning, Mixtures, _ => 0);
        pruning.Lower(fits: true);
        pruning.Lower(fits: false);
        _ofColumns = Array.ConvertAll(_tree.Inner, node => pruning.Interchanges(node, Lengths));
    }

    /// <summary>
    /// Each inner branch's true length, and how far it loses to an interchange, from 0 to 1, where some binary
    /// characters stand beside the columns at a rate of their own.
    /// </summary>
    public IEnumerable<(double Length, double Error)> Errors(CodedCharacter[] characters)
    {
        double[][][][] parts = characters.Length == 0 ? [_ofColumns] : [_ofColumns, OfCharacters(characters)];
        return _tree.Inner.Select((node, branch) =>
        {
            double[] best = Array.ConvertAll([0, 1, 2], form =>
                Enumerable.Range(0, Lengths.Length).Max(length => parts.Sum(part => part[branch][form][length])));
            return (_tree.Nodes[node].Length, 1 - (1 / best.Sum(form => Math.Exp((form - best[0]) / Softness))));
        });
    }

    /// <summary>Leaves the pruning raised under the likeliest of some mixtures of rates.</summary>
    private static void Choose(Pruning pruning, IEnumerable<double[]> mixtures, Func<double[], double> correction)
    {
        pruning.Rates = mixtures.MaxBy(rates =>
        {
            pruning.Rates = rates;
            return pruning.Raise() + correction(rates);
        })!;
        pruning.Raise();
    }

    private double[][][] OfCharacters(CodedCharacter[] characters)
    {
        // Lewis's correction. A character is taken to be constant only where no branch changes it.
        double Correction(double rate, int node = 0, double length = 0)
        {
            double constant = _tree.Lengths
                .Select((own, other) => (1 + Math.Exp(-2 * rate * (other == node ? length : own))) / 2)
                .Aggregate((a, b) => a * b);
            return -characters.Length * Math.Log(1 - constant);
        }

        using var pruning = new Pruning(_tree, MarkovModel.Binary, [1], characters.Select(one => one.States.ToArray()));
        Choose(pruning, CharacterRates.Select(rate => (double[])[rate]), rates => Correction(rates[0]));
        pruning.Lower(fits: false);
        return Array.ConvertAll(_tree.Inner, node =>
        {
            double[] corrections = Array.ConvertAll(Lengths, length => Correction(pruning.Rates[0], node, length));
            return Array.ConvertAll(
                pruning.Interchanges(node, Lengths), form => form.Zip(corrections, (a, b) => a + b).ToArray());
        });
    }
}
