using HetPair.Text;

namespace HetPair.Cli;

/// <summary>
/// Decides when to announce a long wait: late enough that the forecast rests on work done, and within the first ten
/// seconds of the call where it can. All times are seconds from the start of the call.
/// </summary>
internal sealed class WaitNotice
{
    private const double LongCall = 20;
    private const double ShortWait = 8;
    private const double Settling = 5;
    private const double LeastSettling = 0.5;

    // Starting and reading the network come before the clock, and the whole must stay under ten seconds.
    private const double Due = 7;
    private const double FarOff = 3;

    // Forecasts can be that far off, so at the last moment a call is announced if it could then pass half a minute.
    private const double LastMoment = 8;
    private const double DoubtfulCall = 12;

    private string? task;
    private double taskBegan;
    private double? announcedEnd;

    /// <summary>The sentence to print after this report, if any.</summary>
    public string? For(ProgressReport report, double spent)
    {
        if (report.Task != task)
        {
            (task, taskBegan) = (report.Task, spent);
        }

        double left = report.TimeLeft?.TotalSeconds ?? 0,
            end = spent + left;

        // A lower bound grows with every second of work, so it is held back for as long as can be.
        bool hasSettled =
            spent < Due ? spent - taskBegan >= Settling && !report.IsLowerBound : spent - taskBegan >= LeastSettling;
        bool isLastMoment = spent is >= LastMoment and < LastMoment + 1;
        bool isLong = isLastMoment ? end >= DoubtfulCall : end >= LongCall && left >= ShortWait;
        if (!hasSettled || !isLong || end <= FarOff * announcedEnd)
        {
            return null;
        }

        announcedEnd = end;
        return $"The rest of this call will take {(report.IsLowerBound ? "at least" : "about")} "
            + $"{Numbers.Duration(left)}. Ctrl-C stops it and keeps what has finished.";
    }
}
