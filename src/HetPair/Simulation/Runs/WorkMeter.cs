using System.Runtime.CompilerServices;

namespace HetPair.Simulation.Runs;

/// <summary>
/// Counts the work of runs in nominal time: events times a fixed price. Unlike a clock it gives the same count on every
/// machine, so what is decided from it repeats with the seed.
/// </summary>
/// <param name="mostSeconds">The work beyond which runs are stopped by a <see cref="WorkLimitException"/>.</param>
internal sealed class WorkMeter(double mostSeconds = double.PositiveInfinity)
{
    private const long NanosecondsPerUpdate = 100_000;

    [ThreadStatic]
    private static WorkMeter? current;

    [ThreadStatic]
    private static long pending;

    private long nanoseconds;

    /// <summary>The work of all threads so far.</summary>
    public double Seconds => 1e-9 * Volatile.Read(ref nanoseconds);

    /// <summary>The work that may still be done.</summary>
    public double SecondsLeft => mostSeconds - Seconds;

    /// <summary>
    /// Charges work to the meter of this thread, if it has one, and polls for cancellation. The price must not depend
    /// on the processor, nor on which runs are made together.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Spend(long nanoseconds, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((pending += nanoseconds) >= NanosecondsPerUpdate)
        {
            Update();
        }
    }

    /// <summary>Does <paramref name="work"/> on this thread, and returns what it spent in seconds.</summary>
    /// <exception cref="WorkLimitException">The work of all threads together passed the limit.</exception>
    public double Count(Action work)
    {
        (WorkMeter? outer, long outerPending, long before) = (current, pending, Own);
        (current, pending) = (this, 0);
        try
        {
            work();
            Update();
            return 1e-9 * (Own - before);
        }
        finally
        {
            (current, pending) = (outer, outerPending);
        }
    }

    // All that this thread has ever charged.
    [field: ThreadStatic]
    private static long Own { get; set; }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Update()
    {
        (long spent, pending) = (pending, 0);
        Own += spent;
        current?.Add(spent);
    }

    private void Add(long spent)
    {
        if (1e-9 * Interlocked.Add(ref nanoseconds, spent) > mostSeconds)
        {
            throw new WorkLimitException();
        }
    }
}

/// <summary>Runs have used up the work that their <see cref="WorkMeter"/> allows, and their runner is spoilt.</summary>
internal sealed class WorkLimitException : Exception;
