using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>
/// Plants a second copy of one taxon in each real locus, cuts both to a random 60 to 100% of the columns, and counts
/// how often the right one is kept: the true row, or of two alleles the longer.
/// </summary>
internal static class CopiesCommand
{
    private const int Rounds = 3;

    private static readonly double[] Allowances = [0, 0.01, 0.02, 0.04, 0.08];

    private enum Decoy
    {
        Contaminant,
        Paralogue,
        Allele,
    }

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var loci = new LocusChoice(Part.Tune);
        var tune = new Option<bool>("--tune") { Description = "Vary the misfit that is put down to chance." };
        var command = new Command("copies", "How often --copies best keeps the right copy.") { tune };
        foreach (Option option in loci.All)
        {
            command.Add(option);
        }

        return (command, (parsed, work) =>
            Run(loci.Read(parsed), parsed.GetValue(tune) ? Allowances : [Copies.MisfitOfChance], work));
    }

    private static void Run(Locus[] loci, double[] allowances, WorkContext work) => Markdown.Table(
        $"The right copy, in % of {loci.Length} loci × {Rounds} plantings; the error is over loci.",
        ["Second copy", "Misfit of chance", "The longer copy", "`--copies best`", "Difference"],
        from decoy in Enum.GetValues<Decoy>()
        let longer = Scores(loci, decoy, double.PositiveInfinity, work)
        from allowance in allowances
        let best = Scores(loci, decoy, allowance, work)
        select new[]
        {
            $"{decoy}", $"{allowance}", $"{longer.Average():0}", $"{best.Average():0}",
            $"{Estimate.OfDifference(best, longer)}",
        });

    private static double[] Scores(Locus[] loci, Decoy decoy, double allowance, WorkContext work) =>
    [
        .. loci.GroupBy(locus => locus.Set).SelectMany(set =>
        {
            var random = new Random(1);
            var scores = new double[set.Count()];
            for (int round = 0; round < Rounds; round++)
            {
                (LocusResult Locus, string Right)[] planted = [.. set.Select(locus => Plant(locus, decoy, random))];
                IReadOnlyList<LocusResult> settled =
                    Copies.Settle([.. planted.Select(one => one.Locus)], CopyChoice.Best, work, allowance);
                for (int locus = 0; locus < scores.Length; locus++)
                {
                    scores[locus] += settled[locus].Headers.Contains(planted[locus].Right) ? 100.0 / Rounds : 0;
                }
            }

            return scores;
        }),
    ];

    private static (LocusResult, string Right) Plant(Locus locus, Decoy decoy, Random random)
    {
        Alignment source = locus.Alignment;
        List<string> rows = [.. Enumerable.Range(0, source.RowCount).Select(source.RowText)];
        int victim = random.Next(rows.Count);
        string other = rows[(victim + 1 + random.Next(rows.Count - 1)) % rows.Count];
        string residues = Alphabet.Of(source.Type).Residues;
        string Changed(string row, double share) => string.Concat(row.Select(cell =>
            cell != '-' && random.NextDouble() < share ? residues[random.Next(residues.Length)] : cell));
        string Cut(string row)
        {
            int lost = (int)(0.4 * random.NextDouble() * row.Length);
            return random.Next(2) == 0 ? row[lost..].PadLeft(row.Length, '-') : row[..^lost].PadRight(row.Length, '-');
        }

        // A paralogue has been apart for about as long as two of the taxa.
        double distance = rows[victim].Zip(other).Where(pair => pair.First != '-' && pair.Second != '-')
            .Select(pair => pair.First == pair.Second ? 0.0 : 1).DefaultIfEmpty().Average();
        rows.Add(Cut(decoy switch
        {
            Decoy.Contaminant => other,
            Decoy.Paralogue => Changed(rows[victim], distance),
            _ => Changed(rows[victim], distance / 50),
        }));
        rows[victim] = Cut(rows[victim]);
        var alignment = Alignment.FromStrings([.. source.Names, source.Names[victim]], rows, source.Type);
        bool isDecoyRight = decoy == Decoy.Allele
            && ResidueCount.Of(alignment, source.RowCount) > ResidueCount.Of(alignment, victim);
        var result = new LocusResult(locus.Name, alignment, ColumnMask.All(source.ColumnCount), [], new())
        {
            Headers = [.. source.Names, "decoy"],
        };
        return (result, isDecoyRight ? "decoy" : source.Names[victim]);
    }
}
