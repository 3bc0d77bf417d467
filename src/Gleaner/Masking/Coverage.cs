using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>Where up to 255 encoded rows have their residues.</summary>
internal sealed class Coverage
{
    public Coverage(byte[][] rows, int width)
    {
        var starts = new int[width + 1];
        foreach (byte[] row in rows.Where(row => row.AsSpan().ContainsAnyExcept((byte)0)))
        {
            starts[row.AsSpan().IndexOfAnyExcept((byte)0)]++;
            starts[row.AsSpan().LastIndexOfAnyExcept((byte)0) + 1]--;
        }

        (Residues, Ended) = (EncodedRows.Residues(rows), new float[width]);
        for (int column = 0, spanning = 0; column < width; column++)
        {
            spanning += starts[column];
            Ended[column] = 1 - ((float)spanning / rows.Length);
        }
    }

    /// <summary>The number of residues in each column.</summary>
    public byte[] Residues { get; }

    /// <summary>The share of the rows that have ended, or not yet begun, at each column.</summary>
    public float[] Ended { get; }
}
