using Gleaner.Alignments;

namespace Gleaner.Masking;

/// <summary>What was masked in one alignment. It holds none of the cells, so thousands take little memory.</summary>
public sealed class MaskReport
{
    private readonly string[] _lines;

    internal MaskReport(string locus, Alignment alignment, IReadOnlyList<MaskedStretch> stretches)
    {
        _lines = [.. StretchTable.Lines(locus, alignment, stretches)];
        Stretches = stretches;
        MaskedResidues = stretches.Sum(stretch => ResidueCount.Of(alignment, stretch.Row, stretch.Columns));
        Residues = ResidueCount.OfRows(alignment).Sum();
    }

    /// <summary>The stretches, by row and then by column.</summary>
    public IReadOnlyList<MaskedStretch> Stretches { get; }

    /// <summary>The known residues of DNA and protein before masking.</summary>
    public long Residues { get; }

    /// <summary>Those of them that were masked.</summary>
    public long MaskedResidues { get; }

    /// <summary>Writes the stretches as the table <c>masked.tsv</c> of a result. The stream stays open.</summary>
    public static void WriteTable(IEnumerable<MaskReport> reports, Stream stream)
    {
        using var table = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in reports.SelectMany(report => report._lines).Prepend(StretchTable.Header))
        {
            table.WriteLine(line);
        }
    }
}
