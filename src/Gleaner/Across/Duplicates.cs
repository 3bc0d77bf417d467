namespace Gleaner.Across;

/// <summary>The rows of a locus that are the same letter for letter, in their gaps and ends too.</summary>
internal sealed class Duplicates
{
    private readonly int[] _onlyOne;

    /// <summary>Groups the rows.</summary>
    /// <param name="originals">A number for each row, which only duplicates share.</param>
    /// <param name="usual">The usual distances between the rows' taxa.</param>
    public Duplicates(int[] originals, float[][] usual)
    {
        _onlyOne = new int[originals.Length];
        (int distant, int same) = (0, 0);
        for (int row = 0; row < originals.Length; row++)
        {
            foreach (float distance in usual[row].AsSpan(0, row))
            {
                distant += distance >= Evidence.Distant ? 1 : 0;
            }

            _onlyOne[row] = -1;
        }

        foreach (int[] rows in Enumerable.Range(0, originals.Length)
            .GroupBy(row => originals[row], (_, all) => all.ToArray()))
        {
            same += rows.Sum(row => rows.Count(other => other < row && usual[row][other] >= Evidence.Distant));
            if (rows is [int first, int second])
            {
                (_onlyOne[first], _onlyOne[second]) = (second, first);
            }
        }

        AmongDistant = (float)same / Math.Max(1, distant);
    }

    /// <summary>The share of the pairs of distant taxa that are duplicates here.</summary>
    public float AmongDistant { get; }

    /// <summary>A row's duplicate; -1 if it has none, or several, as a common haplotype would.</summary>
    public int OnlyOneOf(int row) => _onlyOne[row];
}
