using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace HetPair.Benchmarks;

/// <summary>How long a call of the tool took, beside what it announced. All times are seconds from its start.</summary>
/// <param name="Seconds">When it ended or was stopped.</param>
/// <param name="ExitCode">Null if it was stopped.</param>
/// <param name="Announced">When it first announced a wait, and the end that it named.</param>
internal sealed partial record WatchedCall(double Seconds, int? ExitCode, (double At, double End)? Announced)
{
    private const double Patience = 30;
    private const double LatestAnnouncement = 10;
    private const double Factor = 3;
    private const int BadInput = 2;

    // A call that announces more than this is only checked for not ending far too early.
    private const double LongestFollowed = 100;

    private static readonly Dictionary<string, double> Units = new()
    {
        ["seconds"] = 1,
        ["minutes"] = 60,
        ["hours"] = 3600,
        ["days"] = 86_400,
        ["years"] = 3.156e7,
    };

    /// <summary>The message with which the tool declined the question, if it did.</summary>
    public string? Refusal { get; init; }

    public bool Passes =>
        (Refusal is null ? ExitCode : 0, Announced) switch
        {
            (not (null or 0), _) => false,
            (0, _) when Seconds <= Patience => true,
            (_, null or { At: > LatestAnnouncement }) => false,
            (null, var (_, end)) => end > LongestFollowed,
            (_, var (_, end)) => Seconds * Factor >= end && Seconds <= end * Factor,
        };

    public static WatchedCall Of(string[] arguments)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "hetpair.dll"), .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        var announcement = new TaskCompletionSource<(double At, double End)>();
        string? error = null;
        process.ErrorDataReceived += (_, line) =>
        {
            error ??= line.Data?.StartsWith("error", StringComparison.Ordinal) == true ? line.Data : null;
            if (Announcement().Match(line.Data ?? "") is { Success: true, Groups: var found })
            {
                double now = clock.Elapsed.TotalSeconds,
                    left = double.Parse(found[1].Value, CultureInfo.InvariantCulture) * Units[found[2].Value];
                announcement.TrySetResult((now, now + left));
            }
        };
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        (double At, double End)? Heard() => announcement.Task.IsCompleted ? announcement.Task.Result : null;
        bool EndsBy(double seconds) =>
            process.WaitForExit((int)(1000 * Math.Max(0, seconds - clock.Elapsed.TotalSeconds)));
        if (EndsBy(Patience) || (Heard() is { End: <= LongestFollowed and double end } && EndsBy(Factor * end)))
        {
            // Only a wait without a limit lets the last lines arrive.
            process.WaitForExit();
            return new WatchedCall(clock.Elapsed.TotalSeconds, process.ExitCode, Heard())
            {
                Refusal = process.ExitCode == BadInput ? error : null,
            };
        }

        process.Kill();
        return new WatchedCall(clock.Elapsed.TotalSeconds, null, Heard());
    }

    public override string ToString() =>
        $"{(ExitCode is null ? "stopped at " : "")}{Seconds:F1} s"
        + (ExitCode is null or 0 ? "" : $", exit code {ExitCode}")
        + (Announced is var (at, end) ? $", announced {end:F0} s at {at:F1} s" : "")
        + (Refusal is null ? "" : $", {Refusal}");

    [GeneratedRegex(@"will take (?:about|at least) ([\d.,e+]+) (seconds|minutes|hours|days|years)")]
    private static partial Regex Announcement();
}
