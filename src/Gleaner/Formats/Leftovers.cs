namespace Gleaner.Formats;

/// <summary>Gathers what a file asks of its analysis and Gleaner does not follow, to say it in one line.</summary>
internal sealed class Leftovers
{
    private readonly OrderedDictionary<string, bool> _things = [];
    private readonly OrderedDictionary<string, bool> _commands = [];
    private readonly OrderedDictionary<string, bool> _models = [];

    public void Add(string thing) => _things.TryAdd(thing, true);

    public void AddCommand(string name) => _commands.TryAdd(name.ToLowerInvariant(), true);

    public void AddModel(string name) => _models.TryAdd(InputText.Show(name), true);

    /// <summary>Notes those of the words that name models.</summary>
    public void AddModels(IEnumerable<string> words)
    {
        foreach (string model in words.Where(ModelNames.IsModel))
        {
            AddModel(model);
        }
    }

    public void Warn(LineReader lines)
    {
        List<string> phrases = [.. _things.Keys];
        if (_models.Count > 0)
        {
            phrases.Add($"the model{(_models.Count > 1 ? "s" : "")} {Prose.Few(_models.Keys)}");
        }

        if (_commands.Count > 0)
        {
            phrases.Add($"the command{(_commands.Count > 1 ? "s" : "")} {string.Join(", ", _commands.Keys)}");
        }

        if (phrases.Count > 0)
        {
            lines.Warn("Gleaner sets up its own analysis, and ignores some of the file's settings "
                + $"({string.Join("; ", phrases)}); give them to the tree program yourself if you need them");
        }
    }
}
