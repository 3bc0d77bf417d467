namespace Gleaner.Tests.Formats;

public sealed class MegaNameTests
{
    [Fact]
    public void Names_lose_the_marks_that_mega_forbids_and_stay_apart()
    {
        string fasta = string.Concat(",#;=&%@".Select(mark => $">a{mark}b\nACGT\n"));

        string mega = Tool.Pipe(fasta, "convert", "-", "--to", "mega").Succeeded().Output;

        string[] names = [.. mega.Split('\n').Where(line => line is ['#', 'a', ..]).Select(line => line.Split(' ')[0])];
        Assert.Equal(7, names.Distinct().Count());
        Assert.All(names, name => Assert.Matches(@"^#\w+$", name));
    }
}
