using Gleaner.Alignments.Recoding;
using Gleaner.Tests.Analysis;

namespace Gleaner.Tests.Aligning;

/// <summary>Made-up sequences that are not aligned, and plain answers about them.</summary>
internal static class RawRows
{
    /// <summary>Related DNA that codes nothing, of which each row lacks a few bases somewhere.</summary>
    public static string[] Spacer(Random random, int length, int count) =>
    [
        .. Evolved.Rows(random, Evolved.Dna(random, length), count, _ => 0.04)
            .Select((row, index) => row.Remove(random.Next(20, length - 30), 1 + (index % 7))),
    ];

    /// <summary>A gene, of which each row lacks a few codons somewhere.</summary>
    public static string[] Gene(Random random, GeneticCode code, int codons, int count) =>
    [
        .. Genes.Evolve(random, code, codons, count)
            .Select((row, index) => row.Remove(3 * random.Next(10, codons - 15), 3 * (index % 4))),
    ];

    public static string Reversed(string row) => string.Concat(row.Reverse().Select(cell => cell switch
    {
        'A' => 'T',
        'C' => 'G',
        'G' => 'C',
        'T' => 'A',
        _ => cell,
    }));

    public static string Translated(string row, GeneticCode code) =>
        string.Concat(row.Chunk(3).Select(codon => new string(codon) switch
        {
            "---" => '-',
            var bases when bases.All("ACGT".Contains) => Genes.AminoAcid(code, bases),
            _ => 'X',
        }));

    public static string Bare(string row) => row.Replace("-", "", StringComparison.Ordinal);

    public static Dictionary<string, string> Parse(string fasta) => ("\n" + fasta).Split("\n>").Skip(1)
        .Select(record => record.Split('\n'))
        .ToDictionary(lines => lines[0], lines => string.Concat(lines[1..]));

    public static string[] Rows(string fasta) => [.. Parse(fasta).Values];
}
