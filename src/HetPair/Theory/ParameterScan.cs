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
    ) =>
        Solve(
            value => new RateEquations(model.With(parameter, value), law, method),
            law,
            Grid(low, high, points),
            progress,
            cancellation
        );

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
            value => new RateEquations(model.With(parameter, value), mixing, method),
            mixing.Law,
            Grid(low, high, points),
            progress,
            cancellation
        );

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
        Func<double, RateEquations> equationsAt,
        DegreeLaw law,
        double[] grid,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    )
    {
        BranchFinder Finder(DegreeLaw classes) => new(value => equationsAt(value).Close(classes), cancellation);

        RateEquations highest = equationsAt(grid[^1]);
        _ = equationsAt(grid[0]);
        try
        {
            _ = equationsAt(grid[0] + ((grid[1] - grid[0]) / Math.PI));
        }
        catch (InputException whole)
        {
            throw new InputException(
                "A theory's scan needs a parameter that varies continuously, and this one does not. "
                    + "Use predict at each of its values.",
                whole
            );
        }

        // A thinned distribution must agree with a finer one on the critical points, to 1e-4, and on the states at both ends.
        (Probe? probe, DegreeLaw classes, string? failure) = highest.Refine<Probe>(
            new double[law.Degrees.Count],
            (trial, _, _) => (Probe.Of(Finder(trial), grid), null),
            (a, b) => a.DifferenceFrom(b)
        );
        if (probe is null)
        {
            return new ParameterScan { Note = failure };
        }

        // Values close to a critical point catch a loop that is narrower than the grid. On it, nothing comes to rest.
        double beside = (grid[1] - grid[0]) / 20;
        BranchFinder finder = Finder(classes);
        Slice StatesAt(double value)
        {
            progress?.Report(new ProgressReport("the scan", (value - grid[0]) / (grid[^1] - grid[0]), null));
            return finder.StatesAt(value);
        }

        Slice[] slices =
        [
            .. probe
                .CriticalPoints.SelectMany(point => (double[])[point - beside, point + beside])
                .Where(value => value > grid[0] && value < grid[^1])
                .Union(grid.Where(value => probe.CriticalPoints.All(point => Math.Abs(value - point) > beside / 10)))
                .Order()
                .Select(StatesAt),
        ];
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
            finder.Unsettled.Count > 0
                ? $"At {List(finder.Unsettled.Distinct())} a start came to no rest, so a branch may lack a point there."
                : null,
        ];
        return new ParameterScan
        {
            CriticalPoint = probe.CriticalPoints is [double main, ..] ? main : null,
            Hysteresis = loop,
            Branches = [.. Link(slices).OrderBy(point => point.Branch)],
            Note = string.Join(' ', notes.OfType<string>()) is { Length: > 0 } note ? note : null,
        };
    }

    private static string List(IEnumerable<double> values) =>
        string.Join(", ", values.Select(value => Numbers.Format(value)));

    /// <summary>
    /// Gives each trivial state one branch, and joins any other to the nearest of like stability in the slice before.
    /// </summary>
    private static IEnumerable<BranchPoint> Link(Slice[] slices)
    {
        List<double> trivial = [.. slices.SelectMany(slice => slice.Trivial).Select(state => state.Up).Distinct()];
        int branches = trivial.Count;
        BranchPoint[] before = [];
        foreach (Slice slice in slices)
        {
            int[] branch = [.. slice.Others.Select(_ => -1)];
            foreach (
                (int at, BranchPoint old) in slice
                    .Others.SelectMany(
                        (state, at) =>
                            before.Where(old => old.Stable == state.IsStable).Select(old => (At: at, Old: old))
                    )
                    .OrderBy(pair => Math.Abs(slice.Others[pair.At].Up - pair.Old.Up))
            )
            {
                branch[at] = branch[at] < 0 && !branch.Contains(old.Branch) ? old.Branch : branch[at];
            }

            BranchPoint Point(FixedPoint state, int number) =>
                new(number, slice.Value, state.Up, state.Rho, state.IsStable);
            before = [.. slice.Others.Select((state, at) => Point(state, branch[at] < 0 ? branches++ : branch[at]))];
            foreach (
                BranchPoint point in slice
                    .Trivial.Select(state => Point(state, trivial.IndexOf(state.Up)))
                    .Concat(before)
            )
            {
                yield return point;
            }
        }
    }

    /// <summary>What two resolutions of a distribution are compared on.</summary>
    private sealed record Probe(
        double[] CriticalPoints,
        List<(double Low, double High)> Unlocated,
        Lazy<double[]> EndStates
    )
    {
        public static Probe Of(BranchFinder finder, double[] grid) =>
            new(
                finder.CriticalPoints(grid),
                finder.Unlocated,
                new(() =>
                    [
                        .. ((double[])[grid[0], grid[^1]])
                            .SelectMany(value => finder.StatesAt(value).Others)
                            .SelectMany(state => (double[])[state.Up, state.Rho]),
                    ]
                )
            );

        public double DifferenceFrom(Probe other) =>
            CriticalPoints.Length != other.CriticalPoints.Length
            || EndStates.Value.Length != other.EndStates.Value.Length
                ? 1
                : CriticalPoints
                    .Zip(other.CriticalPoints, (a, b) => Math.Abs(a - b) / (100 * Math.Abs(a)))
                    .Concat(EndStates.Value.Zip(other.EndStates.Value, (a, b) => Math.Abs(a - b)))
                    .Append(0)
                    .Max();
    }
}
