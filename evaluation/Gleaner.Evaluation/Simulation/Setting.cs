using Gleaner.Alignments;

namespace Gleaner.Evaluation.Simulation;

/// <summary>One kind of simulated locus.</summary>
/// <param name="Name">Its name in tables and on the command line.</param>
/// <param name="Taxa">The number of rows.</param>
/// <param name="MeanBranch">The mean branch length at rate 1, in substitutions per site.</param>
/// <param name="IndelRate">Indels per substitution, in the stretches that have any.</param>
/// <param name="Stretches">The parts of the locus, in order.</param>
/// <param name="Type">DNA or protein.</param>
internal sealed record Setting(
    string Name,
    int Taxa,
    double MeanBranch,
    double IndelRate,
    Stretch[] Stretches,
    SequenceType Type = SequenceType.Dna)
{
    // The five partitions of Lücking et al. (2011), with the two stable ones cut up to flank the other three.
    private static readonly Stretch[] Ribosomal =
        [new(200, 1), new(100, 2, 30), new(200, 1), new(100, 3, 30), new(200, 2), new(200, 2, 50), new(200, 2)];

    private static readonly Stretch[] HalfRibosomal =
        [.. Ribosomal.Select(stretch => stretch with { RootLength = stretch.RootLength / 2 })];

    private static readonly Stretch[] Spacers =
        [new(30, 0.2), new(200, 3, 20), new(160, 0.2), new(200, 3, 20), new(30, 0.2)];

    private static readonly Stretch[] Loops = [new(50, 1), new(30, 2, 15), new(50, 1), new(30, 3, 15), new(50, 1)];

    public static IReadOnlyList<Setting> All { get; } =
    [
        new("close", 30, 0.012, 0.15, Ribosomal),
        new("middle", 30, 0.05, 0.15, Ribosomal),
        new("distant", 30, 0.12, 0.15, Ribosomal),
        new("indel-rich", 30, 0.05, 0.3, HalfRibosomal),
        new("100-taxa", 100, 0.03, 0.15, HalfRibosomal),
        new("300-taxa", 300, 0.03, 0.15, HalfRibosomal),
        new("1000-taxa", 1000, 0.03, 0.15, HalfRibosomal),
        new("its", 30, 0.025, 0.15, Spacers),
        new("protein", 30, 0.12, 0.075, Loops, SequenceType.Protein),
    ];

    /// <summary>Where set, its trees have more short inner branches than usual.</summary>
    public ShortBranches? ShortBranches { get; init; }

    /// <summary>A random tree, and the true alignment of each stretch on it.</summary>
    public (Tree Tree, Alignment[] Parts) Simulate(Random random)
    {
        var tree = Tree.Draw(Taxa, MeanBranch, random, ShortBranches);
        string model = Type == SequenceType.Dna ? Indelible.DnaModel : Indelible.ProteinModel;
        return (tree, Indelible.Evolve(
            [.. Stretches.Select(stretch => (tree, stretch))], Type, model, IndelRate, random));
    }
}
