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
