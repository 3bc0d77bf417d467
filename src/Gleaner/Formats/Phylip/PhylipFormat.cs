using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>PHYLIP. A file does not say which dialect it is in, so each is tried against the header's counts.</summary>
internal sealed class PhylipFormat : FileFormat
{
    public const int StrictNameLength = 10;

    // Trials look no further than this, so that a pipe need not be held in memory.
    private const int TrialBytes = 12 << 20;

    public override AlignmentFormat Id => AlignmentFormat.Phylip;

    public override string Title => "PHYLIP";

    public override IReadOnlyList<string> Extensions => [".phy", ".phylip", ".phyl"];

    public override bool Recognises(ReadOnlySpan<byte> firstLine) => ParseHeader(firstLine) is not null;

    public override Alignment Read(LineReader lines, ReadOptions options)
    {
        if (ParseHeader(lines.Line) is not { } size)
        {
            throw lines.Error($"expected the numbers of rows and columns, but found {InputText.Show(lines.Line)}");
        }

        if (size.Rows == 0 || size.Columns == 0)
        {
            throw lines.Error("the header declares an empty alignment");
        }

        RowCollector.RequireRoom(size.Rows, size.Columns, lines);
        bool saysInterleaved = lines.Line.ContainsAny("Ii"u8);
        ColumnSet[] genes = PamlGenes.Read(lines, (int)size.Columns);
        PhylipReading reading = Choose(lines, options, size, saysInterleaved);
        lines.Unmark();
        if (!reading.TryRead(int.MaxValue))
        {
            throw reading.Failure!;
        }

        // A first row with dots shows that they are gaps.
        if (!reading.Rows.Cells[0].Span.Contains((byte)'.'))
        {
            reading.Rows.ResolveMatches();
        }

        if (reading.FirstLineOfNotes is { } notes)
        {
            lines.Note($"the text after the last sequence, from line {notes} on, is ignored");
        }

        return reading.Rows.ToAlignment() with { Sets = genes };
    }

    public override IReadOnlyList<string> FitNames(IReadOnlyList<string> names, WriteOptions options) =>
        options.StrictNames
            ? SafeNames.Assign(
                names, letter => letter is > ' ' and <= '~' && !"():;,[]".Contains(letter), StrictNameLength)
            : base.FitNames(names, options);

    public override void Write(RowWriter rows, WriteOptions options)
    {
        string[] names = options.StrictNames
            ? [.. rows.Names.Select(name => name.PadRight(StrictNameLength))]
            : RowWriter.Pad(rows.Names, StrictNameLength);
        rows.Output.WriteLine($"{names.Length} {rows.Width}");
        foreach (ColumnRange block in rows.Blocks(options.LineWidth))
        {
            rows.Output.Write(block.Start == 0 ? "" : "\n");
            for (int row = 0; row < names.Length; row++)
            {
                rows.Output.Write(block.Start == 0 ? names[row] : "");
                rows.Output.WriteLine(rows.CellsWithDashes(row, block));
            }
        }
    }

    /// <summary>The two counts. Letters after them are options of the PHYLIP programs.</summary>
    public static (long Rows, long Columns)? ParseHeader(ReadOnlySpan<byte> line) =>
        (ParseCount(ByteText.Take(ref line)), ParseCount(ByteText.Take(ref line))) is ({ } rows, { } columns)
            ? (rows, columns)
            : null;

    private static long? ParseCount(ReadOnlySpan<byte> word) =>
        !ByteText.IsDigits(word) ? null : long.TryParse(word, out long count) ? count : long.MaxValue;

    private static PhylipReading Choose(LineReader lines, ReadOptions options, (long, long) size, bool saysInterleaved)
    {
        lines.Mark();
        PhylipReading? bestFailure = null;
        PhylipReading? interleaved = options.Interleaved != false ? FirstThatFits(isInterleaved: true) : null;
        PhylipReading? sequential = options.Interleaved != true && interleaved?.IsBeyondDoubt != true
            ? FirstThatFits(isInterleaved: false)
            : null;
        if (interleaved is null && sequential is null)
        {
            throw bestFailure!.Failure!;
        }

        if (interleaved is null || sequential is null)
        {
            return (interleaved ?? sequential)!;
        }

        // The wrong way takes names for symbols, which shows in DNA.
        bool isDnaIfInterleaved = interleaved.CountNonNucleotides() == 0;
        if (isDnaIfInterleaved == (sequential.CountNonNucleotides() == 0))
        {
            throw lines.Error("the rows can be read as interleaved or as sequential; "
                + "use `Interleaved = true` or `Interleaved = false`");
        }

        return isDnaIfInterleaved ? interleaved : sequential;

        PhylipReading? FirstThatFits(bool isInterleaved)
        {
            foreach (PhylipNameStyle style in Enum.GetValues<PhylipNameStyle>())
            {
                var reading = new PhylipReading(lines, options, size, style, isInterleaved)
                {
                    MayListNames = saysInterleaved,
                };
                bool fits = reading.TryRead(TrialBytes);
                lines.Rewind();
                if (fits)
                {
                    return reading;
                }

                // The most lenient dialect gets further than the others, whatever the fault.
                bool isLastResort = style == PhylipNameStyle.Numbered && bestFailure?.SoundLines > 0;
                bool isBetter = bestFailure is null || reading.SoundLines > bestFailure.SoundLines
                    || (style == PhylipNameStyle.Numbered && !bestFailure.HasSymbols && reading.HasSymbols);
                bestFailure = isBetter && !isLastResort ? reading : bestFailure;
            }

            return null;
        }
    }
}
