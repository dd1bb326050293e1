using HetPair.Numerics;

namespace HetPair.Simulation.Dual;

/// <summary>
/// Makes several runs of coalescing walks at once, each in a lane with its own <see cref="Genealogy"/>.
/// </summary>
internal interface ICoalescingRuns
{
    /// <summary>Starts a run, and takes it as far as it goes fast on its own.</summary>
    void Begin(int lane, RandomStream random, CancellationToken cancellation);

    /// <summary>Ends all runs that have begun, side by side, so that their waits for memory overlap.</summary>
    void Finish(CancellationToken cancellation);
}
