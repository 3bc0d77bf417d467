using System.Text;
using Gleaner.Alignments;
using Gleaner.Formats;

namespace Gleaner.Evaluation;

/// <summary>Alignments as the text that passes to and from other programs.</summary>
internal static class Fasta
{
    public static Alignment Parse(string text, SequenceType type) => AlignmentFile.Read(
        new MemoryStream(Encoding.ASCII.GetBytes(text.ToUpperInvariant())),
        "simulated",
        new ReadOptions { Type = type }).Alignment;

    public static string Text(Alignment alignment) =>
        string.Concat(alignment.Names.Select((name, row) => $">{name}\n{alignment.RowText(row)}\n"));

    /// <summary>The value of <c>--type</c> for an alignment.</summary>
    public static string TypeOf(Alignment alignment) => alignment.Type == SequenceType.Dna ? "dna" : "protein";

    /// <summary>The columns of sequence among IQ-TREE's files, which were made from the given alignment.</summary>
    public static Alignment ColumnsIn((string Name, string Text)[] files, Alignment input) =>
        Parse(files.Single(file => file.Name == $"{TypeOf(input)}.phy").Text, input.Type);

    /// <summary>Strips the gaps and aligns anew, with MAFFT. Each of its options ends in a space.</summary>
    public static Alignment Realign(Alignment alignment, string options = "") => Parse(
        new Job(
            $"mafft --quiet {options}in.fasta",
            ("in.fasta", Text(alignment).Replace("-", "", StringComparison.Ordinal))).Answer(),
        alignment.Type);
}
