using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>MEGA's format for sequences, sequential or interleaved.</summary>
internal sealed class MegaFormat : FileFormat
{
    public override AlignmentFormat Id => AlignmentFormat.Mega;

    public override string Title => "MEGA";

    public override IReadOnlyList<string> Extensions => [".meg", ".mega"];

    public override bool Recognises(ReadOnlySpan<byte> firstLine) =>
        System.Text.Ascii.EqualsIgnoreCase(ByteText.Take(ref firstLine), "#MEGA"u8);

    public override Alignment Read(LineReader lines, ReadOptions options) =>
        new MegaReader(lines, options).Read();

    public override IReadOnlyList<string> FitNames(IReadOnlyList<string> names, WriteOptions options) =>
        Respell(names, name => SafeNames.Respell(OneWord(name), letter => !"[]{}\",#;=&%@".Contains(letter)));

    public override void Write(RowWriter rows, WriteOptions options)
    {
        string type = rows.Annotations.Type switch
        {
            SequenceType.Dna => " DataType=Nucleotide",
            SequenceType.Protein => " DataType=Protein",
            _ => "",
        };
        string[] names = RowWriter.Pad([.. rows.Names.Select(name => "#" + name)]);
        rows.Output.WriteLine("#MEGA\n!Title Alignment;");
        rows.Output.WriteLine($"!Format{type} NSeqs={names.Length} NSites={rows.Width} Identical=. Missing=? Indel=-;");
        foreach (ColumnRange block in rows.Blocks(options.LineWidth))
        {
            rows.Output.WriteLine();
            for (int row = 0; row < names.Length; row++)
            {
                rows.Output.Write(names[row]);
                rows.Output.WriteLine(rows.CellsWithDashes(row, block));
            }
        }
    }
}
