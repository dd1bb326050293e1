using HetPair.Networks;

namespace HetPair.Theory.Closures;

/// <summary>
/// How large a theory's equations are, and roughly how long one time course or stationary state takes.
/// </summary>
internal static class ClosureCost
{
    /// <summary>The most unknowns that are solved for on degrees, which keeps memory near 1 GB.</summary>
    public const double MostOnDegrees = 4e6;

    /// <summary>The same on a network, which keeps it near 4 GB.</summary>
    public const double MostOnNetwork = 2e7;

    private const double SecondsPerUnknown = 3e-5;

    /// <summary>The size of the state, or of the table of rates if that is the greater burden.</summary>
    public static double Unknowns(Method method, DegreeLaw classes, DegreeMixing? mixing, int states)
    {
        double counts = classes.Degrees.Sum(k => 2.0 * (k + 1)),
            size = classes.Degrees.Count,
            pairs = mixing?.NeighbourClasses.Sum(row => (double)row.Length) ?? (size * size);
        return Math.Max(
            counts / 25,
            method switch
            {
                Method.Ame => counts,
                Method.Hpa or Method.HpaCorrelated => states * states * pairs / 2,
                _ => 3 * states * size,
            }
        );
    }

    public static double Unknowns(Method method, Network network, int states) =>
        states * (network.NodeCount + (method == Method.HpaLinks ? (double)states * network.LinkCount : 0));

    public static double Seconds(Method method, DegreeLaw law, DegreeMixing? mixing, int states) =>
        Unknowns(
            method,
            ClosureSource.TypicalClasses(method, law),
            method == Method.HpaCorrelated ? mixing : null,
            states
        ) * (method == Method.Ame ? 1e-4 * Math.Sqrt(1 + (law.MaxDegree / 100.0)) : SecondsPerUnknown);

    /// <summary>The same for any theory on a network.</summary>
    public static double Seconds(Method method, Network network, int states) =>
        ClosureSource.SeesLinks(method)
            ? SecondsPerUnknown * (Unknowns(method, network, states) + (network.LinkCount / 4.0))
            : Seconds(
                method,
                network.DegreeLaw(),
                method == Method.HpaCorrelated ? network.DegreeMixing() : null,
                states
            );
}
