using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>
/// Looks for the most columns on which every pair of rows passes Stuart's test. It removes the columns that help
/// most, a few at a time, until all pairs pass. Then it puts back the most harmless and descends again, as long as
/// that wins columns and a fixed budget of steps lasts.
/// </summary>
internal sealed class StationaryTrimmer
{
    private const int ReliableColumnCount = 1000;
    private const double UsefulShare = 0.1;
    private const double StepShare = 0.15;
    private const double BacklogShare = 0.04;
    private const long RefiningEffort = 150_000_000;

    private readonly Alignment _data;
    private readonly ColumnMask _candidates;
    private readonly WorkContext _work;
    private readonly SitePatterns _patterns;
    private readonly PairTables _tables;
    private readonly RemovalGains _gains;
    private readonly int[] _all;
    private readonly int[] _kept;
    private readonly double[] _pValuesBefore;
    private readonly double[] _rowLoadsBefore;

    public StationaryTrimmer(Alignment data, ColumnMask candidates, double minPValue, WorkContext work)
    {
        (_data, _candidates, _work) = (data, candidates, work);
        _patterns = new SitePatterns(data, candidates);
        _tables = new PairTables(_patterns, minPValue, work);
        _gains = new RemovalGains(_patterns, _tables, work);
        _all = [.. _patterns.Columns.Select(columns => columns.Count)];
        _kept = new int[_all.Length];
        MoveTo(_all);
        _tables.CatchUp();
        _pValuesBefore = [.. Enumerable.Range(0, _tables.Pairs.Length).Select(_tables.PValue)];
        _rowLoadsBefore = new double[data.RowCount];
        for (int pair = 0; pair < _tables.Pairs.Length; pair++)
        {
            double excess = Math.Max(0, _tables.Load(pair) - 1);
            _rowLoadsBefore[_tables.Pairs[pair].First] += excess;
            _rowLoadsBefore[_tables.Pairs[pair].Second] += excess;
        }
    }

    // Counted steps bound the search, since a clock would make the result vary.
    private long Effort => _tables.Effort + _gains.Effort;

    /// <summary>The kept candidates. Fails where only under a tenth of the variable columns would pass.</summary>
    public ColumnMask Trim()
    {
        if (!Descend((int)Math.Ceiling(UsefulShare * _all.Sum())))
        {
            throw new InputException(DescribeFailure(), _data.Source);
        }

        Refine();
        _tables.CatchUp();
        bool[] kept = _candidates.AsSpan().ToArray();
        for (int pattern = 0; pattern < _all.Length; pattern++)
        {
            // Equal columns go evenly along the alignment, so that no gene pays for the others.
            for (int i = 0, removed = _all[pattern] - _kept[pattern]; i < removed; i++)
            {
                kept[_patterns.Columns[pattern][(int)((i + 0.5) * _all[pattern] / removed)]] = false;
            }
        }

        var mask = new ColumnMask(kept);
        if (mask.KeptCount < ReliableColumnCount)
        {
            _work.Warn($"{LocusMessage.Opening(_data.Source)}Stuart's test is unreliable under "
                + $"{ReliableColumnCount} columns, and it ran on {mask.KeptCount}; concatenate the loci first");
        }

        return mask;
    }

    public void AddTests(List<PairTest> tests, int segment) => tests.AddRange(_tables.Pairs.Select(
        (rows, pair) => new PairTest(rows.First, rows.Second, segment, _pValuesBefore[pair], _tables.PValue(pair))));

    private string DescribeFailure()
    {
        IEnumerable<string> worst = Enumerable.Range(0, _data.RowCount)
            .Where(row => _rowLoadsBefore[row] > 0)
            .OrderByDescending(row => _rowLoadsBefore[row])
            .Take(5)
            .Select(row => $"'{_data.Names[row]}'");
        return "no useful set of columns is stationary: pairs still fail with a tenth of the variable columns left; "
            + $"the sequences that differ most in composition are {string.Join(", ", worst)}";
    }

    /// <summary>
    /// Removes columns until every pair passes, or else until fewer than so many variable ones are left.
    /// </summary>
    private bool Descend(int fewest)
    {
        int total = _all.Sum();
        for (int left = _kept.Sum(); left >= fewest; left = _kept.Sum())
        {
            if (WatchedPairsPass() || _tables.Backlog > BacklogShare * left)
            {
                _tables.CatchUp();
            }

            if (WatchedPairsPass())
            {
                return true;
            }

            _work.Report("Seeking stationary columns", total - left, total);
            _gains.Update();
            float gain = _gains.Gains[Ranked(1, pattern => _kept[pattern], direction: -1)[0]];
            double needed = gain > 0 ? _gains.Penalty / gain : 0;
            int step = (int)Math.Clamp(StepShare * needed, 1, Math.Max(1, left / 50));
            Shift(step, pattern => _kept[pattern], direction: -1);
        }

        return false;
    }

    private void Refine()
    {
        int[] best = [.. _kept];
        long limit = Effort + Math.Max(RefiningEffort, Effort / 4);
        for (int size = (_all.Sum() - best.Sum() + 3) / 4; size > 0 && Effort < limit;)
        {
            for (int restored = 0, step = (size + 7) / 8; restored < size; restored += step)
            {
                _gains.Update();
                Shift(step, pattern => _all[pattern] - _kept[pattern], direction: 1);
            }

            if (Descend(best.Sum() + 1))
            {
                best = [.. _kept];
            }
            else
            {
                MoveTo(best);
                size /= 2;
            }
        }
    }

    private bool WatchedPairsPass() => Array.TrueForAll(_tables.Watched, pair => _tables.Load(pair) < 1);

    /// <summary>The patterns that are best to remove (direction -1) or restore (1), best first.</summary>
    private int[] Ranked(int count, Func<int, int> available, int direction)
    {
        var best = new PriorityQueue<int, float>(count + 1);
        for (int pattern = 0; pattern < _all.Length; pattern++)
        {
            float merit = -direction * _gains.Gains[pattern];
            if (available(pattern) > 0 && best.Count < count)
            {
                best.Enqueue(pattern, merit);
            }
            else if (available(pattern) > 0)
            {
                best.EnqueueDequeue(pattern, merit);
            }
        }

        var ranked = new int[best.Count];
        for (int place = ranked.Length - 1; place >= 0; place--)
        {
            ranked[place] = best.Dequeue();
        }

        return ranked;
    }

    /// <summary>Removes or restores the best columns.</summary>
    private void Shift(int count, Func<int, int> available, int direction)
    {
        int[] patterns = Ranked(count, available, direction);
        int[] target = [.. _kept];
        for (int i = 0; i < patterns.Length && count > 0; i++)
        {
            int taken = Math.Min(count, available(patterns[i]));
            target[patterns[i]] += direction * taken;
            count -= taken;
        }

        MoveTo(target);
    }

    private void MoveTo(int[] target)
    {
        var changes = new int[target.Length];
        for (int pattern = 0; pattern < changes.Length; pattern++)
        {
            changes[pattern] = target[pattern] - _kept[pattern];
        }

        _tables.Change(changes);
        target.CopyTo(_kept, 0);
    }
}
