using HetPair.Analysis.Charts;

namespace HetPair.Figures.Panels;

/// <summary>One stationary state of a theory: the number of its branch, its place in a panel and its stability.</summary>
internal readonly record struct BranchState(double Branch, Datum At, bool IsStable);

/// <summary>
/// Joins a theory's stationary states into lines. The solver stops just short of a critical point or a fold, where
/// nothing comes to rest, so the lines are continued to where they meet.
/// </summary>
internal sealed class BranchLines
{
    private const string Unstable = "unstable state (thin line)";
    private const string Critical = "critical point";

    private readonly List<Datum> stable = [];
    private readonly List<Datum> unstable = [];
    private readonly Datum? junction;

    /// <param name="states">The states.</param>
    /// <param name="critical">The critical point, if there is one.</param>
    /// <param name="folds">The ends of hysteresis.</param>
    public BranchLines(IEnumerable<BranchState> states, double? critical, IEnumerable<double> folds)
    {
        List<BranchState>[] branches =
        [
            .. states
                .Where(state => double.IsFinite(state.At.Y))
                .GroupBy(state => state.Branch, (_, same) => same.OrderBy(state => state.At.X).ToList()),
        ];
        double[] grid = [.. branches.SelectMany(branch => branch).Select(state => state.At.X).Distinct().Order()];
        if (grid.Length == 0)
        {
            return;
        }

        List<List<BranchState>> crossing = [];
        if (critical is { } point)
        {
            crossing.AddRange(branches.Where(b => b[0].At.X < point && point < b[^1].At.X));

            // An epidemic that ends has no stability to change, and its threshold is where the size leaves 0.
            junction = crossing.Any(b => b.Exists(s => !s.IsStable))
                ? At(crossing.MinBy(b => b[0].IsStable == b[^1].IsStable)!, point)
                : crossing.Select(_ => (Datum?)new(point, 0)).FirstOrDefault();
        }

        // Hysteresis also ends at the critical point and at the ends of the range, which are no folds.
        double margin = 1e-3 * (grid[^1] - grid[0]);
        bool IsFold(double x) =>
            x > grid[0] + margin
            && x < grid[^1] - margin
            && (critical is null || Math.Abs(x - critical.Value) >= margin);
        foreach (double fold in folds.Where(IsFold))
        {
            List<BranchState>[] ending = [.. branches.Where(branch => EndsBeside(branch, fold, grid))];
            double End(List<BranchState> branch) => (fold < branch[0].At.X ? branch[0] : branch[^1]).At.Y;
            foreach (List<BranchState> saddle in ending.Where(branch => !branch[0].IsStable))
            {
                if (
                    ending.Where(b => b[0].IsStable).MinBy(b => Math.Abs(End(b) - End(saddle))) is { } node
                    && EndsBeside(node, fold, grid)
                )
                {
                    Join(node, saddle, fold);
                }
            }
        }

        if (junction is { } threshold && crossing is [var only] && only.TrueForAll(state => state.IsStable))
        {
            PassThrough(only, threshold);
        }

        foreach (List<BranchState> branch in branches)
        {
            if (junction is { } meeting && EndsBeside(branch, meeting.X, grid))
            {
                Extend(branch, meeting);
            }

            Add(branch, critical);
        }
    }

    /// <summary>Whether a state of a symmetric model is the one of a mirrored pair that is not drawn.</summary>
    public static bool IsMirrorImage(double up) => up < 0.5 - 1e-6;

    /// <summary>The entries that a legend needs for these traces.</summary>
    public static IEnumerable<Trace> Keys(IReadOnlyList<Trace> traces) =>
        new[]
        {
            (
                traces.Any(t => t.IsThin && t.Data.Count > 0),
                new Trace(Unstable, Mark.Line, Palette.Grey, []) { IsThin = true }
            ),
            (
                traces.Any(t => t is { Shape: Shape.Ring, Label: "", Data.Count: 1 }),
                new Trace(Critical, Mark.Points, Palette.Grey, []) { Shape = Shape.Ring }
            ),
        }
            .Where(key => key.Item1)
            .Select(key => key.Item2);

