using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Runs;

namespace HetPair.Tests.Simulation.Runs;

public class EnsembleTests
{
    [Fact]
    public void The_thread_count_does_not_show_in_a_result() =>
        Assert.Equal(
            Exponentials(
                new()
                {
                    Runs = 5000,
                    Seed = 3,
                    Threads = 1,
                }
            ),
            Exponentials(
                new()
                {
                    Runs = 5000,
                    Seed = 3,
                    Threads = 4,
                }
            )
        );

    [Fact]
    public void A_precision_is_reached_without_biasing_a_skewed_mean()
    {
        var means = default(RunningMean);
        for (int seed = 0; seed < 4000; seed++)
        {
            Estimate mean = Exponentials(
                new()
                {
                    Precision = 0.2,
                    Seed = seed,
                    Threads = 1,
                },
                secondsPerRun: 1e-9
            );
            Assert.InRange(mean.RelativeError, 0, 0.2);
            means.Add(mean.Value);
        }

        Near.Sampled(1, means.Estimate, 0.003);
    }

    [Fact]
    public void Cancellation_keeps_the_finished_runs_only_when_asked()
    {
        static long Cancelled(bool keep)
        {
            using var source = new CancellationTokenSource();
            var job = new Job("test", 1, 1, () => (first, _, _) =>
                {
                    if (first == 9)
                    {
                        source.Cancel();
                    }
                });
            return Ensemble
                .Sample(
                    job,
                    new()
                    {
                        Runs = 100,
                        Threads = 1,
                        Cancellation = source.Token,
                        KeepFinishedRuns = keep,
                    },
                    () => new Tally()
                )
                .Runs;
        }

        Assert.Equal(10, Cancelled(keep: true));
        Assert.Throws<OperationCanceledException>(() => Cancelled(keep: false));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_default_effort_follows_the_counted_work_and_not_a_low_forecast(int threads)
    {
        var sampling = new Sampling { Seed = 5, Threads = threads };
        Assert.InRange(Ensemble.Sample(Costing(milliseconds: 2), sampling, () => new Tally()).Runs, 1499, 1500);
        Assert.Equal(16, Ensemble.Sample(Costing(milliseconds: 5000), sampling, () => new Tally()).Runs);
    }

    [Fact]
    public void Runs_that_never_end_are_given_up_at_the_work_limit() =>
        Assert.Throws<WorkLimitException>(() =>
            Ensemble.Sample(Costing(long.MaxValue), new() { MostWork = 10 }, () => new Tally())
        );

    [Fact]
    public void A_wait_is_forecast_from_runs_that_have_not_finished()
    {
        var meter = new WorkMeter();
        var forecast = new TimeForecast("test", 100, 1, meter) { SecondsPerRun = 1e-6 };
        forecast.Started(1);
        meter.Count(() => WorkMeter.Spend(5_000_000_000, CancellationToken.None));
        ProgressReport report = forecast.Report();
        Assert.True(report.IsLowerBound);
        Assert.Equal(0.01, report.Done, 1e-9);

        forecast.SecondsPerRun = 50;
        Assert.False(forecast.Report().IsLowerBound);
        Assert.Equal(0.001, forecast.Report().Done, 1e-9);
    }

    // Its forecast is a microsecond.
    private static Job Costing(long milliseconds) => Job.RunByRun("test", 1, 1e-6, 0, () => (_, ref _, cancellation) =>
            {
                for (long spent = 0; spent < milliseconds; spent++)
                {
                    WorkMeter.Spend(1_000_000, cancellation);
                }
            });

    private static Estimate Exponentials(Sampling sampling, double secondsPerRun = 1e-3)
    {
        void Draw(long first, Span<double> rows, CancellationToken _)
        {
            for (int run = 0; run < rows.Length; run++)
            {
                rows[run] = new RandomStream(sampling.Seed, first + run).NextExponential();
            }
        }

        return Ensemble.Sample(new Job("test", 1, secondsPerRun, () => Draw), sampling, () => new Tally()).Tally.Mean;
    }

    private sealed class Tally : ITally
    {
        private RunningMean mean;

        public Estimate Mean => mean.Estimate;

        public double RelativeError => Mean.RelativeError;

        public void Add(ReadOnlySpan<double> row) => mean.Add(row[0]);
    }
}
