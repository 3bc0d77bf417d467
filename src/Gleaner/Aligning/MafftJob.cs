using System.Globalization;
using System.Text;
using Gleaner.Alignments;

namespace Gleaner.Aligning;

/// <summary>
/// One call of MAFFT. It sees numbers for names and plain residues only, and all that is taken from its answer is where
/// the gaps go. So names, case and rare symbols come back as they were.
/// </summary>
/// <param name="Rows">The rows. They hold no gaps, unless they are aligned already.</param>
/// <param name="Type">DNA or protein.</param>
/// <param name="Strategy">The strategy that was asked for.</param>
internal sealed record MafftJob(IReadOnlyList<byte[]> Rows, SequenceType Type, MafftStrategy Strategy)
{
    // MAFFT's manual recommends L-INS-i up to about 200 rows. Its time goes by the cells of all pairwise alignments.
    private const int MostRowsForPairs = 200;
    private const int LongestForPairs = 10_000;
    private const double MostCellsForPairs = 4e10;

    // Refinement runs on one thread, and takes minutes among this many rows. MAFFT's --auto cuts it short there too.
    private const int RowsForShortRefinement = 100;

    /// <summary>The rows to add to the alignment of the others. Where there are none, all rows are aligned.</summary>
    public IReadOnlyCollection<int> Added { get; init; } = [];

    /// <summary>The rows that have a residue, which are all that MAFFT sees.</summary>
    public int[] Present { get; } =
        [.. Enumerable.Range(0, Rows.Count).Where(row => Rows[row].AsSpan().ContainsAnyExcept((byte)'-'))];

    /// <summary>The cells of all pairwise alignments, by which jobs are ranked.</summary>
    public double Cost => Math.Pow(Rows.Sum(row => (double)row.Length), 2) / 2;

    /// <summary>The flags that decide the result.</summary>
    public string Flags => (Type == SequenceType.Dna ? "--nuc " : "--amino ") + Strategy switch
    {
        _ when Added.Count > 0 => "--auto",
        MafftStrategy.Auto when !IsSmall => "--auto",
        MafftStrategy.Auto when Present.Length >= RowsForShortRefinement => "--localpair --maxiterate 2",
        MafftStrategy.GInsI => "--globalpair --maxiterate 1000",
        MafftStrategy.EInsI => "--genafpair --ep 0 --maxiterate 1000",
        MafftStrategy.FftNsI => "--retree 2 --maxiterate 2",
        MafftStrategy.FftNs2 => "--retree 2 --maxiterate 0",
        _ => "--localpair --maxiterate 1000",
    };

    private bool IsSmall => Present.Length <= MostRowsForPairs && Cost <= MostCellsForPairs
        && Rows.All(row => row.Length <= LongestForPairs);

    /// <summary>The FASTA text of the added rows, or of the others.</summary>
    public byte[] Text(bool ofAdded)
    {
        Alphabet alphabet = Alphabet.Of(Type);
        var text = new List<byte>();
        foreach (int row in Present.Where(row => Added.Contains(row) == ofAdded))
        {
            text.AddRange(Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $">{row}\n")));
            text.AddRange(Rows[row].Select(symbol =>
                symbol == '-' || alphabet.IndexOf(symbol) >= 0 ? alphabet.Canonical[symbol] : alphabet.Unknown));
            text.Add((byte)'\n');
        }

        return [.. text];
    }

    /// <summary>For each row, which columns hold its residues; null where the text is no alignment of them.</summary>
    public bool[][]? ReadAnswer(string fasta)
    {
        var filled = new bool[]?[Rows.Count];
        foreach (string record in fasta.Split('>').Skip(1))
        {
            if (record.Split('\n', 2) is not [var label, var cells]
                || !int.TryParse(label.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int row)
                || row >= Rows.Count)
            {
                return null;
            }

            filled[row] = [.. cells.Where(cell => !char.IsWhiteSpace(cell)).Select(cell => cell != '-')];
        }

        int width = filled.Max(row => row?.Length) ?? 0;
        bool[][] all = Array.ConvertAll(filled, row => row ?? new bool[width]);
        return all.Zip(Rows).All(row => row.First.Length == width
            && row.First.AsSpan().Count(true) == row.Second.Length - row.Second.AsSpan().Count((byte)'-'))
            ? all
            : null;
    }
}
