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
    private const double SecondsBeforeCarefulForecast = 2;
    private const int MostNumbersPerBatch = 1 << 16;
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(200);

    private readonly Runner?[] runners = new Runner?[Math.Min(sampling.Threads, 4 * Environment.ProcessorCount)];

    /// <summary>The nominal cost of a run: the job's forecast, or more if <see cref="Price"/> counted more.</summary>
    public double SecondsPerRun { get; private set; } = job.SecondsPerRun;

    private int LargestBatch =>
        (int)Math.Max(job.SmallestBatch, Math.Min(SecondsPerBatch / SecondsPerRun, MostNumbersPerBatch / job.Width));

    /// <summary>
    /// Counts the work of up to <paramref name="mostRuns"/> runs, and stops within <paramref name="mostSeconds"/>, in
    /// mid-run if need be. One thread makes them, in batches that depend on the counts alone.
    /// </summary>
    public void Price(long firstRun, long mostRuns, double mostSeconds)
    {
        var meter = new WorkMeter(mostSeconds);
        long finished = 0;
        try
        {
            while (finished < mostRuns && meter.Seconds < mostSeconds / 2)
            {
                double affordable = finished * ((mostSeconds / 2 / meter.Seconds) - 1);
                long batch = Math.Min(Math.Min(finished, mostRuns - finished), LargestBatch);
                batch = finished == 0 ? 1 : (long)Math.Clamp(affordable, 1, batch);
                Make(0, firstRun + finished, new double[batch * job.Width], meter, sampling.Cancellation);
                finished += batch;
            }
        }
        catch (WorkLimitException)
        {
            // The work of the runs that were cut short is charged to those that finished.
        }

        SecondsPerRun = Math.Max(SecondsPerRun, Math.Min(meter.Seconds, mostSeconds) / Math.Max(finished, 0.5));
    }

    /// <summary>Makes <paramref name="count"/> runs. Returns the number tallied: fewer only on cancellation.</summary>
    /// <exception cref="WorkLimitException">They take more than <see cref="Sampling.MostWork"/>.</exception>
    public long Run(string task, long firstRun, long count, ITally tally)
    {
        int threads = (int)Math.Min(runners.Length, count);
        var meter = new WorkMeter(sampling.MostWork);
        var forecast = new TimeForecast(task, count, threads, meter) { SecondsPerRun = SecondsPerRun };
        var order = new RowOrder(tally, job.Width);
        sampling.Progress?.Report(forecast.Report());
        if (count * SecondsPerRun < SecondsPerBatch && count <= LargestBatch && TryAtOnce(firstRun, count, order))
        {
            sampling.Progress?.Report(new ProgressReport(task, 1, TimeSpan.Zero));
            return order.Tallied;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(sampling.Cancellation);
        int largest = (int)Math.Min(LargestBatch, Math.Ceiling((double)count / threads));
        long claimed = 0;
        ExceptionDispatchInfo? failure = null;
        void Work(int thread)
        {
            try
            {
                int batch = Math.Min(job.SmallestBatch, largest);
                long start;
                while (!stop.IsCancellationRequested && (start = Interlocked.Add(ref claimed, batch) - batch) < count)
                {
                    long runs = Math.Min(batch, count - start),
                        began = Stopwatch.GetTimestamp();
                    var rows = new double[runs * job.Width];
                    forecast.Started(runs);
                    forecast.Finished(runs, Make(thread, firstRun + start, rows, meter, stop.Token));
                    order.Add(start, rows);
                    bool isBrief = Stopwatch.GetElapsedTime(began).TotalSeconds < SecondsPerBatch;
                    batch = Math.Min(largest, isBrief ? 2 * batch : Math.Max(job.SmallestBatch, batch / 2));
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

        Await(Task.WhenAll(Enumerable.Range(0, threads).Select(thread => OnOwnThread(() => Work(thread)))), forecast);
        failure?.Throw();
        sampling.Progress?.Report(forecast.Report());
        return order.Tallied;
    }

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // Spares a brief job its threads. False if it proves not to be brief.
    private bool TryAtOnce(long firstRun, long count, RowOrder order)
    {
        var rows = new double[count * job.Width];
        try
        {
            Make(0, firstRun, rows, new WorkMeter(4 * SecondsPerBatch), sampling.Cancellation);
        }
        catch (Exception error) when (error is WorkLimitException or OperationCanceledException)
        {
            return false;
        }

        order.Add(0, rows);
        return true;
    }

    // Returns the work. A runner that is stopped in mid-run is not used again.
    private double Make(int thread, long firstRun, double[] rows, WorkMeter meter, CancellationToken cancellation)
    {
        Runner runner = runners[thread] ?? job.NewRunner();
        runners[thread] = null;
        double work = meter.Count(() => runner(firstRun, rows, cancellation));
        runners[thread] = runner;
        return work;
    }

    private void Await(Task workers, TimeForecast forecast)
    {
        using var needless = new CancellationTokenSource();
        Task? careful = null;
        while (!workers.Wait(ReportInterval))
        {
            if (sampling.Progress is null)
            {
                continue;
            }

            if (
                job.CarefulSecondsPerRun is { } find
                && forecast is { Elapsed: > SecondsBeforeCarefulForecast, IsMeasured: false }
            )
            {
                CancellationToken token = needless.Token;
                careful ??= OnOwnThread(() => forecast.SecondsPerRun = find(token) ?? forecast.SecondsPerRun);
            }

            sampling.Progress.Report(forecast.Report());
        }

        needless.Cancel();
    }

    /// <summary>Holds batches back until all earlier runs have been tallied.</summary>
    private sealed class RowOrder(ITally tally, int width)
    {
        private readonly Dictionary<long, double[]> waiting = [];

        public long Tallied { get; private set; }

        public void Add(long start, double[] rows)
        {
            lock (waiting)
            {
                waiting[start] = rows;
                while (waiting.Remove(Tallied, out double[]? next))
                {
                    for (int at = 0; at < next.Length; at += width, Tallied++)
                    {
                        tally.Add(next.AsSpan(at, width));
                    }
                }
            }
        }
    }
}
