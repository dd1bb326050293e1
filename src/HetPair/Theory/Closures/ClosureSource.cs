using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
using HetPair.Theory.Closures.Degrees;
using HetPair.Theory.Closures.Links;

namespace HetPair.Theory.Closures;

/// <summary>The classes on which a theory is solved, with the start on them.</summary>
/// <param name="Law">The degrees, which may stand for more; null where each node is a class.</param>
/// <param name="Start">The start.</param>
/// <param name="Spread">Takes one value for each class to one for each of the original degrees or nodes.</param>
internal sealed record Resolution(DegreeLaw? Law, ClosureStart Start, Func<double[], double[]> Spread);

/// <summary>One theory on one network or degree distribution. It builds the closure for any model and start.</summary>
internal sealed class ClosureSource
{
    private const int FewClasses = 100;

    /// <summary>The difference in the fractions and in ρ at which two thinnings agree.</summary>
    private const double Agreement = 1e-6;

    /// <summary>The most unknowns for which a placed start is followed degree by degree.</summary>
    private const double MostUnpooledUnknowns = 2e5;

    private const string PooledNote =
        "There are so many degrees that the start's neighbourhoods are averaged over degrees within a factor of two.";

    private static readonly int[] Moments = [4, 6, 9, 14];

    private readonly DegreeMixing? mixing;

    public ClosureSource(Method method, DegreeLaw law, DegreeMixing? mixing = null)
    {
        (Method, Law, this.mixing) = (method, law, method == Method.HpaCorrelated ? mixing : null);
        if (SeesLinks(method))
        {
            throw new InputException($"{method.Name()} needs a network's links. Pass the network, or use hpa.");
        }

        if (method == Method.HpaCorrelated && mixing is null)
        {
            throw new InputException("hpa-correlated needs a network's P(k'|k). Pass the network, or use hpa.");
        }
    }

    public ClosureSource(Method method, Network network)
    {
        (Method, Network, Law) = (method, network, SeesLinks(method) ? null : network.DegreeLaw());
        mixing = method == Method.HpaCorrelated ? network.DegreeMixing() : null;
    }

    public Method Method { get; }

    /// <summary>Null for a theory on the network itself.</summary>
    public DegreeLaw? Law { get; }

    public Network? Network { get; }

    /// <summary>The weights of the links, which follow from the first model unless they are given.</summary>
    public Couplings? Couplings { get; set; }

    public static bool SeesLinks(Method method) => method is Method.Qmf or Method.HpaLinks;

    /// <summary>The classes of a broad distribution that a solution typically ends on.</summary>
    public static DegreeLaw TypicalClasses(Method method, DegreeLaw law) =>
        CanThin(law, method) ? new ThinnedDegrees(law, new double[law.Degrees.Count], Moments[2]).Law : law;

    /// <summary>A start from its tables by degree and by node. It is placed if it treats nodes differently.</summary>
    public ClosureStart Begin(int states, Func<DegreeLaw, double[]> byDegree, Func<Network, double[]> byNode)
    {
        if (Law is null)
        {
            return new ClosureStart(states, byNode(Network!));
        }

        double[] nodes = Network is null ? [] : byNode(Network);
        bool isPlaced = nodes.Length > 0 && !nodes.AsSpan(states).SequenceEqual(nodes.AsSpan(..^states));
        return new ClosureStart(states, byDegree(Law), isPlaced ? new Placement(Network!, nodes) : null);
    }

    /// <summary>A binary-state model's closure on degrees.</summary>
    public Closure Close(BinaryModel model, DegreeLaw law, Placement? placement = null)
    {
        (NodeClasses classes, FlipRates flips) = (new NodeClasses(law), new FlipRates(model, law));
        return Method switch
        {
            Method.Pa => new HomogeneousPairClosure(classes, flips),
            Method.PaDegree => new DegreePairClosure(classes, flips),
            Method.Ame => new MasterEquationClosure(classes, flips),
            _ => Close(classes, flips, placement),
        };
    }

