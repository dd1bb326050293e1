namespace HetPair.Benchmarks;

/// <summary>The cost of a study whose tasks are almost free.</summary>
internal sealed class SweepBenchmark : IBenchmark
{
    private static readonly int[] Counts = [1000, 10_000];

    public string Name => "sweep";

    public void Run(string scratch)
    {
        foreach (int tasks in Counts)
        {
            string study = Path.Combine(scratch, $"{tasks}.toml");
            File.WriteAllText(
                study,
                $"command = 'predict'\nnetwork = 'regular:n=100,k=4'\nmethod = 'hmf'\nseed = 1\nup = {{ from = "
                    + $"0, to = 1, points = {tasks} }}\n"
            );
            double seconds = Timing.Tool("sweep", study, "--out", study + ".out").Seconds;
            Console.WriteLine($"{tasks} tasks: {seconds:F1} s, {1000 * seconds / tasks:F2} ms a task");
        }
    }
}
