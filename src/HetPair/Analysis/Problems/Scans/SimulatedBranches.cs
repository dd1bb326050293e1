using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Averaging;
using HetPair.Simulation.Kinetics;
using HetPair.Text;
using HetPair.Theory.Closures;

namespace HetPair.Analysis.Problems.Scans;

/// <summary>
/// Simulated stationary states along a parameter, from few nodes up and from few down, and the peak of their
/// susceptibility.
/// </summary>
/// <param name="scenario">The network and the effort.</param>
/// <param name="grid">The values of the parameter.</param>
/// <param name="modelAt">The model at a value.</param>
internal sealed class SimulatedBranches(
    Scenario scenario,
    double[] grid,
    Func<double, (NetworkRates Rates, ModelTraits Traits)> modelAt
)
{
    // Branches count as two states where their up fractions differ by this much, and by several errors.
    private const double LeastGap = 0.05;
    private const double ClearErrors = 5;

    private readonly SortedDictionary<(int Branch, double Value), (StationaryState State, bool IsMirrored)> points = [];
    private readonly SortedList<double, Estimate> susceptibility = [];

    private bool isSymmetric;

    /// <summary>Whether the parameter has no values between whole numbers, at which to look for the peak.</summary>
    public bool HasWholeValues { get; init; }

    public MethodResult Fill(MethodResult result)
    {
        (NetworkRates rates, ModelTraits traits)[] ends = [modelAt(grid[0]), modelAt(grid[^1])];
        isSymmetric = ends.All(end => end.rates.IsSymmetric);
        bool hasOneBranch = isSymmetric || ends.Any(end => end.traits.SeedsEverywhere is not null);
        var effort = new ScanEffort(scenario.Sampling, grid.Length * (hasOneBranch ? 1 : 2));
        bool hasTrivialState = isSymmetric || ends.Any(end => end.rates.CanFreeze);
        Estimate? peak = null;
        string? noPeak = ScanVerdict.Stopped(Quantity.Susceptibility);
        try
        {
            foreach (int at in ScanEffort.Spread(grid.Length))
            {
                Measure(grid[at], effort);
            }

            string? noSearch = WhyNoSearch(hasTrivialState);
            peak = noSearch is null ? PeakSearch.Find(susceptibility, value => Refine(value, effort)) : null;
            noPeak = noSearch ?? ScanVerdict.NoPeak(Quantity.Susceptibility);
        }
        catch (OperationCanceledException) when (scenario.Sampling.KeepFinishedRuns && points.Count > 0)
        {
            // The points that have finished are kept.
        }

        result.Set(Quantity.CriticalPoint, peak);
        if (Hysteresis() is [double low, ..] bistable)
        {
            result.Set(Quantity.HysteresisLow, low).Set(Quantity.HysteresisHigh, bistable[^1]);
        }

        if (susceptibility.Count > 0)
        {
            result.Set(
                Table.Fluctuations.Of(Quantity.Susceptibility, susceptibility.Select(point => (point.Key, point.Value)))
            );
        }

        return result
            .Set(Branches())
            .AddNote(peak is null ? noPeak : null)
            .AddNote(Starts(hasOneBranch))
            .AddNote(
                Where(
                    Settling.QuasiStationary,
                    "runs reach an absorbing state, and the averages are conditioned on survival"
                )
            )
            .AddNote(isSymmetric ? null : Where(Settling.Mixed, "the averages mix several phases"))
            .AddNote(Where(Settling.Drifting, "runs from a start had not settled, so it has no values there"))
            .AddNote(
                Where(
                    state => state.Settling != Settling.Drifting && double.IsNaN(state.Rho.Error),
                    "errors are unknown: simulate that value to see why"
                )
            );
    }

    private string? WhyNoSearch(bool hasTrivialState)
    {
        if (Hysteresis().Length > 0)
        {
            return "With hysteresis, the susceptibility marks no single critical point.";
        }

        if (!hasTrivialState)
        {
            return "This model has neither a symmetry nor an absorbing state, so a peak of its susceptibility need not "
                + "mark a critical point.";
        }

        if (HasWholeValues)
        {
            return "The parameter takes whole values, so no peak of the susceptibility was searched for.";
        }

        return susceptibility.Count > 2 ? null : ScanVerdict.TooFewPoints(Quantity.Susceptibility);
    }

    // A symmetric value in a scan that is not, such as a field of 0, is measured as the other values are.
    private (NetworkRates Rates, ModelTraits Traits) At(double value)
    {
        (NetworkRates rates, ModelTraits traits) = modelAt(value);
        return (isSymmetric ? rates : rates.IgnoringSymmetry(), traits);
    }

    private string Starts(bool hasOneBranch)
    {
        if (isSymmetric)
        {
            return "Branch 1 starts with few nodes down, and branch 0 is its mirror image. Where runs pass between "
                + "the two phases, up is 1/2 and the magnetization shows the order.";
        }

        return hasOneBranch
            ? "The active state does not depend on the start, so both branches hold the same runs."
            : "Branch 0 starts with few nodes up, and branch 1 with few down.";
    }

    private Start NearlyAll(int spin)
    {
        int nodes = scenario.Network.NodeCount,
            few = Math.Max(1, (int)(BranchFinder.Seed * nodes));
        return Start.RandomNodes(spin == 0 ? few : nodes - few);
    }

    private void Measure(double value, ScanEffort effort)
    {
        (NetworkRates rates, ModelTraits traits) = At(value);
        StationaryState From(int branch) =>
            new StationarySampler(rates, traits, effort.Next($"branch {branch}", value)) { IsOneOfMany = true }.Sample(
                NearlyAll(branch)
            );
        StationaryState high = From(1);
        points[(1, value)] = (high, false);
        points[(0, value)] =
            rates.IsSymmetric || traits.SeedsEverywhere is not null ? (high, rates.IsSymmetric) : (From(0), false);
        if (high.Susceptibility is not null)
        {
            susceptibility[value] = Susceptibility(high);
        }
    }

    // The equilibrium of an Ising model is found without dynamics from a start that favours no phase.
    private Estimate Refine(double value, ScanEffort effort)
    {
        (NetworkRates rates, ModelTraits traits) = At(value);
        var sampler = new StationarySampler(rates, traits, effort.Next("peak", value)) { IsOneOfMany = true };
        return Susceptibility(sampler.Sample(traits.IsingCoupling is null ? NearlyAll(1) : Start.Random()));
    }

    // Runs that are too slow to settle are near the peak, so their rough value helps to find it.
    private static Estimate Susceptibility(StationaryState state) =>
        state.Settling == Settling.Drifting
            ? state.Susceptibility!.Value.WithUnknownError
            : state.Susceptibility ?? default;

    private double[] Hysteresis()
    {
        bool Differs(double value)
        {
            if (!points.TryGetValue((0, value), out var low) || low.IsMirrored)
            {
                return false;
            }

            StationaryState[] both = [low.State, points[(1, value)].State];
            double gap = Math.Abs(both[0].Up.Value - both[1].Up.Value);
            return both.All(state => state.Settling is Settling.Stationary or Settling.QuasiStationary)
                && gap > LeastGap
                && !(gap < ClearErrors * double.Hypot(both[0].Up.Error, both[1].Up.Error));
        }

        return [.. grid.Where(Differs)];
    }

    private ResultTable Branches()
    {
        StationaryState[] states = [.. points.Values.Select(point => point.State)];
        (bool Shown, Quantity Quantity, Func<StationaryState, Estimate?> Of)[] columns =
        [
            (true, Quantity.Up, state => state.Up),
            (true, Quantity.Rho, state => state.Rho),
            (
                isSymmetric || states.Any(state => state.Settling == Settling.Mixed),
                Quantity.AbsoluteMagnetization,
                state => state.Magnetization
            ),
            (susceptibility.Count > 0, Quantity.Susceptibility, state => state.Susceptibility),
            (isSymmetric, Quantity.BinderCumulant, state => state.BinderCumulant),
        ];
        columns = [.. columns.Where(column => column.Shown)];
        double[] Row(int branch, double value, StationaryState state, bool isMirrored)
        {
            IEnumerable<Estimate?> cells = columns.Select(column =>
                state.Settling == Settling.Drifting ? null : column.Of(state)
            );
            double[] row =
            [
                branch,
                value,
                .. cells.SelectMany(cell => new[] { cell?.Value ?? double.NaN, cell?.Error ?? double.NaN }),
            ];
            row[2] = isMirrored ? 1 - row[2] : row[2];
            return row;
        }

        return Table.Branches.Of(
            [.. columns.SelectMany(column => new[] { column.Quantity, column.Quantity.Error })],
            points.Select(point => Row(point.Key.Branch, point.Key.Value, point.Value.State, point.Value.IsMirrored))
        );
    }

    private string? Where(Settling settling, string what) => Where(state => state.Settling == settling, what);

    private string? Where(Func<StationaryState, bool> holds, string what) =>
        points.Where(point => holds(point.Value.State)).Select(point => point.Key.Value).Distinct().Order().ToArray()
            is [_, ..] values
            ? $"At {string.Join(", ", values.Select(value => Numbers.Format(value)))} {what}."
            : null;
}
