namespace HetPair.Theory.Closures;

/// <summary>Joins the stationary states at successive values of a parameter into curves.</summary>
internal static class BranchCurves
{
    /// <summary>
    /// Gives each trivial state one branch, and joins any other to the nearest of like stability in the slice before.
    /// </summary>
    public static IEnumerable<BranchPoint> Link(Slice[] slices)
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
}
