namespace Gleaner.Export.Scripts;

/// <summary>The scripts of <c>genes/</c>, which run one search in the folder of each gene that a table lists.</summary>
internal static class GeneScripts
{
    public const string Table = "genes.tsv";

    /// <summary>The table's word for a gene that has a folder.</summary>
    public const string Ready = "ready";

    private static readonly ScriptOption[] OwnOptions =
        [new("--jobs", "jobs", TakesValue: true), new("--batch", "batch", TakesValue: true)];

    public static string Shell(TreeProgram program, Search search, GeneSearch genes) => ShellScript.Paragraphs(
        ShellScript.Opening(program, Usage(program), [.. search.Options, .. OwnOptions]),
        EarlierRun.Shell(search.Files),
        TreeText.WithOwnNames,
        TreeText.Collapsed,
        $"search() {{\n{ShellScript.Prefixed("    ", search.Shell)}\n    $is_built\n}}",
        $$"""
        cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1) threads={{genes.Threads}}
        jobs=${jobs:-$((cores > threads ? cores / threads : 1))}
        [ "$jobs" -ge 1 ] 2>/dev/null || fail "--jobs takes a whole number of 1 or more"
        stem=genes part=1 parts=1
        if [ -n "$batch" ]; then
            part=${batch%/*} parts=${batch#*/} stem=batch-${batch%/*}
            [ "$part/$parts" = "$batch" ] && [ "$part" -ge 1 ] 2>/dev/null && [ "$part" -le "$parts" ] 2>/dev/null ||
                fail "--batch takes I/N, such as 2/10"
        fi

        # A tree is kept for as long as the same is asked for, with whatever threads.
        asked=$(printf '%s ' {{Variables(search)}} "$@" | tr '\n' ' ' | sed -E 's/(-T|-nt|--threads) [^ ]+ //; s/ +$//')
        is_asked_before() {
            [ -s "$gene/asked.txt" ] && IFS= read -r before <"$gene/asked.txt" && [ "$before" = "$asked" ]
        }

        build() {
            if is_asked_before && [ "${asked#*-redo}" = "$asked" ] && [ -s "$gene/gene.tree" ]; then
                : >"$claims/$gene.built"
                return
            fi
            cd "./$gene"
            (search {{genes.OneThread}}"$@") >run.log 2>&1 </dev/null &
            searching=$!
            if wait "$searching"; then
                for tree in $trees; do
                    if [ -s "$tree" ] && collapsed "$tree" >gene.partial; then
                        rm -f asked.txt
                        mv gene.partial gene.tree
                        printf '%s\n' "$asked" >asked.txt
                        : >"$claims/$gene.built"
                        printf '%s\n' "$gene" >&2
                        break
                    fi
                done
            fi
            searching=
            cd ..
        }

        # Each worker takes the next gene that none has claimed.
        work() {
            searching=
            trap 'kill $searching 2>/dev/null; wait; exit 143' TERM HUP
            while read -r gene _ state arguments; do
                [ "$state" = {{Ready}} ] && [ ! -e "$claims/$gene" ] || continue
                if (set -C && : >"$claims/$gene") 2>/dev/null; then
                    build "$@"
                fi
            done <"$claims/.genes"
        }

        workers=
        claims=$(CDPATH='' cd -- "$(mktemp -d "${TMPDIR:-/tmp}/genes.XXXXXX" || echo /dev/null)" && pwd)
        trap 'rm -rf "$claims"' EXIT
        trap 'kill $workers 2>/dev/null || true; wait; exit 130' INT
        trap 'kill $workers 2>/dev/null || true; wait; exit 143' TERM HUP
        awk -v part="$part" -v parts="$parts" 'NR > 1 && (NR - 2) % parts == part - 1' {{Table}} >"$claims/.genes"
        while [ $((jobs -= 1)) -ge 0 ]; do
            work "$@" &
            workers="$workers $!"
        done
        wait

        built=0 failed=0
        while read -r gene _ state detail; do
            if [ "$state" != {{Ready}} ]; then
                printf 'run.sh: %s is left out: %s\n' "$gene" "$detail" >&2
            elif [ -e "$claims/$gene.built" ]; then
                cat "$gene/gene.tree"
                printf '%s\n' "$gene" >&3
                built=$((built + 1))
            else
                printf 'run.sh: %s failed; see %s\n' "$gene" "$PWD/$gene/run.log" >&2
                failed=$((failed + 1))
            fi
        done <"$claims/.genes" >"$stem.partial" 3>"$stem.names.partial"
        if [ "$built" = 0 ] && [ "$failed" != 0 ]; then
            rm -f "$stem.partial" "$stem.names.partial"
            fail "no gene gave a tree, so the earlier trees, if any, are as they were"
        fi
        mv "$stem.partial" "$stem.trees"
        mv "$stem.names.partial" "$stem.names"
        printf 'run.sh: %s gene trees are in %s\n' "$built" "$PWD/$stem.trees" >&2
        if [ -s {{TreeText.NameMap}} ]; then
            with_own_names "$stem.trees" "$stem.named.trees"
            printf 'run.sh: under your own names they are in %s\n' "$PWD/$stem.named.trees" >&2
        fi
        [ "$failed" = 0 ] || fail "$failed failed; the same command tries those again" 1
        """);

