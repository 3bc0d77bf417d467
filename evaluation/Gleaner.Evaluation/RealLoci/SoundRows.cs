using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Evaluation.Simulation;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Phylogeny;
using Tree = Gleaner.Evaluation.Simulation.Tree;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>What the default run takes from rows that are sound but far: all losses count, not masks alone.</summary>
internal sealed class SoundRows
{
    private const int FirstTuningSeed = 1;
    private const int FirstReportedSeed = 2001;
    private const int LoneTaxa = 4;

    private readonly LocusChoice _loci = new(Part.Report);

    private readonly Option<int> _dataSets = new("--data-sets")
    {
        Description = "Simulated loci for each setting and number of outgroups.",
        DefaultValueFactory = _ => 4,
    };

    private readonly Option<string> _yeasts = new("--yeasts")
    {
        Description = "The yeasts of Rokas et al. (2003).",
        DefaultValueFactory = _ => "../shared/data/alignments/yeast_rokas2003.fasta",
    };

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var sound = new SoundRows();
        var command = new Command("sound", "What outgroups lose, and rows whose relatives are taken out of the file.");
        Option[] options = [sound._dataSets, sound._yeasts, .. sound._loci.All];
        Array.ForEach(options, command.Add);
        return (command, sound.Run);
    }

    private static ResidueFates Fates(Alignment alignment, Func<string, bool> isWatched) => ResidueFates.Sum(
        Ledger.Of(Gleaning.Run([alignment], null, Seeds.OneThread)).Taxa
            .Where(taxon => isWatched(taxon.Name)).Select(taxon => taxon.Fates));

    private static string Percent(ResidueFates fates) => $"{100 * fates.LostShare:F2}";

    private static void Yeasts(Alignment all)
    {
        string[] Line(params string[] without)
        {
            Alignment some =
                all.KeepRows([.. Enumerable.Range(0, all.RowCount).Where(row => !without.Contains(all.Names[row]))]);
            Alignment variable = some.Keep(new ColumnMask([.. Enumerable.Range(0, some.ColumnCount)
                .Select(column => some.Rows.Any(row => row.Span[column] != some.Row(0)[column]))]));
            return [$"{some.RowCount}", .. new[] { some, variable }.Select(one => Percent(Fates(one, "Calb".Equals)))];
        }

        Markdown.Table(
            "Percent of Candida's residues lost:",
            ["Yeasts", "All sites", "Variable sites"],
            [Line(), Line("Scas", "Sklu"), Line("Scas", "Sklu", "Skud", "Sbay")]);
    }

    /// <summary>The outgroups' tips lie three times as far from the root as the ingroup's tips from theirs.</summary>
    private static Alignment WithOutgroups(Setting setting, int outgroups, Random random)
    {
        int ingroupTaxa = outgroups == 1 ? 8 : setting.Taxa;
        var ingroup = Tree.Draw(ingroupTaxa, setting.MeanBranch, random);
        double depth = ingroup.Star().Children.Average(leaf => leaf.Length);
        Tree[] tips = [.. Enumerable.Range(1, outgroups).Select(i => new Tree($"T{ingroupTaxa + i}", depth))];
        Tree far = tips is [var only] ? only with { Length = 3 * depth } : new("", 2 * depth, tips);
        var tree = new Tree("", 0, far, ingroup with { Length = 2 * depth });
        Alignment joined = Indelible.Join(Indelible.Evolve(
            [.. setting.Stretches.Select(stretch => (tree, stretch))],
            setting.Type,
            setting.Type == SequenceType.Dna ? Indelible.DnaModel : Indelible.ProteinModel,
            setting.IndelRate,
            random));
        string[] names = [.. joined.Names.Select((name, row) => row < ingroupTaxa ? name : $"O{row}")];
        return joined.WithRows(names, joined.Rows);
    }

    private static void Simulated(Seeds seeds)
    {
        IEnumerable<string> Cells(Setting setting, int outgroups)
        {
            ResidueFates[][] fates = seeds.Measure($"{setting.Name}, {outgroups}", random =>
            {
                Alignment truth = WithOutgroups(setting, outgroups, random);
                return Array.ConvertAll([truth, Fasta.Realign(truth)], one => Fates(one, name => name[0] == 'O'));
            });
            return Enumerable.Range(0, 2).Select(aligner => fates.Select(one => one[aligner]))
                .Select(loci => $"{Percent(ResidueFates.Sum(loci))} ({100 * loci.Max(one => one.LostShare):F1})");
        }

        Markdown.Table(
            $"Percent of the outgroups' residues lost, and the worst locus, from seed {seeds.First}:",
            ["Setting", "1, true", "1, MAFFT", "2, true", "2, MAFFT", "3, true", "3, MAFFT"],
            Setting.All.Where(setting => setting.Taxa <= 30).Select(setting =>
                (string[])[setting.Name, .. Enumerable.Range(1, 3).SelectMany(count => Cells(setting, count))]));
    }

    /// <summary>The locus without the third of its rows that are nearest to one taxon.</summary>
    private static Alignment WithoutRelatives(Alignment locus, string taxon)
    {
        byte[][] rows = [.. locus.Rows.Select(row => EncodedRows.Encode(row.Span, locus.Type))];
        int lone = locus.Names.Index().First(row => row.Item == taxon).Index;
        return locus.KeepRows([.. Enumerable.Range(0, rows.Length).Where(row => row != lone)
            .OrderBy(row => EncodedRows.Difference(rows[lone], rows[row])).Skip(rows.Length / 3).Append(lone).Order()]);
    }

    private static string[] Lone(IGrouping<string, Locus> set, WorkContext work)
    {
        string[] common = [.. set.SelectMany(locus => locus.Alignment.Names).CountBy(taxon => taxon)
            .Where(taxon => 2 * taxon.Value > set.Count()).Select(taxon => taxon.Key).Order(StringComparer.Ordinal)];
        var changes = new (ResidueFates With, ResidueFates Without)[LoneTaxa];
        work.For(LoneTaxa, i =>
        {
            string taxon = common[i * common.Length / LoneTaxa];
            Alignment[] loci = [.. set.Select(locus => locus.Alignment).Where(locus => locus.Names.Contains(taxon))];
            changes[i] = (
                ResidueFates.Sum(loci.Select(locus => Fates(locus, taxon.Equals))),
                ResidueFates.Sum(loci.Select(locus => Fates(WithoutRelatives(locus, taxon), taxon.Equals))));
        });
        return
        [
            set.Key,
            .. changes.Select(change => $"{Percent(change.With)} to {Percent(change.Without)}"),
            $"{MaskingChecks.PlantedIn(set.Concat(set), new MaskOptions()):F1}",
        ];
    }

    private void Run(ParseResult parsed, WorkContext work)
    {
        Yeasts(AlignmentFile.Read(parsed.GetRequiredValue(_yeasts)).Alignment);
        int firstSeed = _loci.PartOf(parsed) == Part.Tune ? FirstTuningSeed : FirstReportedSeed;
        if (parsed.GetValue(_dataSets) > 0)
        {
            Simulated(new Seeds(firstSeed, parsed.GetValue(_dataSets), work));
        }

        Markdown.Table(
            "Percent of a taxon's residues lost, with all rows and without the nearest third; and of planted "
                + "stretches masked:",
            ["Set", .. Enumerable.Range(1, LoneTaxa).Select(taxon => $"Taxon {taxon}"), "Planted"],
            _loci.Read(parsed).GroupBy(locus => locus.Set).Select(set => Lone(set, work)));
    }
}
