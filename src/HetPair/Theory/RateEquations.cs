using HetPair.Models;
using HetPair.Networks;
using HetPair.Theory.Closures;
using HetPair.Theory.Closures.Links;

namespace HetPair.Theory;

/// <summary>The rate equations of a binary-state model or a copying rule, closed by one of the theories.</summary>
public sealed class RateEquations
{
    private readonly ClosureSource source;
    private readonly BinaryModel model;

    /// <summary>The model as transitions between two states, for the theories on the network itself.</summary>
    private readonly CompartmentModel? transitions;

    /// <summary>A model's equations on a degree distribution.</summary>
    /// <exception cref="InputException">The method cannot handle the model.</exception>
    public RateEquations(BinaryModel model, DegreeLaw law, Method method = Method.Hpa)
        : this(model, new ClosureSource(method, law)) { }

    /// <summary>
    /// A model's equations on a network's P(k'|k), of which all but <c>hpa-correlated</c> use only the distribution.
    /// </summary>
    public RateEquations(BinaryModel model, DegreeMixing mixing, Method method = Method.HpaCorrelated)
        : this(model, new ClosureSource(method, mixing.Law, mixing)) { }

    /// <summary>
    /// A model's equations on a network, from whose real pairs of states a fixed start then begins. <c>qmf</c> and
    /// <c>hpa-links</c> follow the weights and directions of its links. The other theories see only degrees.
    /// </summary>
    /// <exception cref="InputException">The method does not support the model, or cannot follow direction.</exception>
    public RateEquations(BinaryModel model, Network network, Method method)
        : this(model, new ClosureSource(method, network)) { }

    /// <summary>The voter model's equations on a degree distribution.</summary>
    public RateEquations(CopyingRule rule, DegreeLaw law, Method method = Method.Hpa)
        : this(BinaryModel.Voter(rule, law.LinkedMeanDegree), law, method) { }

    /// <summary>The voter model's equations on a network's P(k'|k).</summary>
    public RateEquations(CopyingRule rule, DegreeMixing mixing, Method method = Method.HpaCorrelated)
        : this(BinaryModel.Voter(rule, mixing.Law.LinkedMeanDegree), mixing, method) { }

    /// <summary>The voter model's equations on a network.</summary>
    public RateEquations(CopyingRule rule, Network network, Method method)
    {
        source = new ClosureSource(method, network);
        model = BinaryModel.Voter(rule, source.Law?.LinkedMeanDegree ?? 1);
        if (source.Law is null)
        {
            // A node copies each neighbour at the rate of their link, whichever state that neighbour is in.
            source.Couplings = new Couplings(network, rule.CopyRates(network));
            transitions = CompartmentModel.FromExpressions(["D + U -> U + U: 1", "U + D -> D + D: 1"]);
        }
        else if (Refusal(method, model) is { } refusal)
        {
            throw new InputException(refusal);
        }
    }

    internal RateEquations(BinaryModel model, ClosureSource source)
    {
        (this.model, this.source) = Refusal(source.Method, model) is { } refusal
            ? throw new InputException(refusal)
            : (model, source);
        transitions = source.Law is null ? CompartmentModel.Of(model) : null;
    }

    /// <summary>
    /// Hears how far a time course has come. A broad distribution is solved more than once, ever more finely.
    /// </summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    /// <summary>
    /// The state at <paramref name="points"/> evenly spaced times from 0 to <paramref name="until"/>.
    /// </summary>
    public TheoryCourse Evolve(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    )
    {
        double[] times = TimeGrid.Of(until, points),
            upByNode = [];
        ClosureStart begin = Begin(start);
        (CoursePoint[]? course, _, string? note) = source.Refine(
            begin,
            resolution =>
            {
                Closure closure = Close(resolution);
                double[] state = closure.Begin(resolution.Start);
                (CoursePoint[]? Points, string? Failure) followed = TimeCourse.Follow(
                    closure.Follow(state),
                    times,
                    time => new CoursePoint(time, closure.Up(state), closure.Rho(state)),
                    source.Method,
                    Progress,
                    cancellation
                );
                upByNode = source.Law is null && followed.Failure is null ? closure.UpByClass(state) : [];
                return followed;
            },
            (a, b) => a.Zip(b, (x, y) => Math.Max(Math.Abs(x.Up - y.Up), Math.Abs(x.Rho - y.Rho))).Max()
        );
        return new TheoryCourse(course, TimeCourse.Join(note, source.NoteOn(begin))) { UpByNode = upByNode };
    }

