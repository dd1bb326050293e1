using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics.Laplacians;

namespace HetPair.Theory.Voter;

/// <summary>Solves the resistance closure on one network: exactly, or from as many samples of G as 1% takes.</summary>
internal sealed class ResistanceSolver
{
    /// <summary>The relative error at which sampling ends.</summary>
    public const double Accuracy = 0.01;

    // The error is the bias and this many standard errors, by the jackknife: Student's 99% point for eight groups.
    private const double StandardErrors = 3.5;

    // Sampling is not doubled once iteration has passed over this many nodes and arcs, which takes about a minute.
    private const double MostWork = 1e10;
    private const int MostRounds = 9;

    // Rough costs on two cores. They decide what runs by default, so they are never timed.
    private const double SecondsPerSize = 1e-6;
    private const double SecondsPerWork = 4e-10;
    private const double SampledSecondsPerSize = 2e-6;
    private const double SampledSecondsPerSizeAndDepth = 2e-7;

    private readonly Laplacian laplacian;
    private readonly double[] weights;
    private readonly EliminationOrder order;

    /// <param name="network">A connected network.</param>
    /// <param name="rule">The copying rule.</param>
    /// <param name="isSampled">Whether to sample G even where it could be exact.</param>
    /// <param name="cancellation">Stops the search for an order of elimination.</param>
    public ResistanceSolver(
        Network network,
        CopyingRule rule,
        bool isSampled = false,
        CancellationToken cancellation = default
    )
    {
        network.RequireConnected();
        (laplacian, weights) = (LinkConductances.Of(network, rule), rule.NodeWeights(network));

        // Grounding the heaviest node keeps the terms small that cancel when G is centred on π.
        int ground = Enumerable.Range(0, weights.Length).MaxBy(node => (weights[node], network.Degree(node)));
        order = new EliminationOrder(laplacian, ground, isSampled, cancellation);
    }

    /// <summary>A forecast of the cost of <see cref="Solve"/>, from counts alone.</summary>
    public double Seconds =>
        (SecondsPerSize * laplacian.Size)
        + (SecondsPerWork * order.Work)
        + (
            order.IsComplete
                ? 0
                : laplacian.Size * (SampledSecondsPerSize + (SampledSecondsPerSizeAndDepth * order.Depth))
        );

    /// <summary>The least that <see cref="Seconds"/> can be, which takes no work to tell.</summary>
    public static double LeastSeconds(Network network) =>
        SecondsPerSize * (network.NodeCount + (2.0 * network.LinkCount));

    /// <summary>The solution, and a bound on its relative error in ρ, τ and T.</summary>
    public (WalkerMeetings Meetings, double Error) Solve(ParallelOptions parallel, IProgress<ProgressReport>? progress)
    {
        const string Task = "the resistance closure";
        progress?.Report(new(Task, 0, TimeSpan.FromSeconds(Seconds)));
        var green = new GreenFunction(laplacian, weights, order, parallel);
        WalkerMeetings Meetings(int? leftOut)
        {
            green.Compute(leftOut);
            return new WalkerMeetings(laplacian, weights, green);
        }

        for (int round = 1; ; round++)
        {
            green.Sampler?.Refine(done => progress?.Report(new(Task, done, null)));
            WalkerMeetings all = Meetings(null);
            if (green.Sampler is null || all.RoundingError > Accuracy)
            {
                return (all, all.RoundingError);
            }

            double[][] partial =
            [
                .. Enumerable.Range(0, InverseSampler.Groups).Select(group => Judged(Meetings(group))),
            ];
            double error =
                all.RoundingError
                + Judged(all)
                    .Select((value, index) => JackknifeError(value, [.. partial.Select(values => values[index])]))
                    .Max();
            if (error <= Accuracy || round == MostRounds || green.Sampler.Work > MostWork)
            {
                return (all, error);
            }
        }
    }

    private static double[] Judged(WalkerMeetings meetings) =>
        [meetings.Rho, meetings.MeetingTime, meetings.ConsensusTime(0.5), meetings.ConsensusTime(0.01)];

    private static double JackknifeError(double whole, double[] partial)
    {
        double mean = partial.Average(),
            variance = (partial.Length - 1) * partial.Average(value => (value - mean) * (value - mean)),
            bias = (partial.Length - 1) * (mean - whole);
        return ((StandardErrors * Math.Sqrt(variance)) + Math.Abs(bias)) / Math.Abs(whole);
    }
}
