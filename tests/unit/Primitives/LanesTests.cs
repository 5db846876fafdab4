using System.Globalization;
using SeqTools.Primitives;

namespace SeqTools.Tests.Primitives;

[Trait("Kind", "Kernel")]
public class LanesTests
{
    [Fact]
    public void The_width_is_the_one_that_the_run_asked_for()
    {
        string expected = Environment.GetEnvironmentVariable("SEQTOOLS_EXPECTED_WIDTH");
        int[] allowed = expected is null ? [128, 256, 512] : [int.Parse(expected, CultureInfo.InvariantCulture)];
        Assert.Contains(Lanes.Width, allowed);
    }
}
