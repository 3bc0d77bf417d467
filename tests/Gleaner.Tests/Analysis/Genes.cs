using Gleaner.Alignments.Recoding;

namespace Gleaner.Tests.Analysis;

/// <summary>Made-up genes under any genetic code.</summary>
internal static class Genes
{
    private static readonly string[] Codons =
        [.. from first in "ACGT" from second in "ACGT" from third in "ACGT" select $"{first}{second}{third}"];

    public static char AminoAcid(GeneticCode code, string codon) =>
        code.AminoAcid("ACGT".IndexOf(codon[0]), "ACGT".IndexOf(codon[1]), "ACGT".IndexOf(codon[2]));

    public static string[] CodonsOf(GeneticCode code, char aminoAcid) =>
        Array.FindAll(Codons, codon => AminoAcid(code, codon) == aminoAcid);

    /// <summary>Rows without stops or gaps that descend from one another, mostly in their third positions.</summary>
    public static string[] Evolve(Random random, GeneticCode code, int length, int count)
    {
        string[] sense = Array.FindAll(Codons, codon => AminoAcid(code, codon) != '*');
        string Changed(string codon) => random.NextDouble() switch
        {
            < 0.01 => sense[random.Next(sense.Length)],
            < 0.12 => random.GetItems(Array.FindAll(sense, other => other[..2] == codon[..2]), 1)[0],
            _ => codon,
        };

        var rows = new List<string[]> { random.GetItems(sense, length) };
        while (rows.Count < count)
        {
            rows.Add(Array.ConvertAll(rows[random.Next(rows.Count)], Changed));
        }

        return [.. rows.Select(row => string.Concat(row))];
    }
}
