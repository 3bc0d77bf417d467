using Gleaner.Alignments;
using Gleaner.Formats;

namespace Gleaner.Trimming;

/// <summary>What each of several methods would keep of one or more alignments.</summary>
/// <example>
/// <code>
/// var comparison = TrimComparison.Of([AlignmentFile.Read("gene.fasta").Alignment]);
/// long informative = comparison.Total(TrimMethods.Strict).Informative;
/// </code>
/// </example>
public sealed class TrimComparison
{
    private readonly TrimMethods[] _methods;
    private readonly Alignment[] _alignments;
    private readonly (ColumnMask Kept, TrimYield Yield)[][] _outcomes;

    private TrimComparison(int count, IEnumerable<TrimMethods>? methods, TrimOptions? options)
    {
        _methods = [.. (methods ?? UsualMethods).Prepend(TrimMethods.None).Distinct()];
        Options = options is null ? new() : new() { Codons = options.Codons, Gblocks = options.Gblocks };
        if (options is not null && options != Options with { Methods = options.Methods })
        {
            throw new OptionException("of the options of trimming, a comparison takes only `Codons` and `Gblocks`");
        }

        _alignments = new Alignment[count];
        _outcomes = new (ColumnMask, TrimYield)[count][];
    }

    /// <summary>The methods that are compared unless others are named.</summary>
    public static IReadOnlyList<TrimMethods> UsualMethods { get; } =
        [.. TrimRuleTable.Words.Where(word => word.IsUsual).Select(word => word.Methods)];

    /// <summary><see cref="TrimMethods.None"/>, which keeps all, and then the methods that were compared.</summary>
    public IReadOnlyList<TrimMethods> Methods => _methods;

    /// <summary>The alignments, whole.</summary>
    public IReadOnlyList<Alignment> Alignments => _alignments;

    internal TrimOptions Options { get; }

    /// <summary>Compares methods on alignments.</summary>
    /// <param name="alignments">The alignments.</param>
    /// <param name="methods">Each is run by itself. Where it is null, the <see cref="UsualMethods"/>.</param>
    /// <param name="options">May set <see cref="TrimOptions.Codons"/> and <see cref="TrimOptions.Gblocks"/>.</param>
    /// <param name="work">Threads, cancellation and warnings.</param>
    /// <exception cref="InputException">A method fails as it would in <see cref="Trimmer.Trim"/>.</exception>
    public static TrimComparison Of(
        IReadOnlyList<Alignment> alignments,
        IEnumerable<TrimMethods>? methods = null,
        TrimOptions? options = null,
        WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignments);
        var comparison = new TrimComparison(alignments.Count, methods, options);
        string?[] files = [.. alignments.Select(alignment => alignment.Source)];
        FileBatch.Run("Comparing", files, work, (i, inner) => comparison.Add(i, alignments[i], inner));
        return comparison;
    }

    /// <summary>Reads files side by side, and compares as <see cref="Of"/> does.</summary>
    /// <exception cref="InputException">A file cannot be read, or a method fails.</exception>
    public static TrimComparison OfFiles(
        IReadOnlyList<string> files,
        IEnumerable<TrimMethods>? methods = null,
        TrimOptions? options = null,
        ReadOptions? reading = null,
        WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(files);
        var comparison = new TrimComparison(files.Count, methods, options);
        FileBatch.Run("Comparing", files, work, (i, inner) =>
            comparison.Add(i, AlignmentFile.Read(files[i], reading, inner).Alignment, inner));
        return comparison;
    }

    /// <summary>The columns that one of the <see cref="Methods"/> keeps of an alignment, given by its index.</summary>
    public ColumnMask Kept(int alignment, TrimMethods method) => _outcomes[alignment][IndexOf(method)].Kept;

    /// <summary>What those columns hold.</summary>
    public TrimYield Yield(int alignment, TrimMethods method) => _outcomes[alignment][IndexOf(method)].Yield;

    /// <summary>What one of the <see cref="Methods"/> keeps of all the alignments.</summary>
    public TrimYield Total(TrimMethods method) =>
        Enumerable.Range(0, _alignments.Length).Aggregate(default(TrimYield), (sum, i) => sum.Plus(Yield(i, method)));

    private int IndexOf(TrimMethods method)
    {
        int index = Array.IndexOf(_methods, method);
        if (index < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(method), method, "This method was not compared.");
        }

        return index;
    }

    private void Add(int index, Alignment alignment, WorkContext work)
    {
        if (alignment.Type == SequenceType.Standard)
        {
            work.Warn(LocusMessage.Opening(alignment.Source) + TrimJob.NoSequences);
        }

        ScoredSegment[] segments = ScoredSegment.Split(alignment, Options, work);
        var contents = new ColumnContents(segments, alignment.ColumnCount, work);
        var all = ColumnMask.All(alignment.ColumnCount);
        _alignments[index] = alignment;
        _outcomes[index] = [.. _methods
            .Select(method => Trimmer.Choose(segments, Options with { Methods = method }, all, [], work).Kept)
            .Select(kept => (kept, contents.Under(kept)))];
    }
}
