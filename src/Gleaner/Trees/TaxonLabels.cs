using System.Numerics;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Phylogeny;

namespace Gleaner.Trees;

/// <summary>The user's names, each with a number and with a label that every program reads and writes alike.</summary>
internal sealed class TaxonLabels
{
    private readonly string[] _names;
    private readonly string[] _labels;
    private readonly Dictionary<string, int> _ofName;
    private readonly Dictionary<string, int> _ofLabel;

    /// <param name="names">The names of all rows.</param>
    /// <param name="hasCopies">Whether some are further copies of a taxon, which only the gene trees have.</param>
    public TaxonLabels(IEnumerable<string> names, bool hasCopies = false)
    {
        HasCopies = hasCopies;
        _names = [.. names.SelectMany(name => (string[])[TaxonOf(name), name]).Distinct()];
        _labels = SafeNames.Assign(_names, symbol => char.IsAsciiLetterOrDigit(symbol) || symbol == '_', 99);
        _ofName = _names.Index().ToDictionary(name => name.Item, name => name.Index);
        _ofLabel = _labels.Index().ToDictionary(label => label.Item, label => label.Index);
    }

    public IReadOnlyList<string> Names => _names;

    public bool HasCopies { get; }

    /// <summary>The name itself, or for a further copy that of its taxon.</summary>
    public string TaxonOf(string name) => HasCopies ? CopyMarks.TaxonOf(name) : name;

    public bool IsTaxon(string name) => TaxonOf(name) == name;

    public bool Has(string name) => _ofName.ContainsKey(name);

    public int NumberOf(string name) => _ofName[name];

    public string LabelOf(string name) => _labels[_ofName[name]];

    public string NameOf(string label) => _names[_ofLabel[label]];

    public BigInteger SetOf(IEnumerable<string> names) =>
        names.Aggregate(BigInteger.Zero, (set, name) => set | (BigInteger.One << _ofName[name]));

    public string[] NamesIn(BigInteger set) => [.. TreeSplits.Members(set).Select(number => _names[number])];

    public TreeSplits SplitsOf(Tree tree) => TreeSplits.Of(tree, NumberOf);
}
