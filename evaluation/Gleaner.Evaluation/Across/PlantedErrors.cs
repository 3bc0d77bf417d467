using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Evaluation.RealLoci;
using static Gleaner.Evaluation.Across.Judging;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// How many copied and swapped rows the comparison names in real loci, and how many other rows it takes.
/// </summary>
internal static class PlantedErrors
{
    // Errors are planted anew until there are this many wrong rows.
    private const int WrongRows = 300;

    public static void Run(IEnumerable<LocusSet> sets, bool ownEnds, WorkContext work) => Markdown.Table(
        "Errors planted between taxa of the farther half of all pairs",
        [
            "Group", "Loci", "Copied rows", "Named", "Masked", "Swapped rows", "Named", "Masked", "Other rows named",
            "Masked",
        ],
        sets.Select(set => (set.Name, Read: new Func<Alignment[]>(() => ReadWhole(set).Loci)))
            .Append((Name: "simulated, poorly assembled", Read: PoorlyAssembled))
            .Select(set => Measure(set.Name, set.Read(), ownEnds, work)));

    /// <summary>Rows differ more by their errors than by descent.</summary>
    private static Alignment[] PoorlyAssembled()
    {
        var species = new Coalescent(60, 10, 0.01, new Random(1001)) { Noise = 0.03 };
        return [.. Enumerable.Range(0, 100).Select(_ => species.Locus())];
    }

    private static string[] Measure(string name, Alignment[] loci, bool ownEnds, WorkContext work)
    {
        var planting = new Planting(loci) { CopiesKeepTheirEnds = ownEnds };
        List<(Fault? Fault, bool IsNamed, bool IsMasked)> rows = [];
        for (int seed = 1001; rows.Count(row => row.Fault is not null) < WrongRows; seed++)
        {
            (Alignment[] planted, Dictionary<(int, int), Fault> wrong) = planting.Draw(new Random(seed));
            AcrossResult result = Compare(planted, work);
            (HashSet<(int, int)> named, HashSet<(int, int)> masked) = (result.Named(), result.Masked());
            rows.AddRange(
                from locus in loci.Index()
                from row in Enumerable.Range(0, locus.Item.RowCount)
                let place = (locus.Index, row)
                select (wrong.TryGetValue(place, out Fault fault) ? fault : (Fault?)null,
                    named.Contains(place),
                    masked.Contains(place)));
        }

        string[] Figures(Fault? fault, string format)
        {
            (Fault?, bool IsNamed, bool IsMasked)[] some = [.. rows.Where(row => row.Fault == fault)];
            return
            [
                $"{some.Length}",
                Percent(some.Count(row => row.IsNamed), some.Length, format),
                Percent(some.Count(row => row.IsMasked), some.Length, format),
            ];
        }

        string[] others = Figures(null, "0.00")[1..];
        return [name, $"{loci.Length}", .. Figures(Fault.Copy, "0"), .. Figures(Fault.Swap, "0"), .. others];
    }
}
