using System.Buffers.Text;
using System.Text;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Export;

namespace Gleaner.Results;

/// <summary><c>columns.tsv</c>: where each column of the written matrix came from.</summary>
internal static class ColumnTable
{
    public static void Write(GleaningResult result, Stream stream)
    {
        using var table = new TextFile(stream, leaveOpen: true);
        table.Line("column\tlocus\tinput_column\tregion\tcharacter");
        long number = 0;
        foreach (LocusResult locus in result.Loci)
        {
            // Millions of lines pass through here, so none becomes a string.
            byte[] name = Encoding.UTF8.GetBytes($"\t{locus.Name}\t");
            (int Start, int End, byte[] Text)[] regions = [.. locus.Regions.Select(region =>
                (region.Columns.Start, region.Columns.End, Encoding.UTF8.GetBytes($"\t{region.Name}\t\n")))];
            int next = 0;
            foreach (int column in locus.Columns.InputColumns())
            {
                while (next < regions.Length && regions[next].End <= column)
                {
                    next++;
                }

                WriteNumber(table, ++number);
                table.Write(name);
                WriteNumber(table, column + 1);
                table.Write(next < regions.Length && regions[next].Start <= column ? regions[next].Text : "\t\t\n"u8);
            }
        }

        foreach (MatrixLocus locus in result.Matrix.Loci)
        {
            foreach (MatrixRegion region in locus.CodedRegions)
            {
                foreach (CodedCharacter character in region.Coding.Characters)
                {
                    WriteNumber(table, ++number);
                    table.Write($"\t{locus.Name}\t\t{region.Name}\t{character.Label}\n");
                }
            }
        }
    }

    private static void WriteNumber(TextFile table, long number)
    {
        Span<byte> digits = stackalloc byte[20];
        Utf8Formatter.TryFormat(number, digits, out int length);
        table.Write(digits[..length]);
    }
}
