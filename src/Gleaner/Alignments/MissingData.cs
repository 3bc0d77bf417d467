using System.Buffers;
using System.Runtime.CompilerServices;

namespace Gleaner.Alignments;

/// <summary>What counts as missing, for a symbol and for some cells of a row. Every method asks here.</summary>
internal static class MissingData
{
    private static readonly SearchValues<byte> KnownBases = Symbols(Alphabet.Dna, withGaps: false);
    private static readonly SearchValues<byte> BasesAndGaps = Symbols(Alphabet.Dna, withGaps: true);
    private static readonly SearchValues<byte> KnownAminoAcids = Symbols(Alphabet.Protein, withGaps: false);
    private static readonly SearchValues<byte> AminoAcidsAndGaps = Symbols(Alphabet.Protein, withGaps: true);

    /// <summary>Whether a symbol says something about its residue: it is neither a gap nor wholly unknown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnown(this Alphabet alphabet, byte symbol) =>
        alphabet.ResidueSet(symbol) != 0 && !alphabet.IsUnknown(symbol);

    /// <summary>The symbols that are known, for searching.</summary>
    public static SearchValues<byte> KnownSymbols(this Alphabet alphabet) =>
        alphabet.Type == SequenceType.Dna ? KnownBases : KnownAminoAcids;

    /// <summary>From a row's first known residue in some columns to its last; else empty, at their end.</summary>
    public static ColumnRange KnownExtent(ReadOnlySpan<byte> row, ColumnRange columns, Alphabet alphabet)
    {
        (int start, int end) = columns;
        start = row[start..end].IndexOfAny(alphabet.KnownSymbols()) is >= 0 and int first ? start + first : end;
        return new ColumnRange(start, start + row[start..end].LastIndexOfAny(alphabet.KnownSymbols()) + 1);
    }

    public static bool HasResidue(ReadOnlySpan<byte> cells, Alphabet alphabet) =>
        cells is [var first, ..] && (alphabet.IsKnown(first) || cells.ContainsAny(alphabet.KnownSymbols()));

    /// <summary>Whether cells were not sequenced: gaps aside, most are unknown. Gaps alone are a deletion.</summary>
    public static bool IsMostlyUnknown(ReadOnlySpan<byte> cells, Alphabet alphabet)
    {
        if (!cells.ContainsAnyExcept(alphabet.Type == SequenceType.Dna ? BasesAndGaps : AminoAcidsAndGaps))
        {
            return false;
        }

        int knownLead = 0;
        foreach (byte symbol in cells)
        {
            knownLead += Alphabet.IsGap(symbol) ? 0 : alphabet.IsKnown(symbol) ? 1 : -1;
        }

        return knownLead < 0;
    }

    /// <summary>Whether any cell of a row says something.</summary>
    public static bool HasData(this Alignment alignment, int row)
    {
        foreach ((ColumnRange columns, SequenceType type) in alignment.Segments)
        {
            ReadOnlySpan<byte> cells = alignment.Row(row)[columns.Start..columns.End];
            if (type == SequenceType.Standard
                ? cells.ContainsAnyExcept("-.~?"u8)
                : HasResidue(cells, Alphabet.Of(type)))
            {
                return true;
            }
        }

        return alignment.MultistateCells.Keys.Any(cell => cell.Row == row);
    }

    private static SearchValues<byte> Symbols(Alphabet alphabet, bool withGaps) => SearchValues.Create(
        [.. Enumerable.Range(0, 128).Select(symbol => (byte)symbol)
            .Where(symbol => alphabet.IsKnown(symbol) || (withGaps && Alphabet.IsGap(symbol)))]);
}
