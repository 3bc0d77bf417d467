using Gleaner.Alignments;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>Every method on the same real loci, each against the untouched alignment.</summary>
internal sealed class Comparison
{
    private readonly Locus[] _loci;
    private readonly LocusMethod[] _methods;
    private readonly Outcome[][] _outcomes;
    private readonly (string Name, int[] Loci)[] _groups;

    /// <summary>Builds and scores the trees. Sets are pooled by their familiarity, and all together.</summary>
    public Comparison(Locus[] loci, IEnumerable<LocusMethod> methods, TreeSearch search, WorkContext work)
    {
        _loci = loci;
        _methods = [LocusMethod.Untouched, .. methods];
        _outcomes = Array.ConvertAll(_methods, _ => new Outcome[loci.Length]);
        Console.Error.WriteLine($"{Prose.List([.. _methods.Select(method => method.Name)])}: {loci.Length} loci");
        Array.ForEach(_methods, method => method.Prepare?.Invoke(loci));

        // The methods take turns, so that a changing load on the machine slows them alike.
        work.For(loci.Length * _methods.Length, job =>
        {
            (int locus, int method) = Math.DivRem(job, _methods.Length);
            _outcomes[method][locus] = Measure(loci[locus], _methods[method], search);
        });

        IEnumerable<(string Name, int[] Loci)> By(Func<Locus, string> key) =>
            Enumerable.Range(0, loci.Length).GroupBy(i => key(loci[i]), (name, alike) => (name, alike.ToArray()));
        _groups = [.. By(locus => locus.Set)
            .Concat(By(locus => locus.Familiarity.ToString().ToLowerInvariant()))
            .Concat(By(_ => "all"))
            .DistinctBy(group => string.Join(' ', group.Loci))];
    }

    /// <summary>Prints a measure's paired changes, from the untouched alignment or from the first method.</summary>
    public void Print(string caption, Func<Outcome, double> measure, bool fromFirstMethod = false)
    {
        int basis = fromFirstMethod ? 1 : 0;
        (string Name, int[] Loci)[] groups = [.. _groups
            .Select(group => group with { Loci = [.. group.Loci.Where(i => !double.IsNaN(measure(_outcomes[0][i])))] })
            .Where(group => group.Loci.Length > 1)];
        IEnumerable<double> Values(int method, int[] loci) => loci.Select(i => measure(_outcomes[method][i]));
        string Cell(int method, int[] loci) => method == basis
            ? $"{Values(basis, loci).Average():F2}"
            : $"{Estimate.OfDifference(Values(method, loci), Values(basis, loci))}";
        if (groups.Length > 0)
        {
            Markdown.Table(
                $"{caption}, and the change from {_methods[basis].Name} with its paired standard error:",
                ["Method", .. groups.Select(group => $"{group.Name} ({group.Loci.Length})")],
                Enumerable.Range(basis, _methods.Length - basis).Select(method =>
                    (string[])[_methods[method].Name, .. groups.Select(group => Cell(method, group.Loci))]));
        }
    }

    public void PrintLosses() => Markdown.Table(
        "Percent of the residues / of the rows lost, mean of the loci:",
        ["Method", .. _groups.Select(group => group.Name)],
        _methods.Zip(_outcomes).Skip(1).Select(method => (string[])
        [
            method.First.Name,
            .. _groups.Select(group => $"{group.Loci.Average(i => method.Second[i].ResiduesLost):F1} / "
                + $"{group.Loci.Average(i => method.Second[i].RowsLost):F1}"),
        ]));

    public void PrintTimes()
    {
        double Seconds(Outcome[] outcomes, int[] loci) => loci.Sum(i => outcomes[i].Seconds);
        string Cell(Outcome[] outcomes, int[] loci) => outcomes == _outcomes[0]
            ? $"{Seconds(outcomes, loci):F1}"
            : $"{Seconds(outcomes, loci) / Seconds(_outcomes[0], loci):F2}";
        Markdown.Table(
            "IQ-TREE's processor time on the untouched loci in seconds, and each method's as a multiple of that:",
            ["Method", .. _groups.Select(group => group.Name)],
            _methods.Zip(_outcomes, (method, outcomes) =>
                (string[])[method.Name, .. _groups.Select(group => Cell(outcomes, group.Loci))]));
    }

    public void WriteLoci(string path) => File.WriteAllLines(
        path,
        [
            "set\tlocus\tmethod\tmissed\tmisfit\tagreeing\tconflicting\tresidues_lost\trows_lost\tseconds",
            .. from method in _methods.Zip(_outcomes)
               from locus in _loci.Zip(method.Second)
               let score = locus.Second.Score
               select $"{locus.First.Set}\t{locus.First.Name}\t{method.First.Name}"
                   + $"\t{score.Missed:F2}\t{score.Misfit:F2}\t{score.Agreeing}\t{score.Conflicting}"
                   + $"\t{locus.Second.ResiduesLost:F2}\t{locus.Second.RowsLost:F2}\t{locus.Second.Seconds:F3}",
        ]);

    private static Outcome Measure(Locus locus, LocusMethod method, TreeSearch search)
    {
        try
        {
            Matrix matrix = method.Treat(locus.Alignment);
            (Alignment before, Alignment after) = (locus.Alignment, matrix.Columns);
            FoundTree tree = search.Infer(matrix);
            return new Outcome(
                locus.Score(tree.Newick),
                tree.Seconds,
                100 - (100.0 * Matrix.Residues(after) / Matrix.Residues(before)),
                100 - (100.0 * after.RowCount / before.RowCount));
        }
        catch (IOException error)
        {
            throw new IOException($"{locus.Set}, {locus.Name}, {method.Name}: {error.Message}", error);
        }
    }

    internal sealed record Outcome(TreeScore Score, double Seconds, double ResiduesLost, double RowsLost);
}
