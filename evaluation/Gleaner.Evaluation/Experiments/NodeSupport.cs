using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Evaluation.Tuning;
using Gleaner.Formats;
using Gleaner.Phylogeny;

namespace Gleaner.Evaluation.Experiments;

/// <summary>
/// The test of Lücking et al. (2011) on real data: supported nodes and whole genera under each treatment.
/// </summary>
internal static class NodeSupport
{
    private const double Supported = 80;

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Alignments of DNA. A row's genus is its name up to the first underscore or space.",
            Arity = ArgumentArity.OneOrMore,
        };
        var treatments = new Option<Treatment[]>("--treat")
        {
            Description = "Repeatable; each with the defaults of run, so PicsOrd with a branch length of 0.1.",
            DefaultValueFactory = _ => [Treatment.Drop, Treatment.Keep, Treatment.PicsOrd, Treatment.Auto],
        };
        var fastTree = new Option<bool>("--fasttree")
        {
            Description = "FastTree for IQ-TREE, as thousands of rows need. Coded characters reach it as sites.",
        };
        var command = new Command("support", "Supported nodes and whole genera of real alignments.")
        {
            files, treatments, fastTree,
        };
        return (command, (parsed, work) => Run(
            parsed.GetRequiredValue(files), parsed.GetRequiredValue(treatments), parsed.GetValue(fastTree), work));
    }

    private static void Run(string[] files, Treatment[] treatments, bool byFastTree, WorkContext work)
    {
        var rows = new string[files.Length][];
        work.For(files.Length, index =>
        {
            Alignment read = AlignmentFile.Read(files[index]).Alignment;
            Alignment plain = read.Type == SequenceType.Dna
                ? new([.. read.Names.Select((_, row) => $"T{row}")], read.Rows, read.Type)
                : throw new InputException("the alignment must be all DNA", files[index]);
            BigInteger[] genera = [.. read.Names.Index()
                .GroupBy(row => row.Item.Split('_', ' ')[0], row => BigInteger.One << row.Index)
                .Where(genus => genus.Count() > 1 && genus.Count() < read.RowCount - 1)
                .Select(genus => genus.Aggregate((a, b) => a | b))];
            rows[index] =
            [
                Path.GetFileNameWithoutExtension(files[index]),
                $"{read.RowCount - 3} / {genera.Length}",
                .. treatments.Select(treatment => Count(plain, treatment, genera, byFastTree)),
            ];
        });
        Markdown.Table(
            $"Nodes with a support of {Supported}% or more / genera that are whole:",
            ["Alignment", "At most", .. treatments.Select(Treatments.WordOf)],
            rows);
    }

    private static string Count(Alignment alignment, Treatment treatment, BigInteger[] genera, bool byFastTree)
    {
        GleaningResult result =
            Gleaning.Run([alignment], new GleaningOptions { Treatment = treatment }, Seeds.OneThread);
        (string newick, double least) = byFastTree
            ? (Inference.FastTree(QuickMatrix.Of(result.Loci[0]).AsSites()), Supported / 100)
            : (Inference.WithSupport(result), Supported);
        var tree = TreeSplits.Parse(newick, name => int.Parse(name[1..], CultureInfo.InvariantCulture));
        int whole = genera.Count(
            genus => tree.Branches.Any(branch => branch.Below == genus || (tree.Taxa ^ branch.Below) == genus));
        return $"{tree.Splits(tree.Taxa, least).Count} / {whole}";
    }
}
