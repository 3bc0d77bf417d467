using System.Diagnostics;

namespace Gleaner.Tests.Packaging;

/// <summary>Lets <c>dotnet test</c> run the Python tests too. <c>.ci/run</c> runs and counts them itself.</summary>
public sealed class PythonTests
{
    [Fact]
    public void The_python_package_passes_its_tests()
    {
        string python = OutsideProgram.Require("python3", "python.exe");
        Outcome probe = OutsideProgram.Run(
            Repository.Root, python, "-c", "import pytest, sys; sys.exit(sys.version_info < (3, 11))");
        Assert.SkipUnless(probe.Status == 0, "needs Python 3.11 or later with pytest");

        OutsideProgram.Run(new ProcessStartInfo(python, ["-m", "pytest", "--quiet"])
        {
            WorkingDirectory = Repository.Root,
            Environment = { ["GLEANER_EXECUTABLE"] = Tool.Executable },
        }).Succeeded();
    }
}
