using System.Diagnostics;
using System.Globalization;

namespace HetPair.Benchmarks;

/// <summary>Times calls and whole processes.</summary>
internal static class Timing
{
    // Runs a command, then prints its wall time and peak memory as a last line.
    private const string Wrapper = """
        import resource, subprocess, sys, time
        start = time.perf_counter()
        code = subprocess.call(sys.argv[1:])
        print("\n", time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
        sys.exit(code)
        """;

    private const string Python = "/usr/bin/python3";

    /// <summary>Whether <c>--quick</c> asked for smaller sizes and fewer rounds.</summary>
    public static bool IsQuick { get; set; }

    /// <summary>The folder of the released tool, which <c>benchmarks/run</c> builds.</summary>
    public static string ReleasedFolder =>
        Environment.GetEnvironmentVariable("HETPAIR_RELEASED")
        ?? throw new InvalidOperationException("Start this with benchmarks/run, which builds the released tool.");

    /// <summary>The median wall time of <paramref name="work"/>, in seconds.</summary>
    public static double MedianSeconds(int repeats, Action work) => Median(repeats, () =>
        {
            long start = Stopwatch.GetTimestamp();
            work();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });

    public static double Median(int repeats, Func<double> measure) =>
        Enumerable.Range(0, repeats).Select(_ => measure()).Order().ElementAt(repeats / 2);

    /// <summary>Runs the <c>hetpair</c> tool as a process of its own.</summary>
    public static ProcessCost Tool(params string[] arguments) =>
        Measure(["dotnet", Path.Combine(AppContext.BaseDirectory, "hetpair.dll"), .. arguments]);

    /// <summary>Runs the released tool as a process of its own.</summary>
    public static ProcessCost Released(params string[] arguments) =>
        Measure(["dotnet", Path.Combine(ReleasedFolder, "hetpair.dll"), .. arguments]);

    /// <summary>Runs a script of <c>benchmarks/peers</c> under Debian's Python, on one thread.</summary>
    public static ProcessCost Peer(string script, params string[] arguments) =>
        Measure([Python, Path.Combine(AppContext.BaseDirectory, "peers", script), .. arguments]);

    /// <summary>Starts such a script, to be spoken to a line at a time.</summary>
    public static Process StartPeer(string script, params string[] arguments)
    {
        ProcessStartInfo start = OnOneThread([Path.Combine(AppContext.BaseDirectory, "peers", script), .. arguments]);
        start.RedirectStandardInput = true;
        return Process.Start(start)!;
    }

    private static ProcessStartInfo OnOneThread(string[] arguments) =>
        new(Python, arguments) { RedirectStandardOutput = true, Environment = { ["OMP_NUM_THREADS"] = "1" } };

    private static ProcessCost Measure(string[] command)
    {
        using Process process = Process.Start(OnOneThread(["-c", Wrapper, .. command]))!;
        string output = process.StandardOutput.ReadToEnd().TrimEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} exited with {process.ExitCode}.");
        }

        int lastLine = output.LastIndexOf('\n');
        double[] cost =
        [
            .. output[lastLine..].Trim().Split(' ').Select(x => double.Parse(x, CultureInfo.InvariantCulture)),
        ];
        return new ProcessCost(output[..lastLine].Trim(), cost[0], cost[1] / 1024);
    }
}

/// <summary>What a process printed, its wall time and its peak resident memory.</summary>
internal sealed record ProcessCost(string Output, double Seconds, double PeakMegabytes);
