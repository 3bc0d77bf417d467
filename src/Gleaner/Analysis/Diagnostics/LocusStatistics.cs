using System.Runtime.CompilerServices;
using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Analysis;

/// <summary>
/// What is left of a locus after cleaning, in the figures by which people choose loci. Of a locus with both DNA and
/// protein, the sites are those of the type with more columns. A figure that cannot be given is NaN.
/// </summary>
internal sealed class LocusStatistics
{
    private const int MostRowsOfTree = 50;

    // It reads every cell, and the choice of loci and two tables ask for it.
    private static readonly ConditionalWeakTable<LocusResult, LocusStatistics> Measured = [];

    private LocusStatistics(LocusResult locus, Alignment treated)
    {
        (Alignment typed, SequenceType type) = EncodedRows.MainType(treated);
        Columns = treated.ColumnCount;
        Residues = new int[treated.RowCount];
        StrongBases = type == SequenceType.Dna ? new int[treated.RowCount] : null;
        SiteCounter counter = CountRows(typed, type);
        (Variable, Informative) = (counter.WithTwoResiduesIn(rows: 1), counter.WithTwoResiduesIn(rows: 2));
        Taxa = Enumerable.Range(0, Residues.Length).Count(row => treated.HasData(row) && !locus.IsFurtherCopy(row));

        int[] present = [.. Enumerable.Range(0, Residues.Length).Where(row => Residues[row] > 0)];
        int sites = treated.Segments.Sum(segment => segment.Type == type ? segment.Columns.Length : 0);
        double residues = Residues.Sum(count => (double)count);
        Missing = 1 - (residues / present.Length / sites);
        Gc = StrongBases?.Sum(count => (double)count) / residues ?? double.NaN;
        GcSpread = Math.Sqrt(present.Sum(row => Residues[row] * Math.Pow(GcOf(row) - Gc, 2)) / residues);
        Shape = TreeShape.Of(
            Array.ConvertAll(ForTree(present, treated.Names), row => EncodedRows.Encode(typed.Row(row), type)), type);
    }

    /// <summary>The columns that are written.</summary>
    public int Columns { get; }

    /// <summary>The taxa that still have data.</summary>
    public int Taxa { get; }

    /// <summary>The columns with two or more plain residues that differ.</summary>
    public int Variable { get; }

    /// <summary>The columns in which two plain residues each occur twice.</summary>
    public int Informative { get; }

    /// <summary>The share of the cells that are no plain residue, among the rows that hold any.</summary>
    public double Missing { get; }

    /// <summary>The share of G and C among the plain bases.</summary>
    public double Gc { get; }

    /// <summary>The standard deviation of that share among the rows, each weighted by its bases.</summary>
    public double GcSpread { get; }

    public TreeShape Shape { get; }

    /// <summary>Each row's plain residues.</summary>
    public int[] Residues { get; }

    /// <summary>Each row's G and C; null for protein.</summary>
    public int[]? StrongBases { get; }

    /// <summary>Measures a locus once. A caller who has its output columns passes them.</summary>
    public static LocusStatistics Of(LocusResult locus, Alignment? outputs = null) =>
        Measured.GetValue(locus, key => new LocusStatistics(key, outputs ?? key.Columns.Apply(key.Alignment)));

    private static byte Code(char residue) => (byte)(Alphabet.Dna.IndexOf((byte)residue) + 1);

    /// <summary>Reads every row once, and keeps no copy of a matrix that splitting may have made very wide.</summary>
    private SiteCounter CountRows(Alignment typed, SequenceType type)
    {
        byte[][] band = [.. Enumerable.Range(0, Math.Clamp(typed.RowCount, 1, SiteCounter.Band))
            .Select(_ => EncodedRows.Empty(typed.ColumnCount))];
        var sites = new SiteCounter(band[0].Length, Alphabet.Of(type).Size);
        for (int first = 0; first < typed.RowCount; first += band.Length)
        {
            int count = Math.Min(band.Length, typed.RowCount - first);
            for (int row = first; row < first + count; row++)
            {
                Span<byte> cells = band[row - first];
                EncodedRows.Encode(typed.Row(row), type, cells);
                Residues[row] = cells.Length - cells.Count((byte)0);
                StrongBases?[row] = cells.Count(Code('G')) + cells.Count(Code('C'));
            }

            sites.Add(band.AsSpan(0, count));
        }

        return sites;
    }

    /// <summary>A sample of the rows that are at least half as long as the median one.</summary>
    private int[] ForTree(int[] present, IReadOnlyList<string> names)
    {
        int median = present.Select(row => Residues[row]).Order().ElementAtOrDefault(present.Length / 2);
        return EvenSample.Of(
            [.. present.Where(row => 2 * Residues[row] >= median).OrderBy(row => names[row], StringComparer.Ordinal)],
            MostRowsOfTree);
    }

    private double GcOf(int row) => (double?)StrongBases?[row] / Residues[row] ?? double.NaN;
}
