using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
using HetPair.Theory.Closures;

namespace HetPair.Theory;

/// <summary>A stationary state at one value of a parameter.</summary>
/// <param name="Branch">The number, from 0, of the curve that it lies on.</param>
/// <param name="Parameter">The value.</param>
/// <param name="Up">The fraction of up nodes.</param>
/// <param name="Rho">The density of active links, ρ.</param>
/// <param name="Stable">Whether no small disturbance grows.</param>
public readonly record struct BranchPoint(int Branch, double Parameter, double Up, double Rho, bool Stable);

/// <summary>A theory's stationary states against one parameter of a model.</summary>
public sealed class ParameterScan
{
    internal const int DefaultPoints = 21;

    private ParameterScan() { }

    /// <summary>
    /// Where the disordered or absorbing state changes its stability; null if it does not. Of several such values, it
    /// is the one that ends the longest stable stretch, and the note gives the rest.
    /// </summary>
    public double? CriticalPoint { get; private init; }

    /// <summary>
    /// The values between which the state reached depends on the start; null if the transition is continuous.
    /// </summary>
    public (double Low, double High)? Hysteresis { get; private init; }

    /// <summary>The stationary states, by branch and then by value.</summary>
    public IReadOnlyList<BranchPoint> Branches { get; private init; } = [];

    /// <summary>Why a value is missing, or what to know about the result.</summary>
    public string? Note { get; private init; }

    /// <summary>Scans a parameter of a model over evenly spaced values, on a degree distribution.</summary>
    /// <exception cref="InputException">
    /// The method cannot handle the model, or the parameter cannot take these values.
    /// </exception>
    public static ParameterScan Solve(
        BinaryModel model,
        string parameter,
        double low,
        double high,
        DegreeLaw law,
        Method method = Method.Hpa,
        int points = DefaultPoints,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    ) => Solve(model, parameter, new ClosureSource(method, law), Grid(low, high, points), progress, cancellation);

    /// <summary>Scans a parameter of a model over evenly spaced values, on a network's P(k'|k).</summary>
    public static ParameterScan Solve(
        BinaryModel model,
        string parameter,
        double low,
        double high,
        DegreeMixing mixing,
        Method method = Method.HpaCorrelated,
        int points = DefaultPoints,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    ) =>
        Solve(
            model,
            parameter,
            new ClosureSource(method, mixing.Law, mixing),
            Grid(low, high, points),
            progress,
            cancellation
        );

    /// <summary>Scans a parameter of a model over evenly spaced values, on a network, by any theory.</summary>
    public static ParameterScan Solve(
        BinaryModel model,
        string parameter,
        double low,
        double high,
        Network network,
        Method method,
        int points = DefaultPoints,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default
    ) => Solve(model, parameter, new ClosureSource(method, network), Grid(low, high, points), progress, cancellation);

    internal static double[] Grid(double low, double high, int points) =>
        low < high && double.IsFinite(high - low) && points >= 2
            ?
            [
                .. Enumerable
                    .Range(0, points)
                    .Select(i => i == points - 1 ? high : low + ((high - low) * i / (points - 1))),
            ]
            : throw new InputException(
                "A scan needs a rising range and at least 2 points, not "
                    + $"{Numbers.Exact(low)}..{Numbers.Exact(high)} and {Numbers.Count(points)}."
            );

    private static ParameterScan Solve(
        BinaryModel model,
        string parameter,
        ClosureSource source,
        double[] grid,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    )
    {
        _ = new RateEquations(model.With(parameter, grid[^1]), source);
        _ = model.With(parameter, grid[0]);
        try
        {
            _ = model.With(parameter, grid[0] + ((grid[1] - grid[0]) / Math.PI));
        }
        catch (InputException whole)
        {
            throw new InputException(
                "A theory's scan needs a parameter that varies continuously, and this one does not. "
                    + "Use predict at each of its values.",
                whole
            );
        }

        void Report(double value) =>
            progress?.Report(new ProgressReport("the scan", (value - grid[0]) / (grid[^1] - grid[0]), null));
        return source.Law is null
            ? OnNetwork(model, parameter, source, grid, Report, cancellation)
            : OnDegrees(value => model.With(parameter, value), source, grid, Report, cancellation);
    }

    /// <summary>
    /// The grid without the critical points, on which nothing comes to rest, and with a value close to each on either
    /// side, which catches a loop that is narrower than the grid.
    /// </summary>
    private static IEnumerable<double> Around(double[] criticalPoints, double[] grid)
    {
        double beside = (grid[1] - grid[0]) / 20;
        return criticalPoints
            .SelectMany(point => (double[])[point - beside, point + beside])
            .Where(value => value > grid[0] && value < grid[^1])
            .Union(grid.Where(value => criticalPoints.All(point => Math.Abs(value - point) > beside / 10)))
            .Order();
    }

