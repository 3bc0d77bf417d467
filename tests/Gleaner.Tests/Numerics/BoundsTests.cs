using Gleaner.Numerics;

namespace Gleaner.Tests.Numerics;

public sealed unsafe class BoundsTests
{
    [Fact]
    public void A_debug_build_sees_an_overrun_and_a_release_build_keeps_no_account()
    {
        using var array = new AlignedArray<double>(16);

        Assert.True(Bounds.Fit(array.Start + 8, 8 * sizeof(double)));
#if DEBUG
        Assert.False(Bounds.Fit(array.Start + 8, 9 * sizeof(double)));
        Assert.False(Bounds.Fit(array.Start + 17, sizeof(double)));
#else
        Assert.True(Bounds.Fit(array.Start + 8, 9 * sizeof(double)));
#endif
    }
}
