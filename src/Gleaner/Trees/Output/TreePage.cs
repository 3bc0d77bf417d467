using System.Net;
using System.Text.Json.Nodes;
using Gleaner.Phylogeny;
using Gleaner.Reporting;
using Gleaner.Trees.Comparing;

namespace Gleaner.Trees.Output;

/// <summary><c>trees.html</c>: one file that holds its style, script and trees, and may load nothing else.</summary>
internal static class TreePage
{
    private static readonly string[] Scripts = ["report-base", "trees-figure", "trees-comparison", "trees-main"];

    public static string Of(
        BuiltTrees built, string title, IReadOnlyList<string> sentences, IReadOnlyList<string> warnings)
    {
        string style = PageFile.Asset("report.css") + PageFile.Asset("trees.css");
        string script = "'use strict';\n" + string.Join('\n', Scripts.Select(name => PageFile.Asset($"{name}.js")));
        string summary =
            string.Concat(sentences.Select(line => $"<p class=\"prose\">{WebUtility.HtmlEncode(line)}</p>"));
        string items = string.Concat(warnings.Select(line => $"<li>{WebUtility.HtmlEncode(line)}</li>"));
        string faults = $"<details id=\"warnings\" open><summary>Warnings</summary><ul>{items}</ul></details>";

        // The JSON writer escapes < and &, so no name can end the element.
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{PageFile.Policy(style, script)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Trees of {WebUtility.HtmlEncode(title)} · Gleaner</title>
            <link rel="icon" href="data:,">
            <style>{style}</style>
            </head>
            <body>
            <main aria-busy="true">
            <p class="brand">Gleaner trees</p>
            <h1>{WebUtility.HtmlEncode(title)}</h1>
            <div id="summary">{summary}</div>
            {(warnings.Count > 0 ? faults : "")}
            <noscript><p class="note">The trees and the plots need JavaScript.</p></noscript>
            </main>
            <footer>Written by Gleaner {WebUtility.HtmlEncode(GleanerVersion.Current)}.</footer>
            <script type="application/json" id="data">{Data(built).ToJsonString()}</script>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    private static JsonArray List(IEnumerable<JsonNode?> items) => [.. items];

    private static JsonValue? Number(double value) =>
        double.IsFinite(value) ? JsonValue.Create(Math.Round(value, 8)) : null;

    private static JsonObject Data(BuiltTrees built)
    {
        IEnumerable<JsonNode?> TreesOf(TreeSet set) =>
            new[] { set.Species, set.Concatenated }.OfType<Tree>().Select(tree => Figure(built, set, tree));

        return new JsonObject
        {
            ["taxa"] = List(built.Labels.Names.Select(name => JsonValue.Create(name))),
            ["trees"] = List(built.Sets.SelectMany(TreesOf)),
            ["clades"] = List((built.Comparison?.Changes ?? []).Select(clade => new JsonObject
            {
                ["foundWith"] = clade.IsOwn ? Cleaning.Own : clade.Rival,
                ["absentWith"] = clade.IsOwn ? clade.Rival : Cleaning.Own,
                ["isContradicted"] = clade.IsContradicted,
                ["support"] = clade.Clade.Label.Split('/')[0],
                ["taxa"] = List(TreeSplits.Members(clade.Taxa).Select(number => JsonValue.Create(number))),
            })),
            ["comparison"] = built is { Comparison: { } comparison, Sets.Count: > 1 }
                ? Comparison(built, comparison)
                : null,
        };
    }

    /// <summary>A rooted tree as arrays over its nodes, each after its children.</summary>
    private static JsonObject Figure(BuiltTrees built, TreeSet set, Tree unrooted)
    {
        (Tree tree, RootKind root) = built.Roots.Root(unrooted, set.GeneTrees);
        TreeSplits before = built.Labels.SplitsOf(unrooted);
        ILookup<Tree, ChangedClade> changes = (built.Comparison?.Changes ?? []).ToLookup(clade => clade.Clade);
        var absences = before.Branches
            .SelectMany(branch => changes[branch.Clade], (branch, clade) => (branch.Below, clade))
            .ToLookup(
                pair => TreeSplits.Side(pair.Below, before.Taxa),
                pair => pair.clade.IsOwn ? pair.clade.Rival : Cleaning.Own);
        bool isSpecies = unrooted == set.Species;
        return new JsonObject
        {
            ["title"] = isSpecies ? "Species tree" : set.Genes.Count > 1 ? "Concatenated loci" : "Tree",
            ["cleaning"] = set.Cleaning,
            ["isMain"] = unrooted == set.Main,
            ["support"] = isSpecies ? "local posterior probability"
                : !built.Options.Support ? ""
                : built.Options.Fast ? "SH-aLRT"
                : "ultrafast bootstrap",
            ["hasConcordance"] = built.HasConcordance,
            ["hasLengths"] = !tree.Clades().Any(clade => clade.IsTip && double.IsNaN(clade.Length)),
            ["root"] = root == RootKind.Midpoint ? "at the midpoint"
                : root == RootKind.Outgroup ? "on the outgroup"
                : "near the outgroup",
            ["nodes"] = List(built.Labels.SplitsOf(tree).Branches.Select(branch => List(
            [
                branch.Clade.Children.Count,
                branch.Clade.IsTip ? built.Labels.NumberOf(branch.Clade.Label) : JsonValue.Create(branch.Clade.Label),
                Number(branch.Clade.Length),
                string.Join(", ", absences[TreeSplits.Side(branch.Below, before.Taxa)]),
            ]))),
        };
    }

    private static JsonObject Comparison(BuiltTrees built, CleaningComparison comparison) => new()
    {
        ["confidence"] = 100 - Measure.PercentRisk,
        ["judge"] = comparison.JudgeTitle,
        ["cleanings"] = List(built.Sets.Select((set, index) => new JsonObject
        {
            ["name"] = set.Cleaning,
            ["baseline"] = comparison.BaselineOf(index),
            ["verdict"] = Verdict.Of(comparison, built.Sets, index)?.Word,
            ["trees"] = set.GeneTrees.Count,
            ["residues"] = Number((double)set.Genes.Sum(gene => gene.Matrix.Residues) / comparison.Residues),
        })),
        ["measures"] = List(comparison.Measures.Where(own => own.Genes is not []).Select(measure => new JsonObject
        {
            ["title"] = measure.Title,
            ["isMoreBetter"] = measure.IsMoreBetter,
            ["genes"] = measure.Genes.Length,
            ["values"] = List(built.Sets.Select((_, index) =>
            {
                Estimate change = measure.Change(index, comparison.BaselineOf(index) ?? index);
                return List([Number(measure.Mean(index)), Number(change.Mean), Number(measure.Margin(change))]);
            })),
        })),
    };
}
