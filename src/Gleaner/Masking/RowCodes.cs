using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Masking;

/// <summary>
/// Tells rows under another genetic code from rows with nonsense mutations. A code is a candidate where it reads all of
/// a row's stops. Each stop then counts 1 for it, and 1 more where other rows have that amino acid in its place.
/// </summary>
internal static class RowCodes
{
    // Two stops opposite their amino acid, or four anywhere. One will do once another row has shown the code in use.
    private const int EnoughForFirstRow = 4;
    private const int EnoughForLaterRows = 2;

    // The commoner codes come first, and win ties. A code without stops would excuse anything.
    private static readonly (GeneticCode Code, CodonTable Table)[] Candidates =
    [
        .. ((int[])[1, 2, 5, 4, 9, 13, 6, 10, 24, 25, 15, 16, 29, 30, 32, 14, 33])
            .Select(GeneticCode.FromId)
            .Select(code => (code, new CodonTable(code))),
    ];

    /// <summary>The code of each suspect row that has one of its own.</summary>
    /// <param name="rows">The gene's codons in every row.</param>
    /// <param name="gene">The gene.</param>
    /// <param name="faults">The faulty codons of each suspect row.</param>
    public static Dictionary<int, GeneticCode> Of(byte[][] rows, CodingGene gene, Dictionary<int, List<int>> faults)
    {
        var table = new CodonTable(gene.Code);
        var seen = new Dictionary<int, HashSet<byte>>();
        HashSet<byte> AminoAcidsAt(int codon)
        {
            if (!seen.TryGetValue(codon, out HashSet<byte>? found))
            {
                found = [.. rows.Select(row => table.Translate(row.AsSpan(3 * codon, 3)))];
                seen.Add(codon, found);
            }

            return found;
        }

        var support = new List<(int Row, GeneticCode Code, int Points)>();
        foreach ((int row, List<int> faulty) in faults)
        {
            byte Read(int codon, CodonTable under) => under.Translate(rows[row].AsSpan(3 * codon, 3));

            int[] stops = [.. faulty.Where(codon => Read(codon, table) == '*')];
            int[] sense = [.. Enumerable.Range(0, gene.CodonCount - 1).Where(codon => Read(codon, table) != '*')];
            support.AddRange(
                from other in Candidates
                where stops.Length > 0 && stops.Concat(sense).All(codon => Read(codon, other.Table) != '*')
                let points = stops.Sum(codon => AminoAcidsAt(codon).Contains(Read(codon, other.Table)) ? 2 : 1)
                select (row, other.Code, points));
        }

        HashSet<int> inUse = [.. support.Where(one => one.Points >= EnoughForFirstRow).Select(one => one.Code.Id)];
        Dictionary<int, int> totals = support.GroupBy(one => one.Code.Id)
            .ToDictionary(ofCode => ofCode.Key, ofCode => ofCode.Sum(one => one.Points));

        // The vertebrates' code is only ever guessed from a scarcity of AGA and AGG, which rules out no other.
        bool isDoubtful = gene is { IsCodeGuessed: true, Code.Id: 2 };
        return support
            .Where(one => (one.Points >= EnoughForLaterRows && inUse.Contains(one.Code.Id))
                || (isDoubtful && one.Code.Id == 5))
            .GroupBy(one => one.Row)
            .ToDictionary(ofRow => ofRow.Key, ofRow => ofRow.MaxBy(one => totals[one.Code.Id]).Code);
    }

    public static void Tell(Alignment alignment, CodingGene gene, Dictionary<int, GeneticCode> codes, WorkContext work)
    {
        string file = LocusMessage.Opening(alignment.Source);
        foreach (IGrouping<int, int> rows in codes.Keys.Order().GroupBy(row => codes[row].Id))
        {
            work.Note($"{file}the stop codons of {Prose.Few(rows.Select(row => $"'{alignment.Names[row]}'"), 8)} "
                + $"are kept: they are likely amino acids of genetic code {rows.Key} ({codes[rows.First()].Name}), "
                + $"while the gene is read under code {gene.Code.Id}");
        }
    }
}
