using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Simulation.Exact;

/// <summary>
/// The Markov chain on all 2^N states of a network, in which one node flips at a time. Bit i is node i.
/// </summary>
internal sealed class SpinChain : MarkovChain
{
    public const int MostNodes = 20;
    private const int MostSweeps = 100_000;
    private const double MostSoundJumps = 1e5;
    private const double MostDirectSeconds = 120;
    private readonly Network network;
    private readonly int nodes;
    private readonly double[] rates,
        exits;
    private bool? isWellConditioned;
    private StateReduction? reduction;

    /// <summary><paramref name="flipRate"/> takes a node and a state.</summary>
    public SpinChain(Network network, Func<int, int, double> flipRate)
    {
        this.network = Refusal(network.NodeCount) is { } reason ? throw new InputException(reason) : network;
        nodes = network.NodeCount;
        (rates, exits) = (new double[nodes << nodes], new double[1 << nodes]);
        for (int state = 0; state < exits.Length; state++)
        {
            for (int node = 0; node < nodes; node++)
            {
                exits[state] += rates[(state * nodes) + node] = flipRate(node, state);
            }
        }
    }

    public override double[] Exits => exits;

    /// <summary>The share of up nodes in each state.</summary>
    public double[] Up => field ??= [.. exits.Select((_, state) => (double)int.PopCount(state) / nodes)];

    /// <summary>The share of active links in each state.</summary>
    public double[] Rho => field ??= ActiveShares();

    protected override long TransitionCount => rates.Length;

    public static string? Refusal(double nodes) =>
        nodes <= MostNodes
            ? null
            : $"The exact chain has 2^N states, so it supports at most {MostNodes} nodes, not "
                + $"{Numbers.Count(nodes)}. Use a simulation.";

    /// <summary>The distribution over states at time 0. Zealots stay as they start only if their rates are 0.</summary>
    public double[] LawOf(Start start) => LawOf(start, network);

    /// <summary>The same on any network.</summary>
    public static double[] LawOf(Start start, Network network)
    {
        double[] law = start
            .UpChances(network, holdsZealots: true)
            .Aggregate((double[])[1], (low, up) => [.. low.Select(p => p * (1 - up)), .. low.Select(p => p * up)]);
        law =
        [
            .. law.Select(
                (chance, state) => start.RandomCount is { } count && int.PopCount(state) != count ? 0 : chance
            ),
        ];
        TensorPrimitives.Divide(law, TensorPrimitives.Sum<double>(law), law);
        return law;
    }

    /// <summary>Observes the distribution over states at evenly spaced times from 0.</summary>
    public T[] Follow<T>(
        Start start,
        double until,
        int points,
        Func<double, double[], T> observe,
        CancellationToken cancellation
    ) => Follow(LawOf(start), until, points, observe, cancellation);

    public CoursePoint[] Evolve(Start start, double until, int points, CancellationToken cancellation) =>
        Follow(start, until, points, (time, law) => new CoursePoint(time, Mean(law, Up), Mean(law, Rho)), cancellation);

    /// <summary>From each state, the mean of <paramref name="reward"/> integrated over time until absorption.</summary>
    public double[] Accumulate(Func<int, double> reward, CancellationToken cancellation) =>
        Solve([.. exits.Select((exit, state) => exit > 0 ? reward(state) / exit : 0)], cancellation);

    /// <summary>From each state, the chance to end in the absorbing state <paramref name="target"/>.</summary>
    public double[] ChanceToReach(int target, CancellationToken cancellation) =>
        Solve([.. exits.Select((_, state) => state == target ? 1.0 : 0)], cancellation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddInflow(double[] from, double[] to, double fastest)
    {
        for (int state = 0; state < from.Length; state++)
        {
            double share = from[state] / fastest;
            for (int node = 0; node < nodes; node++)
            {
                to[state ^ (1 << node)] += share * rates[(state * nodes) + node];
            }
        }
    }

    private double[] ActiveShares()
    {
        int[] neighbours =
        [
            .. Enumerable.Range(0, nodes).Select(node => network.Neighbours(node).ToArray().Sum(other => 1 << other)),
        ];
        int Active(int state) =>
            neighbours
                .Select((others, node) => int.PopCount(others & (((state >> node) & 1) == 0 ? state : ~state)))
                .Sum();
        return [.. exits.Select((_, state) => (double)Active(state) / network.Targets.Length)];
    }

    // (1 − P) x for the jump chain P, whose rows are empty at absorbing states.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(double[] x, double[] result)
    {
        for (int state = 0; state < x.Length; state++)
        {
            result[state] = x[state] - MeanAfterFlip(x, state);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MeanAfterFlip(double[] x, int state)
    {
        double sum = 0;
        for (int node = 0; node < nodes; node++)
        {
            sum += rates[(state * nodes) + node] * x[state ^ (1 << node)];
        }

        return exits[state] > 0 ? sum / exits[state] : 0;
    }

    private double[] Solve(double[] right, CancellationToken cancellation)
    {
        if ((isWellConditioned ??= IsWellConditioned(cancellation)) && Iterate(right, cancellation) is { } x)
        {
            return x;
        }

        int[] levels = [.. Enumerable.Range(0, StateCount).Select(int.PopCount)];
        if (
            StateReduction.Seconds([.. levels.CountBy(level => level).Select(l => (double)l.Value)]) > MostDirectSeconds
        )
        {
            throw new InputException(
                "The rates of the exact chain span so many orders of magnitude that rounding would spoil its solution. "
                    + "Raise or remove the weakest links, or use a simulation."
            );
        }

        reduction ??= new StateReduction(
            levels,
            (state, jumps) =>
                jumps.AddRange(
                    Enumerable.Range(0, nodes).Select(node => (state ^ (1 << node), rates[(state * nodes) + node]))
                ),
            done => Report(new ProgressReport(Task, done, null), cancellation)
        );
        return reduction.Solve(right);
    }

    // The error of an iterated solution is at most its residual times the jumps until absorption. Those jumps solve the
    // same equations, and a true residual below 1/2 proves them right within a factor of two.
    private bool IsWellConditioned(CancellationToken cancellation)
    {
        double[] ones = [.. exits.Select(_ => 1.0)],
            applied = new double[StateCount];
        double tolerance = 0.1 / Math.Sqrt(StateCount);
        void OnStep(double error) => Report(ProgressReport.OfSolver(Task, error, BiCgStab.Tolerance), cancellation);
        if (BiCgStab.Solve(Apply, ones, OnStep, tolerance) is not { } jumps)
        {
            return false;
        }

        Apply(jumps, applied);
        return applied.Min() > 0.5 && jumps.Max() <= MostSoundJumps;
    }

    // Null if it does not converge.
    private double[]? Iterate(double[] right, CancellationToken cancellation)
    {
        double[]? x = BiCgStab.Solve(Apply, right, error =>
            Report(ProgressReport.OfSolver(Task, error, BiCgStab.Tolerance), cancellation)
        );
        if (x is null)
        {
            return null;
        }

        // That solver's error is absolute. Gauss-Seidel sweeps add only positive terms, so they mend the tiny values.
        double tiny = 1e-6 * x.Max();
        int[] states =
        [
            .. Enumerable.Range(0, x.Length).Where(state => x[state] < tiny).OrderByDescending(int.PopCount),
        ];
        Array.ForEach(states, state => x[state] = 0);
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool settled = true;
            foreach (int state in states)
            {
                double next = right[state] + MeanAfterFlip(x, state);
                settled &= next - x[state] <= 1e-12 * next;
                x[state] = next;
            }

            if (settled)
            {
                return x;
            }
        }

        return null;
    }
}
