using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Simulation.Averaging;

/// <summary>What a model's rates tell about its stationary state before any run is made.</summary>
internal sealed record ModelTraits
{
    private const double Rounding = 1e-9;

    /// <summary>
    /// Whether every up node can recover and every up neighbour can infect, while all down is absorbing. There is
    /// then one quasi-stationary state, whatever the start.
    /// </summary>
    public bool HasOneActiveState { get; init; }

    /// <summary>
    /// For such a model without cooperative effects, as SIS, a start that seeds every region. No barrier lies between
    /// it and the quasi-stationary state, whereas a run from a few nodes may never find the region that lives longest.
    /// </summary>
    public Start? SeedsEverywhere { get; init; }

    /// <summary>
    /// The coupling over the temperature, if the rates obey the detailed balance of an Ising ferromagnet.
    /// </summary>
    public double? IsingCoupling { get; init; }

    public static ModelTraits Of(BinaryModel model, Network network)
    {
        if (network.IsWeighted || network.IsDirected)
        {
            return CompartmentModel.Of(model) is { } epidemic ? Of(epidemic, network) : new();
        }

        var rates = new RateTables(model, network.DegreeLaw());
        bool hasOne = rates.Tables.All(table =>
            table.Up[0] == 0 && table.Up.Skip(1).All(rate => rate > 0) && table.Down.All(rate => rate > 0)
        );
        return new ModelTraits
        {
            HasOneActiveState = hasOne,
            SeedsEverywhere = hasOne && rates.Tables.All(IsUncooperative) ? Start.Random(1) : null,
            IsingCoupling = model.IsCounting && rates.IsSymmetric ? Coupling(rates) : null,
        };
    }

    /// <summary>
    /// A model has one active state if neighbours only infect, from any node to any other, and every other state leads
    /// back to the susceptible one by itself. That leaves out immune nodes, which may cut the network in two.
    /// </summary>
    public static ModelTraits Of(CompartmentModel model, Network network)
    {
        HashSet<int> returning = [CompartmentModel.Susceptible];
        foreach (string _ in model.States)
        {
            returning.UnionWith([.. model.Spontaneous.Where(t => returning.Contains(t.To)).Select(t => t.From)]);
        }

        bool hasOne =
            network.StrongComponentCount == 1
            && returning.Count == model.States.Count
            && model.Infectious.Length == 1
            && model.Induced is [{ From: CompartmentModel.Susceptible } infection]
            && infection.By == model.Seed
            && model.Spontaneous.All(t => t.From != CompartmentModel.Susceptible);

        // From all infected, immunity would end the epidemic at once.
        return hasOne
            ? new() { HasOneActiveState = true, SeedsEverywhere = Start.Random(model.States.Count > 2 ? 0.1 : 1) }
            : new();
    }

    // Up neighbours together infect no faster than they would apart, and do not delay recovery.
    private static bool IsUncooperative((double[] Up, double[] Down) table) =>
        table.Up.Index().All(rate => rate.Item <= rate.Index * table.Up[1] * (1 + Rounding))
        && RateTables.Matches(table.Down, _ => table.Down[0]);

    // With m of k neighbours unlike, a flip and its reverse have rates in the ratio exp(2J(2m − k)).
    private static double? Coupling(RateTables rates)
    {
        double[] first = rates.Tables[0].Up;
        double coupling = Math.Log(first[^1] / first[0]) / (2 * (first.Length - 1));
        bool IsBalanced(double[] table, int m)
        {
            int k = table.Length - 1;
            double balanced = table[k - m] * Math.Exp(2 * coupling * ((2 * m) - k));
            return table[k - m] > 0 && Math.Abs(table[m] - balanced) <= (Rounding * balanced) + 1e-300;
        }

        bool isIsing =
            coupling > 0
            && double.IsFinite(coupling)
            && rates.Tables.All(table =>
                Enumerable.Range(0, (table.Up.Length + 1) / 2).All(m => IsBalanced(table.Up, m))
            );
        return isIsing ? coupling : null;
    }
}
