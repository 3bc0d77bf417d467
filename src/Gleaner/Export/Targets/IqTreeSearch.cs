using Gleaner.Export.Scripts;

namespace Gleaner.Export.Targets;

/// <summary>The commands that run IQ-TREE.</summary>
internal static class IqTreeSearch
{
    // Version 2.0 hangs or crashes when it sets equal rows aside in a partitioned analysis.
    public const string Always = "--prefix tree -seed 12345 -keep-ident";

    /// <summary>Arguments with this option give the model too, and no partition file is read.</summary>
    public const string Constants = "-fconst";

    private const string Usage = """
        Builds tree.treefile. An interrupted run resumes; a finished one is replaced.
          --support  adds support values, from 1,000 ultrafast bootstrap replicates (with -fast, from SH-aLRT)
          -m MODEL   sets the model of the sequences, or with MFP or MFP+MERGE chooses it; other characters keep theirs
        Other arguments go to IQ-TREE: try -T 8 for threads.
        """;

    private static readonly RunFiles Files = new(
        "tree.treefile",
        "tree.treefile tree.iqtree tree.log tree.ckp.gz tree.model.gz tree.contree tree.splits.nex tree.ufboot"
            + " tree.boottrees tree.mldist tree.bionj tree.parstree tree.best_*",
        Checkpoint: "tree.ckp.gz",
        Report: "tree.iqtree");

    /// <param name="sequenceModels">The models that the partition file gives to DNA and protein.</param>
    /// <param name="hasInnerBranches">Whether there is anything to support; with three taxa IQ-TREE refuses.</param>
    public static Search Of(IEnumerable<string> sequenceModels, bool hasInnerBranches)
    {
        string blanking = string.Concat(sequenceModels
            .Select(model => model.Split('+')[0])
            .Where(matrix => matrix.Length > 0)
            .Select(matrix =>
                $" -e 's|^    {matrix.Replace("*", "[*]", StringComparison.Ordinal)}\\(+[^:]*\\)*:|    :|'"));
        string shellSupport = """
            if $support && $fast; then set -- --alrt 1000 "$@"; elif $support; then set -- -B 1000 "$@"; fi
            """;
        string batchSupport = """
            if defined support if defined fast set given=--alrt 1000 %given%
            if defined support if not defined fast set given=-B 1000 %given%
            """;
        return new Search(
            Usage,
            $$"""
            {{(hasInnerBranches ? shellSupport : "# Three taxa have no branch to support.")}}

            # Under +ASC, version 2.0 lengthens the tree a little in each of a hundred rounds, unless it fits roughly.
            if $fast && grep -q '+ASC[^:]*:' partitions.nex; then set -- --epsilon 1 "$@"; fi
            if $fast; then set -- -fast "$@"; fi

            # IQ-TREE ignores -m for a partition that has a model, except that -m MFP overrules all. So the
            # sequences lose theirs here. Beside other characters it then gets no -m MFP: it chooses for the
            # partitions without a model.
            partitions='-p partitions.nex'
            if [ "${arguments#*{{Constants}}}" != "$arguments" ]; then
                partitions=
                [ -z "$model" ] || set -- -m "$model" "$@"
            elif [ -n "$model" ]; then
                partitions='-p tree.open.nex'
                sed -e ''{{blanking}} partitions.nex >tree.open.nex
                choice=$(printf %s "$model" | tr a-z A-Z)
                grep -Eq '[: ](MORPH|BIN),' tree.open.nex || choice=
                case $choice in
                    MFP | TESTNEW) ;;
                    MF | TESTNEWONLY) set -- -n 0 "$@" ;;
                    TEST) set -- --mrate E,I,G,I+G "$@" ;;
                    TESTONLY) set -- --mrate E,I,G,I+G -n 0 "$@" ;;
                    MFP+MERGE | TESTNEWMERGE) set -- --merge --merge-model all --merge-rate all "$@" ;;
                    MF+MERGE) set -- --merge --merge-model all --merge-rate all -n 0 "$@" ;;
                    TESTMERGE) set -- --merge --merge-model all --merge-rate E,I,G,I+G "$@" ;;
                    MF* | TEST*) fail "-m $model would replace the models of the coded characters; use -m MFP" ;;
                    *) set -- -m "$model" "$@" ;;
                esac
            elif [ "$(grep -ci charset partitions.nex)" = 1 ] &&
                ! printf '%s\n' "$@" | grep -Eqx -e '--sampling|-bsam|--merge.*|-[pqQsS]|-spp?'; then
                # One partition that is a whole file goes without the partition file, which costs a fifth more time.
                only=$(sed -n 's/^    \([^ :]*\): [^ ]*;$/\1/p' partitions.nex)
                for data in dna.phy:DNA protein.phy:AA; do
                    if [ -n "$only" ] && [ -s "${data%:*}" ] && read -r _ width <"${data%:*}" &&
                        grep -q "= $data, 1-$width;" partitions.nex; then
                        partitions="-s ${data%:*} -st ${data#*:} -m $only"
                    fi
                done
            fi
            kind="$support $fast ${model:--}"
            start $arguments $partitions {{Always}} "$@"
            """,
            $"""
            set overruled=
            for %%a in (%given%) do if "%%~a"=="-m" set overruled=true
            if defined overruled echo run.cmd: -m would be ignored or replace every model; set it in gleaner run 1>&2
            if defined overruled exit /b 2
            {(hasInnerBranches ? batchSupport : "rem Three taxa have no branch to support.")}
            set rough=
            if defined fast for /f "tokens=2-4 delims=+:" %%a in (partitions.nex) do (
                if "%%a"=="ASC" set rough=true
                if "%%b"=="ASC" set rough=true
                if "%%c"=="ASC" set rough=true
            )
            if defined rough set given=--epsilon 1 %given%
            if defined fast set given=-fast %given%
            set kind=[%support%][%fast%]
            set partitions=-p partitions.nex
            for %%a in (%arguments%) do if "%%a"=="{Constants}" set partitions=
            {BatchScript.Start} %arguments% %partitions% {Always} %given%
            """,
            Files)
        {
            Options = [ScriptOption.Support, ScriptOption.Fast, new("-m|--model", "model", TakesValue: true)],
        };
    }
}
