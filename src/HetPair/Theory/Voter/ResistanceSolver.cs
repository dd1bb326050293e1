using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics.Laplacians;
using HetPair.Text;

namespace HetPair.Theory.Voter;

/// <summary>
/// Solves the resistance closure on one connected network: exactly, or from as many samples of G as 1% takes. Each
/// step is taken when it is first needed, and only once.
/// </summary>
internal sealed class ResistanceSolver(Network network, CopyingRule rule, ParallelOptions parallel)
{
    /// <summary>The relative error at which sampling ends.</summary>
    public const double Accuracy = 0.01;

    private const string Task = "the resistance closure";

    // The error is the bias and this many standard errors, by the jackknife: Student's 99% point for eight groups.
    private const double StandardErrors = 3.5;

    // Sampling is not doubled once iteration has passed over this many nodes and arcs, which takes about a minute.
    private const double MostWork = 1e10;
    private const int MostRounds = 9;

    // Rough costs on two cores. They decide what runs by default, so they are never timed.
    private const double SecondsPerSize = 1.5e-6;
    private const double SecondsPerWork = 6e-10;
    private const double SampledSecondsPerSize = 3e-6;
    private const double SampledSecondsPerSizeAndDepth = 5e-7;

    private (GreenFunction Green, WalkerMeetings Meetings, double Error)? solved;
    private string? failure;

    /// <summary>Whether to sample G even where it could be exact.</summary>
    public bool AlwaysSamples { get; init; }

    public IProgress<ProgressReport>? Progress { get; init; }

    /// <summary>Whether G is computed exactly, and not sampled.</summary>
    public bool IsExact => Order.IsComplete;

    private Laplacian Laplacian => field ??= LinkConductances.Of(network, rule);

    private double[] Weights => field ??= rule.NodeWeights(network);

    private EliminationOrder Order => field ??= FindOrder();

    private LinkPairSystem System => field ??= new(rule, network);

    private double LeastSeconds => SecondsPerSize * (network.NodeCount + (2.0 * network.LinkCount));

    private double Seconds => LeastSeconds + (SecondsPerWork * Order.Work) + (IsExact ? 0 : SampledSeconds);

    // Uneven weights slow iteration down, by about as much again for each order of magnitude that they span.
    private double SampledSeconds =>
        Laplacian.Size
        * (SampledSecondsPerSize + (SampledSecondsPerSizeAndDepth * Order.Depth))
        * (network.LinkWeights is { } weights ? 1 + Math.Log10(weights.Max() / weights.Min()) : 1);

    /// <summary>Whether solving is forecast to take at most this long. It counts work, and reads no clock.</summary>
    public bool IsAffordable(double seconds) => LeastSeconds <= seconds && Seconds <= seconds;

    /// <summary>The solution, and a bound on its relative error in ρ, τ and T.</summary>
    public (GreenFunction Green, WalkerMeetings Meetings, double Error) Solve() => solved ??= Sample();

    /// <summary>Solves, and says why there is no result; null if there is one.</summary>
    public string? Failure()
    {
        _ = Order;
        try
        {
            return failure ??=
                Solve().Meetings.RoundingError <= Accuracy
                    ? null
                    : "The weights span so many orders of magnitude that rounding could change the result by over "
                        + $"{Numbers.Percent(Accuracy)}. Narrow their range, or leave out --weighted.";
        }
        catch (InputException refusal)
        {
            // Iteration has given up, which must not cost the results of other methods.
            return failure = refusal.Message;
        }
    }

    /// <param name="withModes">Whether the consensus time comes from a <see cref="ModeCoalescent"/>.</param>
    public Plateau Plateau(bool withModes)
    {
        if (Failure() is { } reason)
        {
            return new Plateau(System, reason);
        }

        (GreenFunction green, WalkerMeetings meetings, double error) = Solve();
        int[] offsets = network.Offsets;
        return new Plateau(System, meetings.FlipRates, (node, place) => meetings.ActiveShares[offsets[node] + place])
        {
            Meetings = meetings,
            Modes = withModes ? new ModeCoalescent(green, meetings) : null,
            SolverError = error,
        };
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

    // Grounding the heaviest node keeps the terms small that cancel when G is centred on π.
    private EliminationOrder FindOrder()
    {
        network.RequireConnected();
        int ground = Enumerable.Range(0, network.NodeCount).MaxBy(node => (Weights[node], network.Degree(node)));
        return new EliminationOrder(Laplacian, ground, AlwaysSamples, parallel.CancellationToken);
    }

    private (GreenFunction, WalkerMeetings, double) Sample()
    {
        Progress?.Report(new(Task, 0, TimeSpan.FromSeconds(Seconds)));
        var green = new GreenFunction(Laplacian, Weights, Order, parallel);
        WalkerMeetings Meetings(int? leftOut)
        {
            green.Compute(leftOut);
            return new WalkerMeetings(Laplacian, Weights, green);
        }

        for (int round = 1; ; round++)
        {
            green.Sampler?.Refine(done => Progress?.Report(new(Task, done, null)));
            WalkerMeetings all = Meetings(null);
            if (green.Sampler is null || all.RoundingError > Accuracy)
            {
                return (green, all, all.RoundingError);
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
                return (green, all, error);
            }
        }
    }
}
