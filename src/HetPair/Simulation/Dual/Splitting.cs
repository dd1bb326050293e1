using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Chooses the endings of each run, before any run that counts is made. Runs stay many enough for an error between
/// them.
/// </summary>
internal static class Splitting
{
    // In Kingman's coalescent, all before the last eight walkers gives under 1% of the variance. More endings than
    // these would save little, and cost more where the beginning matters more.
    private const int MostEndings = 16;

    // A run's time spreads by about this fraction of its mean in Kingman's coalescent, and seldom by less.
    private const double UsualSpread = 0.43;
    private const int UsualRuns = 32,
        FewestRuns = 8,
        FewestEndings = 4;

    // The default effort splits runs only if the same work then gives this many times the samples. Beyond twice as
    // many, it saves time instead.
    private const double LeastGain = 1.3,
        MostGain = 2;

    /// <summary>The job, and the effort to give it.</summary>
    public static (Job Job, Sampling Sampling) Plan(Coalescence walks, Sampling sampling)
    {
        Job whole = walks.NewJob(sampling.Seed);
        if (sampling.Runs is not null || !walks.CanSplit)
        {
            return (whole, sampling);
        }

        if (sampling.Precision is { } precision)
        {
            double samples = Math.Pow(UsualSpread / precision, 2);
            return (walks.NewJob(sampling.Seed, (int)Math.Clamp(samples / UsualRuns, 1, MostEndings)), sampling);
        }

        // Work beyond the forecast comes from slow mixing, and falls on the last walkers.
        (long wholeRuns, double seconds) = Ensemble.DefaultRuns(whole, sampling);
        double beginning = walks.SecondsPerBeginning,
            ending = seconds - beginning;
        int endings = (int)Math.Clamp(MostGain * wholeRuns / UsualRuns, FewestEndings, MostEndings);
        double gain = Math.Min(MostGain, seconds / ((beginning / endings) + ending));
        long runs = (long)(gain * wholeRuns / endings);
        if (gain < LeastGain || runs < FewestRuns || walks.HasFewCycles)
        {
            return (whole with { SecondsPerRun = seconds }, sampling with { Runs = wholeRuns });
        }

        Job split = walks.NewJob(sampling.Seed, endings);
        double beyondForecast = endings * (seconds - whole.SecondsPerRun);
        return (split with { SecondsPerRun = split.SecondsPerRun + beyondForecast }, sampling with { Runs = runs });
    }
}
