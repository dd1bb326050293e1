using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Theory.Voter;

/// <summary>
/// The pair closure at m = 0 on classes of nodes, which are degrees or single nodes. Its unknowns are the classes'
/// flip rates f = k a_k. Any other magnetization only scales every ρ by 1 − m².
/// </summary>
internal abstract class PairSystem(CopyingRule rule, DegreeLaw law)
{
    public CopyingRule Rule => rule;

    public DegreeLaw Law => law;

    /// <summary>The degree of each class.</summary>
    public abstract double[] Degrees { get; }

    /// <summary>The fraction of nodes in each class.</summary>
    public abstract double[] Shares { get; }

    /// <summary>z of each class, on any scale.</summary>
    public abstract double[] NodeWeights { get; }

    /// <summary>The classes that a class has links to, and P(k'|k) for each.</summary>
    public abstract IEnumerable<(int Class, double Share)> Neighbours(int of);

    /// <summary>The flip rates if every link were active with probability <paramref name="activeShare"/>.</summary>
    public abstract double[] UniformFlipRates(double activeShare);

    /// <summary>The flip rates that follow from the stationary ρ of every pair.</summary>
    public abstract void Sweep(double[] flipRates, double[] next);

    /// <summary>
    /// The stationary ρ between a class and the neighbour at this place in its <see cref="Neighbours"/>.
    /// </summary>
    public abstract double ActiveShare(double[] flipRates, int of, int place);

    /// <summary>
    /// The equation of motion. The state holds ρ for each class and each of its <see cref="Neighbours"/>.
    /// </summary>
    public abstract void Derivative(ReadOnlySpan<double> active, Span<double> change);

    /// <summary>ω: the z-weighted fraction up of a start.</summary>
    public abstract double ConservedShare(Start start);

    /// <summary>Over the links of a class, the means of ρ and of ρ divided by the neighbour's degree.</summary>
    public virtual (double Rho, double PerDegree) MeansOverLinks(int of, Func<int, int, double> activeShare)
    {
        (double rho, double perDegree, int place) = (0, 0, 0);
        foreach ((int other, double share) in Neighbours(of))
        {
            double active = share * activeShare(of, place++);
            (rho, perDegree) = (rho + active, perDegree + (active / Degrees[other]));
        }

        return (rho, perDegree);
    }

    /// <summary>The entries of the state, each with its two classes and its fraction of all link ends.</summary>
    public IEnumerable<(int From, int To, int Place, double Share)> Pairs() =>
        Enumerable
            .Range(0, Degrees.Length)
            .SelectMany(from =>
                Neighbours(from)
                    .Select(
                        (to, place) => (from, to.Class, place, Shares[from] * Degrees[from] * to.Share / law.MeanDegree)
                    )
            );

    /// <summary>ρ_kk' from one value for each of <see cref="Pairs"/>.</summary>
    public IReadOnlyList<DegreePair> ByDegreePair(IEnumerable<double> active) =>
        [
            .. Pairs()
                .Zip(active)
                .AggregateBy(
                    pair => (Degrees[pair.First.From], Degrees[pair.First.To]),
                    (Mean: 0.0, Count: 0),
                    (all, pair) => (all.Mean + ((pair.Second - all.Mean) / (all.Count + 1)), all.Count + 1)
                )
                .OrderBy(group => group.Key)
                .Select(group => new DegreePair((int)group.Key.Item1, (int)group.Key.Item2, group.Value.Mean)),
        ];
}
