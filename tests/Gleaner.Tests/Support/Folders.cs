using System.Text;
using System.Text.RegularExpressions;

namespace Gleaner.Tests.Support;

internal static class Folders
{
    /// <summary>Asserts that two folders hold the same files, byte for byte, but for the report's command.</summary>
    public static void AssertSame(string expected, string actual)
    {
        Assert.NotEmpty(FilesIn(expected));
        Assert.Equal(FilesIn(expected), FilesIn(actual));
        Assert.All(FilesIn(expected), file =>
            Assert.Equal(BytesOf(Path.Combine(expected, file)), BytesOf(Path.Combine(actual, file))));
    }

    private static byte[] BytesOf(string file) => Path.GetFileName(file) == "report.html"
        ? Encoding.UTF8.GetBytes(Regex.Replace(File.ReadAllText(file), "<meta name=\"command\"[^>]*>\n", ""))
        : File.ReadAllBytes(file);

    private static string[] FilesIn(string folder) =>
        [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file))
            .Order(StringComparer.Ordinal)];
}
