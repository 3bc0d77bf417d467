using Gleaner.Across;
using Gleaner.Alignments;
using static Gleaner.Evaluation.Across.Judging;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// Simulated loci that were duplicated within the species tree, so that their copies are no farther apart than many
/// sound rows. A locus counts as found if any of its rows is.
/// </summary>
internal static class CloseParalogues
{
    private const int Loci = 100;
    private const int Paralogous = 5;

    private static readonly (int Taxa, double Height, double Depth)[] Settings =
        [(30, 3, 0.02), (30, 10, 0.05), (12, 30, 0.15), (16, 100, 0.3), (40, 100, 0.3)];

    public static void Run(Seeds seeds) => Markdown.Table(
        $"{seeds.Count} species trees with {Loci} loci each, of which {Paralogous} hold two copies",
        ["Taxa", "Height in coalescent units", "Paralogous loci named", "Masked", "Sound loci named", "Masked"],
        Settings.Select(setting =>
        {
            AcrossResult[] all = seeds.Measure($"paralogues {setting}", random =>
            {
                var species = new Coalescent(setting.Taxa, setting.Height, setting.Depth, random);
                Alignment[] loci = [.. Enumerable.Range(0, Loci)
                    .Select(locus => locus < Paralogous ? species.LocusWithLostCopies() : species.Locus())];
                return Compare(loci, Seeds.OneThread);
            });
            string Share(Func<AcrossResult, HashSet<(int Locus, int Row)>> rows, bool paralogous) => Percent(
                all.Sum(one => rows(one).Select(row => row.Locus).Distinct().Count(i => i < Paralogous == paralogous)),
                all.Length * (paralogous ? Paralogous : Loci - Paralogous),
                "0.0");
            return (string[])
            [
                $"{setting.Taxa}", $"{setting.Height}",
                Share(Named, true), Share(Masked, true), Share(Named, false), Share(Masked, false),
            ];

            static HashSet<(int, int)> Named(AcrossResult result) => result.Named();
            static HashSet<(int, int)> Masked(AcrossResult result) => result.Masked();
        }));
}
