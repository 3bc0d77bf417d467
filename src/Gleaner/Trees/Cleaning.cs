using System.Text;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Export.Layout;
using Gleaner.Trimming;

namespace Gleaner.Trees;

/// <summary>The loci of a result as one way of cleaning leaves them.</summary>
internal sealed record Cleaning(string Name, IReadOnlyList<MatrixLocus> Loci)
{
    /// <summary>The name of the result's own cleaning.</summary>
    public const string Own = "gleaner";

    public const string Untouched = "untouched";

    private const int MostStates = 32;

    /// <summary>The words for the other cleanings.</summary>
    public static IReadOnlyList<string> Rivals { get; } =
        [Untouched, .. TrimMethodWords.All.Where(word => TrimMethodWords.Parse(word) != TrimMethods.None)];

    /// <summary>The words, each once and in their usual spelling.</summary>
    /// <exception cref="OptionException">One is unknown.</exception>
    public static string[] Resolve(IEnumerable<string> words) =>
    [
        .. words.Select(word =>
            Rivals.FirstOrDefault(rival => rival.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw new OptionException($"`Against` takes {string.Join(", ", Rivals)}; found '{word}'")).Distinct(),
    ];

    /// <summary>The result's matrix, without the coded regions that IQ-TREE has no model for.</summary>
    public static Cleaning Of(GleaningResult result, WorkContext work)
    {
        static bool Fits(MatrixRegion region) => region.Coding.Method != CodingMethod.Inaase
            && region.Coding.Characters.All(character => CharacterBlock.StateCountOf(character) <= MostStates);

        IReadOnlyList<MatrixLocus> loci = result.Matrix.Loci;
        if (loci.SelectMany(locus => locus.CodedRegions).Where(region => !Fits(region)).ToList() is [_, ..] unfit)
        {
            work.Warn($"the trees are built without the characters of {Prose.Few(unfit.Select(region => region.Name))},"
                + $" since IQ-TREE takes no step matrix and at most {MostStates} states");
        }

        return new Cleaning(
            Own, [.. loci.Select(locus => locus with { CodedRegions = [.. locus.CodedRegions.Where(Fits)] })]);
    }

    /// <summary>
    /// The loci as they came, or trimmed by a method with its defaults. A file's own exclusions hold.
    /// </summary>
    public static Cleaning Rival(string word, GleaningResult result, WorkContext work)
    {
        var trimming = new TrimOptions { Methods = TrimMethodWords.Parse(word) ?? TrimMethods.None };
        var loci = new MatrixLocus[result.Loci.Count];
        (work with { OnWarning = null, OnNote = null }).Batch($"Trimming by {word}", loci.Length, (index, inner) =>
        {
            Alignment input = WithFilteredRows(result.Loci[index]);
            ColumnMask kept = input.ExcludedByDefault()?.KeptColumns ?? ColumnMask.All(input.ColumnCount);
            try
            {
                kept = word == Untouched ? kept : kept.And(Trimmer.Trim(input, trimming, kept, inner).Kept);
            }
            catch (InputException error)
            {
                work.Warn($"{word} leaves nothing of {result.Loci[index].Name}: {error.Cause}");
                kept = ColumnMask.All(input.ColumnCount).Invert();
            }

            loci[index] = new MatrixLocus(result.Loci[index].Name, input, kept, []);
        });
        return new Cleaning(word, loci);
    }

    /// <summary>Warns where an older result lacks rows that its cleaning removed.</summary>
    public static void WarnOfLostRows(GleaningResult result, WorkContext work)
    {
        int lost = result.Loci.SelectMany(locus => locus.LeftOut)
            .Count(row => row is { Reason: LeftOutRow.LittleOverlap, Cells: null });
        if (lost > 0)
        {
            work.Warn($"an earlier Gleaner wrote this result without the {Prose.Count(lost, "row")} that it removed for"
                + " overlapping too little, so the other cleanings lack them too; run the loci again to store them");
        }
    }

    /// <summary>Rows that the user left out stay out. Those that the cleaning removed come back.</summary>
    private static Alignment WithFilteredRows(LocusResult locus)
    {
        Alignment input = locus.Alignment;
        LeftOutRow[] rows = [.. locus.LeftOut
            .Where(row => row.Cells?.Length == input.ColumnCount && !input.Names.Contains(row.Name))];
        return rows is [] ? input : new Alignment(
            [.. input.Names, .. rows.Select(row => row.Name)],
            [.. input.Rows, .. rows.Select(row => (ReadOnlyMemory<byte>)Encoding.ASCII.GetBytes(row.Cells!))],
            input.Segments)
        {
            Source = input.Source,
            Sets = input.Sets,
            Assumptions = input.Assumptions,
            MultistateCells = input.MultistateCells,
        };
    }
}
