using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Exact samples of the state after an infinite time, by walks that go on until nothing more can merge.
/// </summary>
internal sealed class StationaryLineages(VoterProcess process, (int[] Members, AliasTable ByWeight)[] wanderers)
    : IOpinionRun
{
    private readonly Lineages walks = new(process);

    /// <summary>
    /// The closed classes in which the last walker goes on moving, each with its stationary distribution.
    /// </summary>
    public static (int[] Members, AliasTable ByWeight)[] Wanderers(VoterProcess process, CancellationToken cancellation)
    {
        double[] weights = process.ClosedClasses.StationaryDistribution(process.CopyRates, cancellation);
        return
        [
            .. process
                .ClosedClasses.Members.Where(members => members.Length > 1)
                .Select(members => (members, new AliasTable(Array.ConvertAll(members, node => weights[node])))),
        ];
    }

    public void Reset(ref RandomStream random) => walks.Reset(ref random);

    /// <summary>The span must be infinite.</summary>
    public void Advance(double span, ref RandomStream random, CancellationToken cancellation)
    {
        walks.Coalesce(ref random, cancellation);
        foreach ((int[] members, AliasTable byWeight) in wanderers)
        {
            walks.Place(members, members[byWeight.Draw(ref random)]);
        }
    }

    public ReadOnlySpan<int> Opinions() => walks.Opinions();
}
