using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Outbreaks;

namespace HetPair.Benchmarks;

/// <summary>SIS in its stationary state, whole SIR outbreaks and their final sizes, on one thread.</summary>
internal sealed class EpidemicsBenchmark : IBenchmark
{
    private const int Repeats = 5;
    private const int Seeds = 10;
    private const double NodeTimes = 2e6;

    public string Name => "epidemics";

    public void Run(string scratch)
    {
        Console.WriteLine("| ucm, gamma 2.5 | work | fraction infected | ms | ns an event |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        foreach ((int nodes, double nearThreshold) in new[] { (10_000, 0.09), (1_000_000, 0.05) })
        {
            Network network = NetworkSpec.Parse($"ucm:n={nodes},gamma=2.5").Draw(1);
            foreach (double infection in (double[])[0.3, nearThreshold])
            {
                Stationary(network, infection);
            }

            foreach (double infection in (double[])[0.3, 1])
            {
                Outbreak(network, infection);
            }
        }

        BesideRelease();
    }

    // Whole runs, with their start and two observations. The release is timed by what two more runs add to a call.
    private static void BesideRelease()
    {
        const string Spec = "ucm:n=1e6,gamma=2.5",
            Model = "sis:infection=0.3";
        string[] call = $"evolve {Spec} --model {Model} --method forward --until 2 --points 2 --threads 1".Split(' ');
        double Released(int runs) => Timing.Released([.. call, "--seed", "1", "--runs", $"{runs}"]).Seconds;
        double released = (Released(3) - Released(1)) / 2;
        Network network = NetworkSpec.Parse(Spec).Draw(1);
        SpinProcess process = new NetworkRates(network, BinaryModel.Parse(Model)).NewProcess();
        (var random, Start start) = (new RandomStream(1), Start.Random());
        double[] upChances = start.UpChances(network);
        double seconds = Timing.MedianSeconds(Repeats, () =>
        {
            process.Begin(start, upChances, ref random);
            process.Rho();
            process.Advance(2, ref random, default);
            process.Rho();
        });
        Console.WriteLine(
            $"\n{Model} on {Spec}, one run to t = 2: {seconds:G3} s, and {released:G3} s in the release."
        );
    }

    private static void Stationary(Network network, double infection)
    {
        const double Transient = 12;
        var model = BinaryModel.Parse("sis:infection=1").With("infection", infection);
        var process = (CompartmentProcess)new NetworkRates(network, model).NewProcess();
        (var random, Start start) = (new RandomStream(1), Start.Random());
        process.Begin(start, start.UpChances(network), ref random);
        process.Advance(Transient, ref random, default);
        (long before, double duration) = (process.Prevalence.Events, NodeTimes / network.NodeCount);
        double seconds = Timing.MedianSeconds(Repeats, () => process.Advance(duration, ref random, default));
        double events = (double)(process.Prevalence.Events - before) / Repeats;
        Print(network, $"{model}, a unit of time", process.Up, seconds / duration, events / duration);
    }

    private static void Outbreak(Network network, double infection)
    {
        CompartmentModel model = CompartmentModel.Parse("sir:infection=1").With("infection", infection);
        var epidemic = new Epidemic(network, model, Start.Hubs(Seeds), null);
        var process = (CompartmentProcess)epidemic.Rates.NewProcess();
        var search = new TransmissionSearch(epidemic.Rates.Transitions!, epidemic.Start, epidemic.UpChances);
        (var random, double[] counts) = (new RandomStream(1), new double[model.States.Count]);
        double timed = Timing.MedianSeconds(Repeats, () =>
        {
            process.Begin(epidemic.Start, epidemic.UpChances, ref random);
            process.Advance(double.PositiveInfinity, ref random, default);
        });
        double searched = Timing.MedianSeconds(Repeats, () => search.Run(counts, ref random, default));
        long events = process.Prevalence.Events;
        Print(network, $"{model}, an outbreak", (double)process.Count(2) / network.NodeCount, timed, events);
        Print(network, "its final size alone", counts[2] / Repeats / network.NodeCount, searched, events);
    }

    private static void Print(Network network, string work, double infected, double seconds, double events) =>
        Console.WriteLine(
            $"| {network.NodeCount:N0} | {work} | {infected:F3} | {1e3 * seconds:G3} | {1e9 * seconds / events:F0} |"
        );
}
