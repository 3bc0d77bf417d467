namespace Gleaner.Files;

/// <summary>
/// A large value that is made again when it is needed. Each thread holds only the last such value of each type, so
/// finish with one before using the next: going back and forth between two gives the right answer, but slowly.
/// </summary>
internal class Reloaded<T>(Func<T> load)
    where T : class
{
    [ThreadStatic]
    private static (Reloaded<T>? Owner, T? Value) _last;

    public T Value
    {
        get
        {
            if (_last.Owner != this)
            {
                _last = default;
                _last = (this, load());
            }

            return _last.Value!;
        }
    }
}
