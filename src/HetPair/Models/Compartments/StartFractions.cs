using HetPair.Networks;

namespace HetPair.Models.Compartments;

/// <summary>
/// What a <see cref="Start"/> means for a compartmental model: the nodes that start up are the seeds.
/// </summary>
internal static class StartFractions
{
    /// <summary>Each node's probability of each state, at <c>node * states + state</c>.</summary>
    public static double[] ByNode(CompartmentModel model, Start start, Network network)
    {
        double[] fractions = Spread(model, start.UpChances(network, holdsZealots: model.HasImmuneState));
        foreach ((int node, _) in start.Zealots(network))
        {
            Span<double> row = fractions.AsSpan(node * model.States.Count, model.States.Count);
            (row[CompartmentModel.Susceptible], row[^1]) = (0, 1);
        }

        return fractions;
    }

    /// <summary>The fraction of each degree class in each state, at <c>class * states + state</c>.</summary>
    public static double[] ByDegree(CompartmentModel model, Start start, DegreeLaw law, Network? network = null)
    {
        if (!start.HasZealots || network is null)
        {
            return Spread(model, start.UpByDegree(law, network));
        }

        int states = model.States.Count;
        (double[] byNode, double[] fractions) = (ByNode(model, start, network), new double[law.Degrees.Count * states]);
        for (int at = 0; at < byNode.Length; at++)
        {
            int c = law.ClassOf(network.Degree(at / states));
            fractions[(c * states) + (at % states)] += byNode[at] / (law.NodeCount * law.Shares[c]);
        }

        return fractions;
    }

    private static double[] Spread(CompartmentModel model, double[] seeds)
    {
        int states = model.States.Count;
        var fractions = new double[seeds.Length * states];
        for (int i = 0; i < seeds.Length; i++)
        {
            fractions[(i * states) + CompartmentModel.Susceptible] = 1 - seeds[i];
            fractions[(i * states) + model.Seed] = seeds[i];
        }

        return fractions;
    }
}
