using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>Masks one group of up to 255 related rows, in the steps that docs/methods.md gives.</summary>
internal sealed class GroupMasking
{
    // A row that is not the same gene goes whole unless it keeps this share.
    private const float LargeRest = 0.75f;

    // Copies, from which each error is taken out, and the input's column for each of their columns.
    private readonly byte[][] _rows;
    private readonly int[] _columns;
    private readonly SequenceType _type;
    private readonly MaskOptions _options;
    private readonly List<MaskedStretch> _found = [];
    private readonly SortedSet<int> _foreignRows = [];
    private int _groups;

    private GroupMasking(byte[][] rows, SequenceType type, MaskOptions options)
    {
        (_rows, _columns) = EncodedRows.WithoutEmptyColumns(rows);
        (_type, _options) = (type, options);
    }

    /// <summary>The stretches of some encoded rows, in no order. They may overlap.</summary>
    public static List<MaskedStretch> Find(byte[][] rows, SequenceType type, MaskOptions options) =>
        new GroupMasking(rows, type, options).Run();

    private List<MaskedStretch> Run()
    {
        int width = EncodedRows.Width(_columns.Length);
        int[] held = EncodedRows.Compared(_rows), left = held;
        using var pruning = new BranchPruning(_rows.Length, width, new JumpModel(_rows, _type));
        var pace = new Pace(pruning.Evidence, width);
        for (int pass = 1; pass <= _options.Settings.Passes; pass++)
        {
            var tree = GuideTree.Of(_rows);
            var coverage = new Coverage(_rows, width);
            pruning.Measure(_rows, tree, pace.Rates);
            var scan = new StretchScan(pruning.Evidence, tree, coverage, _type, _options);
            Suspect[] suspects = new SuspectSearch(tree, pace, scan, _options.Settings).Run();
            Suspect[] errors = SuspectChoice.Errors(suspects, _rows, tree, coverage, _options.Settings);
            errors = Array.FindAll(errors, error => !IsEvenlyFar(error, tree.Leaves(error.Node)));
            Array.ForEach(errors, error => Hide(error, tree.Leaves(error.Node)));
            int[] before = left;
            left = errors.Length == 0 ? left : EncodedRows.Compared(_rows);
            if (!MayUncoverMore(before, left, pass))
            {
                break;
            }
        }

        HideForeignRows(held, left);
        return _found;
    }

    /// <summary>Whether a pass took enough from one row, or from all, to change the tree or the rates.</summary>
    private bool MayUncoverMore(int[] before, int[] after, int pass) =>
        after.Sum() < (1 - (_options.Settings.RepeatAfterAll * pass)) * before.Sum()
        || before.Zip(after).Any(row => row.Second < (1 - (_options.Settings.RepeatAfterRow * pass)) * row.First);

    private bool IsEvenlyFar(Suspect error, List<int> rows) => rows.Exists(row => SoundStretch.IsEvenlyFar(
        error, _rows[row], Others(rows), _type, _options.Settings));

    private List<byte[]> Others(List<int> rows)
    {
        List<byte[]> others = [.. _rows];
        foreach (int row in rows.OrderDescending())
        {
            others.RemoveAt(row);
        }

        return others;
    }

    private void Hide(Suspect error, List<int> rows)
    {
        _foreignRows.UnionWith(error.IsOfForeignBranch ? rows : []);
        MaskReason reason = rows.Count == 1 ? MaskReason.Stretch : MaskReason.Shared;
        foreach ((int row, int group) in rows.Zip(GroupsOf(error, rows)))
        {
            Span<byte> cells = _rows[row].AsSpan(error.Start..error.End);
            int first = cells.IndexOfAnyExcept((byte)0), last = cells.LastIndexOfAnyExcept((byte)0);
            if (first >= 0)
            {
                cells.Clear();
                var columns = new ColumnRange(_columns[error.Start + first], _columns[error.Start + last] + 1);
                _found.Add(new MaskedStretch(row, columns, error.Score) { Reason = reason, Group = group });
            }
        }
    }

    /// <summary>
    /// The rows that inherited the stretch keep it together, and one that is only misaligned keeps it alone. The others
    /// get 0, and lose it.
    /// </summary>
    private int[] GroupsOf(Suspect error, List<int> rows)
    {
        MaskSettings settings = _options.Settings;
        List<byte[]> others = Others(rows);
        int together = NewGroup();
        int GroupOf(int row)
        {
            if (rows.Any(other => other != row && SoundStretch.IsInherited(error, _rows[row], _rows[other], settings)))
            {
                return together;
            }

            return SoundStretch.IsMisaligned(error, _rows[row], others, _type, settings) ? NewGroup() : 0;
        }

        return [.. rows.Select(GroupOf)];
    }

    private int NewGroup() => ++_groups;

    /// <summary>What is left of a foreign row is only where the aligner made it fit, so that goes too.</summary>
    private void HideForeignRows(int[] held, int[] left)
    {
        foreach (int row in _foreignRows.Where(row => left[row] < LargeRest * held[row]))
        {
            double score = _found.Where(stretch => stretch.Row == row).Sum(stretch => stretch.Score);
            _found.RemoveAll(stretch => stretch.Row == row);
            _found.Add(new MaskedStretch(row, new(_columns[0], _columns[^1] + 1), score) { Reason = MaskReason.Row });
        }
    }
}
