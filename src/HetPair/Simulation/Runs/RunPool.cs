using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace HetPair.Simulation.Runs;

/// <summary>
/// Spreads a job's runs over threads. Rows reach the tally in the order of their runs, so neither the number of
/// threads nor the size of a batch shows in a result.
/// </summary>
internal sealed class RunPool(Job job, Sampling sampling)
{
    private const double SecondsPerBatch = 0.01;
    private const int MostNumbersPerBatch = 1 << 16;
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(200);

    private readonly Runner?[] runners = new Runner?[Math.Min(sampling.Threads, 4 * Environment.ProcessorCount)];

    /// <summary>Makes <paramref name="count"/> runs. Returns the number tallied: fewer only on cancellation.</summary>
    public long Run(string task, long firstRun, long count, ITally tally)
    {
        int threads = (int)Math.Min(runners.Length, count);
        int batch = (int)
            Math.Max(
                1,
                Math.Min(
                    Math.Max(
                        job.SmallestBatch,
                        Math.Min(SecondsPerBatch / job.SecondsPerRun, MostNumbersPerBatch / job.Width)
                    ),
                    Math.Ceiling((double)count / threads)
                )
            );
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(sampling.Cancellation);
        var waiting = new Dictionary<long, double[]>();
        long claimed = 0,
            tallied = 0;
        ExceptionDispatchInfo? failure = null;

        void Work(int thread)
        {
            try
            {
                for (
                    long start;
                    !stop.IsCancellationRequested && (start = Interlocked.Add(ref claimed, batch) - batch) < count;

                )
                {
                    var rows = new double[Math.Min(batch, count - start) * job.Width];
                    (runners[thread] ??= job.NewRunner())(firstRun + start, rows, stop.Token);
                    lock (waiting)
                    {
                        waiting[start] = rows;
                        while (waiting.Remove(tallied, out double[]? next))
                        {
                            for (int at = 0; at < next.Length; at += job.Width, tallied++)
                            {
                                tally.Add(next.AsSpan(at, job.Width));
                            }
                        }
                    }
                }
            }
            catch (Exception error)
            {
                if (error is not OperationCanceledException || !stop.IsCancellationRequested)
                {
                    failure ??= ExceptionDispatchInfo.Capture(error);
                    stop.Cancel();
                }
            }
        }

        long began = Stopwatch.GetTimestamp();
        double forecast = count * job.SecondsPerRun / Math.Min(threads, Environment.ProcessorCount);
        void Report()
        {
            double done = (double)Volatile.Read(ref tallied) / count,
                spent = Stopwatch.GetElapsedTime(began).TotalSeconds;
            double left = done > 0 ? spent * (1 - done) / done : forecast - spent;
            sampling.Progress?.Report(
                new ProgressReport(task, done, left >= 0 ? TimeSpan.FromSeconds(Math.Min(left, 1e11)) : null)
            );
        }

        Report();
        if (forecast < SecondsPerBatch)
        {
            Work(0);
        }
        else
        {
            Task[] workers =
            [
                .. Enumerable
                    .Range(0, threads)
                    .Select(thread =>
                        Task.Factory.StartNew(
                            () => Work(thread),
                            CancellationToken.None,
                            TaskCreationOptions.LongRunning,
                            TaskScheduler.Default
                        )
                    ),
            ];
            while (!Task.WaitAll(workers, ReportInterval))
            {
                Report();
            }
        }

        failure?.Throw();
        Report();
        return tallied;
    }
}