    public Closure Close(CompartmentModel model, Resolution resolution)
    {
        if (resolution.Law is { } law)
        {
            var classes = new NodeClasses(law);
            return Close(classes, new TransitionRates(model, classes), resolution.Start.Placement);
        }

        Couplings couplings = CouplingsOf(model);
        double? meanCoupling = Network!.IsWeighted ? couplings.Weights.Sum() / Network.NodeCount : null;
        var transitions = new TransitionRates(model, couplings.Classes, meanCoupling);
        return Method == Method.Qmf
            ? new QuenchedMeanFieldClosure(couplings, transitions)
            : new LinkPairClosure(couplings, transitions);
    }

    public Couplings CouplingsOf(CompartmentModel model) => Couplings ??= Couplings.Of(Network!, model);

    /// <summary>
    /// Solves on ever finer thinnings of a broad distribution until two agree, and on all its degrees if none do or it
    /// is narrow. A theory on the network itself is solved once, and at any size if its equations are reduced.
    /// </summary>
    public (T? Result, Resolution Used, string? Note) Refine<T>(
        ClosureStart start,
        Func<Resolution, (T? Result, string? Note)> solve,
        Func<T, T, double> difference,
        bool isReduced = false
    )
        where T : class
    {
        start = Method == Method.Hmf ? start with { Placement = null } : start;
        double unknowns = Law is null
            ? ClosureCost.Unknowns(Method, Network!, start.States)
            : ClosureCost.Unknowns(Method, Law, mixing, start.States);
        T? coarser = null;
        foreach (
            Resolution thinned in start.Placement is null || unknowns > MostUnpooledUnknowns ? Thinnings(start) : []
        )
        {
            (T? finer, string? note) = solve(thinned);
            if (finer is null || (coarser is not null && difference(coarser, finer) <= Agreement))
            {
                return (finer, thinned, start.Placement is null ? note : $"{note} {PooledNote}".TrimStart());
            }

            coarser = finer;
        }

        var whole = new Resolution(Law, start, values => values);
        double limit = Law is null ? ClosureCost.MostOnNetwork : ClosureCost.MostOnDegrees;
        if (unknowns > limit && !isReduced)
        {
            string advice = Method == Method.HpaLinks ? "Use qmf or hpa." : "Use hmf.";
            return (
                null,
                whole,
                $"This needs {Numbers.Count(unknowns)} equations, and the limit is {Numbers.Count(limit)}. {advice}"
            );
        }

        (T? result, string? remark) = solve(whole);
        return (result, whole, remark);
    }

    /// <summary>What a theory that cannot start from the real pairs of states says of it; null for any other.</summary>
    public string? NoteOn(ClosureStart start)
    {
        if (Method != Method.Hmf || start.Placement is null)
        {
            return null;
        }

        var classes = new NodeClasses(Law!);
        double real = 1 - start.Placement.Pairs(classes).Where((_, pair) => pair % (start.States + 1) == 0).Sum(),
            shuffled = 1 - classes.AverageOverEnds(start.ByClass).Sum(ends => ends * ends);
        return "This theory has no pairs, so it starts as if the states were shuffled among the nodes of each degree. "
            + $"The density of active links is then {Numbers.Format(shuffled, digits: 2)}, and in the real start it is "
            + $"{Numbers.Format(real, digits: 2)}. Pair theories start from the real pairs.";
    }

    private static bool CanThin(DegreeLaw law, Method method) =>
        law.Degrees.Count > FewClasses && method != Method.HpaCorrelated;

    private Closure Close(NodeClasses classes, ClosureModel model, Placement? placement) =>
        Method == Method.Hmf
            ? new MeanFieldClosure(classes, model)
            : new HeterogeneousPairClosure(classes, model, new DegreeLinks(classes, mixing, placement));

    private IEnumerable<Resolution> Thinnings(ClosureStart start) =>
        (Law is not null && CanThin(Law, Method) ? Moments : [])
            .Select(moments => new ThinnedDegrees(Law!, start.ByClass, moments))
            .TakeWhile(thinned =>
                2 * thinned.Law.Degrees.Count <= Law!.Degrees.Count
                && ClosureCost.Unknowns(Method, thinned.Law, null, start.States) <= ClosureCost.MostOnDegrees
            )
            .Select(thinned => new Resolution(
                thinned.Law,
                new ClosureStart(start.States, thinned.Start, start.Placement?.Pooled(thinned.PoolOf)),
                thinned.Spread
            ));
}
