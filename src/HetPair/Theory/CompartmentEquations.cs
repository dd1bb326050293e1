using HetPair.Models;
using HetPair.Models.Compartments;
using HetPair.Networks;
using HetPair.Theory.Closures;
using HetPair.Theory.Closures.Links;

namespace HetPair.Theory;

/// <summary>The rate equations of a compartmental model, closed by one of the theories.</summary>
public sealed class CompartmentEquations
{
    /// <summary>Message passing takes this part of the time of the pair equations that it stands for.</summary>
    private const double ReducedCost = 0.08;

    private readonly CompartmentModel model;
    private readonly ClosureSource source;

    /// <summary>A model's equations on a degree distribution, by <c>hmf</c> or <c>hpa</c>.</summary>
    /// <exception cref="InputException">The method is another.</exception>
    public CompartmentEquations(CompartmentModel model, DegreeLaw law, Method method = Method.Hpa) =>
        (this.model, source) = (model, new ClosureSource(Checked(method), law));

    /// <summary>
    /// A model's equations on a network. <c>qmf</c> and <c>hpa-links</c> follow the weights and directions of its
    /// links. <c>hmf</c>, <c>hpa</c> and <c>hpa-correlated</c> see only degrees, and need an undirected network.
    /// </summary>
    /// <exception cref="InputException">The method is another, or cannot follow direction.</exception>
    public CompartmentEquations(CompartmentModel model, Network network, Method method = Method.HpaLinks) =>
        (this.model, source) = (model, new ClosureSource(Checked(method), network));

    private CompartmentEquations(CompartmentModel model, ClosureSource source) =>
        (this.model, this.source) = (model, source);

    /// <summary>
    /// Hears how far a solution has come. A broad distribution is solved more than once, ever more finely.
    /// </summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    /// <summary>
    /// The fractions at <paramref name="points"/> evenly spaced times from 0 to <paramref name="until"/>.
    /// </summary>
    public CompartmentPrediction Evolve(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    )
    {
        if (WithImmuneState(start) is { } extended)
        {
            return extended.Evolve(start, until, points, cancellation);
        }

        double[] times = TimeGrid.Of(until, points);
        return Solve(start, IsReduced(source.Method, model), resolution =>
        {
            (IStateEquations equations, double[] state) = Equations(resolution);
            (CompartmentPoint[]? course, string? failure) = TimeCourse.Follow(
                equations.Follow(state),
                times,
                time => new CompartmentPoint(time, Clamp(equations.Fractions(state))),
                source.Method,
                Progress,
                cancellation
            );
            return (course is null ? null : Describe(equations, state, resolution, new() { Points = course }), failure);
        });
    }

    /// <summary>The end of an outbreak, with its peak and the time of that.</summary>
    /// <exception cref="InputException">The model's epidemics need not end.</exception>
    public CompartmentPrediction Final(Start start, CancellationToken cancellation = default)
    {
        if (WithImmuneState(start) is { } extended)
        {
            return extended.Final(start, cancellation);
        }

        if (!model.Ends)
        {
            throw new InputException(
                "In this model a node can return to a state that it has left, so an epidemic need not end. "
                    + "Ask for the stationary state."
            );
        }

        return Solve(start, IsReduced(source.Method, model), resolution =>
        {
            (IStateEquations equations, double[] state) = Equations(resolution);
            var outbreak = new Outbreak(equations, new TransitionRates(model, equations.Classes), model.Infectious);
            if (outbreak.Follow(state, Progress, cancellation) is { } failure)
            {
                return (null, failure);
            }

            CompartmentPrediction peak = new() { Peak = outbreak.Peak, PeakTime = outbreak.PeakTime };
            return (Describe(equations, state, resolution, peak), null);
        });
    }

    /// <summary>The state at which the equations come to rest from <paramref name="start"/>.</summary>
    public CompartmentPrediction Stationary(Start start, CancellationToken cancellation = default)
    {
        if (WithImmuneState(start) is { } extended)
        {
            return extended.Stationary(start, cancellation);
        }

        return model.Ends
            ? Final(start, cancellation)
            : Solve(start, false, resolution => Rest(resolution, cancellation));
    }

    /// <summary>
    /// The value of a parameter, between <paramref name="low"/> and <paramref name="high"/>, at which a small seed
    /// begins to grow. Of a <paramref name="start"/>, only the nodes that are immune matter.
    /// </summary>
    /// <exception cref="InputException">The model has no such parameter, or it cannot take these values.</exception>
    public EpidemicThreshold Threshold(
        string parameter,
        double low,
        double high,
        Start? start = null,
        CancellationToken cancellation = default
    )
    {
        if (WithImmuneState(start) is { } extended)
        {
            return extended.Threshold(parameter, low, high, start, cancellation);
        }

        _ = ParameterScan.Grid(low, high, 2);
        (EpidemicThreshold? found, _, string? note) = source.Refine(
            Begin(start ?? Start.Random(0), Cured),
            resolution =>
            {
                EpidemicThreshold threshold = new Invasion(cancellation).Threshold(
                    value => source.Close(model.With(parameter, value), resolution),
                    resolution.Start,
                    low,
                    high
                );
                return (threshold, threshold.Note);
            },
            (a, b) => a.Value == b.Value ? 0 : Math.Abs((a.Value / b.Value) - 1 ?? 1)
        );
        return new EpidemicThreshold(found?.Value, note);
    }

