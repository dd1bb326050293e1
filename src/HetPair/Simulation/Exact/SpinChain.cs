using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HetPair.Text;

namespace HetPair.Simulation.Exact;

/// <summary>The Markov chain on all 2^N states of a network, in which one node flips at a time. Bit i is node i.</summary>
internal sealed class SpinChain
{
    public const int MostNodes = 20;
    private readonly int nodes;
    private readonly double[] rates, exits;

    /// <summary><paramref name="flipRate"/> takes a node and a state.</summary>
    public SpinChain(int nodes, Func<int, int, double> flipRate)
    {
        this.nodes = Refusal(nodes) is { } reason ? throw new InputException(reason) : nodes;
        (rates, exits) = (new double[nodes << nodes], new double[1 << nodes]);
        for (int state = 0; state < exits.Length; state++)
        {
            for (int node = 0; node < nodes; node++)
            {
                exits[state] += rates[(state * nodes) + node] = flipRate(node, state);
            }
        }
    }

    public int StateCount => exits.Length;

    /// <summary>The work of following a distribution for one unit of time, in multiplications.</summary>
    public double WorkPerTime => exits.Max() * rates.Length;

    public static string? Refusal(double nodes) => nodes <= MostNodes ? null
        : $"The exact chain has 2^N states, so it serves at most {MostNodes} nodes, not {Numbers.Count(nodes)}. Use a simulation.";

    /// <summary>The distribution over states at time 0.</summary>
    public static double[] LawOf(Models.Start start, Networks.Network network)
    {
        double[] law = start.UpChances(network).Aggregate((double[])[1], (low, up) => [.. low.Select(p => p * (1 - up)), .. low.Select(p => p * up)]);
        law = [.. law.Select((chance, state) => start.RandomCount is { } count && int.PopCount(state) != count ? 0 : chance)];
        TensorPrimitives.Divide(law, TensorPrimitives.Sum<double>(law), law);
        return law;
    }

    /// <summary>From each state, the mean of <paramref name="reward"/> integrated over time until absorption.</summary>
    public double[] Accumulate(Func<int, double> reward, CancellationToken cancellation) =>
        Solve([.. exits.Select((exit, state) => exit > 0 ? reward(state) / exit : 0)], cancellation);

    /// <summary>From each state, the chance to end in the absorbing state <paramref name="target"/>.</summary>
    public double[] ChanceToReach(int target, CancellationToken cancellation) =>
        Solve([.. exits.Select((_, state) => state == target ? 1.0 : 0)], cancellation);

    /// <summary>Moves a distribution over states on by <paramref name="time"/>, by uniformisation.</summary>
    public void Advance(double[] distribution, double time, CancellationToken cancellation = default)
    {
        double fastest = exits.Max(), pieces = Math.Ceiling(fastest * time / 400), jumps = fastest * time / pieces;
        for (double piece = 0; piece < pieces; piece++)
        {
            double[] current = [.. distribution], next = new double[StateCount];
            Array.Clear(distribution);
            double weight = Math.Exp(-jumps);
            for (int step = 1; step <= jumps + 1 || weight > 1e-15; weight *= jumps / step++)
            {
                cancellation.ThrowIfCancellationRequested();
                TensorPrimitives.MultiplyAdd(current, weight, distribution, distribution);
                Jump(current, next, fastest);
                (current, next) = (next, current);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Jump(double[] from, double[] to, double fastest)
    {
        TensorPrimitives.Multiply<double>(from, exits, to);
        TensorPrimitives.MultiplyAdd(to, -1 / fastest, from, to);
        for (int state = 0; state < from.Length; state++)
        {
            double share = from[state] / fastest;
            for (int node = 0; node < nodes; node++)
            {
                to[state ^ (1 << node)] += share * rates[(state * nodes) + node];
            }
        }
    }

    // (1 − P) x for the jump chain P, whose rows are empty at absorbing states.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(double[] x, double[] result)
    {
        for (int state = 0; state < x.Length; state++)
        {
            double sum = 0;
            for (int node = 0; node < nodes; node++)
            {
                sum += rates[(state * nodes) + node] * x[state ^ (1 << node)];
            }

            result[state] = x[state] - (exits[state] > 0 ? sum / exits[state] : 0);
        }
    }

    // Van der Vorst's BiCGSTAB, restarted from the true residual until that is small.
    private double[] Solve(double[] right, CancellationToken cancellation)
    {
        double[] x = new double[StateCount], r = new double[StateCount], v = new double[StateCount], t = new double[StateCount];
        var random = new Numerics.RandomStream(0);
        for (int restart = 0; restart < 40; restart++)
        {
            Apply(x, r);
            TensorPrimitives.Subtract<double>(right, r, r);
            double Goal() => (1e-13 * TensorPrimitives.Norm<double>(right)) + (1e-14 * TensorPrimitives.Norm<double>(x));
            if (TensorPrimitives.Norm<double>(r) <= 4 * Goal())
            {
                return x;
            }

            double[] shadow = Array.ConvertAll(r, _ => random.NextDouble()), p = [.. r];
            double rho = TensorPrimitives.Dot<double>(shadow, r);
            for (int step = 0; step < 300 && TensorPrimitives.Norm<double>(r) > Goal(); step++)
            {
                cancellation.ThrowIfCancellationRequested();
                Apply(p, v);
                double alpha = rho / TensorPrimitives.Dot<double>(shadow, v);
                if (!double.IsFinite(alpha))
                {
                    break;
                }

                TensorPrimitives.MultiplyAdd(p, alpha, x, x);
                TensorPrimitives.MultiplyAdd(v, -alpha, r, r);
                Apply(r, t);
                double omega = TensorPrimitives.Dot<double>(t, r) / TensorPrimitives.SumOfSquares<double>(t);
                if (!double.IsFinite(omega))
                {
                    break;
                }

                TensorPrimitives.MultiplyAdd(r, omega, x, x);
                TensorPrimitives.MultiplyAdd(t, -omega, r, r);
                (double last, rho) = (rho, TensorPrimitives.Dot<double>(shadow, r));
                TensorPrimitives.MultiplyAdd(v, -omega, p, p);
                TensorPrimitives.MultiplyAdd(p, rho / last * alpha / omega, r, p);
            }
        }

        throw new InputException("The exact chain did not converge: its rates span too many orders of magnitude. Use a simulation.");
    }
}
