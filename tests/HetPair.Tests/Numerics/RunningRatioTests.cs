using HetPair.Numerics;

namespace HetPair.Tests.Numerics;

public class RunningRatioTests
{
    [Fact]
    public void Running_moments_give_the_error_of_two_passes()
    {
        var random = new RandomStream(1);
        (double Top, double Bottom)[] samples =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(_ => random.NextExponential())
                .Select(x => (x * x * x, 1 + x + random.NextDouble())),
        ];
        var running = default(RunningRatio);
        foreach ((double top, double bottom) in samples)
        {
            running.Add(top, bottom);
        }

        double mean = samples.Average(sample => sample.Bottom),
            ratio = samples.Average(sample => sample.Top) / mean;
        double Sum(int power) => samples.Sum(sample => Math.Pow(sample.Top - (ratio * sample.Bottom), power));
        double widening = 1 + (4 * Sum(3) * Sum(3) / Math.Pow(Sum(2), 3));
        Assert.InRange(widening, 1.5, 5);
        Near.Relative(Math.Sqrt(widening * Sum(2) / 30 / 29) / mean, running.Estimate.Error, 1e-10);
    }
}
