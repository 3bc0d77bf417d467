using System.Globalization;
using Gleaner.Formats;

namespace Gleaner.Aligning;

/// <summary>What was done to a locus before it was treated.</summary>
/// <param name="Flags">The flags that decide MAFFT's result.</param>
/// <param name="WasAligned">Whether the locus came aligned, so that only its turned rows were placed anew.</param>
/// <param name="Edits">The changes to single rows, in the order of the rows.</param>
internal sealed record AligningRecord(string Flags, bool WasAligned, RowEdit[] Edits)
{
    /// <summary>MAFFT's version; null where it did not run.</summary>
    public string? Version { get; init; }

    /// <summary>The genetic code, where DNA was aligned by its translation.</summary>
    public int? Code { get; init; }

    public IEnumerable<string> Turned() => Edits.Where(edit => edit.Base is null).Select(edit => edit.Row);

    public IEnumerable<string> Shifted() =>
        Edits.Where(edit => edit.Base is not null).Select(edit => edit.Row).Distinct();

    /// <summary>Writes the edits of some loci as a table.</summary>
    public static void WriteTable(IEnumerable<(string Locus, AligningRecord? Record)> loci, TextWriter text)
    {
        text.WriteLine("locus\trow\tedit\tbase");
        foreach ((string locus, AligningRecord? record) in loci)
        {
            foreach ((string row, int? place) in record?.Edits ?? [])
            {
                string edit = place is null ? "turned" : "frameshift";
                text.WriteLine(string.Create(
                    CultureInfo.InvariantCulture, $"{locus}\t{TableText.Cell(row)}\t{edit}\t{place}"));
            }
        }
    }

    public void Tell(WorkContext work)
    {
        static string Named(IEnumerable<string> rows) => Prose.Few(rows.Select(InputText.Show));

        if (Code is { } code)
        {
            work.Note($"the DNA was aligned by its translation under genetic code {code}; `Frame = None` aligns bases");
        }

        if (Turned().Any())
        {
            work.Note($"{Prose.Count(Turned().Count(), "sequence was", "sequences were")} on the other strand, and "
                + $"reverse-complemented: {Named(Turned())}");
        }

        if (Shifted().Any())
        {
            work.Note($"gaps complete the broken codon at a frameshift in {Named(Shifted())}");
        }
    }
}

/// <summary>A row that was turned, or that had gaps put in at a frameshift.</summary>
/// <param name="Row">Its name.</param>
/// <param name="Base">The first base of the broken codon, counted from 1 after any turning; null for a turn.</param>
internal sealed record RowEdit(string Row, int? Base = null);
