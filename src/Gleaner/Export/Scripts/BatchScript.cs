namespace Gleaner.Export.Scripts;

/// <summary>The text of <c>run.cmd</c>, for Windows, which has no sh. No text of the user's goes into it.</summary>
internal static class BatchScript
{
    public const string Name = "run.cmd";

    /// <summary>The command that runs the program, to be followed by its arguments.</summary>
    public const string Start = "call :set_aside\ncall \"%program%\"";

    /// <summary>What follows the program's call.</summary>
    public const string Conclusion = "set status=%errorlevel%\ncall :conclude";

    public static string ForMatrix(TreeProgram program, Search search, string arguments) => $"""
        {Opening(program, search.Usage, search.Options)}
        set "arguments={arguments}"
        {search.Batch}
        {Conclusion}
        exit /b %status%

        {EarlierRun.Batch(search.Files)}
        """;

    /// <summary>
    /// Answers a call for help, enters the script's folder, finds the program, shows the notes and takes the flags.
    /// </summary>
    public static string Opening(TreeProgram program, string usage, IReadOnlyList<ScriptOption> options)
    {
        // Setting a variable from %* keeps what cmd would take for separators in %1, such as the = of ngen=1000.
        static IEnumerable<string> Take(ScriptOption flag) => flag.Spellings.Split('|')
            .SelectMany(spelling => (string[])
            [
                $"for %%a in (%*) do if \"%%~a\"==\"{spelling}\" set {flag.Variable}=true",
                $"set given=%given: {spelling} = %",
            ])
            .Prepend($"set {flag.Variable}=");

        // The options that take a value are those of run.sh alone.
        string[] lacking = [.. options.Where(option => option.TakesValue).Select(option => option.Spellings)];
        IEnumerable<string> help = $"{usage}\n{EarlierRun.Usage}".ReplaceLineEndings("\n").Split('\n')
            .Where(line => !lacking.Any(spellings => spellings.Split('|').Contains(line.TrimStart().Split(' ')[0])));
        return $"""
            @echo off
            setlocal
            for %%a in (%*) do for %%h in (-h -help --help) do if "%%~a"=="%%h" goto help
            if not "%~1"=="/?" goto begin

            :help
            echo Usage: {Name} [ARGUMENT...]
            {string.Join('\n', help.Select(line => $"echo {line}"))}
            echo To choose the executable, set {program.Variable}.
            exit /b 0

            :begin
            set kind=
            set asked=
            pushd "%~dp0"
            set "program=%{program.Variable}%"
            for %%n in ({program.Executables}) do for %%e in (exe cmd bat) do call :find %%n.%%e
            if defined program goto found
            echo run.cmd: {program.Title} was not found; put it on PATH, or set {program.Variable} 1>&2
            exit /b 127

            :find
            if not defined program set "program=%~$PATH:1"
            exit /b 0

            :found
            if exist {TargetFolder.NotesName} type {TargetFolder.NotesName} 1>&2
            set given= %*{" "}
            {string.Join('\n', options.Where(option => !option.TakesValue).SelectMany(Take))}
            """;
    }
}
