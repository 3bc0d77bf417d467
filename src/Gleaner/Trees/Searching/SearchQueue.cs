using System.Diagnostics;

namespace Gleaner.Trees.Searching;

/// <summary>
/// Runs searches side by side, the longest first. Each gets one core, unless it holds more than one core's share of
/// all the work, as the joined loci do on a large machine.
/// </summary>
internal sealed class SearchQueue
{
    private const int Steps = 1000;

    private static readonly TimeSpan BetweenNotes = TimeSpan.FromSeconds(30);

    private readonly string _stage;
    private readonly Search[] _searches;
    private readonly WorkContext _work;
    private readonly double _total;
    private readonly object _gate = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Dictionary<Search, (TimeSpan Start, int Cores)> _running = [];
    private (int Count, double Cost, double CoreSeconds) _finished;
    private int _started;
    private TimeSpan _lastNote;

    private SearchQueue(string stage, Search[] searches, WorkContext work) =>
        (_stage, _searches, _work, _total) = (stage, searches, work, searches.Sum(search => search.Cost));

    /// <summary>Runs those of the searches that have no tree yet.</summary>
    public static void Run(string stage, IEnumerable<Search?> searches, WorkContext work)
    {
        Search[] open = [.. searches.OfType<Search>().Distinct()
            .Where(search => search.Found is null)
            .OrderByDescending(search => search.Cost)];
        var queue = new SearchQueue(stage, open, work);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        var ticker = new Timer(_ => queue.Report(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1));
        try
        {
            // A worker takes its search only once it has the cores, so that none overtakes a longer one.
            work.For(open.Length, _ => queue.RunNext(stop));
        }
        finally
        {
            ticker.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }

        work.Cancellation.ThrowIfCancellationRequested();
    }

    private int CoresOf(Search search) => Math.Clamp(
        (int)(_work.Threads * search.Cost / _total), 1, Math.Min(search.MostCores, Environment.ProcessorCount));

    private void RunNext(CancellationTokenSource stop)
    {
        Search search;
        lock (_gate)
        {
            while (_running.Values.Sum(run => run.Cores) + CoresOf(_searches[_started]) > _work.Threads)
            {
                Monitor.Wait(_gate);
            }

            search = _searches[_started++];
            _running[search] = (_clock.Elapsed, CoresOf(search));
        }

        try
        {
            search.Run(CoresOf(search), stop.Token);
        }
        catch (OperationCanceledException)
        {
            // Either the caller hears of the cancellation, or another search's fault caused it and is thrown.
        }
        catch
        {
            stop.Cancel();
            throw;
        }
        finally
        {
            lock (_gate)
            {
                _finished = (_finished.Count + 1, _finished.Cost + search.Cost, _finished.CoreSeconds + Spent(search));
                _running.Remove(search);
                Monitor.PulseAll(_gate);
            }
        }
    }

    private double Spent(Search search) =>
        (_clock.Elapsed - _running[search].Start).TotalSeconds * _running[search].Cores;

    /// <summary>The searches under way count by the pace of the finished ones.</summary>
    private void Report()
    {
        lock (_gate)
        {
            double pace = _finished.Count == 0 ? 0 : _finished.Cost / _finished.CoreSeconds;
            double underWay = _running.Keys.Sum(search => Math.Min(0.9 * search.Cost, pace * Spent(search)));
            double share = (_finished.Cost + underWay) / _total;
            _work.Report(_stage, (long)(Steps * share), Steps);
            if (_work.Progress is null && _clock.Elapsed - _lastNote > BetweenNotes + (_clock.Elapsed / 10))
            {
                _lastNote = _clock.Elapsed;
                string left = share > 0 ? $", about {Spoken(_clock.Elapsed * ((1 - share) / share))} left" : "";
                _work.Note($"{_stage}: {Prose.Number(_finished.Count)} of {Prose.Number(_searches.Length)} done{left}");
            }
        }
    }

    private static string Spoken(TimeSpan time) => time.TotalHours > 2
        ? Prose.Count((long)Math.Round(time.TotalHours), "hour")
        : Prose.Count((long)Math.Ceiling(time.TotalMinutes), "minute");
}
