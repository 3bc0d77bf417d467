using Gleaner.Export.Models;

namespace Gleaner.Export.Scripts;

/// <summary>Functions of sh that make a program's tree fit to hand on.</summary>
internal static class TreeText
{
    /// <summary>Each changed name, a tab, and the user's name as Newick spells it.</summary>
    public const string NameMap = "names.map";

    /// <summary>The tree under the user's names, where a program made some change.</summary>
    public const string NamedTree = "named.tre";

    public const string WithOwnNames = $$"""
        with_own_names() {
            LC_ALL=C awk -F '\t' '
                NR == FNR { name[$1] = substr($0, length($1) + 2); next }
                {
                    for (rest = $0; match(rest, /[^][(),:; \t\r]+/); rest = substr(rest, RSTART + RLENGTH)) {
                        word = substr(rest, RSTART, RLENGTH)
                        printf "%s%s", substr(rest, 1, RSTART - 1), (word in name) ? name[word] : word
                    }
                    print rest
                }' {{NameMap}} "$1" >"$2.partial" && mv "$2.partial" "$2"
        }
        """;

    /// <summary>The rule of <see cref="EmptyBranches"/>. Tips are numbered in the order of the text.</summary>
    public static string Collapsed { get; } = FormattableString.Invariant($$"""
        # Prints a file's first tree without the inner branches that have under a third of a change, or that divide
        # equal rows. A program resolves those alike in every gene, and a species tree would take that for evidence.
        collapsed() {
            LC_ALL=C awk '
                function divides_equal(from, to,    t) {
                    for (t = from; t <= to; t++)
                        if (equal[t] && (first[equal[t]] < from || last[equal[t]] > to)) return 1
                    return 0
                }
                NR == 1 { sites = $1; variable = $2; next }
                NR == FNR { for (i = 1; i <= NF; i++) group[$i] = NR; next }
                FNR == 1 {
                    for (t = split($0, piece, ","); t > 0; t--) {
                        for (i = split(piece[t], lengths, ":"); i > 1; i--) total += lengths[i]
                        gsub(/^[(]+|[:);].*/, "", piece[t])
                        equal[t] = group[piece[t]]
                        first[equal[t]] = t
                        if (!last[equal[t]]) last[equal[t]] = t
                    }
                    if (total > 0 && variable / total > sites) sites = variable / total
                    tip = 1
                    for (rest = $0; match(rest, /[()]/); ) {
                        mark = substr(rest, RSTART, 1)
                        before = substr(rest, 1, RSTART - 1)
                        rest = substr(rest, RSTART + 1)
                        tip += gsub(/,/, ",", before)
                        text[depth] = text[depth] before
                        if (mark == "(") { text[++depth] = ""; opened[depth] = tip; continue }
                        is_empty = divides_equal(opened[depth], tip)
                        clade = text[depth--]
                        if (depth && match(rest, /^[^(),:;]*:[^(),;]+/) &&
                            (is_empty || sites * substr(rest, index(rest, ":") + 1) < {{EmptyBranches.FewestChanges}}))
                            rest = substr(rest, RLENGTH + 1)
                        else
                            clade = "(" clade ")"
                        text[depth] = text[depth] clade
                    }
                    print text[0] rest
                }' depth=0 {{EmptyBranches.FactsFile}} "$1"
        }
        """);
}
