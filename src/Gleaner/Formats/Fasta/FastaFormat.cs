using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>FASTA. A name is the whole header line, and lines that begin with <c>;</c> are comments.</summary>
internal sealed class FastaFormat : FileFormat
{
    public override AlignmentFormat Id => AlignmentFormat.Fasta;

    public override string Title => "FASTA";

    public override IReadOnlyList<string> Extensions =>
        [".fasta", ".fa", ".fas", ".fna", ".faa", ".ffn", ".fsa", ".fst", ".afa", ".mfa", ".a2m"];

    public override bool LooksLikeFasta => true;

    public override bool Recognises(ReadOnlySpan<byte> firstLine) => firstLine is [(byte)'>' or (byte)';', ..];

    // HH-suite names an alignment on a line of its own.
    public override bool Begins(LineReader lines) => base.Begins(lines)
        || (lines.Line is [(byte)'#', ..] && !Of(AlignmentFormat.A3m).Begins(lines)
            && lines.PeekLines().FirstOrDefault(line => line is not ("" or ['#', ..])) is ['>', ..]
            && ForeignFormats.Describe(lines) != ForeignFormats.Xmfa);

    public override Alignment Read(LineReader lines, ReadOptions options) => ReadFile(lines, options).Alignment;

    public override AlignmentFile ReadFile(LineReader lines, ReadOptions options)
    {
        bool isProfile = options.Format is null && OfPath(lines.Name)?.Id == AlignmentFormat.A3m;
        RowCollector rows = FastaRecords.Collect(lines, options, isProfile);

        // Rows of A3M may be equally long by chance, which only the file's name can tell.
        bool mayBeA3m = options.Format is null && rows.Count > 0 && (!rows.AreEquallyLong || isProfile);
        if (mayBeA3m && ProfileColumns.HaveInsertions(rows))
        {
            lines.Note("read as A3M: lower case is inserted between the columns that all sequences share");
            return new(ProfileRows.Clean(ProfileColumns.Align(rows, lines, options), lines), AlignmentFormat.A3m);
        }

        Alignment alignment = ProfileColumns.MarkIfA2m(rows.ToAlignment());
        if (alignment.Sets.Count == 0)
        {
            MatchDots.ResolveIfMeant(rows, lines);
        }

        return new AlignmentFile(isProfile ? ProfileRows.Clean(alignment, lines) : alignment, Id);
    }

    public override IReadOnlyList<string> FitNames(IReadOnlyList<string> names, WriteOptions options) =>
        OneLineEach(names);

    public override void Write(RowWriter rows, WriteOptions options)
    {
        for (int row = 0; row < rows.Names.Count; row++)
        {
            rows.Output.Write(">"u8);
            rows.Output.WriteLine(rows.Names[row]);
            rows.Output.WriteWrapped(rows.Cells(row, new ColumnRange(0, rows.Width)), options.LineWidth);
        }
    }

    protected override RaggedRows ReadAnyLengths(LineReader lines, ReadOptions options)
    {
        RowCollector rows = FastaRecords.Collect(lines, options);
        SequenceType type = rows.Conclude();
        if (rows.AreEquallyLong)
        {
            MatchDots.ResolveIfMeant(rows, lines);
        }

        return new RaggedRows(rows.Names, rows.Rows(), type);
    }
}
