namespace Gleaner.Export.Scripts;

/// <summary>
/// The part of every script that keeps finished work. The programs overwrite or refuse the files of an earlier run,
/// so those wait in a folder of their own, and come back unless the new run ends well and with a tree.
/// </summary>
/// <remarks>
/// Files pass through <c>run.moving</c> on both ways, so that <c>run.earlier</c> is whole or absent, and the next
/// start can put things right after a kill at any point.
/// </remarks>
internal static class EarlierRun
{
    public const string Usage = """
        An earlier run waits in run.earlier/, and comes back unless this one ends with a new tree.
        """;

    private const string Kind = "tree.analysis";

    /// <summary>
    /// Defines <c>start</c>, which runs the program and sets <c>is_built</c>. A checkpoint serves only a run of the
    /// same <c>kind</c>, and none where that is empty.
    /// </summary>
    public static string Shell(RunFiles files) => $$"""
        trees='{{files.Trees}}'
        outputs='{{Outputs(files)}}'
        checkpoint='{{files.Checkpoint}}' report='{{files.Report}}'
        is_extended={{(files.IsExtended ? "true" : "false")}} kind='' asked=''

        any() {
            for file do [ ! -s "$file" ] || return 0; done
            return 1
        }

        move() {
            into=$1
            shift
            for file do [ ! -e "$file" ] || { mkdir -p "$into" && mv -f "$file" "$into/"; } || exit; done
        }

        is_unfinished() {
            [ -f "$1/$checkpoint" ] && [ ! -f "$1/$report" ]
        }

        can_resume() {
            [ -n "$kind" ] && is_unfinished "$1" &&
                { [ ! -s "$1/{{Kind}}" ] || [ "$(cat "$1/{{Kind}}")" = "$kind$asked" ]; }
        }

        put_back() {
            if [ -d run.earlier ]; then
                if is_unfinished .; then into=run.unfinished; else into=run.failed; fi
                rm -rf $into
                move $into $outputs
                mv run.earlier run.moving
                printf 'run.sh: no new tree was made, so the earlier files are back in place\n' >&2
                [ ! -d $into ] || printf 'run.sh: the newer files are in %s\n' "$PWD/$into" >&2
            fi
            [ ! -d run.moving ] || { move . run.moving/* && rmdir run.moving; }
        }

        # Only a file with a successor is deleted. An unfinished run of another kind can still be resumed.
        let_go() {
            if $is_extended; then rm -rf run.unfinished; fi
            [ -d run.earlier ] || return 0
            if ! $is_extended && is_unfinished run.earlier; then
                rm -rf run.unfinished
                mv run.earlier run.unfinished
                return
            fi
            rm -rf run.going
            mv run.earlier run.going
            rm -f run.going/{{TreeText.NamedTree}}
            for old in run.going/*; do [ -e "${old#*/}" ] || move run.replaced "$old"; done
            rm -rf run.going run.failed
        }

        # MrBayes outlives every gentler signal, and some executables are wrappers that pass none on.
        stop() {
            trap '' INT TERM HUP
            [ -z "$child" ] || kill -KILL "$child" $(pgrep -P "$child" 2>/dev/null) 2>/dev/null || true
            wait 2>/dev/null
            put_back
            exit "$1"
        }

        start() {
            child= status=0 is_built=false
            trap 'stop 130' INT
            trap 'stop 143' TERM HUP
            put_back
            if ! can_resume .; then
                # An argument that names an earlier file, such as a starting tree, follows it.
                for argument do
                    for file in $outputs; do [ ! "$argument" -ef "$file" ] || argument=run.earlier/$file; done
                    set -- "$@" "$argument"
                    shift
                done
                move run.moving $outputs
                [ ! -d run.moving ] || mv run.moving run.earlier
                if can_resume run.unfinished; then move . run.unfinished/* && rmdir run.unfinished; fi
            fi
            if $is_extended && [ -n "$kind" ] && [ ! -f "$checkpoint" ] && [ -d run.earlier ]; then
                cp -p run.earlier/* .
                rm -f $trees
            fi
            [ -z "$kind" ] || printf '%s\n' "$kind$asked" >{{Kind}}
            "$program" "$@" </dev/null &
            child=$!
            wait "$child" || status=$?
            child=
            if [ $status = 0 ] && any $trees; then is_built=true; let_go; else put_back; fi
            return $status
        }
        """;

