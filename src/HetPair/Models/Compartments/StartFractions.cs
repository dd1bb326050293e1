using HetPair.Networks;

namespace HetPair.Models.Compartments;

/// <summary>What a <see cref="Start"/> means for a compartmental model: the nodes that start up are the seeds.</summary>
internal static class StartFractions
{
    /// <summary>Each node's probability of each state, at <c>node * states + state</c>.</summary>
    public static double[] ByNode(CompartmentModel model, Start start, Network network) =>
        Spread(model, start.UpChances(network));

    /// <summary>The fraction of each degree class in each state, at <c>class * states + state</c>.</summary>
    public static double[] ByDegree(CompartmentModel model, Start start, DegreeLaw law, Network? network = null) =>
        Spread(model, start.UpByDegree(law, network));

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