    /// <summary>One gene after another, since cmd cannot wait for commands that run side by side.</summary>
    public static string Batch(TreeProgram program, Search search, GeneSearch genes) => $"""
        {BatchScript.Opening(program, Usage(program), [.. search.Options, .. OwnOptions])}
        set asked={BatchFlags(search)}%given:"=%.
        set given= {genes.Polytomies}%given%
        set failed=0
        type nul >genes.partial
        set built=
        type nul >genes.names.partial
        for /f "skip=1 tokens=1,3*" %%a in ({Table}) do (
            if "%%b"=="{Ready}" (
                set "arguments=%%c"
                call :gene %%a
            ) else (
                echo run.cmd: %%a is left out: %%c 1>&2
            )
        )
        if not defined built (
            del genes.partial genes.names.partial
            echo run.cmd: no gene gave a tree, so the earlier trees, if any, are as they were 1>&2
            exit /b 2
        )
        move /y genes.partial genes.trees >nul
        move /y genes.names.partial genes.names >nul
        echo run.cmd: the gene trees are in genes.trees 1>&2
        exit /b %failed%

        :gene
        pushd %1
        set before=
        if exist asked.txt set /p before=<asked.txt
        set is_built=
        if "%before%"=="%asked%" if exist gene.tree set is_built=true
        if not defined is_built call :build >run.log 2>&1
        popd
        if defined is_built goto collect
        echo run.cmd: %1 failed; see %1\run.log 1>&2
        set failed=1
        exit /b 0

        :collect
        type %1\gene.tree >>genes.partial
        >>genes.names.partial echo %1
        set built=true
        echo %1 1>&2
        exit /b 0

        :build
        call :search
        {BatchScript.Conclusion}
        if not defined is_built exit /b 0
        if exist gene.partial del gene.partial
        for %%t in ({search.Files.Trees}) do if exist %%t if not exist gene.partial copy /y %%t gene.partial >nul
        if exist asked.txt del asked.txt
        move /y gene.partial gene.tree >nul
        >asked.txt echo %asked%
        exit /b 0

        :search
        setlocal
        {search.Batch}
        exit /b %errorlevel%

        {EarlierRun.Batch(search.Files)}
        """;

    private static string BatchFlags(Search search) =>
        string.Concat(search.Options.Where(flag => !flag.TakesValue).Select(flag => $"[%{flag.Variable}%]"));

    private static string Variables(Search search) =>
        string.Join(' ', search.Options.Select(option => $"\"{option.Variable}=${option.Variable}\""));

    private static string Usage(TreeProgram program) => $"""
        Builds a tree for each gene in {Table}, and leaves one a line in genes.trees, with the genes in genes.names.
        Run again with the same arguments, it keeps the finished trees. The status is 1 if some genes failed.
          --support    adds support values
          -fast        makes a quick search
          --jobs N     runs N genes at a time; by default as many as keep the cores busy
          --batch I/N  takes every Nth gene from the Ith on, into batch-I.trees, for one job of N on a cluster
        Other arguments go to {program.Title}.
        """;
}
