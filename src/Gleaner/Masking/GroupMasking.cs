using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>Masks one group of up to 255 related rows, in the steps that docs/masking.md lists.</summary>
internal sealed class GroupMasking
{
    // A row that keeps less than the first share is placed by too little; one that keeps the second is not foreign.
    private const float SmallestRest = 0.2f;
    private const float LargeRest = 0.75f;

    // Copies, from which each error is taken out, and the input's column for each of their columns.
    private readonly byte[][] _rows;
    private readonly int[] _columns;
    private readonly List<MaskedStretch> _found = [];
    private int _groups;

    private GroupMasking(byte[][] rows) => (_rows, _columns) = EncodedRows.WithoutEmptyColumns(rows);

    /// <summary>The stretches of some encoded rows, in no order. They may overlap.</summary>
    public static List<MaskedStretch> Find(byte[][] rows, SequenceType type, MaskOptions options) =>
        new GroupMasking(rows).Run(type, options);

    private List<MaskedStretch> Run(SequenceType type, MaskOptions options)
    {
        int width = EncodedRows.Width(_columns.Length);
        int[] held = EncodedRows.Compared(_rows);
        using var evidence = new BranchEvidence(_rows.Length, width, new JumpModel(_rows, type));
        var pace = new Pace(evidence, width);
        for (int pass = 1; ; pass++)
        {
            var tree = GuideTree.Of(_rows);
            var coverage = new Coverage(_rows, width);
            evidence.Measure(_rows, tree, pace.Rates);
            var search = new SuspectSearch(tree, pace, new StretchScan(evidence, tree, coverage, type, options));
            Suspect[] errors = SuspectChoice.Errors(search.Run(), _rows, tree, coverage, options.Settings);
            Array.ForEach(errors, error => Hide(error, tree.Leaves(error.Node)));
            if (errors.Length == 0 || pass >= options.Settings.Passes)
            {
                HideForeignRows(tree, held, options.Settings);
                return _found;
            }
        }
    }

    private void Hide(Suspect error, List<int> rows)
    {
        int group = rows.Count > 1 ? ++_groups : 0;
        foreach (int row in rows)
        {
            Span<byte> cells = _rows[row].AsSpan(error.Start..error.End);
            int first = cells.IndexOfAnyExcept((byte)0), last = cells.LastIndexOfAnyExcept((byte)0);
            if (first >= 0)
            {
                cells.Clear();
                var columns = new ColumnRange(_columns[error.Start + first], _columns[error.Start + last] + 1);
                MaskReason reason = rows.Count == 1 ? MaskReason.Stretch : MaskReason.Shared;
                _found.Add(new MaskedStretch(row, columns, error.Score) { Reason = reason, Group = group });
            }
        }
    }

    /// <summary>What is left of a foreign row is only where the aligner made it fit, so that goes too.</summary>
    private void HideForeignRows(GuideTree tree, int[] held, MaskSettings settings)
    {
        float farOff = settings.FarOff * (tree.Depth() + (2 * GuideTree.ShortestBranch));
        int[] left = EncodedRows.Compared(_rows);
        foreach (IGrouping<int, MaskedStretch> stretches in _found.GroupBy(stretch => stretch.Row).ToArray())
        {
            int row = stretches.Key;
            bool isFarOff = left[row] < LargeRest * held[row] && tree.Lengths[row] > farOff;
            if (isFarOff || left[row] < SmallestRest * held[row])
            {
                var all = new ColumnRange(_columns[0], _columns[^1] + 1);
                _found.RemoveAll(stretch => stretch.Row == row);
                _found.Add(new MaskedStretch(row, all, stretches.Sum(one => one.Score)) { Reason = MaskReason.Row });
            }
        }
    }
}
