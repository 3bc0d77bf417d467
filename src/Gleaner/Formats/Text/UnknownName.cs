namespace Gleaner.Formats;

/// <summary>Tells a user that a name matches nothing, and which names come nearest.</summary>
internal static class UnknownName
{
    private const int MostShown = 3;

    // Long headers differ early enough, and the time grows with the square of the length.
    private const int LongestCompared = 120;

    /// <summary>Refuses the first of the names that is not known.</summary>
    /// <param name="names">What the user gave.</param>
    /// <param name="known">What there is.</param>
    /// <param name="noun">What they are names of, such as <c>taxon</c>.</param>
    /// <param name="setting">The option that gave them, such as <c>Outgroup</c>.</param>
    public static void Refuse(IEnumerable<string> names, IEnumerable<string> known, string noun, string setting)
    {
        HashSet<string> all = [.. known];
        if (names.FirstOrDefault(name => !all.Contains(name)) is { } unknown)
        {
            throw new InputException($"`{setting}`: {Describe(unknown, all, noun)}");
        }
    }

    /// <summary>As in <c>no taxon is named 'Aus_alb'; the nearest are 'Aus_alba' and 'Bus_alba'</c>.</summary>
    public static string Describe(string name, IEnumerable<string> known, string noun)
    {
        string[] nearest = [.. Nearest(name, known).Select(InputText.Show)];
        string hint = nearest.Length == 0
            ? ""
            : $"; the nearest {(nearest.Length == 1 ? "is" : "are")} {Prose.List(nearest)}";
        return $"no {noun} is named {InputText.Show(name)}{hint}";
    }

    /// <summary>The fewest symbols added, lost, changed or swapped with a neighbour.</summary>
    public static int Edits(string from, string to)
    {
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int changed = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(changed, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }

    /// <summary>
    /// The best few, whatever their case and punctuation. A name that holds the other is one edit off.
    /// </summary>
    private static IEnumerable<string> Nearest(string name, IEnumerable<string> known)
    {
        string key = Simplify(name);
        int Distance(string other) => other != key && Math.Min(key.Length, other.Length) >= 3
            && (other.Contains(key, StringComparison.Ordinal) || key.Contains(other, StringComparison.Ordinal))
                ? 1
                : Edits(key, other);
        (string Name, int Distance)[] ranked = [.. known.Distinct()
            .Select(other => (Name: other, Distance: Distance(Simplify(other))))
            .OrderBy(other => other.Distance)
            .ThenBy(other => Math.Abs(other.Name.Length - name.Length))
            .ThenBy(other => other.Name, StringComparer.Ordinal)
            .Take(MostShown)];
        return ranked.Where(other => 2 * other.Distance <= 3 * ranked[0].Distance).Select(other => other.Name);
    }

    private static string Simplify(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit).Take(LongestCompared).Select(char.ToLowerInvariant));
}
