namespace HetPair.Theory.Closures;

/// <summary>The stationary states of a family of closures, one for each value of a parameter.</summary>
internal sealed class BranchFinder(Func<double, Closure> closureAt, CancellationToken cancellation)
{
    /// <summary>The up share of the low start. The high start has as many nodes down.</summary>
    public const double Seed = 0.01;

    private const double Same = 1e-5;

    /// <summary>
    /// The up shares of the states that can be stationary whatever the parameter: disorder, all down, all up.
    /// </summary>
    private static readonly double[] TrivialShares = [0.5, 0, 1];

    /// <summary>The values at which a start came to no rest.</summary>
    public List<double> Unsettled { get; } = [];

    /// <summary>The steps of a grid across which a stability changes, but where the solver failed.</summary>
    public List<(double Low, double High)> Unlocated { get; } = [];

    /// <summary>
    /// The values at which a trivial state changes its stability, those that end longer stable stretches first.
    /// </summary>
    /// <remarks>A state that is merely neutral at an end of the range, as with no noise, does not count.</remarks>
    public double[] CriticalPoints(double[] grid)
    {
        List<(double Point, int Stretch)> found = [];
        foreach (double up in TrivialShares)
        {
            bool? IsStable(double value) => Trivial(At(value), up)?.IsStable;
            bool?[] stable = Array.ConvertAll(grid, IsStable);
            int[] known = [.. Enumerable.Range(0, grid.Length).Where(i => stable[i] is not null)];
            foreach (
                (int low, int high) in known.Zip(known.Skip(1)).Where(ends => stable[ends.First] != stable[ends.Second])
            )
            {
                bool before = stable[low]!.Value;
                if (
                    Bisect(grid[low], grid[high], 1e-7, value => IsStable(value) is { } now ? now == before : null)
                    is not { } point
                )
                {
                    Unlocated.Add((grid[low], grid[high]));
                }
                else if (Math.Min(point - grid[0], grid[^1] - point) > 1e-6 * (grid[^1] - grid[0]))
                {
                    found.Add(
                        (
                            point,
                            (before ? stable.Take(high).Reverse() : stable.Skip(high))
                                .TakeWhile(flag => flag == true)
                                .Count()
                        )
                    );
                }
            }

            if (found.Count > 0)
            {
                break;
            }
        }

        return [.. found.OrderByDescending(change => change.Stretch).Select(change => change.Point)];
    }

    /// <summary>The trivial states, those reached from a low and a high start, and the unstable ones between.</summary>
    public Slice StatesAt(double value)
    {
        FixedPoints points = At(value);
        List<FixedPoint> states = [.. TrivialShares.Select(up => Trivial(points, up)).OfType<FixedPoint>()];
        int trivial = states.Count;
        foreach (double up in (double[])[Seed, 1 - Seed])
        {
            // Where a state does not attract, the end depends on the path, so only the equations themselves will do.
            double[] start = points.Closure.Independent(up);
            FixedPoint? rest = points.Relax(start) is { Attracts: true } quick ? quick : points.Reach(start);
            if (rest is null)
            {
                Unsettled.Add(value);
            }
            else if (states.TrueForAll(state => Math.Abs(state.Up - rest.Up) > Same))
            {
                states.Add(rest);
            }
        }

        FixedPoint[] ordered = [.. states.OrderBy(state => state.Up)];
        states.AddRange(
            ordered
                .Zip(ordered.Skip(1))
                .Where(pair => pair.First.Attracts && pair.Second.Attracts)
                .Select(pair => points.Between(pair.First, pair.Second))
                .OfType<FixedPoint>()
        );
        int attractors = states.Count(state =>
            state.Attracts && (!points.Closure.Model.IsSymmetric || state.Up > 0.5 - Same)
        );
        return new Slice(value, [.. states.Take(trivial)], [.. states.Skip(trivial)], IsBistable: attractors > 1);
    }

    /// <summary>
    /// The value between a bistable slice and <paramref name="outside"/> at which one of its attractors ends.
    /// </summary>
    public double EndOfBistability(Slice inside, double outside)
    {
        FixedPoint[] attractors =
        [
            .. inside.Trivial.Concat(inside.Others).Where(state => state.Attracts).OrderBy(state => state.Up),
        ];
        return Bisect(inside.Value, outside, 1e-5, value =>
        {
            FixedPoints points = At(value);
            FixedPoint[] moved =
            [
                .. attractors
                    .Select(state =>
                        points.Near(state.State) is { IsStable: true } near ? near
                        : inside.Trivial.Any(trivial => trivial.Up == state.Up) ? null
                        : points.Relax(state.State)
                    )
                    .OfType<FixedPoint>(),
            ];
            bool survive =
                moved.Length == attractors.Length
                && moved.Zip(moved.Skip(1)).All(pair => pair.Second.Up - pair.First.Up > Same);
            attractors = survive ? moved : attractors;
            return survive;
        })!.Value;
    }

    private static FixedPoint? Trivial(FixedPoints points, double up) =>
        up != 0.5 ? points.Absorbing((int)up)
        : points.Closure.Model.IsSymmetric ? points.Disordered()
        : null;

    /// <summary>
    /// Where a test that holds at <paramref name="inside"/> stops holding; null if it cannot be made.
    /// </summary>
    private static double? Bisect(double inside, double outside, double precision, Func<double, bool?> holds)
    {
        for (int halving = 0; halving < 40 && Math.Abs(outside - inside) > precision * Math.Abs(inside); halving++)
        {
            double middle = (inside + outside) / 2;
            if (holds(middle) is not { } held)
            {
                return null;
            }

            (inside, outside) = held ? (middle, outside) : (inside, middle);
        }

        return (inside + outside) / 2;
    }

    private FixedPoints At(double value) => new(closureAt(value), cancellation);
}

/// <summary>
/// The stationary states at one value. It is bistable if two attractors are not each other's mirror image.
/// </summary>
internal sealed record Slice(double Value, FixedPoint[] Trivial, FixedPoint[] Others, bool IsBistable);
