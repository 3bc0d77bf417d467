using System.Buffers;
using System.Text;
using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>
/// PAML's option G, which divides the columns into genes: by codon position (<c>GC</c>), by their lengths
/// (<c>G 2 100 200</c>), or by a number for each column after <c>G 2</c>.
/// </summary>
internal static class PamlGenes
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789 \t");

    /// <summary>Reads on from the header to the last line of the option, where the header asks for it.</summary>
    public static ColumnSet[] Read(LineReader lines, int columns)
    {
        string options = string.Concat(Words(lines).Skip(2)).ToUpperInvariant();
        if (options.Length == 0 || options.AsSpan().ContainsAnyExcept("GCISP"))
        {
            return [];
        }

        if (options.Contains('P'))
        {
            throw lines.Error("the file holds PAML's site patterns and their counts; give the alignment itself");
        }

        if (!options.Contains('G'))
        {
            return [];
        }

        if (options.Contains('C'))
        {
            // The header's count is not to be trusted with memory before the rows have borne it out.
            return columns > (lines.Size ?? Limits.SetRanges)
                ? []
                : Parts("position", Enumerable.Range(0, columns).Select(column => (1 + (column % 3L), 1L)));
        }

        long[] numbers = lines.MoveToText() && Words(lines) is [['G' or 'g', .. var joined], .. var rest]
            ? Numbers(joined.Length > 0 ? [joined, .. rest] : rest)
            : [];
        if (numbers is not [> 0 and long genes, .. var lengths])
        {
            throw lines.Error($"expected 'G' and the number of genes, but found {InputText.Show(lines.Line)}");
        }

        List<(long Gene, long Length)> runs = lengths.Length > 0
            ? [.. lengths.Select((length, index) => (index + 1L, length))]
            : ReadMarks(lines, genes, columns);
        long total = runs.Sum(run => run.Length);
        if (total != columns && 3 * total != columns)
        {
            throw lines.Error($"the genes have {total} sites, but the file declares {columns} columns");
        }

        // Codon models count in codons.
        return Parts("gene", runs.Select(run => (run.Gene, run.Length * (columns / total))));
    }

    private static List<(long, long)> ReadMarks(LineReader lines, long genes, int columns)
    {
        var marks = new List<(long, long)>();
        while (marks.Count < columns && (3L * marks.Count != columns || NextLineHasMarks(lines)) && lines.MoveToText())
        {
            string[] words = Words(lines);
            long[] numbers = Numbers(genes < 10 ? [.. words.SelectMany(word => word.Select(char.ToString))] : words);
            if (numbers.Length == 0 || numbers.Any(gene => gene < 1 || gene > genes))
            {
                throw lines.Error(
                    $"expected each site's gene, from 1 to {genes}, but found {InputText.Show(lines.Line)}");
            }

            marks.AddRange(numbers.Select(gene => (gene, 1L)));
        }

        return marks;
    }

    private static bool NextLineHasMarks(LineReader lines) =>
        lines.PeekLines().FirstOrDefault(line => line.Length > 0)?.AsSpan().ContainsAnyExcept(Digits) == false;

    private static string[] Words(LineReader lines) =>
        Encoding.Latin1.GetString(lines.Line).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static long[] Numbers(string[] words) =>
        [.. words.TakeWhile(word => word.Length < 10 && word.All(char.IsAsciiDigit)).Select(long.Parse)];

    private static ColumnSet[] Parts(string stem, IEnumerable<(long Gene, long Length)> runs)
    {
        var rangesByGene = new SortedDictionary<long, List<ColumnRange>>();
        int start = 0;
        foreach ((long gene, long length) in runs.Where(run => run.Length > 0))
        {
            rangesByGene.TryAdd(gene, []);
            rangesByGene[gene].Add(new ColumnRange(start, start + (int)length));
            start += (int)length;
        }

        return [.. rangesByGene.Select(gene =>
            new ColumnSet($"{stem}{gene.Key}", ColumnSetKind.PartitionPart, AlignmentSubsets.JoinTouching(gene.Value))
            {
                Partition = stem + "s",
            })];
    }
}
