using System.Text;
using System.Xml.Linq;
using Gleaner.Phylogeny;
using Gleaner.Tests.Phylogeny;
using Gleaner.Tests.Reporting;
using Gleaner.Trees;
using Gleaner.Trees.Comparing;
using Gleaner.Trees.Output;
using Gleaner.Trees.Searching;
using static Microsoft.Playwright.Assertions;

namespace Gleaner.Tests.Trees;

/// <summary>The page in real Chromium. Every test also fails on a console message or a request.</summary>
public sealed class TreePageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Markup = "</script><img id=evil src=x onerror=alert(1)><!--&amp;\"'";

    [Fact]
    public async Task Names_stay_text_on_the_page_and_in_the_saved_figures_and_a_disputed_clade_can_be_shown()
    {
        Tree Named(string text) => Newick.Parse(text).Rename(tip => tip == "a" ? Markup : tip);
        await using OpenPage page = await Open(
            Named("(((a:1,b:1)97/60/41.2:1,c:1)100/80/70:1,d:1,(e:1,f:1)100/90/80:1);"),
            Named("(((a:1,c:1)55/30/35:1,b:1)100/80/70:1,d:1,(e:1,f:1)100/90/80:1);"));

        await Expect(page[".tips text"]).ToHaveTextAsync(["f", "e", "d", "c", Markup, "b"]);
        await page.Shows(".support", "97/60/41");
        await Expect(page["#evil"]).ToHaveCountAsync(0);
        await Expect(page[".disputed"]).ToHaveCountAsync(1);
        Assert.Equal(
            [$"{Markup}, b", "gleaner", "untouched (contradicted)", "97", "Show"], (await page.Table("Clades"))[0]);
        Assert.Equal("better (against untouched)", (await page.Table("Cleanings"))[0][1]);
        XElement figure = await page.Save("Save the tree as SVG");
        Assert.Contains(figure.Descendants(), element => element.Value == Markup);
        Assert.Contains("substitutions per site", figure.Value);
        Assert.Contains("+33.33", (await page.Save("Save the plot as SVG")).Value);

        await page["#clades button"].Last.ClickAsync();
        await page.Shows(".support", "55/30/35");
        await Expect(page[".mark"]).ToHaveCountAsync(2);
    }

    [Fact]
    public async Task A_thousand_tips_do_not_overlap_and_the_search_brings_one_into_sight()
    {
        await using OpenPage page = await Open(RandomTrees.Draw(new Random(1), 1000));

        Assert.True(await page[".tips"].EvaluateAsync<bool>("""
            tips => [...tips.children].map(tip => tip.getBBox())
              .every((box, row, all) => box.height > 10 && (row === 0 || box.y >= all[row - 1].y + box.height - 0.5))
            """));
        await page.Page.GetByLabel("Find a taxon").FillAsync("T77");
        await page.Shows(".found", "1 of 11");
        await page.Page.GetByLabel("Find a taxon").PressAsync("Enter");
        await page.Shows(".found", "2 of 11");
        await Expect(page[".mark"].Nth(1)).ToBeInViewportAsync();

        await page.Page.GetByLabel("Spacing").FillAsync("0.5");
        Assert.True(await page[".figure"].EvaluateAsync<bool>("figure => figure.scrollHeight < 700"));
        XElement figure = await page.Save("Save the tree as SVG");
        Assert.Equal(
            1000, figure.Elements().Single(group => (string?)group.Attribute("class") == "tips").Elements().Count());
    }

    /// <summary>The page of one tree, or of two that stand for our cleaning and the untouched loci.</summary>
    private Task<OpenPage> Open(params Tree[] trees)
    {
        var labels = new TaxonLabels(trees[0].Tips());
        TreeSet[] sets = [.. trees.Zip(["gleaner", "untouched"], (tree, name) => new TreeSet(
            name,
            [.. Enumerable.Repeat(new GeneOutcome(Markup, new([], 1, 1, 1, [], 1), tree, null, ""), 4)],
            tree,
            null))];
        var built = new BuiltTrees(
            new TreeOptions { Support = true },
            [],
            sets,
            labels,
            new TreeRoots([labels.Names[^1]], labels),
            new Searcher("IQ-TREE", "2", null, null, TreePapers.IqTree2))
        {
            Comparison = sets.Length > 1 ? new CleaningComparison(sets, trees[0], null, 4, labels) : null,
        };
        string page = TreePage.Of(built, Markup, [Markup], [Markup]);
        return chromium.Open(file => file.Write(Encoding.UTF8.GetBytes(page)));
    }
}
