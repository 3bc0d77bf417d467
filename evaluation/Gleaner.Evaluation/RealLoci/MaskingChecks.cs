using Gleaner.Alignments;
using Gleaner.Evaluation.Simulation;
using Gleaner.Masking;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>What masking must find and what it must leave, on loci where the answer is known.</summary>
internal sealed class MaskingChecks
{
    private const int MostTaxa = 100;

    private static readonly (string Name, Func<Simulated, Random, Case> Make)[] Kinds =
    [
        ("clean", (locus, _) => Whole(locus.True)),
        ("clean, MAFFT", (locus, _) => Whole(Fasta.Realign(locus.True))),
        ("fast taxon", (locus, random) => OneRow(locus.Evolve(Lengthen(locus.Tree, 3 * Depth(locus.Tree)), random))),
        ("outgroup", (locus, random) => OneRow(locus.Evolve(WithOutgroup(locus.Tree, 4 * Depth(locus.Tree)), random))),
        ("planted", (locus, random) => Plant(locus.True, random)),
        ("shared", (locus, random) => Plant(locus.True, Cherry(locus.Tree), random)),
        ("foreign row", (locus, random) => OneRow(Fasta.Realign(WithForeignRow(locus.True, random)))),
        ("beside planted", (locus, random) => Beside(Plant(locus.True, Cherry(locus.Tree)[..1], random), locus.Tree)),
    ];

    private readonly (string Name, Case[][] DataSets)[] _settings;

    public MaskingChecks(Seeds seeds) => _settings =
    [
        .. from setting in Setting.All
           where setting.Taxa <= MostTaxa
           select (setting.Name, seeds.Measure(setting.Name, random =>
           {
               (Tree tree, Alignment[] parts) = setting.Simulate(random);
               var locus = new Simulated(setting, tree, Indelible.Join(parts));
               return Array.ConvertAll(Kinds, kind => kind.Make(locus, random));
           })),
    ];

    public static IEnumerable<string> Names => Kinds.Select(kind => kind.Name);

    /// <summary>The percent masked of one stretch that is planted in each of some real loci.</summary>
    public static double PlantedIn(IEnumerable<Locus> loci, MaskOptions options) =>
        loci.Select((locus, seed) => PercentMasked(Plant(locus.Alignment, new Random(seed)), options)).Average();

    public static double PercentMasked(Alignment alignment, MaskOptions options) =>
        PercentMasked(Whole(alignment), options);

    /// <summary>The percent masked under each check, for each setting and last for their mean.</summary>
    public (string Name, double[] Percents)[] Measure(MaskOptions options)
    {
        static double[] Mean(double[][] lines) => [.. Kinds.Select((_, i) => lines.Average(line => line[i]))];
        double[] Percents(Case[] cases) => Array.ConvertAll(cases, made => PercentMasked(made, options));
        (string Name, double[] Percents)[] settings =
            Array.ConvertAll(_settings, setting => (setting.Name, Mean(Array.ConvertAll(setting.DataSets, Percents))));
        return [.. settings, ("mean", Mean(Array.ConvertAll(settings, setting => setting.Percents)))];
    }

    /// <summary>A shared stretch counts as found, though run keeps it. One that a single row keeps does not.</summary>
    private static double PercentMasked(Case made, MaskOptions options)
    {
        long Count(Alignment cells) => made.Watched.Sum(part => ResidueCount.Of(cells, part.Row, part.Columns));
        Alignment masked = Masker.Apply(
            made.Alignment,
            MaskingSteps.Run(new(made.Alignment, options, [], _ => false, Seeds.OneThread))
                .Where(stretch => !stretch.IsApart || stretch.Reason == MaskReason.Shared));
        return 100 - (100.0 * Count(masked) / Count(made.Alignment));
    }

    private static Case Whole(Alignment alignment) => new(
        alignment, [.. alignment.Names.Select((_, row) => new RowStretch(row, new(0, alignment.ColumnCount)))]);

    private static Case OneRow(Alignment alignment) => new(alignment, Whole(alignment).Watched[..1]);

    /// <summary>Watches the same columns in the sister of the first row of a cherry.</summary>
    private static Case Beside(Case planted, Tree tree) =>
        planted with { Watched = Array.ConvertAll(planted.Watched, cell => cell with { Row = Cherry(tree)[1] - 1 }) };