    /// <summary>Why the method does not support compartmental models, with the fix; null if it does.</summary>
    internal static string? Refusal(Method method) =>
        method is Method.Hmf or Method.Hpa or Method.HpaCorrelated or Method.Qmf or Method.HpaLinks
            ? null
            : "This method has no equations for compartmental models. Use hmf, hpa, hpa-correlated, qmf or hpa-links.";

    /// <summary>A rough forecast of the seconds that one time course, outbreak or stationary state takes.</summary>
    internal static double ForecastSeconds(Method method, CompartmentModel model, DegreeLaw law) =>
        ClosureCost.Seconds(method, law, null, model.States.Count);

    internal static double ForecastSeconds(Method method, CompartmentModel model, Network network) =>
        ClosureCost.Seconds(method, network, model.States.Count) * (IsReduced(method, model) ? ReducedCost : 1);

    private static Method Checked(Method method) =>
        Refusal(method) is { } refusal ? throw new InputException(refusal) : method;

    private static bool IsReduced(Method method, CompartmentModel model) =>
        method == Method.HpaLinks && Stages.Describe(model);

    private static double[] Clamp(double[] chances) => Array.ConvertAll(chances, chance => Math.Clamp(chance, 0, 1));

    /// <summary>How far two thinnings of a degree distribution differ. Values by degree and times count less.</summary>
    private static double Difference(CompartmentPrediction a, CompartmentPrediction b)
    {
        static IEnumerable<double> Values(CompartmentPrediction result) =>
            [
                .. result.Fractions!,
                .. result.Points?.SelectMany(point => point.Fractions) ?? [],
                .. result.ByDegree.Select(fraction => fraction / 100),
                result.Peak ?? 0,
                Math.Log(1 + (result.PeakTime ?? 0)) / 10,
            ];
        return Values(a).Zip(Values(b), (x, y) => Math.Abs(x - y)).Max();
    }

    /// <summary>
    /// The equations with a last state for immune nodes, if the start has any and the model has none yet.
    /// </summary>
    private CompartmentEquations? WithImmuneState(Start? start) =>
        start is not null && model.For(start) is var extended && extended != model
            ? new(extended, source) { Progress = Progress }
            : null;

    private ClosureStart Begin(Start start, Func<double[], double[]> adjust) =>
        source.Begin(
            model.States.Count,
            law => adjust(StartFractions.ByDegree(model, start, law, source.Network)),
            network => adjust(StartFractions.ByNode(model, start, network))
        );

    /// <summary>A start's table with its seeds made susceptible.</summary>
    private double[] Cured(double[] fractions)
    {
        for (int row = 0; row < fractions.Length; row += model.States.Count)
        {
            fractions[row + CompartmentModel.Susceptible] += fractions[row + model.Seed];
            fractions[row + model.Seed] = 0;
        }

        return fractions;
    }

    private (IStateEquations Equations, double[] State) Equations(Resolution resolution)
    {
        if (IsReduced(source.Method, model))
        {
            var messages = new MessagePassing(source.CouplingsOf(model), model, resolution.Start);
            return (messages, messages.Initial());
        }

        Closure closure = source.Close(model, resolution);
        return (closure, closure.Begin(resolution.Start));
    }

    private CompartmentPrediction Solve(
        Start start,
        bool isReduced,
        Func<Resolution, (CompartmentPrediction?, string?)> solve
    )
    {
        ClosureStart begin = Begin(start, fractions => fractions);
        (CompartmentPrediction? result, _, string? note) = source.Refine(begin, solve, Difference, isReduced);
        result ??= new CompartmentPrediction();
        result.Note = TimeCourse.Join(note, source.NoteOn(begin));
        return result;
    }

    private (CompartmentPrediction?, string?) Rest(Resolution resolution, CancellationToken cancellation)
    {
        Closure closure = source.Close(model, resolution);
        if (((TransitionRates)closure.Model).Forgets(resolution.Start))
        {
            resolution = resolution with { Start = resolution.Start with { Placement = null } };
            closure = source.Close(model, resolution);
        }

        return
            new EndemicState(closure, cancellation).Reach(closure.Begin(resolution.Start)) is ({ } state, bool isStable)
            ? (Describe(closure, state, resolution, new()), isStable ? null : TimeCourse.Unstable)
            : (null, TimeCourse.Restless);
    }

    /// <summary>Completes a result with the last state.</summary>
    private CompartmentPrediction Describe(
        IStateEquations equations,
        double[] state,
        Resolution resolution,
        CompartmentPrediction result
    )
    {
        int states = model.States.Count;
        double[] byClass = equations.ByClass(state);
        result.Fractions = Clamp(equations.Fractions(state));
        if (source.Law is not { } law)
        {
            result.ByNode = Clamp(byClass);
            return result;
        }

        double[][] byState =
        [
            .. Enumerable
                .Range(0, states)
                .Select(s => resolution.Spread([.. byClass.Where((_, at) => at % states == s)])),
        ];
        result.ByDegree = Clamp([.. law.Degrees.SelectMany((_, c) => byState.Select(column => column[c]))]);
        return result;
    }
}
