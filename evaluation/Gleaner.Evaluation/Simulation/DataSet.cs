using Gleaner.Alignments;

namespace Gleaner.Evaluation.Simulation;

/// <summary>The aligners that turn simulated sequences into the input of every method.</summary>
internal enum Aligner
{
    /// <summary>MAFFT with its defaults.</summary>
    Default,

    /// <summary>MAFFT L-INS-i, its most careful mode.</summary>
    Linsi,
}

/// <summary>A simulated locus: its true tree, its true alignment, and an aligner's.</summary>
internal sealed record DataSet(Tree Tree, Alignment Truth, Alignment Aligned)
{
    public static DataSet Draw(Setting setting, Aligner aligner, Random random)
    {
        (Tree tree, Alignment[] parts) = setting.Simulate(random);
        Alignment truth = Indelible.Join(parts);
        // Among 1,000 taxa, each cycle of refinement takes over ten minutes.
        int cycles = setting.Taxa < 1000 ? 1000 : 2;
        string options = aligner == Aligner.Linsi ? $"--localpair --maxiterate {cycles} " : "";
        return new DataSet(tree, truth, Fasta.Realign(truth, options));
    }

    /// <summary>The column of each residue of a row, by which two alignments of it are matched.</summary>
    public static int[] Filled(Alignment alignment, int row) =>
        [.. Enumerable.Range(0, alignment.ColumnCount).Where(column => !Alphabet.IsGap(alignment.Row(row)[column]))];
}
