using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Formats;

namespace Gleaner.Aligning;

/// <summary>One locus made ready for MAFFT, and how its rows are laid out by the answer.</summary>
/// <param name="Input">The names and the type.</param>
/// <param name="Job">What MAFFT gets: residues, or the translation of coding DNA.</param>
/// <param name="Units">Each row's residues or codons, after any turning.</param>
/// <param name="Record">What is done, but for MAFFT's version.</param>
internal sealed record AlignPlan(RaggedRows Input, MafftJob Job, IReadOnlyList<byte[]> Units, AligningRecord Record)
{
    /// <summary>Takes out the gaps, turns reversed rows, and translates coding DNA.</summary>
    public static AlignPlan ForAll(RaggedRows input, AlignOptions options, string source, WorkContext work)
    {
        byte[][] rows = [.. input.Rows.Select(row => Residues(row.Span.Trim("-.~?"u8)))];
        if (input.Type != SequenceType.Dna)
        {
            return Of(input, new MafftJob(rows, input.Type, options.Strategy), rows, null, []);
        }

        HashSet<int> turned = options.KeepStrands ? [] : [.. Strands.Reversed(input.Rows, work)];
        rows = [.. rows.Select((row, index) => turned.Contains(index) ? Strands.Turn(row) : row)];
        int? offset = options.Frame >= FrameChoice.First ? options.Frame - FrameChoice.First : null;
        RawGene? gene = options.Frame == FrameChoice.None ? null : RawGene.Read(rows, offset, options.Code);
        if (gene is null && options is { Frame: not FrameChoice.None, KeepStrands: false })
        {
            // Most rows of a gene may be on its other strand.
            gene = RawGene.Read(Array.ConvertAll(rows, row => Strands.Turn(row)), null, options.Code);
            turned.SymmetricExceptWith(
                gene is null ? [] : Enumerable.Range(0, rows.Length).Where(i => rows[i].Length > 0));
        }

        if (gene is null && offset is not null)
        {
            work.Warn($"{LocusMessage.Opening(source)}every sequence has stop codons in all three frames, so the DNA "
                + "was aligned by its bases; check the genetic code, and look for an intron");
        }

        RowEdit[] edits = [.. input.Names.SelectMany((name, row) => (RowEdit[])
        [
            .. turned.Contains(row) ? [new RowEdit(name)] : Array.Empty<RowEdit>(),
            .. (gene?.Rows[row].Shifts ?? []).Select(place => new RowEdit(name, place + 1)),
        ])];
        if (gene is null)
        {
            return Of(input, new MafftJob(rows, SequenceType.Dna, options.Strategy), rows, null, edits);
        }

        var table = new CodonTable(gene.Code);
        byte[][] proteins = [.. gene.Rows.Select(row => row.Translate(table))];
        var job = new MafftJob(proteins, SequenceType.Protein, options.Strategy);
        return Of(input, job, [.. gene.Rows.Select(row => row.Cells)], gene.Code, edits);
    }

    /// <summary>Aligns some rows anew to the others, whose pairings stay.</summary>
    public static AlignPlan ForSome(Alignment alignment, IReadOnlyCollection<int> loose, RowEdit[] edits)
    {
        byte[][] units = [.. alignment.Rows.Select(row => Residues(row.Span))];
        byte[][] rows = [.. alignment.Rows.Select((row, index) => loose.Contains(index)
            ? units[index]
            : Array.ConvertAll(row.ToArray(), cell => Alphabet.IsGap(cell) ? (byte)'-' : cell))];
        var job = new MafftJob(rows, alignment.Type, MafftStrategy.Auto) { Added = loose };
        return new AlignPlan(
            new RaggedRows(alignment.Names, alignment.Rows, alignment.Type),
            job,
            units,
            new AligningRecord($"{job.Flags} --add", WasAligned: true, edits));
    }

    public (Alignment Alignment, AligningRecord Record) Run(Mafft mafft, string source, WorkContext work)
    {
        if (Job.Present.Length == 0)
        {
            throw new InputException("the rows have names but no sequences", source);
        }

        // MAFFT refuses a single sequence.
        (bool[][] filled, string? version) = Job.Present is [int only]
            ? ([.. Job.Rows.Select((_, row) => Array.ConvertAll(Job.Rows[only], _ => row == only))], (string?)null)
            : mafft.Align(Job, source, work);
        int width = Record.Code is null ? 1 : 3;
        ReadOnlyMemory<byte>[] rows = [.. Units.Zip(filled, (units, columns) => LayOut(units, columns, width))];
        return (new Alignment(Input.Names, rows, Input.Type) { Source = source }, Record with { Version = version });
    }

    private static AlignPlan Of(RaggedRows input, MafftJob job, byte[][] units, GeneticCode? code, RowEdit[] edits) =>
        new(input, job, units, new AligningRecord(job.Flags, WasAligned: false, edits) { Code = code?.Id });

    // MACSE's ! pads a frameshift, and is no residue.
    private static byte[] Residues(ReadOnlySpan<byte> row) =>
        Array.FindAll(row.ToArray(), cell => !CodonCells.Gaps.Contains(cell));

    private static ReadOnlyMemory<byte> LayOut(byte[] units, bool[] filled, int width)
    {
        var cells = new byte[width * filled.Length];
        Array.Fill(cells, (byte)'-');
        for (int column = 0, next = 0; column < filled.Length; column++)
        {
            if (filled[column])
            {
                units.AsSpan(next, width).CopyTo(cells.AsSpan(width * column));
                next += width;
            }
        }

        return cells;
    }
}
