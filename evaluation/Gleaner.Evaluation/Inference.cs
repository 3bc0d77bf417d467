using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Export;

namespace Gleaner.Evaluation;

/// <summary>Builds trees, with one quick search and one light model for the columns of every treatment.</summary>
internal static class Inference
{
    public const string DnaModel = "HKY+F+G";
    private const string ProteinModel = "LG+G";

    /// <summary>The files that <c>run --for iqtree</c> writes, with the light models.</summary>
    public static ExportOptions ForIqTree { get; } =
        new() { Targets = ["iqtree"], IqTreeDnaModel = DnaModel, IqTreeProteinModel = ProteinModel };

    /// <summary>IQ-TREE's tree for plain columns.</summary>
    public static string IqTree(Alignment alignment, string? model = null)
    {
        bool isDna = alignment.Type == SequenceType.Dna;
        model ??= isDna ? DnaModel : ProteinModel;
        return IqTree($"-s in.fasta -st {(isDna ? "DNA" : "AA")} -m {model}", ("in.fasta", Fasta.Text(alignment)));
    }

    /// <summary>
    /// IQ-TREE's tree for the files that Gleaner exports, with its own models for the coded characters.
    /// </summary>
    public static string IqTree(GleaningResult result, ExportOptions? options = null)
    {
        LocusResult locus = result.Loci.Single();
        return locus.CharacterCount == 0
            ? IqTree(locus.Columns.Apply(locus.Alignment))
            : Partitioned(IqTreeFiles(result, options ?? ForIqTree));
    }

    /// <summary>The same search, with the SH-aLRT support of each branch (Guindon et al. 2010).</summary>
    public static string WithSupport(GleaningResult result) =>
        IqTree("-p partitions.nex -alrt 1000", IqTreeFiles(result, ForIqTree));

    /// <summary>FastTree's tree for DNA, with its SH-like support from 0 to 1 (Price et al. 2010).</summary>
    public static string FastTree(Alignment dna) =>
        new Job("FastTree -nt -quiet in.fasta", ("in.fasta", Fasta.Text(dna).Replace('?', '-'))).Answer();

    /// <summary>IQ-TREE's tree for a partitions.nex and the files that it names.</summary>
    public static string Partitioned((string Name, string Text)[] files) => IqTree("-p partitions.nex", files);

    /// <summary>RAxML's tree, from the script that Gleaner exports.</summary>
    public static string Raxml(GleaningResult result) =>
        new Job("sh run.sh >&2; cat RAxML_bestTree.tree", Export(result, new() { Targets = ["raxml"] })).Answer();

    /// <summary>The quick search. Beside indel characters it fits roughly, as that of run.sh does.</summary>
    public static string Fast((string Name, string Text)[] files) =>
        files.Any(file => file.Name == "indels.phy") ? "-fast --epsilon 1" : "-fast";

    private static (string, string)[] IqTreeFiles(GleaningResult result, ExportOptions options) =>
        [.. Export(result, options).Where(file => Path.GetExtension(file.Name) is not (".sh" or ".cmd"))];

    private static string IqTree(string data, params (string, string)[] files) =>
        FoundTree.ByIqTree($"{data} {Fast(files)}", files).Newick;

    private static (string Name, string Text)[] Export(
        GleaningResult result, ExportOptions options) => Job.InScratchFolder(folder =>
    {
        Exporter.Write(result.Matrix, folder, options, Seeds.OneThread);
        return Directory.EnumerateFiles(Path.Combine(folder, options.Targets![0]))
            .Where(path => Path.GetExtension(path) != ".tsv")
            .Order(StringComparer.Ordinal)
            .Select(path => (Path.GetFileName(path), File.ReadAllText(path)))
            .ToArray();
    });
}
