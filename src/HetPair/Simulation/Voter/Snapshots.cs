using HetPair.Simulation.Dual;
using HetPair.Simulation.Forward;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Voter;

/// <summary>
/// Runs observed at given times. For each time a row holds unbiased estimates of the fraction up, of ρ and of
/// 4ω(1 − ω); if asked, ρ_k for each degree at the last time follows.
/// </summary>
internal sealed record Snapshots(VoterProcess Process, double[] Times, bool ByDegree)
{
    public int Width => DegreeAt(ByDegree ? Process.Network.DegreeLaw().Degrees.Count : 0);

    public static int UpAt(int time) => 3 * time;

    public static int RhoAt(int time) => (3 * time) + 1;

    public static int DiversityAt(int time) => (3 * time) + 2;

    public int DegreeAt(int degreeClass) => (3 * Times.Length) + degreeClass;

    public Job Job(Simulator simulator, long seed) =>
        simulator == Simulator.Dual ? WalkerPairs.NewJob(this, seed) : ForwardVoter.SnapshotJob(this, seed);
}
