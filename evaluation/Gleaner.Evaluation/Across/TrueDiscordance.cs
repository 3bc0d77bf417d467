using Gleaner.Across;
using Gleaner.Alignments;
using static Gleaner.Evaluation.Across.Judging;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// Simulated loci: lineage sorting and a hybrid, which must stay, and a second gene copy, which should not.
/// </summary>
internal static class TrueDiscordance
{
    private const int Loci = 100;

    private static readonly (int Taxa, double Height, double Depth)[] Settings =
        [(30, 1, 0.02), (30, 3, 0.02), (10, 3, 0.05), (30, 10, 0.05), (16, 30, 0.15)];

    public static void Run(Seeds seeds) => Markdown.Table(
        $"{seeds.Count} species trees with {Loci} loci each, under the multispecies coalescent",
        [
            "Taxa", "Height in coalescent units", "Sound rows named", "Masked", "Hybrid's rows masked",
            "Hybrids named as one finding", "Paralogous loci named", "Masked",
        ],
        Settings.Select(setting =>
        {
            Outcome[] all = seeds.Measure($"across {setting}", random => Measure(setting, random));
            return (string[])
            [
                $"{setting.Taxa}",
                $"{setting.Height}",
                Percent(all.Sum(one => one.Named), all.Sum(one => one.Rows), "0.00"),
                Percent(all.Sum(one => one.Masked), all.Sum(one => one.Rows), "0.000"),
                $"{all.Sum(one => one.HybridMasked)}",
                $"{all.Count(one => one.IsHybridNamed)} of {all.Length}",
                Percent(all.Sum(one => one.ParalogousNamed), all.Sum(one => one.Paralogous)),
                Percent(all.Sum(one => one.ParalogousMasked), all.Sum(one => one.Paralogous)),
            ];
        }));

    private static Outcome Measure((int Taxa, double Height, double Depth) setting, Random random)
    {
        var species = new Coalescent(setting.Taxa, setting.Height, setting.Depth, random);
        Alignment[] sound = [.. Enumerable.Range(0, Loci).Select(_ => species.Locus())];
        AcrossResult ofSound = Compare(sound, Seeds.OneThread);

        // The second parent lies on the other side of the root.
        int[] parents = Array.ConvertAll(species.Sides, side => side[random.Next(side.Length)]);
        random.Shuffle(parents);
        AcrossResult ofHybrid = Compare(
            Replace(sound, 30, () => species.Locus(taxon => taxon == parents[0] ? parents[1] : taxon)),
            Seeds.OneThread);

        // Two clades, each of up to a quarter of the taxa, hold a copy that is twice as old as the root.
        int[][] clades = [.. species.Clades.Where(clade => 4 * clade.Length <= setting.Taxa)];
        const int Paralogous = 4;
        AcrossResult ofCopies = Compare(
            Replace(sound, Paralogous, () =>
                species.Locus(paralogous: [.. random.GetItems(clades, 2).SelectMany(c => c)])),
            Seeds.OneThread);
        int LociOf(HashSet<(int Locus, int Row)> rows) =>
            rows.Select(row => row.Locus).Distinct().Count(i => i < Paralogous);
        return new Outcome(
            sound.Sum(locus => locus.RowCount),
            ofSound.Rows.Count,
            ofSound.Masked().Count,
            ofHybrid.Rows.Count(row => row.IsMasked && row.Taxon == $"T{parents[0]}"),
            ofHybrid.Samples.Any(sample => sample.Taxon == $"T{parents[0]}"),
            Paralogous,
            LociOf(ofCopies.Named()),
            LociOf(ofCopies.Masked()));
    }

    private static Alignment[] Replace(Alignment[] loci, int count, Func<Alignment> simulate) =>
        [.. loci.Select((locus, index) => index < count ? simulate() : locus)];

    private sealed record Outcome(
        int Rows,
        int Named,
        int Masked,
        int HybridMasked,
        bool IsHybridNamed,
        int Paralogous,
        int ParalogousNamed,
        int ParalogousMasked);
}
