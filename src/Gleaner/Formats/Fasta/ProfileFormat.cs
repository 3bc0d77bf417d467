using System.Buffers;
using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>A2M and A3M, which are read alike: see <see cref="ProfileColumns"/>. Only A2M writes the dots.</summary>
internal sealed class ProfileFormat(AlignmentFormat id) : FileFormat
{
    private static readonly SearchValues<byte> Numbers = SearchValues.Create("0123456789,\t "u8);

    public override AlignmentFormat Id => id;

    public override string Title => id == AlignmentFormat.A2m ? "A2M" : "A3M";

    public override IReadOnlyList<string> Extensions => [id == AlignmentFormat.A2m ? ".a2m" : ".a3m"];

    public override bool LooksLikeFasta => true;

    // Without HH-suite's mark or ColabFold's lengths and copy numbers, only the rows tell it from FASTA.
    public override bool Recognises(ReadOnlySpan<byte> firstLine) => id == AlignmentFormat.A3m
        && (firstLine.StartsWith("#A3M#"u8)
            || (firstLine is [(byte)'#', >= (byte)'1' and <= (byte)'9', .. var rest]
                && !rest.ContainsAnyExcept(Numbers)));

    public override Alignment Read(LineReader lines, ReadOptions options) => ProfileRows.Clean(
        ProfileColumns.Align(FastaRecords.Collect(lines, options, isProfile: true), lines, options), lines);

    public override IReadOnlyList<string> FitNames(IReadOnlyList<string> names, WriteOptions options) =>
        OneLineEach(names);

    public override void Write(RowWriter rows, WriteOptions options)
    {
        var inserts = ColumnMask.FromRanges(rows.Width, rows.Annotations.InsertColumns());
        for (int row = 0; row < rows.Names.Count; row++)
        {
            rows.Output.WriteLine(">" + rows.Names[row]);
            Span<byte> cells = rows.CellsWithDashes(row, new ColumnRange(0, rows.Width));
            int length = 0;
            for (int column = 0; column < cells.Length; column++)
            {
                cells[length] = (byte)Spell((char)cells[column], inserts[column]);
                length += cells[length] != '.' || id == AlignmentFormat.A2m ? 1 : 0;
            }

            rows.Output.WriteWrapped(cells[..length], options.LineWidth);
        }
    }

    // A sign such as '?' has no lower case, and would count as one of the profile's columns.
    private static char Spell(char cell, bool isInserted) => !isInserted ? char.ToUpperInvariant(cell)
        : cell == '-' ? '.'
        : char.IsAsciiLetter(cell) ? char.ToLowerInvariant(cell)
        : 'x';
}
