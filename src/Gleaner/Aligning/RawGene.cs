using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Aligning;

/// <summary>
/// Unaligned DNA read as one gene. The rows that are open in exactly one frame are its guides: their words of five
/// amino acids tell each other row where its codons begin, and where it leaves the frame.
/// </summary>
internal sealed record RawGene(GeneticCode Code, RowCodons[] Rows)
{
    private const int WordLength = 5;
    private const int SeveralRows = -1;

    // The stops that a guide would have by chance. Fewer will do where nearly all rows are whole codons.
    private const double EnoughEvidence = 8;
    private const double EnoughForWholeCodons = 2;
    private const double LeastGuides = 0.25;
    private const double NearlyAll = 0.8;

    private static readonly CodonTable Standard = new(GeneticCode.Standard);

    private int RowsWithStops => Rows.Count(row => row.Stops > 0);

    private int RowsWithStandardStops => Rows.Count(row =>
        row.Translate(Standard).AsSpan().TrimEnd("X*"u8).Contains((byte)'*'));

    /// <summary>
    /// The gene, or null where the rows are not recognisably coding. A mitochondrial code is taken only where the
    /// standard one leaves stops in many rows.
    /// </summary>
    /// <param name="rows">The rows, without gaps.</param>
    /// <param name="offset">Where the codons of most rows begin, if the user has said so.</param>
    /// <param name="given">The genetic code, where it is known.</param>
    public static RawGene? Read(IReadOnlyList<byte[]> rows, int? offset, GeneticCode? given)
    {
        RawGene? best = null;
        foreach (GeneticCode code in given is null ? GeneReading.UsualCodes : [given])
        {
            RawGene? gene = ReadUnder(code, rows, offset);
            if (given is null && code.Id != 1 && gene?.RowsWithStandardStops <= (1 - NearlyAll) * rows.Count)
            {
                continue;
            }

            best = best is null || gene?.RowsWithStops < best.RowsWithStops / 2 ? gene : best;
            if (best?.RowsWithStops <= (1 - NearlyAll) * rows.Count)
            {
                break;
            }
        }

        return best;
    }

    private static RawGene? ReadUnder(GeneticCode code, IReadOnlyList<byte[]> rows, int? offset)
    {
        var table = new CodonTable(code);
        byte[][] aminoAcids = [.. rows.Select(row => TranslateEverywhere(row, table))];
        int[][] open = Array.ConvertAll(aminoAcids, OpenFrames);
        int[] present = [.. Enumerable.Range(0, rows.Count).Where(row => rows[row].Length >= 3)];
        bool areWholeCodons =
            present.Count(row => rows[row].Length % 3 == 0 && open[row].Contains(0)) >= NearlyAll * present.Length;
        int? usual = offset ?? (areWholeCodons ? 0 : null);
        Dictionary<int, int> guides = present
            .Where(row => open[row].Length == 1 || open[row].Contains(usual ?? -1))
            .ToDictionary(row => row, row => open[row].Length == 1 ? open[row][0] : usual ?? 0);
        if (guides.Count == 0)
        {
            return null;
        }

        double evidence = guides.Keys.Select(row => ExpectedStops(rows[row], code)).Order().ElementAt(guides.Count / 2);
        bool isLikely = guides.Count >= LeastGuides * present.Length
            && evidence >= (areWholeCodons ? EnoughForWholeCodons : EnoughEvidence);
        if (offset is null && !isLikely)
        {
            return null;
        }

        Dictionary<int, int> words = WordsOf(guides, aminoAcids);
        RowCodons[] read = [.. rows.Select((bases, row) =>
            guides.TryGetValue(row, out int frame) && IsComplete(aminoAcids[row], frame)
                ? RowCodons.Straight(bases, aminoAcids[row], frame)
                : RowCodons.Find(bases, aminoAcids[row], VouchedFor(aminoAcids[row], row, words)))];

        // One fault in a hundred codons is a poor read. More are an intron, or DNA that codes nothing.
        int sound = present.Count(row => read[row].Stops + read[row].Shifts.Length <= 1 + (rows[row].Length / 300));
        return offset is not null || sound >= NearlyAll * present.Length ? new RawGene(code, read) : null;
    }

    private static byte[] TranslateEverywhere(byte[] bases, CodonTable table)
    {
        var aminoAcids = new byte[Math.Max(0, bases.Length - 2)];
        for (int start = 0; start < aminoAcids.Length; start++)
        {
            aminoAcids[start] = table.Translate(bases.AsSpan(start, 3));
        }

        return aminoAcids;
    }

    /// <summary>The offsets from which no stop comes before the last codon.</summary>
    private static int[] OpenFrames(byte[] aminoAcids)
    {
        var isClosed = new bool[3];
        for (int start = 0; start < aminoAcids.Length - 3; start++)
        {
            isClosed[start % 3] |= aminoAcids[start] == '*';
        }

        return Array.FindAll([0, 1, 2], offset => !isClosed[offset]);
    }

    // A gene that ends with its own stop has no frameshift, however unlike the others its last codons are.
    private static bool IsComplete(byte[] aminoAcids, int frame) =>
        aminoAcids[^1] == '*' && (aminoAcids.Length - 1) % 3 == frame;

    private static double ExpectedStops(byte[] bases, GeneticCode code)
    {
        var counts = new double[4];
        foreach (int found in bases.Select(Alphabet.Dna.IndexOf).Where(found => found >= 0))
        {
            counts[found]++;
        }

        double known = Math.Max(1, counts.Sum());
        return code.ChanceOfStop(Array.ConvertAll(counts, count => count / known)) * known / 3;
    }

    /// <summary>The amino acids from a base on, five bits each; null where one is unknown or a stop.</summary>
    private static int? WordAt(byte[] aminoAcids, int start)
    {
        int word = 0;
        for (int place = start; place < start + (3 * WordLength); place += 3)
        {
            if (place >= aminoAcids.Length || Alphabet.Protein.IndexOf(aminoAcids[place]) is not (>= 0 and int index))
            {
                return null;
            }

            word = (word << 5) | index;
        }

        return word;
    }

    /// <summary>Each word of the guides, with the one row that has it.</summary>
    private static Dictionary<int, int> WordsOf(Dictionary<int, int> guides, byte[][] aminoAcids)
    {
        var words = new Dictionary<int, int>();
        foreach ((int row, int frame) in guides)
        {
            for (int start = frame; start < aminoAcids[row].Length; start += 3)
            {
                if (WordAt(aminoAcids[row], start) is { } word)
                {
                    words[word] = words.GetValueOrDefault(word, row) == row ? row : SeveralRows;
                }
            }
        }

        return words;
    }

    private static bool[] VouchedFor(byte[] aminoAcids, int row, Dictionary<int, int> words)
    {
        var isVouchedFor = new bool[aminoAcids.Length];
        for (int start = 0; start < aminoAcids.Length; start++)
        {
            if (WordAt(aminoAcids, start) is { } word && words.GetValueOrDefault(word, row) != row)
            {
                for (int codon = 0; codon < WordLength; codon++)
                {
                    isVouchedFor[start + (3 * codon)] = true;
                }
            }
        }

        return isVouchedFor;
    }
}
