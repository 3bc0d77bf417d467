using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>Collects the records that FASTA, A2M and A3M share: a header after <c>&gt;</c>, then symbols.</summary>
internal static class FastaRecords
{
    private const int NoRow = -1;
    private const int Annotation = -2;

    /// <param name="lines">The text, from the current line on.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="isProfile">Whether it is known to be A2M or A3M, where a name may come again.</param>
    public static RowCollector Collect(LineReader lines, ReadOptions options, bool isProfile = false)
    {
        MemoryBudget.Require(lines.Size ?? 0, "reading the alignment", lines.Name);
        var rows = new RowCollector(lines, options);
        int row = NoRow;
        do
        {
            // The databases of HH-suite and MMseqs2 end each entry with one zero byte.
            ReadOnlySpan<byte> line = lines.Line is [0] or [0, (byte)'>' or (byte)'#', ..] ? lines.Line[1..]
                : isProfile && lines.Line is [not 0, .., 0] ? lines.Line[..^1]
                : lines.Line;
            switch (ByteText.TrimStart(line))
            {
                case [] or [(byte)';', ..]:
                case [(byte)'#', ..] when row == NoRow || isProfile:
                    break;
                case [(byte)'>', .. var header]:
                    row = IsAnnotation(header, lines) ? Annotation : Add(lines.DecodeName(header));
                    break;
                case [(byte)'(' or (byte)'[', ..] or [(byte)'T' or (byte)'t', _, _, _, (byte)' ', .., (byte)';']
                    when rows.Count > 0 && TreeAfterRows.BeginsHere(lines, rows.Names):
                    TreeAfterRows.Pass(lines);
                    row = NoRow;
                    break;
                case [(byte)'=', ..]:
                    throw lines.Error(ForeignFormats.Xmfa);
                case var symbols when row >= 0:
                    int before = rows.Cells.Length(row);
                    rows.Append(row, symbols);
                    if (rows.Cells.Length(row) - before == lines.Line.Length)
                    {
                        rows.AppendAlikeLines(row);
                    }

                    break;
                case var _ when row == NoRow:
                    throw lines.Error($"expected a FASTA name after '>', but found {InputText.Show(lines.Line)}");
            }
        }
        while (lines.MoveNext());
        return rows;

        int Add(string name) =>
            rows.Add(isProfile && rows.Find(name) is not null ? ProfileRows.Repeat(name, lines.Number) : name);
    }

    // HH-suite keeps predicted structure and its confidence among the sequences.
    private static bool IsAnnotation(ReadOnlySpan<byte> header, LineReader lines)
    {
        if (header is not [_, _, (byte)'_', ..]
            || InputText.Decode(ByteText.Take(ref header))
                is not (("ss_pred" or "ss_conf" or "ss_dssp" or "sa_dssp" or "aa_dssp" or "aa_pred") and var name))
        {
            return false;
        }

        lines.Note($"line {lines.Number}: '{name}' annotates the alignment, and is left out");
        return true;
    }
}
