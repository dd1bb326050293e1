using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Text;
using HetPair.Theory.Closures;

namespace HetPair.Theory;

/// <summary>The rate equations of a binary-state model or a copying rule, closed by one of the theories.</summary>
public sealed class RateEquations
{
    /// <summary>The most unknowns that are solved for, which keeps memory near 1 GB.</summary>
    private const double MaxUnknowns = 4e6;

    private const int FewClasses = 100;
    private const double Agreement = 1e-6;
    private static readonly int[] Resolutions = [4, 6, 9, 14];

    private readonly DegreeLaw law;
    private readonly DegreeMixing? mixing;
    private readonly Method method;
    private readonly BinaryModel model;

    /// <summary>A model's equations on a degree distribution.</summary>
    /// <exception cref="InputException">The method cannot handle the model.</exception>
    public RateEquations(BinaryModel model, DegreeLaw law, Method method = Method.Hpa)
        : this(model, law, null, method) { }

    /// <summary>
    /// A model's equations on a network's P(k'|k), of which all but <c>hpa-correlated</c> use only the distribution.
    /// </summary>
    public RateEquations(BinaryModel model, DegreeMixing mixing, Method method = Method.HpaCorrelated)
        : this(model, mixing.Law, mixing, method) { }

    /// <summary>The voter model's equations on a degree distribution.</summary>
    public RateEquations(CopyingRule rule, DegreeLaw law, Method method = Method.Hpa)
        : this(BinaryModel.Voter(rule, law.LinkedMeanDegree), law, method) { }

    /// <summary>The voter model's equations on a network's P(k'|k).</summary>
    public RateEquations(CopyingRule rule, DegreeMixing mixing, Method method = Method.HpaCorrelated)
        : this(BinaryModel.Voter(rule, mixing.Law.LinkedMeanDegree), mixing, method) { }

    internal RateEquations(BinaryModel model, DegreeLaw law, DegreeMixing? mixing, Method method)
    {
        string? refusal =
            method == Method.HpaCorrelated && mixing is null
                ? "hpa-correlated needs a network's P(k'|k). Pass the network's degree mixing, or use hpa."
                : Refusal(method, model);
        (this.model, this.law, this.method) = refusal is null
            ? (model, law, method)
            : throw new InputException(refusal);
        this.mixing = method == Method.HpaCorrelated ? mixing : null;
    }

