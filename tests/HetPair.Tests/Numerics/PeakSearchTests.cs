using HetPair.Numerics;

namespace HetPair.Tests.Numerics;

public class PeakSearchTests
{
    [Fact]
    public void Errors_cover_skewed_noisy_peaks_of_any_width()
    {
        var random = new Random(1);
        List<double> scores = [];
        for (int trial = 0; trial < 300; trial++)
        {
            (double place, double width) = (
                0.15 + (0.7 * random.NextDouble()),
                0.005 * Math.Pow(30, random.NextDouble())
            );
            Estimate Measure(double x)
            {
                double z = (x - place) / width,
                    height = 1 / (1 + (z * z * (1 + (0.4 * Math.Tanh(z)))));
                return new(
                    height * (1 + (0.03 * MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1))),
                    0.03 * height
                );
            }

            Estimate found = PeakSearch.Find(Grid(Measure), Measure)!.Value;
            Assert.InRange(found.Error, 0, Math.Max(width, 0.02));
            scores.Add((found.Value - place) / found.Error);
        }

        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.4, 1.2);
    }

    [Fact]
    public void A_peak_between_an_end_and_its_neighbour_is_found()
    {
        static Estimate Measure(double x) => new(1 / (1 + Math.Pow((x - 0.03) / 0.01, 2)), 1e-3);
        Near.Sampled(0.03, PeakSearch.Find(Grid(Measure), Measure)!.Value, 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void A_slope_or_mere_noise_has_no_peak(double slope)
    {
        var random = new Random(2);
        Estimate Measure(double x) => new(1 + (slope * x) + (0.03 * random.NextDouble()), 0.01);
        Assert.Null(PeakSearch.Find(Grid(Measure), Measure));
    }

    private static SortedList<double, Estimate> Grid(Func<double, Estimate> measure) =>
        new(Enumerable.Range(0, 11).ToDictionary(at => at / 10.0, at => measure(at / 10.0)));
}