    private static IEnumerable<double> Depths(Tree tree) => tree.Star().Children.Select(leaf => leaf.Length);

    private static double Depth(Tree tree) => Depths(tree).Average();

    /// <summary>The tree with the first taxon that much farther from the root.</summary>
    private static Tree Lengthen(Tree tree, double extra) => tree.Name == "T1"
        ? tree with { Length = tree.Length + extra }
        : tree with { Children = Array.ConvertAll(tree.Children, child => Lengthen(child, extra)) };

    /// <summary>The tree with the first taxon moved to a branch of its own at the root.</summary>
    private static Tree WithOutgroup(Tree tree, double length)
    {
        static Tree Without(Tree clade) =>
            clade.Children.Where(child => child.Name != "T1").Select(Without).ToArray() switch
            {
                [var only] => only with { Length = only.Length + clade.Length },
                var children => clade with { Children = children },
            };

        return new Tree("", 0, new Tree("T1", length / 2), Without(tree) with { Length = length / 2 });
    }

    private static int[] Cherry(Tree tree) => Array.Find(tree.Children, child => child.Children.Length > 0) is { } clade
        ? Cherry(clade)
        : Array.ConvertAll(tree.Children, leaf => int.Parse(leaf.Name.AsSpan(1), provider: null));

    /// <summary>Plants a stretch in one of the rows that are not among the shortest.</summary>
    private static Case Plant(Alignment alignment, Random random)
    {
        long[] residues = ResidueCount.OfRows(alignment);
        int[] taxa = [.. Enumerable.Range(1, residues.Length).Where(taxon => 2 * residues[taxon - 1] > residues.Max())];
        return Plant(alignment, [taxa[random.Next(taxa.Length)]], random);
    }

    /// <summary>Puts the same 60 random bases or 25 amino acids where some taxa all have residues.</summary>
    private static Case Plant(Alignment alignment, int[] taxa, Random random)
    {
        string residues = Alphabet.Of(alignment.Type).Residues;
        char[][] rows = [.. alignment.Names.Select((_, row) => alignment.RowText(row).ToCharArray())];
        int[] held = [.. Enumerable.Range(0, alignment.ColumnCount)
            .Where(column => taxa.All(taxon => residues.Contains(rows[taxon - 1][column])))];
        int length = alignment.Type == SequenceType.Dna ? 60 : 25;
        int[] columns = held.AsSpan(random.Next(held.Length - length + 1), length).ToArray();
        foreach (int column in columns)
        {
            char residue = residues[random.Next(residues.Length)];
            Array.ForEach(taxa, taxon => rows[taxon - 1][column] = residue);
        }

        return new Case(
            Alignment.FromStrings(alignment.Names, rows.Select(row => new string(row)), alignment.Type),
            [.. from taxon in taxa from column in columns select new RowStretch(taxon - 1, new(column, column + 1))]);
    }

    /// <summary>The first row as its reverse complement, or shuffled if it is protein.</summary>
    private static Alignment WithForeignRow(Alignment alignment, Random random)
    {
        char[] first = alignment.RowText(0).ToCharArray();
        if (alignment.Type == SequenceType.Dna)
        {
            first = [.. Enumerable.Reverse(first).Select(symbol => "TGCA-"["ACGT-".IndexOf(symbol)])];
        }
        else
        {
            random.Shuffle(first);
        }

        return Alignment.FromStrings(
            alignment.Names,
            alignment.Names.Select((_, row) => row == 0 ? new string(first) : alignment.RowText(row)),
            alignment.Type);
    }

    /// <summary>An alignment, and the cells whose masking is counted.</summary>
    private sealed record Case(Alignment Alignment, RowStretch[] Watched);

    private sealed record Simulated(Setting Setting, Tree Tree, Alignment True)
    {
        /// <summary>The true alignment of the same kind of locus on another tree.</summary>
        public Alignment Evolve(Tree tree, Random random) => Indelible.Join(Indelible.Evolve(
            [.. Setting.Stretches.Select(stretch => (tree, stretch))],
            Setting.Type,
            Setting.Type == SequenceType.Dna ? Indelible.DnaModel : Indelible.ProteinModel,
            Setting.IndelRate,
            random));
    }
}
