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

    public const string Collapsed = """
        # Prints a file's first tree without the inner branches that have no length. A program resolves equal rows
        # the same way in every gene, and a species tree would take that for evidence.
        collapsed() {
            LC_ALL=C awk 'NR == 1 {
                for (rest = $0; match(rest, /[()]/); ) {
                    mark = substr(rest, RSTART, 1)
                    text[depth] = text[depth] substr(rest, 1, RSTART - 1)
                    rest = substr(rest, RSTART + 1)
                    if (mark == "(") { text[++depth] = ""; continue }
                    clade = text[depth--]
                    if (depth && match(rest, /^[^(),:;]*:[^(),;]+/) && substr(rest, index(rest, ":") + 1) + 0 < 5e-6)
                        rest = substr(rest, RLENGTH + 1)
                    else
                        clade = "(" clade ")"
                    text[depth] = text[depth] clade
                }
                print text[0] rest
            }' depth=0 "$1"
        }
        """;
}
