using System.Numerics;
using Gleaner.Numerics;

namespace Gleaner.Tests.Numerics;

public sealed class SortingNetworkTests
{
    [Fact]
    public void Each_lane_is_sorted_at_every_length()
    {
        var random = new Random(1);
        Vector<float> Draw() => new([.. Enumerable.Range(0, Vector<float>.Count).Select(_ => (float)random.Next(60))]);
        for (int length = 0; length <= 130; length++)
        {
            Vector<float>[] before = [.. Enumerable.Range(0, length).Select(_ => Draw())], after = [.. before];

            SortingNetwork.Sort(after);

            Assert.All(Enumerable.Range(0, Vector<float>.Count), lane =>
                Assert.Equal(before.Select(values => values[lane]).Order(), after.Select(values => values[lane])));
        }
    }
}
