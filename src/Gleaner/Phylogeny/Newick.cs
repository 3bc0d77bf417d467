using System.Buffers;
using System.Globalization;
using System.Text;

namespace Gleaner.Phylogeny;

/// <summary>
/// Reads and writes trees in Newick. An underscore stays an underscore, as in the programs that build trees.
/// </summary>
internal static class Newick
{
    private const string Punctuation = "(),:;";

    // Beyond Newick's own marks, those that a NEXUS reader such as FigTree's takes for punctuation in a name.
    private static readonly SearchValues<char> Quoted = SearchValues.Create("(),:;[]'\"{}=\\");

    /// <summary>Reads a text that holds exactly one tree.</summary>
    /// <exception cref="InputException">It does not.</exception>
    public static Tree Parse(string text, string? file = null) => ParseAll(text, file) switch
    {
        [var only] => only,
        var trees => throw new InputException($"expected one tree, but found {trees.Count}", file),
    };

    /// <summary>Reads trees, each ended by a semicolon. Comments in square brackets are passed over.</summary>
    /// <exception cref="InputException">The text is not Newick.</exception>
    public static List<Tree> ParseAll(string text, string? file = null)
    {
        var reader = new Reader(text, file);
        List<Tree> trees = [];
        while (!reader.IsAtEnd())
        {
            trees.Add(reader.ReadTree());
        }

        return trees;
    }

    /// <summary>One line with its semicolon. Lengths have up to ten decimals, unless a format is given.</summary>
    public static string Write(Tree tree, string lengthFormat = "0.##########")
    {
        var text = new StringBuilder();
        var open = new Stack<(Tree Clade, int Written)>([(tree, 0)]);
        while (open.TryPop(out (Tree Clade, int Written) top))
        {
            (Tree clade, int written) = top;
            if (written < clade.Children.Count)
            {
                text.Append(written == 0 ? '(' : ',');
                open.Push((clade, written + 1));
                open.Push((clade.Children[written], 0));
                continue;
            }

            text.Append(clade.IsTip ? "" : ")").Append(Quote(clade.Label));
            if (clade != tree && !double.IsNaN(clade.Length))
            {
                text.Append(':').Append(clade.Length.ToString(lengthFormat, CultureInfo.InvariantCulture));
            }
        }

        return text.Append(';').ToString();
    }

    /// <summary>A label, in quotes if it needs them.</summary>
    public static string Quote(string label) => label.AsSpan().ContainsAny(Quoted) || label.Any(char.IsWhiteSpace)
        ? $"'{label.Replace("'", "''", StringComparison.Ordinal)}'"
        : label;

    private sealed class Reader(string text, string? file)
    {
        private int _at;

        /// <summary>Moves past spaces and comments, and says whether nothing is left.</summary>
        public bool IsAtEnd()
        {
            while (_at < text.Length && (char.IsWhiteSpace(text[_at]) || text[_at] is '[' or '\uFEFF'))
            {
                int last = text[_at] == '[' ? text.IndexOf(']', _at) : _at;
                _at = last >= 0 ? last + 1 : throw Fault("a comment that opens with [ never closes");
            }

            return _at == text.Length;
        }

        public Tree ReadTree()
        {
            var open = new Stack<List<Tree>>();
            if (text[_at] != '(')
            {
                throw Unexpected("a tree in Newick format, which begins with (");
            }

            while (true)
            {
                while (Take('('))
                {
                    open.Push([]);
                }

                Tree clade = ReadBranch([]);
                while (open.Count > 0 && Take(')'))
                {
                    clade = ReadBranch([.. open.Pop(), clade]);
                }

                if (open.Count == 0)
                {
                    return Take(';') || IsAtEnd() ? clade : throw Unexpected("the ; that ends the tree");
                }

                open.Peek().Add(Take(',') ? clade : throw Unexpected("a comma or )"));
            }
        }

        private Tree ReadBranch(Tree[] children)
        {
            string label = ReadWord();
            if (label.Length == 0 && children.Length == 0)
            {
                throw Unexpected("the name of a tip");
            }

            if (!Take(':'))
            {
                return new Tree(label, double.NaN, children);
            }

            string number = ReadWord();
            return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double length)
                && !double.IsInfinity(length)
                    ? new Tree(label, length, children)
                    : throw Fault($"expected the length of a branch, but found '{number}'");
        }

        private string ReadWord()
        {
            bool isQuoted = Take('\'');
            int start = _at;
            if (!isQuoted)
            {
                while (_at < text.Length && !Punctuation.Contains(text[_at]) && text[_at] is not ('[' or '\n' or '\r'))
                {
                    _at++;
                }

                return text[start.._at].TrimEnd();
            }

            while (true)
            {
                int quote = text.IndexOf('\'', _at);
                _at = quote >= 0 ? quote + 1 : throw Fault("a name that opens with ' never closes");
                if (_at == text.Length || text[_at] != '\'')
                {
                    return text[start..quote].Replace("''", "'", StringComparison.Ordinal);
                }

                _at++;
            }
        }

        private bool Take(char mark)
        {
            bool isThere = !IsAtEnd() && text[_at] == mark;
            _at += isThere ? 1 : 0;
            return isThere;
        }

        private InputException Unexpected(string expected) => Fault(
            $"expected {expected}, but found "
            + (IsAtEnd() ? "the end of the text" : $"'{text[_at..Math.Min(text.Length, _at + 20)].Split('\n')[0]}'"));

        private InputException Fault(string cause) => new(cause, file, text.AsSpan(0, _at).Count('\n') + 1);
    }
}
