using System.Text;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Trees.Searching;

/// <summary>
/// <c>work/</c>: a folder for each search, named by a digest of its inputs, its arguments and its program's version.
/// So a search is never repeated or overwritten, and two cleanings that leave a gene alike share its tree.
/// </summary>
internal sealed class SearchStore(string path)
{
    public const string Name = "work";

    private const int LongestName = 60;

    private readonly Dictionary<string, Search> _searches = [];
    private readonly Lock _gate = new();

    /// <summary>Sets a search up, or finds it done. Several may be prepared at once.</summary>
    /// <param name="name">What it is of, for whoever looks into the folder.</param>
    /// <param name="writeInputs">Writes the inputs into a folder, and returns the call that they need.</param>
    /// <param name="tips">The labels that its tree must have.</param>
    /// <param name="cost">See <see cref="Search.Cost"/>.</param>
    /// <param name="mostCores">See <see cref="Search.MostCores"/>.</param>
    public Search Prepare(
        string name, Func<string, SearchCall> writeInputs, IReadOnlyCollection<string> tips, double cost, int mostCores)
    {
        string staged = OutputPaths.NewPartial(path);
        try
        {
            UnfinishedOutput.Begin(staged, () => Directory.CreateDirectory(staged));
            SearchCall call = writeInputs(staged);
            string[] inputs = [.. Directory.GetFiles(staged).Order(StringComparer.Ordinal)];
            string stem = SafeNames.Respell(name, symbol => char.IsAsciiLetterOrDigit(symbol) || symbol == '_');
            string folder = Path.Combine(path, $"{stem[..Math.Min(stem.Length, LongestName)]}-{Digest(call, inputs)}");
            var search = new Search(folder, call, tips) { Cost = cost, MostCores = mostCores };
            lock (_gate)
            {
                if (!_searches.TryAdd(folder, search))
                {
                    return _searches[folder];
                }
            }

            if (!search.Recall())
            {
                Directory.CreateDirectory(folder);
                Array.ForEach(inputs, file => File.Move(file, Path.Combine(folder, Path.GetFileName(file)), true));
            }

            return search;
        }
        finally
        {
            UnfinishedOutput.End(staged);
        }
    }

    private static string Digest(SearchCall call, string[] inputs)
    {
        IEnumerable<string> files = inputs.Select(
            file => $"{Path.GetFileName(file)} {Convert.ToHexString(Sha256.Of(File.ReadAllBytes(file)))}");
        string all = string.Join('\n', [call.Program.Title, call.Program.Version, .. call.Arguments, .. files]);
        return Convert.ToHexStringLower(Sha256.Of(Encoding.UTF8.GetBytes(all)))[..16];
    }
}
