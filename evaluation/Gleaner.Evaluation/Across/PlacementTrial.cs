using System.Diagnostics;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Evaluation.RealLoci;
using Gleaner.Phylogeny;
using static Gleaner.Evaluation.Across.Judging;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// Placing rows by their distances against placing them by likelihood, on the same tree. Each is given the threshold
/// that one in a hundred of the rows of the untouched loci passes.
/// </summary>
internal static class PlacementTrial
{
    public static void Run(IEnumerable<LocusSet> sets, WorkContext work) => Markdown.Table(
        "Planted rows that pass the threshold",
        ["Group", "Placed by", "Copied rows", "Swapped rows", "Milliseconds a locus"],
        sets.SelectMany(set => Measure(set, work)));

    private static IEnumerable<string[]> Measure(LocusSet set, WorkContext work)
    {
        Alignment[] loci = [.. set.Read(Part.All).Select(locus => locus.Alignment)];
        var planting = new Planting(loci);
        List<(Alignment[] Loci, Dictionary<(int Locus, int Row), Fault> Wrong)> draws = [];
        while (draws.Sum(draw => draw.Wrong.Count) < 120)
        {
            draws.Add(planting.Draw(new Random(1 + draws.Count)));
        }

        foreach ((string name, bool byLikelihood) in new[] { ("distances", false), ("likelihood", true) })
        {
            TimeSpan start = Process.GetCurrentProcess().TotalProcessorTime;
            double[] sound = [.. Scores(loci, _ => true, byLikelihood, work).Values.Order()];
            TimeSpan taken = Process.GetCurrentProcess().TotalProcessorTime - start;
            ILookup<Fault, bool> passes = (
                from draw in draws
                let scores =
                    Scores(draw.Loci, locus => draw.Wrong.Keys.Any(row => row.Locus == locus), byLikelihood, work)
                from row in draw.Wrong
                select (row.Value, scores.GetValueOrDefault(row.Key) > sound[sound.Length * 99 / 100]))
                .ToLookup(row => row.Value, row => row.Item2);
            string Recall(Fault fault) => Percent(passes[fault].Count(passed => passed), passes[fault].Count());
            string time = $"{taken.TotalMilliseconds / loci.Length:0}";
            yield return [set.Name, name, Recall(Fault.Copy), Recall(Fault.Swap), time];
        }
    }

    private static Dictionary<(int, int), double> Scores(
        Alignment[] loci, Func<int, bool> isScored, bool byLikelihood, WorkContext work)
    {
        var surveys = Surveys(loci, work);
        var usual = new UsualDistances(
            surveys, [.. surveys.SelectMany(survey => survey.Taxa).Distinct().Order(StringComparer.Ordinal)], work);
        Dictionary<(int, int), double> scores = [];
        foreach (int index in Enumerable.Range(0, loci.Length)
            .Where(i => isScored(i) && surveys[i].Rows.Length >= RowSearch.FewestRows))
        {
            var locus = new ScaledLocus(surveys[index], index, usual);
            int[] rows = locus.AllRows;
            Func<int, double> score;
            if (byLikelihood)
            {
                (byte[][] cells, SequenceType type) = EncodedRows.OfMainType(Masked(loci[index]));
                byte[][] surveyed = Array.ConvertAll(surveys[index].Rows, row => cells[row]);
                int states = Alphabet.Of(type).Size;
                score = new LikelihoodPlacer(locus.UsualTree(rows), surveyed, states, usual.Rates[index]).Gain;
            }
            else
            {
                Evidence[] evidence = new RowSearch(locus, Discordance.None).Weigh(rows, [.. rows]);
                score = row => evidence[row].Moved;
            }

            Array.ForEach(rows, row => scores[(index, surveys[index].Rows[row])] = score(row));
        }

        return scores;
    }
}
