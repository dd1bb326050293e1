using System.Numerics.Tensors;
using HetPair.Numerics;

namespace HetPair.Theory.Voter;

/// <summary>
/// The paper's equation of motion for ρ_kk', from a start in which every node is up with the same probability.
/// </summary>
/// <param name="Rho">ρ at each time; NaN from where the solver failed.</param>
/// <param name="LastPairs">ρ_kk' at the last time, if asked for.</param>
/// <param name="Note">Why the solver failed, if it did.</param>
internal sealed record PairCourse(double[] Rho, IReadOnlyList<DegreePair> LastPairs, string? Note)
{
    public static PairCourse Solve(
        PairSystem system,
        double up,
        IReadOnlyList<double> times,
        bool keepPairs,
        CancellationToken cancellation
    )
    {
        double scale = Plateau.Parabola((2 * up) - 1);
        double[] shares = [.. system.Pairs().Select(pair => pair.Share)];
        double[] active = Array.ConvertAll(shares, _ => 0.5),
            rho = [.. times.Select(_ => double.NaN)];
        string? failure = new OdeSolver(system.Derivative)
        {
            MaxSteps = Math.Max(10_000, 2_000_000_000L / active.Length),
        }.Solve(
            active,
            times,
            (index, state) => rho[index] = scale * Math.Max(0, TensorPrimitives.Dot(shares, state)),
            cancellation
        );
        return new PairCourse(
            rho,
            keepPairs && failure is null ? system.ByDegreePair(active.Select(share => scale * Math.Max(0, share))) : [],
            failure
        );
    }
}
