namespace Gleaner.Export.Scripts;

/// <summary>The text of <c>run.sh</c>, in POSIX sh. No text of the user's goes into it.</summary>
internal static class ShellScript
{
    public const string Name = "run.sh";

    public static string ForMatrix(TreeProgram program, Search search, string arguments) => Paragraphs(
        Opening(program, search.Usage, search.Options),
        EarlierRun.Shell(search.Files),
        TreeText.WithOwnNames,
        $"arguments='{arguments}'\n{search.Shell}",
        $"""
        for tree in {search.Files.Readable}; do
            if $is_built && [ -s "$tree" ] && [ -s {TreeText.NameMap} ]; then
                with_own_names "$tree" {TreeText.NamedTree}
                printf 'run.sh: the tree under your own names is %s\n' "$PWD/{TreeText.NamedTree}" >&2
                break
            fi
        done
        """);

    /// <summary>
    /// Answers a call for help, enters the script's folder, finds the program, shows the notes and takes the options.
    /// </summary>
    public static string Opening(TreeProgram program, string usage, IReadOnlyList<ScriptOption> options) => $$"""
        #!/bin/sh
        # Usage: sh {{Name}} [ARGUMENT...]
        {{Prefixed("# ", usage)}}
        # {{EarlierRun.Usage}}
        # To choose the executable, set {{program.Variable}} to its name or its absolute path.
        set -eu
        for argument do
            case $argument in -h | -help | --help) exec sed -n -e '/^set /q' -e 's/^# //p' <"$0" ;; esac
        done
        CDPATH='' cd -- "$(dirname -- "$0")"

        fail() {
            printf 'run.sh: %s\n' "$1" >&2
            exit "${2:-2}"
        }

        program=${{{program.Variable}}:-}
        for name in {{program.Executables}}; do
            [ -n "$program" ] || program=$(command -v "$name") || true
        done
        command -v "$program" >/dev/null ||
            fail "{{program.Title}} was not found; put it on PATH, or set {{program.Variable}}" 127
        [ ! -e {{TargetFolder.NotesName}} ] || sed 's/^/note: /' {{TargetFolder.NotesName}} >&2

        {{string.Join(' ', options.Select(option => $"{option.Variable}={(option.TakesValue ? "" : "false")}"))}}
        left=$#
        while [ $((left -= 1)) -ge 0 ]; do
            case $1 in
        {{Prefixed("        ", string.Join('\n', options.Select(Arm)))}}
                *) set -- "$@" "$1" ;;
            esac
            shift
        done
        """;

    public static string Paragraphs(params string[] texts) => string.Join("\n\n", texts.Where(text => text.Length > 0));

    public static string Prefixed(string prefix, string lines) =>
        string.Join('\n', lines.ReplaceLineEndings("\n").Split('\n').Select(line => (prefix + line).TrimEnd()));

    private static string Arm(ScriptOption option) => option.TakesValue
        ? $"{option.Spellings}) [ $((left -= 1)) -ge 0 ] || fail \"$1 needs a value\"; shift; {option.Variable}=$1 ;;"
        : $"{option.Spellings}) {option.Variable}=true ;;";
}
