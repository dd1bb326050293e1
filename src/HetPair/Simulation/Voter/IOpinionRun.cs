using HetPair.Numerics;

namespace HetPair.Simulation.Voter;

/// <summary>One thread's run of any variant of the voter model, which can show the opinion of every node.</summary>
internal interface IOpinionRun
{
    /// <summary>Draws a start, and goes back to time 0.</summary>
    void Reset(ref RandomStream random);

    void Advance(double span, ref RandomStream random, CancellationToken cancellation);

    /// <summary>As <see cref="VoterProcess.DrawOpinions"/> numbers them. Valid until the next call.</summary>
    ReadOnlySpan<int> Opinions();
}
