using HetPair.Models;
using HetPair.Text;
using HetPair.Theory.Voter;

namespace HetPair.Theory;

/// <summary>The plateau among the links of one degree.</summary>
/// <param name="Degree">The degree, k.</param>
/// <param name="Rho">ρ_k: the share of such a node's links that are active.</param>
/// <param name="WeightedRho">
/// π_k = Σ μ P(k'|k) ρ_kk' / k': the same with each neighbour weighted as it is copied, which sets the reverse rule's
/// flip rate.
/// </param>
public readonly record struct DegreeActivity(int Degree, double Rho, double WeightedRho);

/// <summary>The share of active links between two degrees.</summary>
/// <param name="Degree">One end's degree, k.</param>
/// <param name="NeighbourDegree">The other's, k'.</param>
/// <param name="Rho">ρ_kk'.</param>
public readonly record struct DegreePair(int Degree, int NeighbourDegree, double Rho);

/// <summary>
/// A theory's long-lived state of the voter model. Where there is none, every number is null or empty.
/// </summary>
public sealed class Plateau
{
    private readonly Func<int, int, double> activeShare;
    private readonly DegreeActivity[] byDegree = [];

    internal Plateau(PairSystem system, string whyNone) =>
        (System, Note, activeShare) = (system, whyNone, (_, _) => double.NaN);

    internal Plateau(PairSystem system, double[] flipRates, Func<int, int, double> activeShare)
    {
        (System, FlipRates, this.activeShare) = (system, flipRates, activeShare);
        double meanDegree = system.Law.MeanDegree,
            rho = 0,
            weight = 0,
            noise = 0;
        var sums = new Dictionary<double, (int Classes, double Rho, double WeightedRho)>();
        for (int c = 0; c < flipRates.Length; c++)
        {
            (double own, double pi) = system.MeansOverLinks(c, activeShare);
            (int classes, double rhoSum, double piSum) = sums.GetValueOrDefault(system.Degrees[c]);
            sums[system.Degrees[c]] = (classes + 1, rhoSum + own, piSum + (meanDegree * pi));
            rho += system.Shares[c] * system.Degrees[c] * own / meanDegree;
            weight += system.Shares[c] * system.NodeWeights[c];
            noise += system.Shares[c] * system.NodeWeights[c] * system.NodeWeights[c] * flipRates[c];
        }

        byDegree =
        [
            .. sums.OrderBy(sum => sum.Key)
                .Select(sum => new DegreeActivity(
                    (int)sum.Key,
                    sum.Value.Rho / sum.Value.Classes,
                    sum.Value.WeightedRho / sum.Value.Classes
                )),
        ];
        (Rho, Tau) = (rho, system.Law.NodeCount * weight * weight / (2 * noise));
    }

    /// <summary>Why there is no number: the theory has no plateau here, or its solver did not converge.</summary>
    public string? Note { get; }

    /// <summary>ρ: the share of active links at zero magnetization.</summary>
    public double? Rho { get; }

    /// <summary>The time scale τ = N (Σ P z)² / (2 Σ P z² f).</summary>
    public double? Tau { get; }

    /// <summary>
    /// For each node, how much longer than the mean its walker needs to meet another. A node with a large lag keeps
    /// its opinion long after the rest agree. Only the resistance closure gives lags; otherwise the list is empty.
    /// </summary>
    public IReadOnlyList<double> Lags => Array.AsReadOnly(Meetings?.Lags ?? []);

    /// <summary>
    /// For the resistance closure, a bound on the relative error in ρ, τ and T against its exact solution. Where the
    /// solver samples, the bound holds with a probability of about 99%.
    /// </summary>
    public double? SolverError { get; internal init; }

    /// <summary>The solution of the resistance closure; null for other theories.</summary>
    internal WalkerMeetings? Meetings { get; init; }

    /// <summary>What takes the place of the entropy formula, if anything.</summary>
    internal ModeCoalescent? Modes { get; init; }

    /// <summary>The classes, with their shares P and node weights z.</summary>
    internal PairSystem System { get; }

    /// <summary>f of each class at m = 0; null where there is no plateau.</summary>
    internal double[]? FlipRates { get; }

    /// <summary>ρ at a magnetization m: the parabola ρ (1 − m²).</summary>
    public double? RhoAt(double magnetization) => Rho * Parabola(magnetization);

    /// <summary>
    /// ρ_k and π_k. Of a law with more than 2,048 degrees, the tail is given at 16 degrees an octave.
    /// </summary>
    public IReadOnlyList<DegreeActivity> ByDegree(double magnetization = 0)
    {
        double scale = Parabola(magnetization);
        return Array.ConvertAll(byDegree, entry =>
            entry with
            {
                Rho = entry.Rho * scale,
                WeightedRho = entry.WeightedRho * scale,
            }
        );
    }

    /// <summary>ρ_kk' for every two degrees of <see cref="ByDegree"/> that can be linked.</summary>
    public IReadOnlyList<DegreePair> ByDegreePair(double magnetization = 0)
    {
        double scale = Parabola(magnetization);
        return Rho is null
            ? []
            : System.ByDegreePair(System.Pairs().Select(pair => scale * activeShare(pair.From, pair.Place)));
    }

    /// <summary>The chance that up wins: the z-weighted up share of the start, ω.</summary>
    public double UpWins(Start start) => Math.Clamp(System.ConservedShare(start), 0, 1);

    /// <summary>The mean time to consensus when each node starts up with probability <paramref name="up"/>.</summary>
    public double? ConsensusTime(double up = 0.5) => ConsensusTime(Start.Random(up));

    /// <summary>
    /// The mean time to consensus, T = −τ [ω ln ω + (1 − ω) ln(1 − ω)], which the resistance closures correct.
    /// </summary>
    /// <remarks>
    /// With many opinions, of which a wins with the probability ω_a, T = −τ Σ_a (1 − ω_a) ln(1 − ω_a).
    /// </remarks>
    public double? ConsensusTime(Start start)
    {
        OpinionShares shares = SharesOf(start);
        double? byModes = start.HasManyOpinions
            ? Modes?.ConsensusTimeOfMany(start.AlikeChance)
            : Modes?.ConsensusTime(UpWins(start));
        return (byModes ?? Tau * shares.TimeFactor) + (Meetings?.Lagging.Delay(shares) ?? 0);
    }

    /// <summary>The mean number of opinions that are left at some time, from a start with more than two.</summary>
    public double? OpinionsLeft(Start start, double time)
    {
        if (!start.HasManyOpinions || !(time >= 0))
        {
            throw new InputException(
                "The opinions left need a start with more than two opinions, and a time of 0 or more."
            );
        }

        return Tau is { } tau ? OpinionShares.Left(start, System.Law.NodeCount, tau, time) : null;
    }

    internal OpinionShares SharesOf(Start start) =>
        start.HasManyOpinions
            ? OpinionShares.OfMany(
                start,
                System.Shares.Zip(System.NodeWeights, (share, weight) => (share * System.Law.NodeCount, weight))
            )
            : OpinionShares.OfTwo(UpWins(start));

    /// <summary>1 − m², by which every share of active links scales.</summary>
    internal static double Parabola(double magnetization) =>
        Math.Abs(magnetization) <= 1
            ? 1 - (magnetization * magnetization)
            : throw new InputException($"--magnetization must be from -1 to 1, not {Numbers.Exact(magnetization)}.");

    internal static Plateau Uniform(PairSystem system, double activeShare) =>
        new(system, system.UniformFlipRates(activeShare), (_, _) => activeShare);
}
