using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Tests.Simulation.Kinetics;

/// <summary>
/// The master equation of a tiny network, stepped in the plainest way. It shares only the rates with the simulator.
/// </summary>
internal sealed class PlainChain
{
    private readonly Network network;
    private readonly double[][] flips;
    private readonly double fastest;
    private double[] law;

    public PlainChain(Network network, BinaryModel model, double up)
    {
        this.network = network;
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)],
            states = [.. Enumerable.Range(0, 1 << nodes.Length)];
        double Rate(int state, int node)
        {
            int spin = Spin(state, node),
                k = network.Degree(node);
            int[] unlike = [.. network.Neighbours(node).ToArray().Where(other => Spin(state, other) != spin)];
            return model.Name == "contact" && spin == 0
                ? unlike.Sum(other => model.Parameters["infection"] / network.Degree(other))
                : model.Rate(spin, k, unlike.Length);
        }

        flips = [.. states.Select(state => nodes.Select(node => Rate(state, node)).ToArray())];
        fastest = 1.1 * flips.Max(rates => rates.Sum());
        law =
        [
            .. states.Select(state =>
                nodes.Aggregate(1.0, (chance, node) => chance * (Spin(state, node) == 1 ? up : 1 - up))
            ),
        ];
    }

    public double Up => Mean(UpOf);

    public double Magnetization => Mean(state => Math.Abs((2 * UpOf(state)) - 1));

    public double Rho => Mean(state => network.Links().Average(link => Spin(state, link.From) ^ Spin(state, link.To)));

    /// <summary>The probability of not being in an absorbing state.</summary>
    public double Survival => Mean(state => flips[state].Sum() > 0 ? 1 : 0);

    /// <summary>The rate of absorption, for a model in which only all down absorbs.</summary>
    public double DeathRate => Mean(state => int.IsPow2(state) ? flips[state][int.Log2(state)] : 0);

    /// <summary>The mean of a function of the up fraction.</summary>
    public double MeanOf(Func<double, double> value) => Mean(state => value(UpOf(state)));

    /// <summary>Advances by a Poisson mixture of uniformized steps.</summary>
    public void Advance(double time)
    {
        var mixture = new double[law.Length];
        double weight = Math.Exp(-fastest * time);
        for (int n = 1; n < 50 + (3 * fastest * time); weight *= fastest * time / n++, Step())
        {
            mixture = [.. mixture.Zip(law, (sum, chance) => sum + (weight * chance))];
        }

        law = mixture;
    }

    public void Settle(bool surviving)
    {
        for (int step = 0; step < 3000; step++)
        {
            Step();
            double total = 0;
            for (int state = 0; state < law.Length; state++)
            {
                total += law[state] = surviving && flips[state].AsSpan().IndexOfAnyExcept(0) < 0 ? 0 : law[state];
            }

            law = Array.ConvertAll(law, chance => chance / total);
        }
    }

    private static int Spin(int state, int node) => (state >> node) & 1;

    private double UpOf(int state) => (double)int.PopCount(state) / network.NodeCount;

    private double Mean(Func<int, double> value) => law.Select((chance, state) => chance * value(state)).Sum();

    private void Step()
    {
        double[] next = [.. law];
        for (int state = 0; state < law.Length; state++)
        {
            for (int node = 0; node < network.NodeCount; node++)
            {
                double flow = law[state] * flips[state][node] / fastest;
                next[state] -= flow;
                next[state ^ (1 << node)] += flow;
            }
        }

        law = next;
    }
}
