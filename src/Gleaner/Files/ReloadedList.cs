using System.Collections;

namespace Gleaner.Files;

/// <summary>A list whose items are not kept in memory. Its count costs nothing.</summary>
internal sealed class ReloadedList<T>(int count, Func<T[]> load) : Reloaded<T[]>(load), IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => Value[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Value).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
