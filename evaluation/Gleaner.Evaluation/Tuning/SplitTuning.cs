using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Evaluation.Simulation;
using Gleaner.Regions;
using Gleaner.Splitting;

namespace Gleaner.Evaluation.Tuning;

/// <summary>
/// Varies the constants of the second alignment, and counts the pairs of residues that splitting leaves.
/// </summary>
internal static class SplitTuning
{
    private static readonly SplitSettings Usual = SplitSettings.Default;

    private static readonly (string Name, SplitSettings? Settings)[] Variants =
    [
        ("not split", null),
        ("default", Usual),
        ("half the indel rate", Usual with { IndelRate = Usual.IndelRate / 2 }),
        ("twice the indel rate", Usual with { IndelRate = Usual.IndelRate * 2 }),
        ("extension 0.65", Usual with { Extension = 0.65 }),
        ("extension 0.85", Usual with { Extension = 0.85 }),
        ("insertion odds 0.1", Usual with { InsertionOdds = 0.1 }),
        ("insertion odds 1", Usual with { InsertionOdds = 1 }),
        ("long runs from 3", Usual with { LongRun = 3 }),
        ("long runs from 20", Usual with { LongRun = 20 }),
        ("no long runs", Usual with { LongRun = int.MaxValue }),
        ("input odds 1", Usual with { InputOdds = 1 }),
        ("input odds 1.3", Usual with { InputOdds = 1.3 }),
        ("half the band", Usual with { Band = Usual.Band / 2 }),
        ("twice the band", Usual with { Band = Usual.Band * 2 }),
        ("every join aligned", Usual with { PoorStretch = double.MaxValue }),
    ];

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var choice = new SettingChoice(firstSeed: 1);
        var command =
            new Command("tune-split", "Wrong and missed pairs of residues under other constants of splitting.");
        Array.ForEach(choice.All, command.Add);
        return (command, (parsed, work) => Run(choice.Read(parsed, work)));
    }

    private static void Run(Series[] series)
    {
        (double Wrong, double Missed)[][][] results = Array.ConvertAll(series, one => one.Measure(data =>
            Array.ConvertAll(Variants, variant => Score(data, Split(data.Aligned, variant.Settings)))));
        Markdown.Table(
            "Wrong / missed pairs of residues, in percent of the true pairs:",
            ["Constants", .. series.Select(one => one.Setting.Name)],
            Variants.Select((variant, v) => (string[])
            [
                variant.Name,
                .. results.Select(
                    sets => $"{sets.Average(set => set[v].Wrong):F2} / {sets.Average(set => set[v].Missed):F2}"),
            ]));
    }

    private static ColumnMap Split(Alignment aligned, SplitSettings? settings)
    {
        if (settings is null)
        {
            return ColumnMap.All(aligned.ColumnCount);
        }

        var splitter = new RegionSplitter(aligned, []) { Settings = settings };
        return ColumnMap.All(aligned.ColumnCount).Splitting(RegionFinder.Find(aligned, null, Seeds.OneThread)
            .Select(region => splitter.Align(region.Columns, Seeds.OneThread).Split()));
    }

    /// <summary>
    /// Takes the rows 1, 2, 4 and 8 places apart on the true tree, since near pairs decide most branches.
    /// </summary>
    private static (double Wrong, double Missed) Score(DataSet data, ColumnMap map)
    {
        (Alignment output, int[] sources) = (map.Apply(data.Aligned), map.InputColumns());
        (int[] Truth, int[] Shown)[] rows = [.. data.Tree.Rows().Select(row =>
        {
            int[] truth = DataSet.Filled(data.Truth, row);
            Dictionary<int, int> trueColumns = DataSet.Filled(data.Aligned, row).Zip(truth).ToDictionary();
            int TrueColumn(int source, int column) =>
                Alphabet.IsGap(output.Row(row)[column]) ? -1 : trueColumns[source];
            return (truth, sources.Select(TrueColumn).ToArray());
        })];
        double all = 0, right = 0, wrong = 0;
        foreach ((var one, var other) in ((int[])[1, 2, 4, 8]).SelectMany(apart => rows.Zip(rows.Skip(apart))))
        {
            all += one.Truth.Intersect(other.Truth).Count();
            foreach ((int first, int second) in one.Shown.Zip(other.Shown).Where(pair => pair is ( >= 0, >= 0)))
            {
                right += first == second ? 1 : 0;
                wrong += first == second ? 0 : 1;
            }
        }

        return (100 * wrong / all, 100 * (1 - (right / all)));
    }
}
