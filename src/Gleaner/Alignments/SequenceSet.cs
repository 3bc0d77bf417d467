using System.Text;

namespace Gleaner.Alignments;

/// <summary>
/// The unaligned sequences of one region: no gaps, upper case, T for U in DNA, and N or X for every unknown symbol.
/// A row that was not sequenced is missing, which differs from an empty sequence, a real deletion.
/// </summary>
public sealed class SequenceSet
{
    private readonly byte[]?[] _sequences;

    /// <summary>Strips and normalises rows of DNA or protein.</summary>
    /// <param name="names">The rows' names.</param>
    /// <param name="rows">The rows, of any length, with or without gaps.</param>
    /// <param name="type">DNA or protein.</param>
    /// <param name="isMissing">
    /// Tells, by row, which were not sequenced. By default those whose symbols are mostly unknown.
    /// </param>
    public SequenceSet(
        IReadOnlyList<string> names,
        IReadOnlyList<ReadOnlyMemory<byte>> rows,
        SequenceType type,
        Func<int, bool>? isMissing = null)
    {
        ArgumentNullException.ThrowIfNull(names);
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Count, names.Count);
        Names = names;
        Alphabet = Alphabet.Of(type);
        _sequences = new byte[]?[rows.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            bool missing = isMissing?.Invoke(row) ?? MissingData.IsMostlyUnknown(rows[row].Span, Alphabet);
            _sequences[row] = missing ? null : Strip(rows[row].Span, Alphabet.Canonical);
        }
    }

    /// <summary>The rows' names.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The alphabet of the sequences.</summary>
    public Alphabet Alphabet { get; }

    /// <summary>The number of rows, missing ones too.</summary>
    public int Count => _sequences.Length;

    /// <summary>Makes a set from text.</summary>
    public static SequenceSet FromStrings(IReadOnlyList<string> names, IEnumerable<string> rows, SequenceType type) =>
        new(names, [.. rows.Select(row => new ReadOnlyMemory<byte>(Encoding.ASCII.GetBytes(row)))], type);

    /// <summary>Whether a row was not sequenced here.</summary>
    public bool IsMissing(int row) => _sequences[row] is null;

    /// <summary>A row's residues; empty for a missing row.</summary>
    public ReadOnlyMemory<byte> Sequence(int row) => _sequences[row];

    private static byte[] Strip(ReadOnlySpan<byte> row, ReadOnlySpan<byte> canonical)
    {
        var residues = new byte[row.Length - row.Count((byte)'-') - row.CountAny(".~"u8)];
        for (int column = 0, next = 0; next < residues.Length; column++)
        {
            // A gap is overwritten by what follows it.
            byte symbol = residues[next] = canonical[row[column]];
            next += symbol == '-' ? 0 : 1;
        }

        return residues;
    }
}
