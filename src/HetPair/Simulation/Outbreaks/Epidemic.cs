using HetPair.Models;
using HetPair.Models.Compartments;
using HetPair.Networks;
using HetPair.Simulation.Kinetics;
using HetPair.Text;

namespace HetPair.Simulation.Outbreaks;

/// <summary>A model that ends, on a network and from a start, and what counts as an outbreak there.</summary>
internal sealed class Epidemic
{
    // Sizes within this factor of the cutoff are near it, and so many of the outbreaks must not be.
    private const double NearFactor = 1.5;
    private const double MostNearFraction = 0.1;

    private readonly double meanSeeds;

    public Epidemic(Network network, CompartmentModel model, Start? start, int? cutoff)
    {
        Start = start ?? model.DefaultStart;
        History = new InfectionHistory(model.For(Start));
        Rates = new NetworkRates(network, History.Model, Start.FixedNodes(network));
        UpChances = Rates.UpChances(Start);
        meanSeeds = UpChances.Sum();
        if (meanSeeds == 0 && model.Spontaneous.All(t => t.From != CompartmentModel.Susceptible))
        {
            throw new InputException("The start has no seed that is not immune, so nothing happens. Choose another.");
        }

        Cutoff = cutoff is < 0
            ? throw new InputException("--outbreak-cutoff is a number of nodes, so it must be at least 0.")
            : cutoff ?? (int)Math.Round(meanSeeds + CriticalSize(Rates.Transitions!));
    }

    public Start Start { get; }

    public InfectionHistory History { get; }

    public NetworkRates Rates { get; }

    public double[] UpChances { get; }

    public int NodeCount => Rates.Network.NodeCount;

    /// <summary>The most nodes that a run can infect without being an outbreak.</summary>
    public int Cutoff { get; }

    /// <summary>A warning if the cutoff does not fall in a gap between small and large sizes.</summary>
    public string? NoteOnCutoff(IReadOnlyList<(int Nodes, double Probability)> sizes)
    {
        double margin = Math.Max(1, Cutoff - meanSeeds),
            above = sizes.Where(size => size.Nodes > Cutoff).Sum(size => size.Probability),
            near = sizes
                .Where(size =>
                    size.Nodes - meanSeeds > margin / NearFactor && size.Nodes - meanSeeds < margin * NearFactor
                )
                .Sum(size => size.Probability);
        return above > 0 && near > MostNearFraction * above
            ? "Small and large outbreaks are not well separated here, as on small networks and near the threshold, "
                + $"so the values given an outbreak depend on the cutoff of {Numbers.Count(Cutoff)} nodes. "
                + "The final size does not."
            : null;
    }

    // At the threshold of a configuration model the largest clusters have about this many nodes, which is N^(2/3) if
    // all degrees are equal. Wherever runs that die early and outbreaks can be told apart, it lies between them.
    private static double CriticalSize(TransitionTables rates)
    {
        double[] degrees =
        [
            .. Enumerable.Range(0, rates.Network.NodeCount).Select(node => (double)rates.LinksAt(node)),
        ];
        return degrees.Sum() / Math.Cbrt(degrees.Sum(k => k * k * k));
    }
}
