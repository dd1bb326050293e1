namespace HetPair.Simulation.Runs;

/// <summary>Makes a precision aim at the estimate that is reported, where that is not the tally's own.</summary>
/// <param name="rest">Takes every row.</param>
/// <param name="main">The estimate, from the tally and the number of runs.</param>
internal sealed class JudgedTally<TTally>(TTally rest, Func<TTally, long, Estimate> main) : ITally
    where TTally : ITally
{
    private long runs;

    public TTally Rest => rest;

    public double RelativeError => main(rest, runs).RelativeError;

    public void Add(ReadOnlySpan<double> row)
    {
        rest.Add(row);
        runs++;
    }
}
