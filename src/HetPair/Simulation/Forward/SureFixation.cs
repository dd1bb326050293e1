using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>Tells when a fitter variant has spread so far that its loss can be ruled out.</summary>
/// <remarks>
/// Let φ be the weight Σ z_i of the up nodes, in units of the largest z. On every link z_i w_ij = z_j w_ji, which makes
/// R^(−φ) a supermartingale for a fitness R above 1. So the variant is lost with a probability of at most R^(−φ).
/// </remarks>
internal sealed class SureFixation
{
    private const double LargestLoss = 1e-6;

    private readonly double[] weightByClass;
    private readonly double sureWeight;

    private SureFixation(double[] weightByClass, double sureWeight) =>
        (this.weightByClass, this.sureWeight) = (weightByClass, sureWeight);

    /// <summary>Null where the variant is not safe until it holds most of the weight.</summary>
    public static SureFixation? Of(VoterProcess process, TwinRates rates, double fitness)
    {
        double sureWeight = process.NodeWeights.Max() * -Math.Log(LargestLoss) / Math.Log(fitness);
        if (fitness <= 1 || sureWeight > 0.5)
        {
            return null;
        }

        var weightByClass = new double[rates.Twins.Sizes.Length];
        for (int node = 0; node < process.NodeWeights.Length; node++)
        {
            weightByClass[rates.Twins.ClassOf[node]] = process.NodeWeights[node];
        }

        return new SureFixation(weightByClass, sureWeight);
    }

    public bool Holds(int[] upByClass)
    {
        double weight = 0;
        for (int c = 0; c < upByClass.Length; c++)
        {
            weight += upByClass[c] * weightByClass[c];
        }

        return weight >= sureWeight;
    }
}
