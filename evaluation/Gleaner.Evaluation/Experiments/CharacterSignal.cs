using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Evaluation.Simulation;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.Experiments;

/// <summary>
/// Asks each kind of character that a region can become about each inner branch of the true tree. A character votes
/// for the branch if it needs fewer steps there than after a nearest-neighbour interchange, and against if more.
/// </summary>
internal static class CharacterSignal
{
    // A branch is shallow if it cuts off at most this many taxa.
    private const int Shallow = 4;

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var choice = new SettingChoice(SettingChoice.FirstFreshSeed);
        var command =
            new Command("signal", "How the columns, gaps and PICS-Ord axes of regions vote on the true tree.");
        Array.ForEach(choice.All, command.Add);
        return (command, (parsed, work) => Array.ForEach(choice.Read(parsed, work), Run));
    }

    private static void Run(Series series)
    {
        (string Kind, int Count, Votes[] ByDepth)[][] sets = series.Measure(data => Kinds(data.Aligned)
            .Select(kind => (kind.Name, kind.Characters.Length, Tally(data, kind.Characters, kind.IsOrdered)))
            .ToArray());
        Markdown.Table(
            $"{series.Setting.Name}: characters a locus, and steps a branch for / against it:",
            ["Characters", "Number", "Shallow branches", "Against, %", "Deep branches", "Against, %"],
            sets.SelectMany(set => set).GroupBy(entry => entry.Kind).Select(kind => (string[])
            [
                kind.Key,
                $"{kind.Average(entry => entry.Count):F0}",
                .. Cells([.. kind.Select(entry => entry.ByDepth[0])]),
                .. Cells([.. kind.Select(entry => entry.ByDepth[1])]),
            ]));
    }

    private static string[] Cells(Votes[] sets)
    {
        (double pro, double contra) = (sets.Average(votes => votes.For), sets.Average(votes => votes.Against));
        double share = contra / (pro + contra);
        double error =
            Estimate.Of(sets.Select(votes => votes.Against - (share * (votes.For + votes.Against)))).StandardError;
        string against = pro + contra > 0 ? $"{100 * share:F0} ± {100 * error / (pro + contra):F1}" : "";
        return [$"{pro:F1} / {contra:F1}", against];
    }

    /// <summary>Each character as the states of the rows, with -1 where one is missing.</summary>
    private static IEnumerable<(string Name, int[][] Characters, bool IsOrdered)> Kinds(Alignment aligned)
    {
        LocusResult Treat(Treatment treatment) => Gleaning.Run(
            [aligned], new GleaningOptions { Treatment = treatment, PicsOrd = AutoSettings.Coding }, Seeds.OneThread)
                .Loci[0];

        int[][] Columns(LocusResult locus, bool inRegions)
        {
            (Alignment output, ColumnMask outside) = (locus.Columns.Apply(aligned), locus.Unambiguous);
            return [.. locus.Columns.InputColumns().Index().Where(column => outside[column.Item] != inRegions)
                .Select(column => output.Rows
                    .Select(row => Alphabet.Of(aligned.Type).IndexOf(row.Span[column.Index])).ToArray())];
        }

        static int[][] Codes(LocusResult locus, int first = 0, int end = int.MaxValue) => [.. locus.Regions
            .SelectMany(region => region.Coding?.Characters.Take(first..end) ?? [])
            .Select(code =>
                Array.ConvertAll(code.States.ToArray(), state => state == CodedCharacter.Missing ? -1 : state))];

        (LocusResult gaps, LocusResult axes) = (Treat(Treatment.Indels), Treat(Treatment.PicsOrd));
        return
        [
            ("Columns outside the regions", Columns(gaps, inRegions: false), false),
            ("Columns of the regions", Columns(gaps, inRegions: true), false),
            ("Split columns", Columns(Treat(Treatment.Split), inRegions: true), false),
            ("Indel characters", Codes(gaps), false),
            ("Axes 1 to 3", Codes(axes, 0, 3), true),
            ("Axes 4 to 20", Codes(axes, 3, 20), true),
            ("Later axes", Codes(axes, 20), true),
        ];
    }

    /// <summary>The votes on the shallow branches, and on the deep ones.</summary>
    private static Votes[] Tally(DataSet data, int[][] characters, bool isOrdered)
    {
        var votes = new List<(bool IsDeep, Votes Votes)>();
        var below = new Dictionary<Tree, Parsimony>(ReferenceEqualityComparer.Instance);
        Parsimony Below(Tree clade)
        {
            if (!below.TryGetValue(clade, out Parsimony? known))
            {
                below[clade] = known = clade.Children is [var left, var right]
                    ? Below(left).Join(Below(right))
                    : Parsimony.Leaf(characters.Select(states => states[clade.Row]), isOrdered);
            }

            return known;
        }

        void Visit(Tree parent, Parsimony[] above)
        {
            foreach (Tree clade in parent.Children.Where(child => child.Children.Length > 0))
            {
                Parsimony[] far =
                    [.. parent.Children.Where(child => !ReferenceEquals(child, clade)).Select(Below), .. above];
                (Parsimony a, Parsimony b) = (Below(clade.Children[0]), Below(clade.Children[1]));
                int[] truth = a.Join(b).Join(far[0].Join(far[1])).Steps;
                int[] leads =
                    [.. a.Join(far[0]).Join(b.Join(far[1])).Steps.Concat(a.Join(far[1]).Join(b.Join(far[0])).Steps)
                    .Select((steps, i) => steps - truth[i % truth.Length])];
                int size = clade.Rows().Count();
                votes.Add((
                    Math.Min(size, data.Aligned.RowCount - size) > Shallow,
                    new(leads.Sum(lead => Math.Max(0, lead)) / 2.0, leads.Sum(lead => Math.Max(0, -lead)) / 2.0)));
                Visit(clade, [far[0].Join(far[1])]);
            }
        }

        Visit(data.Tree, []);
        return [.. ((bool[])[false, true])
            .Select(isDeep =>
                votes.Where(vote => vote.IsDeep == isDeep).Select(vote => vote.Votes).DefaultIfEmpty().ToArray())
            .Select(all => new Votes(all.Average(one => one.For), all.Average(one => one.Against)))];
    }

    private readonly record struct Votes(double For, double Against);
}
