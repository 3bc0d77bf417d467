using Gleaner.Alignments;
using Gleaner.Tests.Masking;

namespace Gleaner.Tests.Analysis;

/// <summary>Loci with all that a run acts on: foreign and shared stretches, misplaced gaps, and partial rows.</summary>
internal static class MessyLocus
{
    public const int Columns = 420;

    public static string[] Rows(int seed, SequenceType type = SequenceType.Dna)
    {
        var random = new Random(seed);
        var locus = new SoundLocus(type, seed, columns: Columns);
        locus.Put(locus.Foreign(45), 30, random.Next(16)).Put(locus.Foreign(45), random.Next(90, 260), 4, 5, 6, 7);
        for (int row = 0; row < locus.Rows.Length; row++)
        {
            foreach (int start in (int[])[200, 320])
            {
                string cells = locus.Changed(locus.Rows[row].Substring(start, 30), 0.2)
                    .Remove(random.Next(20), 1 + (row % 5));
                locus.Put(cells.Insert(random.Next(cells.Length), new string('-', 30 - cells.Length)), start, row);
            }
        }

        string unknown = type == SequenceType.Dna ? "NNnN?R*" : "XXxX?BJ";
        return locus.Put(new string('-', 25), 0, 9).Put(new string('-', 90), 330, 12).Put(unknown, 380, 2).Rows;
    }

    public static string Fasta(int seed, SequenceType type = SequenceType.Dna) => Evolved.Fasta(Rows(seed, type));
}
