using System.Diagnostics;

namespace Gleaner.Tests.Packaging;

/// <summary>Runs the <c>dotnet</c> command.</summary>
internal static class Sdk
{
    /// <summary>Whether a compiler is running already, as <c>.ci/run</c> arranges.</summary>
    private static bool HasCompilerServer => Environment.GetEnvironmentVariable("SharedCompilationId") is not null;

    public static void Run(string folder, params string[] arguments) => OutsideProgram.Run(
        new ProcessStartInfo(OutsideProgram.Require("dotnet", "dotnet.exe"), arguments)
        {
            WorkingDirectory = folder,
            Environment =
            {
                // A build server that outlives the command would hold its pipes open.
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["UseSharedCompilation"] = HasCompilerServer ? "true" : "false",

                // They ran when the tests were built, and would take most of the time here.
                ["RunAnalyzers"] = "false",
            },
        }).Succeeded();
}
