using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Evaluation.Simulation;
using Gleaner.Export;
using Gleaner.Trimming.Bmge;

namespace Gleaner.Evaluation.Experiments;

/// <summary>One way from a data set to a tree.</summary>
/// <param name="Name">Its name in tables and on the command line.</param>
/// <param name="Infer">Gives a Newick tree.</param>
internal sealed record Method(string Name, Func<DataSet, string> Infer)
{
    public static Method True { get; } = new("true", data => Inference.IqTree(data.Truth));

    public static Method Untouched { get; } = new("untouched", data => Inference.IqTree(data.Aligned));

    public static Method Auto { get; } = Running("auto", new GleaningOptions());

    /// <summary>The main comparison; with an earlier release where one is named.</summary>
    public static IReadOnlyList<Method> Main { get; } =
    [
        True,
        Untouched,
        .. ReleasedAuto.IsThere
            ? [new Method("released", data => ReleasedAuto.Infer(data.Aligned))]
            : Array.Empty<Method>(),
        Auto,
    ];

    /// <summary>Every method; trimAl only where it is installed.</summary>
    public static IReadOnlyList<Method> All { get; } =
    [
        .. Main,
        new("no-gaps", data => Inference.IqTree(WithoutGaps(data.Aligned))),
        new("bmge", data => Inference.IqTree(Bmge(data.Aligned))),
        .. Job.IsOnPath("trimal")
            ? [new Method("trimal", data => Inference.IqTree(TrimAl(data.Aligned)))]
            : Array.Empty<Method>(),
        Running("drop", new GleaningOptions { Treatment = Treatment.Drop }),
        Running("indels", new GleaningOptions { Treatment = Treatment.Indels }),
        Running("split", new GleaningOptions { Treatment = Treatment.Split }),
        Running("split-indels", new GleaningOptions { Treatment = Treatment.SplitIndels }),

        // With the costs that the released auto codes with, so that the two differ only in the decision.
        Running("pics-ord", Coding()),
        new("pics-ord-mk", data =>
            Inference.IqTree(Coded(data.Aligned), Inference.ForIqTree with { CodeModel = CodeModel.Mk })),
        new("pics-ord-quarter", data => Inference.IqTree(WithColumnsRepeated(Coded(data.Aligned), 4))),
        Running("20-axes", Coding(axes: 20)),
        Running("3-axes", Coding(axes: 3)),
        new("split+3-axes", data => Inference.IqTree(SplitWithAxes(data.Aligned))),
    ];

    private static GleaningResult Coded(Alignment aligned) => Gleaning.Run([aligned], Coding(), Seeds.OneThread);

    /// <summary>IQ-TREE has no weights, so the codes are made lighter by repeating the kept columns.</summary>
    private static GleaningResult WithColumnsRepeated(GleaningResult coded, int times)
    {
        LocusResult locus = coded.Loci[0];
        Alignment input = locus.Alignment, kept = locus.Columns.Apply(input);
        var longer = Alignment.FromStrings(
            input.Names,
            input.Names.Select((_, row) =>
                input.RowText(row) + string.Concat(Enumerable.Repeat(kept.RowText(row), times - 1))),
            input.Type);
        ColumnMask all = ColumnMask.FromRanges(
            longer.ColumnCount, [.. locus.Kept.KeptRanges(), new(input.ColumnCount, longer.ColumnCount)]);
        return new([locus with { Alignment = longer, Kept = all, Columns = ColumnMap.Of(all) }]);
    }

    private static GleaningOptions Coding(int? axes = null) =>
        new() { Treatment = Treatment.PicsOrd, PicsOrd = AutoSettings.Coding with { MaxAxes = axes } };

    /// <summary>The first axes might carry the signal between the groups that splitting sets apart.</summary>
    private static GleaningResult SplitWithAxes(Alignment aligned)
    {
        LocusResult split = Gleaning.Run([aligned], new() { Treatment = Treatment.Split }, Seeds.OneThread).Loci[0];
        LocusResult coded = Gleaning.Run([aligned], Coding(axes: 3), Seeds.OneThread).Loci[0];
        return new(
            [split with { Regions = [.. split.Regions.Zip(coded.Regions, (a, b) => a with { Coding = b.Coding })] }]);
    }

    private static Method Running(string name, GleaningOptions options) =>
        new(name, data => Inference.IqTree(Gleaning.Run([data.Aligned], options, Seeds.OneThread)));

    private static Alignment WithoutGaps(Alignment alignment) => alignment.Keep(new ColumnMask(
        [.. Enumerable.Range(0, alignment.ColumnCount)
            .Select(column => !alignment.Rows.Any(row => Alphabet.IsGap(row.Span[column])))]));

    private static Alignment Bmge(Alignment alignment)
    {
        BmgeCoding coding = alignment.Type == SequenceType.Dna ? BmgeCoding.Nucleotides : BmgeCoding.AminoAcids;
        return alignment.Keep(
            BmgeTrim.Of(alignment, BmgeSettings.Defaults(BmgeVersion.One, coding), Seeds.OneThread).Kept);
    }

    private static Alignment TrimAl(Alignment alignment) => Fasta.Parse(
        new Job("trimal -in in.fasta -automated1 -keepseqs", ("in.fasta", Fasta.Text(alignment))).Answer(),
        alignment.Type);
}