    /// <summary>The stable states, the unstable ones and the critical point, in the style of a trace.</summary>
    public IEnumerable<Trace> Traces(Trace style) =>
        new[]
        {
            style with
            {
                Data = stable,
            },
            style with
            {
                Label = "",
                IsThin = true,
                Data = unstable,
            },
            style with
            {
                Label = "",
                Mark = Mark.Points,
                Shape = Shape.Ring,
                Data = junction is { } at ? [at] : [],
            },
        }.Where(trace => trace.Data.Count > 0);

    private static Datum? At(List<BranchState> branch, double x)
    {
        int next = branch.FindIndex(state => state.At.X >= x);
        (Datum low, Datum high) = (branch[next - 1].At, branch[next].At);
        return new(x, low.Y + ((high.Y - low.Y) * (x - low.X) / (high.X - low.X)));
    }

    // Each branch is a square root near the fold, but their mean is smooth and can be extrapolated.
    private static void Join(List<BranchState> node, List<BranchState> saddle, double fold)
    {
        IEnumerable<Datum> Nearest(List<BranchState> branch) =>
            branch.Select(state => state.At).OrderBy(at => Math.Abs(at.X - fold)).Take(2);
        Datum[] means = [.. Nearest(node).Zip(Nearest(saddle), (a, b) => new Datum((a.X + b.X) / 2, (a.Y + b.Y) / 2))];
        double slope = means is [var near, var far] ? (far.Y - near.Y) / (far.X - near.X) : 0;
        foreach (List<BranchState> branch in new[] { node, saddle })
        {
            Datum last = Nearest(branch).First();
            foreach (double root in new[] { 2 / 3.0, 1 / 3.0, 0 })
            {
                double x = fold + (root * root * (last.X - fold));
                Extend(branch, new(x, means[0].Y + (slope * (x - last.X)) + (root * (last.Y - means[0].Y))));
            }
        }
    }

    // Whether a branch stops at the last value before x that was solved, from either side.
    private static bool EndsBeside(List<BranchState> branch, double x, double[] grid) =>
        (x < branch[0].At.X && branch[0].At.X == grid.First(value => value > x))
        || (x > branch[^1].At.X && branch[^1].At.X == grid.Last(value => value < x));

    private static void Extend(List<BranchState> branch, Datum end)
    {
        bool isBefore = end.X < branch[0].At.X;
        branch.Insert(isBefore ? 0 : branch.Count, (isBefore ? branch[0] : branch[^1]) with { At = end });
    }

    // A lone branch that rests at 0 on one side of its threshold stays there up to it.
    private static void PassThrough(List<BranchState> branch, Datum threshold)
    {
        const double NearZero = 1e-6;
        int next = branch.FindIndex(state => state.At.X >= threshold.X);
        if (Math.Min(branch[next - 1].At.Y, branch[next].At.Y) < NearZero && branch[next].At.X > threshold.X)
        {
            branch.Insert(next, branch[next] with { At = threshold });
        }
    }

    private void Add(List<BranchState> branch, double? critical)
    {
        List<Datum> stretch = [];
        void Close(BranchState last) =>
            (last.IsStable ? stable : unstable).AddRange([.. SmoothLine.Through(stretch), Datum.Gap]);
        foreach ((int at, BranchState state) in branch.Index())
        {
            if (at > 0 && branch[at - 1] is var before && before.IsStable != state.IsStable)
            {
                bool isCritical = before.At.X < critical && critical < state.At.X;
                stretch.Add(At(branch, isCritical ? critical!.Value : (before.At.X + state.At.X) / 2)!.Value);
                Close(before);
                stretch = [stretch[^1]];
            }

            stretch.Add(state.At);
        }

        Close(branch[^1]);
    }
}
