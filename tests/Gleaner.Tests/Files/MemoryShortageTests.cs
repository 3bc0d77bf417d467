using System.IO.Compression;
using System.Text;
using Gleaner.Cli;

namespace Gleaner.Tests.Files;

public sealed class MemoryShortageTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("-v", new[] { 50, 80, 90, 100, 110, 120, 130, 140, 150, 160, 170, 200, 400 })]
    [InlineData("-d", new[] { 10, 20, 40, 400 })]
    public void Under_a_limit_the_executable_finishes_or_gives_an_estimate_and_leaves_nothing(string kind, int[] limits)
    {
        string executable = Repository.File("artifacts/gleaner");
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && File.Exists(executable),
            "needs artifacts/gleaner on Linux: run scripts/publish");
        _scratch.Write("large.fasta", Locus(rows: 100, columns: 60_000));
        var statuses = new HashSet<int>();

        foreach (int megabytes in limits)
        {
            Outcome outcome = OutsideProgram.Run(
                _scratch.Folder,
                OutsideProgram.Require("sh"),
                "-c",
                $"ulimit {kind} {megabytes}000 && exec \"$0\" run large.fasta --out out --quiet --threads 2",
                executable);
            statuses.Add(outcome.Status);
            if (outcome.Status == 0)
            {
                Directory.Delete(_scratch["out"], recursive: true);
            }
            else
            {
                outcome.Failed(1, "memory", "needs about", "this process may use");
            }

            Assert.Equal([_scratch["large.fasta"]], Directory.GetFileSystemEntries(_scratch.Folder));
        }

        Assert.Equal([0, 1], statuses.Order());
    }

    [Theory]
    [InlineData(6_000_000, 100_000_000L, "about 172 MB, but this process may use 100 MB (ulimit -v)")]
    [InlineData(6_000_000, 160_000_000L, "about 240 MB, but this process may use 160 MB (ulimit -v)")]
    [InlineData(1_000_000_000, 64_000_000_000L, "about 6.0 GB, but this process may use 2.0 GB;")]
    [InlineData(1_000_000_000, null, "about 6.0 GB, but this process may use 2.0 GB;")]
    public void The_estimate_follows_the_input_and_exceeds_the_limit(long input, long? addresses, string expected) =>
        Assert.Contains(
            expected, MemoryShortage.Describe(input, addresses, available: 2_000_000_000), StringComparison.Ordinal);

    [Fact]
    public void A_compressed_input_counts_by_its_contents()
    {
        _scratch.Write("loci/plain.fasta", new byte[300]);
        using (var gzip = new GZipStream(File.Create(_scratch["loci/packed.fasta"]), CompressionLevel.Fastest))
        {
            gzip.Write(new byte[50_000]);
        }

        Assert.Equal(50_300, MemoryShortage.PlainSize(_scratch["loci"]));
        Assert.Equal(0, MemoryShortage.PlainSize("-"));
    }

    private static string Locus(int rows, int columns)
    {
        var random = new Random(1);
        char[] ancestor = random.GetItems("ACGT".AsSpan(), columns);
        var text = new StringBuilder();
        for (int row = 0; row < rows; row++)
        {
            char[] cells = [.. ancestor];
            for (int change = 0; change < columns / 20; change++)
            {
                cells[random.Next(columns)] = "ACGT"[random.Next(4)];
            }

            for (int gap = 0; gap < 40; gap++)
            {
                cells.AsSpan(random.Next(columns - 20), random.Next(1, 20)).Fill('-');
            }

            text.Append(">t").Append(row).Append('\n').Append(cells).Append('\n');
        }

        return text.ToString();
    }
}
