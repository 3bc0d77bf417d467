using System.Text;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Files;
using Gleaner.Masking;
using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>
/// All that the comparison needs of a locus: a survey of each gene. A result stores it, so that <c>concat</c> need not
/// look at the cells again.
/// </summary>
/// <param name="Key">A hash of all that the surveys depend on, but for the cells, which never change.</param>
/// <param name="Genes">The surveys, in the order of <see cref="GenesOf"/>.</param>
internal sealed record LocusSummary(string Key, IReadOnlyList<LocusSurvey> Genes)
{
    /// <summary>The locus's own summary where that still holds, and else a new one.</summary>
    public static LocusSummary Of(LocusResult locus)
    {
        string key = KeyOf(locus);
        if (locus.Summary?.Key == key)
        {
            return locus.Summary;
        }

        Alignment shown = ColumnMap.All(locus.Alignment.ColumnCount).Hiding(HiddenIn(locus))
            .Apply(locus.Loaded().Alignment);
        return new LocusSummary(key, GenesOf(locus) is [_, _, ..] several
            ? [.. several.Select(gene => LocusSurvey.Of($"{locus.Name}:{gene}", shown.Slice(gene)))]
            : [LocusSurvey.Of(locus.Name, shown)]);
    }

    /// <summary>Other names, rows or masks give another key, and so does another release of Gleaner.</summary>
    public static string KeyOf(LocusResult locus)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.WriteArray<ColumnRange>([.. GenesOf(locus)]);
        writer.WriteArray<RowStretch>([.. HiddenIn(locus)]);
        foreach (string name in (string[])[GleanerVersion.Current, locus.Name, .. locus.Alignment.Names])
        {
            writer.Write(name);
        }

        return Convert.ToHexStringLower(Sha256.Of(bytes.ToArray()));
    }

    /// <summary>The columns of each gene. A locus that is no supermatrix is one gene.</summary>
    public static IReadOnlyList<ColumnRange> GenesOf(LocusResult locus) =>
        GeneCoverage.GenesOf(locus.Alignment) is [_, _, ..] several
            ? [.. several.Select(gene => gene.Columns)]
            : [new ColumnRange(0, locus.Alignment.ColumnCount)];

    /// <summary>Whether a stretch is a whole row that the other loci may yet spare.</summary>
    public static bool MayBeSpared(MaskedStretch stretch, LocusResult locus) =>
        stretch.Reason == MaskReason.Row && locus.Options.MaskTable is null;

    /// <summary>The same with its surveys in a file.</summary>
    public LocusSummary SpilledTo(SpillFile file, IReadOnlyList<string> names) => this with
    {
        Genes = file.Put(Genes, (writer, gene) => gene.Write(writer), reader => LocusSurvey.Read(reader, names)),
    };

    // A row that may be spared stays in sight. A taxon's further copies do not: they are paralogues by intent, and not
    // the same lineage from locus to locus.
    private static IEnumerable<RowStretch> HiddenIn(LocusResult locus) =>
        locus.Proposed.Where(stretch => !MayBeSpared(stretch, locus)).Select(stretch => stretch.Cells)
            .Concat(Enumerable.Range(0, locus.Alignment.RowCount).Where(locus.IsFurtherCopy)
                .Select(row => new RowStretch(row, new ColumnRange(0, locus.Alignment.ColumnCount))));
}