    /// <summary>
    /// The same for cmd, as two routines: <c>:set_aside</c>, and <c>:conclude</c>, which reads <c>status</c> and
    /// defines <c>is_built</c>.
    /// </summary>
    public static string Batch(RunFiles files) => $"""
        :set_aside
        call :put_back
        call :examine .
        if defined resumable goto note_kind
        for %%f in ({Outputs(files)}) do call :move "%%f" run.moving
        if exist run.moving ren run.moving run.earlier
        {string.Join('\n', files.Trees.Split(' ').Select(Following))}
        call :examine run.unfinished
        if defined resumable for %%f in (run.unfinished\*) do call :move "%%f" .
        if defined resumable rmdir run.unfinished
        {(files.IsExtended ? ExtendingInBatch(files) : "")}
        :note_kind
        if defined kind >{Kind} echo %kind%%asked%
        exit /b 0

        :examine
        set unfinished=
        set resumable=
        {(files.Checkpoint == "" ? "" : $@"if exist %1\{files.Checkpoint} set unfinished=true")}
        {(files.Report == "" ? "" : $@"if exist %1\{files.Report} set unfinished=")}
        set "before=%kind%%asked%"
        if exist %1\{Kind} set /p before=<%1\{Kind}
        if defined unfinished if defined kind if "%before%"=="%kind%%asked%" set resumable=true
        exit /b 0

        :move
        if not exist %1 exit /b 0
        if not exist %2 mkdir %2
        move /y %1 %2 >nul
        exit /b 0

        :put_back
        if not exist run.earlier goto move_back
        call :examine .
        if defined unfinished (set into=run.unfinished) else (set into=run.failed)
        if exist %into% rmdir /s /q %into%
        for %%f in ({Outputs(files)}) do call :move "%%f" %into%
        ren run.earlier run.moving
        echo run.cmd: no new tree was made, so the earlier files are back in place 1>&2
        if exist %into% echo run.cmd: the newer files are in %into% 1>&2
        :move_back
        if not exist run.moving exit /b 0
        for %%f in (run.moving\*) do call :move "%%f" .
        rmdir run.moving
        exit /b 0

        :conclude
        set is_built=
        if "%status%"=="0" for %%t in ({files.Trees}) do if exist %%t if not "%%~zt"=="0" set is_built=true
        if not defined is_built goto put_back
        {(files.IsExtended ? "if exist run.unfinished rmdir /s /q run.unfinished" : "")}
        if not exist run.earlier exit /b 0
        {(files.IsExtended ? "set unfinished=" : "call :examine run.earlier")}
        if defined unfinished if exist run.unfinished rmdir /s /q run.unfinished
        if defined unfinished ren run.earlier run.unfinished
        if defined unfinished exit /b 0
        for %%f in (run.earlier\*) do if not exist "%%~nxf" call :move "%%f" run.replaced
        rmdir /s /q run.earlier
        if exist run.failed rmdir /s /q run.failed
        exit /b 0
        """;

    private static string ExtendingInBatch(RunFiles files) => $"""
        if defined kind if not exist {files.Checkpoint} if exist run.earlier copy /y run.earlier\* . >nul
        if exist {files.Trees} del {files.Trees}
        """;

    private static string Outputs(RunFiles files) =>
        $"{files.Outputs} {TreeText.NamedTree}{(files.Checkpoint == "" ? "" : $" {Kind}")}";

    private static string Following(string tree) =>
        $@"if exist run.earlier\{tree} set given=%given: {tree} = run.earlier\{tree} %";
}
