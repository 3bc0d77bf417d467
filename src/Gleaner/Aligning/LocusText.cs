using Gleaner.Alignments;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Regions;

namespace Gleaner.Aligning;

/// <summary>What a locus's file holds: an alignment to take as it is, or rows to align.</summary>
internal sealed record LocusText(AlignmentFile? Aligned, RaggedRows? Raw, string? Sha256)
{
    /// <exception cref="InputException">The text is malformed, or holds rows that the mode does not align.</exception>
    public static LocusText Read(Stream stream, string name, ReadOptions reading, AlignMode mode, WorkContext work)
    {
        // Rows turn out to be unequal only at the end, and are then read again.
        using MemoryStream? copy = stream.CanSeek || mode == AlignMode.Never ? null : new MemoryStream();
        if (copy is not null)
        {
            stream.CopyTo(copy);
            copy.Position = 0;
        }

        Stream text = copy ?? stream;
        long start = text.CanSeek ? text.Position : 0;
        AlignmentFile file;
        try
        {
            file = AlignmentFile.Read(text, name, reading with { ComputeHash = true }, work);
        }
        catch (InputException error) when (mode != AlignMode.Never)
        {
            text.Position = start;
            if (ReadUnequal(text, name, reading, work) is not { Raw: { } raw } unequal)
            {
                throw;
            }

            return mode == AlignMode.Always || !raw.Rows.Any(row => row.Span.ContainsAny("-.~"u8))
                ? unequal
                : throw new InputException($"{error.Cause}, or `Align = Always` aligns them anew", name, error.Line);
        }

        Alignment alignment = file.Alignment;
        if (mode != AlignMode.Always || alignment.Type == SequenceType.Standard)
        {
            return new LocusText(file, null, file.Sha256);
        }

        if (alignment.Type == SequenceType.Mixed || GeneBounds.Of(alignment).Count > 1)
        {
            throw new InputException(
                "it holds several genes, which cannot be aligned as one; gleaner convert can split it", name);
        }

        if (alignment.Sets.Any(set => set.Name != ColumnSet.InsertsName) || alignment.Structure is not null)
        {
            work.Warn($"{LocusMessage.Opening(name)}aligning anew leaves out what the file says of its columns, "
                + "such as their sets; `Align = Never` keeps them");
        }

        return new LocusText(null, new RaggedRows(alignment.Names, alignment.Rows, alignment.Type), file.Sha256);
    }

    /// <summary>
    /// Whether a file may hold raw sequences. It is read only as far as its first gap, or its first two unequal rows.
    /// </summary>
    public static bool MayBeRaw(Stream stream, string name) => InputText.Parse(stream, name, null, lines =>
    {
        if (!lines.MoveToText() || ByteText.TrimStart(lines.Line) is not [(byte)'>', ..])
        {
            return false;
        }

        long length = 0;
        long? firstLength = null;
        while (lines.MoveNext())
        {
            if (lines.Line is not [(byte)'>', ..])
            {
                if (lines.Line.Contains((byte)'-'))
                {
                    return false;
                }

                length += lines.Line.Length;
                continue;
            }

            firstLength ??= length;
            if (length != firstLength)
            {
                return true;
            }

            length = 0;
        }

        return length != (firstLength ?? length);
    });

    private static LocusText? ReadUnequal(Stream stream, string name, ReadOptions reading, WorkContext work)
    {
        var hash = new Sha256();
        try
        {
            // The first reading has said all that there is to say.
            RaggedRows rows = InputText.Parse(
                stream,
                name,
                work with { OnNote = null, OnWarning = null },
                lines => FileFormat.Detect(lines, reading.Format).ReadRagged(lines, reading),
                hash);
            return rows.Type is SequenceType.Dna or SequenceType.Protein
                && rows.Rows.Any(row => row.Length != rows.Rows[0].Length)
                    ? new LocusText(null, rows, Convert.ToHexStringLower(hash.Finish()))
                    : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
