using System.Text.RegularExpressions;
using Gleaner.Files;
using Gleaner.Phylogeny;

namespace Gleaner.Trees.Searching;

/// <summary>
/// The search for a species tree by a program of ASTER, or by the Java ASTRAL. The two share the name astral, but in
/// the Java program <c>-t</c> chooses the annotation, so each executable is asked what it is.
/// </summary>
internal sealed partial class Astral(Searcher program, TaxonLabels labels, SearchStore store)
{
    private const string Plain = "ASTRAL";
    private const string Weighted = "wASTRAL";
    private const string Pro = "ASTRAL-Pro";

    private const string Advice = "install ASTER with conda install -c bioconda aster, or from"
        + " https://github.com/chaoszhang/ASTER, or name its executable with `Astral`";

    // Taxa squared times genes; a smaller search takes seconds on one core.
    private const double WorthThreads = 2e7;

    public Searcher Program => program;

    /// <summary>
    /// The program that suits the gene trees, or the nearest that is there; else null, with a warning.
    /// </summary>
    /// <exception cref="InputException">The user's own choice cannot be used.</exception>
    public static Searcher? Find(TreeOptions options, bool hasCopies, WorkContext work)
    {
        string? chosen = options.Astral
            ?? (Environment.GetEnvironmentVariable("ASTRAL") is { Length: > 0 } named ? named : null);
        string[] usual = hasCopies ? ["astral-pro3", "astral-pro"]
            : options.Support ? ["wastral", "astral-hybrid", "astral4", "astral"]
            : ["astral4", "astral", "wastral"];
        IEnumerable<string> names = chosen is null ? usual
            : Directory.Exists(chosen) ? usual.Select(name => Path.Combine(chosen, name))
            : [chosen];
        Searcher? found = names.Select(name => ChildProgram.Find(name)).OfType<ChildProgram>()
            .Select(child => Identify(child, work))
            .FirstOrDefault(program => program is not null && (!hasCopies || program.Title == Pro));
        string wanted = hasCopies ? Pro : Plain;
        if (found is null && chosen is not null)
        {
            throw new InputException($"{chosen} is not {wanted}, nor a folder that holds it; {Advice}");
        }

        if (found is null)
        {
            work.Warn($"there is no species tree, since {wanted} was not found; {Advice}");
        }
        else if (options.Support && found.Title == Plain)
        {
            work.Warn($"this {Plain} ignores the support values of the gene trees; ASTER's wastral uses them");
        }

        return found;
    }

    /// <param name="name">What the tree is of.</param>
    /// <param name="genes">The gene trees. ASTRAL-Pro gets each copy under the name of its taxon.</param>
    /// <param name="hasSupport">Whether their inner labels are support values, from 0 to 100.</param>
    /// <param name="outgroup">The outgroup, from which the lengths of the branches are reckoned.</param>
    public Search TreeOf(string name, IReadOnlyList<Tree> genes, bool hasSupport, IEnumerable<string> outgroup)
    {
        Tree[] labelled = [.. genes.Select(gene => gene.Rename(tip => labels.LabelOf(labels.TaxonOf(tip))))];
        HashSet<string> tips = [.. labelled.SelectMany(gene => gene.Tips())];
        bool isAster = program.ThreadFlag is not null;
        string[] root = isAster && outgroup.Select(labels.LabelOf).FirstOrDefault(tips.Contains) is { } far
            ? ["--root", far]
            : [];
        string[] weights = program.Title != Weighted ? [] : hasSupport ? ["-x", "100", "-n", "0"] : ["--mode", "4"];
        double cost = (double)tips.Count * tips.Count * genes.Count;
        return store.Prepare(
            name,
            folder =>
            {
                IEnumerable<string> lines = labelled.Select(gene => Newick.Write(gene) + "\n");
                File.WriteAllText(Path.Combine(folder, "genes.trees"), string.Concat(lines));
                return new SearchCall(
                    program, ["-i", "genes.trees", "-o", "tree.tre", .. root, .. weights], "tree.tre");
            },
            tips,
            cost,
            isAster && cost > WorthThreads ? int.MaxValue : 1);
    }

    private static Searcher? Identify(ChildProgram child, WorkContext work)
    {
        string help = Searcher.Ask(child, "--help", work);
        if (AsterVersion().Match(help) is not { Success: true } aster)
        {
            return JavaVersion().Match(help) is { Success: true } java
                ? new Searcher(Plain, java.Groups[1].Value, child, null, TreePapers.Astral3)
                : null;
        }

        string banner = help[..aster.Index];
        (string title, Citation paper) =
            banner.Contains("Weighted", StringComparison.OrdinalIgnoreCase) ? (Weighted, TreePapers.WeightedAstral)
            : banner.Contains("Paralogs", StringComparison.OrdinalIgnoreCase) ? (Pro, TreePapers.AstralPro)
            : (Plain, TreePapers.Aster);
        return new Searcher(title, aster.Groups[1].Value, child, "-t", paper);
    }

    [GeneratedRegex(@"(?<=ASTRAL[\s\S]*)Version: v(\d[\w.]*)")]
    private static partial Regex AsterVersion();

    [GeneratedRegex(@"ASTRAL \(?version ?(\d[\d.]*\d)")]
    private static partial Regex JavaVersion();
}
