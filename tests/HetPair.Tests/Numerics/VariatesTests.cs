using System.Runtime.InteropServices;
using HetPair.Numerics;
using HetPair.Numerics.Vectors;

namespace HetPair.Tests.Numerics;

public class VariatesTests
{
    // Without rejection, 32 bits would give this bound's numbers of the form 3k + 2 a quarter of the draws, not a
    // third.
    private const int Awkward = 3 << 29;

    [Fact]
    public void Range_reduction_is_unbiased_in_blocks()
    {
        (var random, var wide, var words, var numbers) = (
            new RandomStream(1),
            new WideRandom(),
            new ulong[40_000],
            new int[40_000]
        );
        wide.Seed(ref random);
        wide.Fill(words, words.Length);
        random.FillBelow(words, Awkward, numbers);
        Near.Sampled(1.0 / 3, MeanOf(numbers.Select(number => number % 3 == 2 ? 1.0 : 0)));
    }

    [Fact]
    public void A_draw_that_raises_no_doubt_is_the_exact_draw()
    {
        (var random, int sure) = (new RandomStream(2), 0);
        for (int draw = 0; draw < 1000; draw++)
        {
            (uint bits, long doubt) = ((uint)random.NextBits(), 0);
            int quick = Variates.BelowInDoubt(bits, Awkward, ref doubt);
            if (doubt >= 0)
            {
                sure++;
                Assert.Equal(random.Below(bits, Awkward), quick);
            }
        }

        Assert.InRange(sure, 560, 690);
    }

    [Fact]
    public void Logarithms_drawn_in_blocks_are_exponential()
    {
        (var random, var wide, var logs) = (new RandomStream(3), new WideRandom(), new double[400_000]);
        wide.Seed(ref random);
        wide.FillLogs(logs);
        Near.Sampled(-1, MeanOf(logs));
        Near.Sampled(Math.Exp(-3), MeanOf(logs.Select(log => log < -3 ? 1.0 : 0)));
    }

    [Fact]
    public void Logarithms_are_right_to_the_last_digits()
    {
        var random = new RandomStream(4);
        ulong[] words =
        [
            0,
            ulong.MaxValue,
            .. Enumerable
                .Range(0, 3198)
                .Select(at => (random.NextBits() >> (at % 50)) ^ (at % 100 < 50 ? 0 : ulong.MaxValue)),
        ];
        var logs = new double[words.Length];
        UniformLogs.Fill(words, logs);
        Assert.All(words.Zip(logs), pair =>
            Near.Relative(Math.Log(1 - Math.ScaleB(pair.First >> 12, -52)), pair.Second, 2e-15)
        );
    }

    // The lanes must not depend on the width of vectors, so each is held against the scalar recurrence.
    [Theory, InlineData(8), InlineData(64)]
    public void Each_lane_is_one_xoshiro_generator(int lanes)
    {
        (var random, var wide, var words) = (new RandomStream(5), new WideRandom(lanes), new ulong[3 * lanes]);
        RandomStream copy = random;
        wide.Seed(ref random);
        ulong[] state = [.. Enumerable.Range(0, 4 * lanes).Select(_ => copy.NextBits())];
        wide.Fill(words, 2 * lanes);
        wide.Fill(words.AsSpan(2 * lanes), lanes);
        for (int lane = 0; lane < lanes; lane++)
        {
            RandomStream alone = MemoryMarshal.Cast<ulong, RandomStream>([
                .. state.Where((_, at) => at % lanes == lane),
            ])[0];
            Assert.Equal(
                [alone.NextBits(), alone.NextBits(), alone.NextBits()],
                words.Where((_, at) => at % lanes == lane)
            );
        }
    }

    private static Estimate MeanOf(IEnumerable<double> values)
    {
        var mean = default(RunningMean);
        foreach (double value in values)
        {
            mean.Add(value);
        }

        return mean.Estimate;
    }
}
