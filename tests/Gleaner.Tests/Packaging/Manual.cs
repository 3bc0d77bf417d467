using System.Text.RegularExpressions;

namespace Gleaner.Tests.Packaging;

/// <summary>The examples in the project's own pages.</summary>
internal static class Manual
{
    /// <summary>The fenced blocks of one language, in order.</summary>
    public static string[] Blocks(string page, string language) =>
        [.. Regex.Matches(
            File.ReadAllText(Repository.File(page)),
            $"^```{language}\n(.*?)^```",
            RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value)];

    /// <summary>Runs blocks of shell commands in turn, and returns their messages.</summary>
    public static string Run(Scratch scratch, IEnumerable<string> blocks)
    {
        string script = $"gleaner() {{ \"$0\" \"$@\"; }}\n{string.Concat(blocks)}";
        return OutsideProgram.Run(scratch.Folder, OutsideProgram.Require("sh"), "-ec", script, Tool.Executable)
            .Succeeded().Error;
    }

    /// <summary>Copies the bundled examples to where the pages expect them.</summary>
    public static void CopyExamples(Scratch scratch)
    {
        foreach (string file in Directory.GetFiles(Repository.File("examples"), "*", SearchOption.AllDirectories))
        {
            scratch.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }
    }
}
