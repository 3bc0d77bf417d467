using Gleaner.Coding;

namespace Gleaner.Analysis;

/// <summary>What becomes of a region's own columns.</summary>
internal enum ColumnFate
{
    Stay,
    Go,
    Split,
}

/// <summary>All that the program knows of one treatment.</summary>
/// <param name="Treatment">The treatment.</param>
/// <param name="Word">Its word, the same on the command line and in every file.</param>
/// <param name="Columns">What becomes of the region's columns.</param>
/// <param name="Colour">Its colour in the pages.</param>
/// <param name="Fate">How the summary ends "3 were ...", given the number of characters.</param>
/// <param name="Phrase">How the methods paragraph ends "3 were ...".</param>
internal sealed record TreatmentRow(
    Treatment Treatment,
    string Word,
    ColumnFate Columns,
    string Colour,
    Func<long, string> Fate,
    TreatmentPhrase Phrase)
{
    /// <summary>Makes the region's characters; null where the treatment makes none.</summary>
    public Func<RegionJob, CodedRegion>? Coder { get; init; }

    /// <summary>Whether the coder aligns pairs of rows, which bounds their length.</summary>
    public bool AlignsPairs { get; init; }

    /// <summary>Whether it reads the cells as DNA or protein.</summary>
    public bool NeedsSequences => Coder is not null || Columns == ColumnFate.Split;
}

/// <summary>
/// The one table of treatments. A new treatment is a value of <see cref="Treatment"/> and a row here.
/// </summary>
internal static class TreatmentTable
{
    private const string AutoWord = "auto";

    public static IReadOnlyList<TreatmentRow> Rows { get; } =
    [
        new(Treatment.Keep, "keep", ColumnFate.Stay, "#009e73", _ => "kept", (_, _, _) => "retained"),
        new(Treatment.Drop, "drop", ColumnFate.Go, "#d55e00", _ => "dropped", (_, _, _) => "excluded"),
        new(
            Treatment.PicsOrd,
            "pics-ord",
            ColumnFate.Go,
            "#0072b2",
            characters => $"recoded as {Prose.Count(characters, "PICS-Ord character")}",
            TreatmentPhrases.PicsOrd)
        {
            Coder = job => PicsOrd.Code(job.Sequences, job.Options.PicsOrd, job.Work),
            AlignsPairs = true,
        },
        new(
            Treatment.Inaase,
            "inaase",
            ColumnFate.Go,
            "#cc79a7",
            characters => $"recoded as {Prose.Count(characters, "INAASE character")}",
            TreatmentPhrases.Inaase)
        {
            Coder = job => Inaase.Code(job.Sequences, job.Options.Inaase, job.Work),
            AlignsPairs = true,
        },

        // Indel characters say only what the columns do not, so the columns stay beside them.
        new(
            Treatment.Indels,
            "indels",
            ColumnFate.Stay,
            "#e69f00",
            characters => characters == 0 ? "kept" : $"kept with {Prose.Count(characters, "indel character")}",
            TreatmentPhrases.Indels)
        {
            Coder = job => IndelCoding.Code(job.Alignment, job.Columns, job.Sequences.IsMissing),
        },
        new(Treatment.Split, "split", ColumnFate.Split, "#56b4e9", _ => "split", TreatmentPhrases.Split),
        new(
            Treatment.SplitIndels,
            "split-indels",
            ColumnFate.Split,
            "#b39ddb",
            characters => $"split with {Prose.Count(characters, "indel character")}",
            TreatmentPhrases.SplitIndels)
        {
            Coder = job => job.Second.Value.Gaps(),
        },
    ];

    public static (string Word, Treatment Value)[] Words =>
        [(AutoWord, Treatment.Auto), .. Rows.Select(row => (row.Word, row.Treatment))];

    /// <summary>The row of any treatment but <see cref="Treatment.Auto"/>.</summary>
    public static TreatmentRow Row(this Treatment treatment) => Rows.First(row => row.Treatment == treatment);

    /// <summary>The treatment that does the same to the columns, and makes no characters.</summary>
    public static Treatment Uncoded(this Treatment treatment) =>
        Rows.First(row => row.Coder is null && row.Columns == treatment.Row().Columns).Treatment;

    public static string Word(this Treatment treatment) =>
        treatment == Treatment.Auto ? AutoWord : treatment.Row().Word;

    public static Treatment? Parse(string word) => Words
        .Where(entry => entry.Word.Equals(word, StringComparison.OrdinalIgnoreCase))
        .Select(entry => (Treatment?)entry.Value)
        .FirstOrDefault();
}
