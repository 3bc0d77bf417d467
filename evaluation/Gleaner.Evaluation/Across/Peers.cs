using System.Diagnostics;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Evaluation.RealLoci;
using static Gleaner.Evaluation.Across.Judging;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// The comparison beside PhylteR (Comte et al. 2023) and TreeShrink (Mai and Mirarab 2018) with their defaults, on the
/// same planted errors. Every row that was not planted counts as sound.
/// </summary>
internal static class Peers
{
    private const int Plantings = 2;

    private const string PhylterScript = """
        trees <- ape::read.tree("genes.trees")
        loci <- paste0("L", seq_along(trees) - 1)
        found <- phylter::phylter(trees, gene.names = loci, verbose = FALSE, parallel = FALSE)
        write.table(found$Final$Outliers, "found.txt", quote = FALSE, row.names = FALSE, col.names = FALSE)
        """;

    public static void Run(IEnumerable<LocusSet> sets, WorkContext work) => Markdown.Table(
        $"Planted errors, {Plantings} plantings. Processor time for one; the peers also need the gene trees.",
        ["Group", "Method", "Precision", "Recall of copies", "Recall of swaps", "Seconds"],
        sets.SelectMany(set => Measure(set, work)));

    private static IEnumerable<string[]> Measure(LocusSet set, WorkContext work)
    {
        Alignment[] loci = [.. set.Read(Part.All).Select(locus => locus.Alignment)];
        var planting = new Planting(loci);
        List<(string Method, HashSet<(int, int)> Rows, double Seconds, Dictionary<(int, int), Fault> Wrong)> runs = [];
        double treeSeconds = 0;
        for (int seed = 1001; seed < 1001 + Plantings; seed++)
        {
            (Alignment[] planted, Dictionary<(int, int), Fault> wrong) = planting.Draw(new Random(seed));
            var trees = new TimedJob[planted.Length];
            work.For(planted.Length, locus => trees[locus] = TimedJob.IqTree(planted[locus]));
            treeSeconds += trees.Sum(tree => tree.Seconds) / Plantings;
            (string, string) genes = ("genes.trees", string.Concat(trees.Select(tree => tree.Output.Trim() + "\n")));
            HashSet<(int, int)> Rows(IEnumerable<(int Locus, string Taxon)> found) =>
                [.. found.Select(row => (row.Locus, planted[row.Locus].Names.ToList().IndexOf(row.Taxon)))];

            TimeSpan start = Process.GetCurrentProcess().TotalProcessorTime;
            AcrossResult ours = Compare(planted, Seeds.OneThread);
            double seconds = (Process.GetCurrentProcess().TotalProcessorTime - start).TotalSeconds;
            runs.Add(("Gleaner, named", ours.Named(), seconds, wrong));
            runs.Add(("Gleaner, masked", ours.Masked(), seconds, wrong));

            var phylter = TimedJob.Run("Rscript peer.R >&2; cat found.txt", genes, ("peer.R", PhylterScript));
            runs.Add((
                "PhylteR",
                Rows(
                    from words in Lines(phylter) where words.Length == 2 select (Number(words[0].AsSpan(1)), words[1])),
                phylter.Seconds,
                wrong));

            var shrink = TimedJob.Run("run_treeshrink.py -t genes.trees -o found >&2; cat found/output.txt", genes);
            runs.Add((
                "TreeShrink",
                Rows(from line in Lines(shrink).Index() from taxon in line.Item select (line.Index, taxon)),
                shrink.Seconds,
                wrong));
        }

        foreach (var method in runs.GroupBy(run => run.Method))
        {
            string Recall(Fault fault) => Percent(
                method.Sum(run => run.Wrong.Count(row => row.Value == fault && run.Rows.Contains(row.Key))),
                method.Sum(run => run.Wrong.Count(row => row.Value == fault)));
            string precision =
                Percent(method.Sum(run => run.Rows.Count(run.Wrong.ContainsKey)), method.Sum(run => run.Rows.Count));
            string seconds = $"{method.Average(run => run.Seconds):0.00}";
            yield return [set.Name, method.Key, precision, Recall(Fault.Copy), Recall(Fault.Swap), seconds];
        }

        yield return [set.Name, $"IQ-TREE's {loci.Length} gene trees", "", "", "", $"{treeSeconds:0}"];
    }

    private static IEnumerable<string[]> Lines(TimedJob job) =>
        job.Output.Split('\n').Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
}
