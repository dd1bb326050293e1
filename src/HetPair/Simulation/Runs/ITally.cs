namespace HetPair.Simulation.Runs;

/// <summary>Gathers the rows of runs, which it is given in the order of their numbers.</summary>
internal interface ITally
{
    /// <summary>
    /// The relative standard error of the main result, which <see cref="Sampling.Precision"/> aims at.
    /// </summary>
    double RelativeError { get; }

    void Add(ReadOnlySpan<double> row);
}
