namespace HetPair.Simulation.Dual;

/// <summary>One thread's way from a walker on every node to the few that <see cref="Endings"/> take over.</summary>
internal interface IBeginnings
{
    /// <summary>Takes runs that have just been reset that far, and leaves their walkers' sites in them.</summary>
    void Run(ReadOnlySpan<Beginning> runs, CancellationToken cancellation);
}
