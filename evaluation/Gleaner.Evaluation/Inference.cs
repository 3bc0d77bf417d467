using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Export;

namespace Gleaner.Evaluation;

/// <summary>Builds trees, with one quick search and one light model for the columns of every treatment.</summary>
internal static class Inference
{
    public const string DnaModel = "HKY+F+G";
    private const string ProteinModel = "LG+G";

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
    public static string IqTree(GleaningResult result, CodeModel codes = default)
    {
        LocusResult locus = result.Loci.Single();
        return locus.CharacterCount == 0
            ? IqTree(locus.Columns.Apply(locus.Alignment))
            : Partitioned(IqTreeFiles(result, codes));
    }

    /// <summary>The same search, with the SH-aLRT support of each branch (Guindon et al. 2010).</summary>
    public static string WithSupport(GleaningResult result) =>
        IqTree("-p partitions.nex -alrt 1000", IqTreeFiles(result));

    /// <summary>IQ-TREE's tree for a partitions.nex and the files that it names.</summary>
    public static string Partitioned((string Name, string Text)[] files) => IqTree("-p partitions.nex", files);

    /// <summary>RAxML's tree, from the script that Gleaner exports.</summary>
    public static string Raxml(GleaningResult result) =>
        new Job("sh run.sh >&2; cat RAxML_bestTree.tree", Export(result, "raxml")).Answer();

    private static (string, string)[] IqTreeFiles(GleaningResult result, CodeModel codes = default) =>
        [.. Export(result, "iqtree", codes).Where(file => Path.GetExtension(file.Name) is not (".sh" or ".cmd"))];

    private static string IqTree(string data, params (string, string)[] files) => new Job(
        $"timeout 3600 iqtree2 {data} -fast -keep-ident -T 1 -seed 1 --prefix tree --quiet >&2; cat tree.treefile",
        files).Answer();

    private static (string Name, string Text)[] Export(
        GleaningResult result, string target, CodeModel codes = default) => Job.InScratchFolder(folder =>
    {
        var options = new ExportOptions
        {
            Targets = [target],
            IqTreeDnaModel = DnaModel,
            IqTreeProteinModel = ProteinModel,
            CodeModel = codes,
        };
        Exporter.Write(result.Matrix, folder, options, Seeds.OneThread);
        return Directory.EnumerateFiles(Path.Combine(folder, target))
            .Where(path => Path.GetExtension(path) != ".tsv")
            .Order(StringComparer.Ordinal)
            .Select(path => (Path.GetFileName(path), File.ReadAllText(path)))
            .ToArray();
    });
}