    /// <summary>The state at which the equations come to rest from <paramref name="start"/>.</summary>
    public TheoryState Stationary(Start start, CancellationToken cancellation = default)
    {
        ClosureStart begin = Begin(start);
        (TheoryState? state, _, string? note) = source.Refine(
            begin,
            resolution => source.Law is null ? RestOnNetwork(resolution, cancellation) : Rest(resolution, cancellation),
            (a, b) =>
                a
                    .ByDegree.Zip(b.ByDegree, (x, y) => Math.Max(Math.Abs(x.Up - y.Up), Math.Abs(x.Rho - y.Rho)) / 100)
                    .Append(Math.Abs(a.Up!.Value - b.Up!.Value))
                    .Append(Math.Abs(a.Rho!.Value - b.Rho!.Value))
                    .Max()
        );
        return new TheoryState(
            state?.Up,
            state?.Rho,
            state?.ByDegree ?? [],
            TimeCourse.Join(note, source.NoteOn(begin))
        )
        {
            UpByNode = state?.UpByNode ?? [],
        };
    }

    /// <summary>Why the method does not support the model, with the fix; null if it does.</summary>
    internal static string? Refusal(Method method, BinaryModel model) =>
        method switch
        {
            Method.Hmf or Method.Pa or Method.Hpa or Method.HpaCorrelated => null,
            Method.PaDegree or Method.Ame => model.IsCounting
                ? null
                : "This method only counts a node's up neighbours, but here their degrees matter too.",
            Method.Qmf or Method.HpaLinks when CompartmentModel.Of(model) is not null => null,
            Method.Qmf or Method.HpaLinks => "It needs a model of transitions, such as sis, contact or sir.",
            _ => "This method has no rate equations for the model. Use hmf, pa, pa-degree, hpa, hpa-correlated or ame.",
        };

    /// <summary>A rough forecast of the seconds that one time course or stationary state takes.</summary>
    internal static double ForecastSeconds(Method method, DegreeLaw law, DegreeMixing? mixing = null) =>
        ClosureCost.Seconds(method, law, mixing, states: 2);

    internal static double ForecastSeconds(Method method, Network network) =>
        ClosureCost.Seconds(method, network, states: 2);

    private static (TheoryState?, string?) Describe(
        Closure closure,
        double[] state,
        bool isStable,
        IEnumerable<DegreeState> byDegree,
        double[] upByNode
    ) =>
        (
            new TheoryState(closure.Up(state), closure.Rho(state), [.. byDegree], null) { UpByNode = upByNode },
            isStable ? null : TimeCourse.Unstable
        );

    private ClosureStart Begin(Start start) =>
        source.Begin(
            states: 2,
            law => ClosureStart.Binary(start.UpByDegree(law, source.Network)),
            network => ClosureStart.Binary(start.UpChances(network))
        );

    private Closure Close(Resolution resolution) =>
        resolution.Law is { } law
            ? source.Close(model, law, resolution.Start.Placement)
            : source.Close(transitions!, resolution);

    private (TheoryState?, string?) Rest(Resolution resolution, CancellationToken cancellation)
    {
        Closure closure = Close(resolution);
        if (new FixedPoints(closure, cancellation).Reach(closure.Begin(resolution.Start)) is not { } rest)
        {
            return (null, TimeCourse.Restless);
        }

        if (source.Method == Method.Hpa && resolution.Start.Placement is not null && rest.Attracts)
        {
            // The start's pair counts chose the attractor, but they also bent P(k'|k), which must leave no trace.
            Closure uncorrelated = source.Close(model, resolution.Law!);
            double[] near = uncorrelated.Begin(new ClosureStart(2, closure.ByClass(rest.State)));
            if (new FixedPoints(uncorrelated, cancellation).Reach(near) is { Attracts: true } same)
            {
                (closure, rest) = (uncorrelated, same);
            }
        }

        double[] up = resolution.Spread(closure.UpByClass(rest.State)),
            rho = resolution.Spread(closure.RhoByClass(rest.State));
        IEnumerable<DegreeState> byDegree = source.Law!.Degrees.Select((k, c) => new DegreeState(k, up[c], rho[c]));
        return Describe(closure, rest.State, rest.IsStable, byDegree, []);
    }

    private (TheoryState?, string?) RestOnNetwork(Resolution resolution, CancellationToken cancellation)
    {
        Closure closure = Close(resolution);
        if (
            new EndemicState(closure, cancellation).Reach(closure.Begin(resolution.Start))
            is not
            ({ } state, bool isStable)
        )
        {
            return (null, TimeCourse.Restless);
        }

        double[] up = closure.UpByClass(state),
            rho = closure.RhoByClass(state);
        IEnumerable<DegreeState> byDegree = Enumerable
            .Range(0, up.Length)
            .GroupBy(source.Network!.Degree)
            .OrderBy(nodes => nodes.Key)
            .Select(nodes => new DegreeState(nodes.Key, nodes.Average(i => up[i]), nodes.Average(i => rho[i])));
        return Describe(closure, state, isStable, byDegree, up);
    }
}