    /// <summary>Hears how far a time course has come. A broad distribution is solved more than once, ever more finely.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    /// <summary>The network that the distribution came from, which a start by labels needs.</summary>
    internal Network? Network { get; init; }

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
        double[] times = TimeGrid.Of(until, points);
        (CoursePoint[]? course, _, string? note) = Refine(
            start.UpByDegree(law, Network),
            (classes, up, _) => Follow(Close(classes), up, times, cancellation),
            (a, b) => a.Zip(b, (x, y) => Math.Max(Math.Abs(x.Up - y.Up), Math.Abs(x.Rho - y.Rho))).Max()
        );
        return new TheoryCourse(course, note);
    }

    /// <summary>The state at which the equations come to rest from <paramref name="start"/>.</summary>
    public TheoryState Stationary(Start start, CancellationToken cancellation = default)
    {
        (TheoryState? state, _, string? note) = Refine(
            start.UpByDegree(law, Network),
            (classes, up, spread) => Rest(Close(classes), up, spread, cancellation),
            (a, b) =>
                a
                    .ByDegree.Zip(b.ByDegree, (x, y) => Math.Max(Math.Abs(x.Up - y.Up), Math.Abs(x.Rho - y.Rho)) / 100)
                    .Append(Math.Abs(a.Up!.Value - b.Up!.Value))
                    .Append(Math.Abs(a.Rho!.Value - b.Rho!.Value))
                    .Max()
        );
        return new TheoryState(state?.Up, state?.Rho, state?.ByDegree ?? [], note);
    }

    /// <summary>Why the method cannot handle the model, with the fix; null if it can.</summary>
    internal static string? Refusal(Method method, BinaryModel model) =>
        method switch
        {
            Method.Hmf or Method.Pa or Method.Hpa or Method.HpaCorrelated => null,
            Method.PaDegree or Method.Ame => model.IsCounting
                ? null
                : "This method only counts a node's up neighbours, but here their degrees matter too.",
            _ => "This method has no rate equations for the model. Use hmf, pa, pa-degree, hpa, hpa-correlated or ame.",
        };

    /// <summary>A rough forecast of the seconds that one time course or stationary state takes.</summary>
    internal static double ForecastSeconds(Method method, DegreeLaw law, DegreeMixing? mixing = null)
    {
        mixing = method == Method.HpaCorrelated ? mixing : null;
        DegreeLaw classes = CanThin(law, method)
            ? new ThinnedDegrees(law, new double[law.Degrees.Count], Resolutions[2]).Law
            : law;
        return Unknowns(method, classes, mixing)
            * (method == Method.Ame ? 1e-4 * Math.Sqrt(1 + (law.MaxDegree / 100.0)) : 3e-5);
    }

    internal Closure Close(DegreeLaw classes) =>
        method switch
        {
            Method.Hmf => new MeanFieldClosure(classes, new FlipRates(model, classes)),
            Method.Pa => new HomogeneousPairClosure(classes, new FlipRates(model, classes)),
            Method.PaDegree => new DegreePairClosure(classes, new FlipRates(model, classes)),
            Method.Ame => new MasterEquationClosure(classes, new FlipRates(model, classes)),
            _ => new HeterogeneousPairClosure(classes, new FlipRates(model, classes), mixing),
        };

    /// <summary>
    /// Solves on ever finer thinnings of a broad distribution until two agree, and on the distribution itself if none do or it is narrow.
    /// <paramref name="solve"/> takes the classes, their start, and a way to spread their values over the whole distribution.
    /// </summary>
    internal (T? Result, DegreeLaw Classes, string? Note) Refine<T>(
        double[] upByDegree,
        Func<DegreeLaw, double[], Func<double[], double[]>, (T? Result, string? Note)> solve,
        Func<T, T, double> difference
    )
        where T : class
    {
        T? coarser = null;
        foreach (int moments in CanThin(law, method) ? Resolutions : [])
        {
            var thinned = new ThinnedDegrees(law, upByDegree, moments);
            if (2 * thinned.Law.Degrees.Count > law.Degrees.Count || Unknowns(method, thinned.Law, null) > MaxUnknowns)
            {
                break;
            }

            (T? finer, string? note) = solve(thinned.Law, thinned.UpByDegree, thinned.Spread);
            if (finer is null)
            {
                return (null, thinned.Law, note);
            }

            if (coarser is not null && difference(coarser, finer) <= Agreement)
            {
                return (finer, thinned.Law, note);
            }

            coarser = finer;
        }

        double unknowns = Unknowns(method, law, mixing);
        (T? result, string? remark) =
            unknowns <= MaxUnknowns
                ? solve(law, upByDegree, values => values)
                : (
                    null,
                    $"These degrees need {Numbers.Count(unknowns)} equations, and the limit is "
                        + $"{Numbers.Count(MaxUnknowns)}. Use hmf or pa."
                );
        return (result, law, remark);
    }

    private static bool CanThin(DegreeLaw law, Method method) =>
        law.Degrees.Count > FewClasses && method != Method.HpaCorrelated;

    /// <summary>The size of the state, or of the table of rates if that is the greater burden.</summary>
    private static double Unknowns(Method method, DegreeLaw classes, DegreeMixing? mixing)
    {
        double counts = classes.Degrees.Sum(k => 2.0 * (k + 1)),
            size = classes.Degrees.Count;
        return Math.Max(
            counts / 25,
            method switch
            {
                Method.Ame => counts,
                Method.Hpa or Method.HpaCorrelated => 2
                    * (mixing?.NeighbourClasses.Sum(row => (double)row.Length) ?? (size * size)),
                _ => 6 * size,
            }
        );
    }

    private (CoursePoint[]?, string?) Follow(
        Closure closure,
        double[] up,
        double[] times,
        CancellationToken cancellation
    )
    {
        double[] state = closure.Independent(up);
        StiffSolver solver = FixedPoints.Follow(closure, state);
        var course = new CoursePoint[times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            Progress?.Report(new ProgressReport($"following {method.Name()}", (double)i / times.Length, null));
            if (solver.AdvanceTo(times[i], cancellation) is { } failure)
            {
                return (null, failure);
            }

            course[i] = new CoursePoint(times[i], closure.Up(state), closure.Rho(state));
        }

        return (course, null);
    }

    private (TheoryState?, string?) Rest(
        Closure closure,
        double[] start,
        Func<double[], double[]> spread,
        CancellationToken cancellation
    )
    {
        if (new FixedPoints(closure, cancellation).Reach(closure.Independent(start)) is not { } rest)
        {
            return (
                null,
                "The equations do not come to rest: they oscillate, or creep on as at a critical point. "
                    + "Use evolve to follow them."
            );
        }

        double[] up = spread(closure.UpByDegree(rest.State)),
            rho = spread(closure.RhoByDegree(rest.State));
        return (
            new TheoryState(
                rest.Up,
                rest.Rho,
                [.. law.Degrees.Select((k, c) => new DegreeState(k, up[c], rho[c]))],
                null
            ),
            rest.IsStable
                ? null
                : "This state is unstable: the start lies exactly on the way to it, and any disturbance leads "
                    + "elsewhere. Try another --up."
        );
    }
}
