using System.Diagnostics;

namespace HetPair.Simulation.Runs;

/// <summary>Tells how long a set of runs will still take. It reads the clock, so no result may depend on it.</summary>
/// <param name="task">What reports call the work.</param>
/// <param name="count">The runs to make.</param>
/// <param name="threads">The threads that make them.</param>
/// <param name="meter">Counts their work, also that of runs that have not finished.</param>
internal sealed class TimeForecast(string task, long count, int threads, WorkMeter meter)
{
    // Before this much work, the clock shows mostly the start of threads and the compiler.
    private const double LeastTelling = 0.05;
    private readonly long began = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private long started,
        finished;
    private double finishedWork;

    /// <summary>The nominal cost of a run, as far as it was known before any had finished.</summary>
    public required double SecondsPerRun { get; set; }

    public double Elapsed => Stopwatch.GetElapsedTime(began).TotalSeconds;

    /// <summary>Whether runs that have finished tell the cost of the rest.</summary>
    public bool IsMeasured
    {
        get
        {
            lock (gate)
            {
                return finished >= threads && finishedWork >= meter.Seconds / 2;
            }
        }
    }

    public void Started(long runs)
    {
        lock (gate)
        {
            started += runs;
        }
    }

    public void Finished(long runs, double work)
    {
        lock (gate)
        {
            (finished, finishedWork) = (finished + runs, finishedWork + work);
        }
    }

    public ProgressReport Report()
    {
        lock (gate)
        {
            (double spent, double work) = (Elapsed, meter.Seconds);
            if (finished == count)
            {
                return new ProgressReport(task, 1, TimeSpan.Zero);
            }

            if (work == 0 && finished > 0)
            {
                return Left(spent * (count - finished) / finished, spent);
            }

            int cores = Math.Min(threads, Environment.ProcessorCount);
            double clockPerWork = work > LeastTelling ? spent / work : 1.0 / cores;

            // Taking the runs under way as finished gives the least that a run can cost.
            double least = work / Math.Max(1, started);
            double perRun = IsMeasured ? Math.Max(least, finishedWork / finished) : Math.Max(least, SecondsPerRun);
            double left = ((count * perRun) - work) * clockPerWork;
            if (meter.SecondsLeft * clockPerWork < Math.Max(left, spent))
            {
                return Left(Math.Min(left > 0 ? left : spent, meter.SecondsLeft * clockPerWork), spent);
            }

            if (IsMeasured || least <= SecondsPerRun)
            {
                return Left(left, spent);
            }

            // Work that has outlasted its forecast is taken to last at least as long again.
            return Left(Math.Max(left, spent), spent) with
            {
                IsLowerBound = true,
            };
        }
    }

    private ProgressReport Left(double seconds, double spent)
    {
        seconds = Math.Clamp(seconds, 0, ProgressReport.LongestSeconds);
        double done = meter.Seconds == 0 ? (double)finished / count : Math.Min(0.99, spent / (spent + seconds));
        return new ProgressReport(task, done, TimeSpan.FromSeconds(seconds));
    }
}
