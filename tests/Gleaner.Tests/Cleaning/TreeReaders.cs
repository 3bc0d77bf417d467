namespace Gleaner.Tests.Cleaning;

/// <summary>Hands an alignment, as it is, to the programs that pipelines run next.</summary>
internal static class TreeReaders
{
    public static void AssertAllAccept(Scratch scratch, string path, bool isDna)
    {
        string folder = Directory.CreateDirectory(scratch[$"trees-{Directory.GetDirectories(scratch.Folder).Length}"])
            .FullName;
        void Run(string[] names, params string[] arguments) =>
            OutsideProgram.Run(folder, OutsideProgram.Require(names), arguments).Succeeded();

        Run(["iqtree2", "iqtree3", "iqtree"], "-s", path, "-pre", "iq", "-m", isDna ? "JC" : "LG", "-te", "PARS");
        Run(["raxmlHPC"], "-f", "c", "-s", path, "-n", "check", "-m", isDna ? "GTRGAMMA" : "PROTGAMMALG");
        Run(["FastTree", "fasttree"], [.. isDna ? (string[])["-nt"] : [], "-noml", "-nosupport", path]);
    }
}