    /// <summary>A two-state epidemic has at most one stable state, which is reached with all nodes infected.</summary>
    private static ParameterScan OnNetwork(
        BinaryModel model,
        string parameter,
        ClosureSource source,
        double[] grid,
        Action<double> report,
        CancellationToken cancellation
    )
    {
        report(grid[0]);
        EpidemicThreshold threshold = new CompartmentEquations(
            CompartmentModel.Of(model)!,
            source.Network!,
            source.Method
        ).Threshold(parameter, grid[0], grid[^1], cancellation: cancellation);
        List<BranchPoint> points = [];
        List<double> unsettled = [];
        foreach (double value in Around(threshold.Value is { } point ? [point] : [], grid))
        {
            report(value);
            var equations = new RateEquations(model.With(parameter, value), source);
            if (equations.Stationary(Start.Random(1), cancellation) is not { Up: { } up, Rho: { } rho })
            {
                unsettled.Add(value);
                continue;
            }

            points.Add(new BranchPoint(0, value, 0, 0, Stable: up == 0));
            points.AddRange(up == 0 ? [] : [new BranchPoint(1, value, up, rho, Stable: true)]);
        }

        return new ParameterScan
        {
            CriticalPoint = threshold.Value,
            Branches = [.. points.OrderBy(state => state.Branch)],
            Note = TimeCourse.Join(threshold.Note, NoRest(unsettled)),
        };
    }

    private static ParameterScan OnDegrees(
        Func<double, BinaryModel> modelAt,
        ClosureSource source,
        double[] grid,
        Action<double> report,
        CancellationToken cancellation
    )
    {
        BranchFinder Finder(Resolution classes) =>
            new(value => source.Close(modelAt(value), classes.Law!), cancellation);

        // A thinned distribution must agree with a finer one on the critical points, to 1e-4, and on the states at both
        // ends.
        (ScanProbe? probe, Resolution classes, string? failure) = source.Refine<ScanProbe>(
            new ClosureStart(2, ClosureStart.Binary(new double[source.Law!.Degrees.Count])),
            trial => (ScanProbe.Of(Finder(trial), grid), null),
            (a, b) => a.DifferenceFrom(b)
        );
        if (probe is null)
        {
            return new ParameterScan { Note = failure };
        }

        BranchFinder finder = Finder(classes);
        Slice StatesAt(double value)
        {
            report(value);
            return finder.StatesAt(value);
        }

        Slice[] slices = [.. Around(probe.CriticalPoints, grid).Select(StatesAt)];
        int first = Array.FindIndex(slices, slice => slice.IsBistable),
            last = Array.FindLastIndex(slices, slice => slice.IsBistable);
        double End(int inside, int outside) =>
            outside < 0 || outside == slices.Length
                ? slices[inside].Value
                : finder.EndOfBistability(slices[inside], slices[outside].Value);
        (double Low, double High)? loop = first < 0 ? null : (End(first, first - 1), End(last, last + 1));
        string?[] notes =
        [
            probe.CriticalPoints switch
            {
                [] when probe.Unlocated.Count > 0 => null,
                [] =>
                    "There is no critical point in this range: no disordered or absorbing state changes its stability.",
                [_] => null,
                var all => $"The stability also changes at {List(all.Skip(1))}.",
            },
            .. probe.Unlocated.Select(step =>
                $"The stability changes between {Numbers.Format(step.Low)} and {Numbers.Format(step.High)}, but "
                + "the solver could not find where."
            ),
            loop is { } both
                ? $"There is hysteresis: from {Numbers.Format(both.Low)} to {Numbers.Format(both.High)} the state "
                    + "reached depends on the start."
                : null,
            first == 0 || last == slices.Length - 1 ? "It reaches the end of the range scanned." : null,
            NoRest(finder.Unsettled),
        ];
        return new ParameterScan
        {
            CriticalPoint = probe.CriticalPoints is [double main, ..] ? main : null,
            Hysteresis = loop,
            Branches = [.. BranchCurves.Link(slices).OrderBy(point => point.Branch)],
            Note = TimeCourse.Join(notes),
        };
    }

    private static string? NoRest(List<double> values) =>
        values.Count > 0
            ? $"At {List(values.Distinct())} a start came to no rest, so a branch may lack a point there."
            : null;

    private static string List(IEnumerable<double> values) =>
        string.Join(", ", values.Select(value => Numbers.Format(value)));
}
