using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Kinetics;

/// <summary>Makes one run on a thread's process, and writes what it saw to <paramref name="row"/>.</summary>
internal delegate void ProcessRun(
    SpinProcess process,
    Span<double> row,
    ref RandomStream random,
    CancellationToken cancellation
);

/// <summary>A model's checked rates on one network, and what follows from them. Shared by all threads.</summary>
internal sealed class NetworkRates
{
    private readonly Lazy<ContactRates>? contacts;

    public NetworkRates(Network network, BinaryModel model)
    {
        network.RequireConnected();
        Network = network.IsWeighted
            ? throw new InputException(
                "Models other than the voter model count neighbours and cannot follow link weights. "
                    + "Leave the weights out."
            )
            : network;
        DegreeLaw law = network.DegreeLaw();
        var byDegree = new RateTables(model, law);
        (double[] Up, double[] Down)[] tables = byDegree.Tables;
        List<double> rates = [];
        FirstCell = new int[law.MaxDegree + 1];
        foreach ((double[] up, double[] down) in tables)
        {
            int k = up.Length - 1;
            FirstCell[k] = rates.Count;
            rates.AddRange(Enumerable.Range(0, k + 1).SelectMany(m => new[] { up[m], down[k - m] }));
        }

        Rates = [.. rates];
        Highest = Rates.Max();
        Chances = Array.ConvertAll(Rates, rate => (ulong)Math.ScaleB(rate / Highest, 64));
        Typical = tables.Select((table, c) => law.Shares[c] * Math.Max(table.Up.Average(), table.Down.Average())).Sum();
        IsMonotone = tables.All(table => table.Up.Max() == 0) || tables.All(table => table.Down.Max() == 0);
        CanFreeze = tables.All(table => table.Up.Contains(0) || table.Down.Contains(0));
        IsSymmetric = byDegree.IsSymmetric;

        // Where infection far outruns recovery, most contacts would be idle.
        double infection = tables[0].Up[1];
        bool isEpidemic = tables.All(table =>
            RateTables.Matches(table.Up, m => infection * m)
            && table.Down.All(rate => rate == table.Down[0] && infection < 2 * rate)
        );
        contacts = isEpidemic || !model.IsCounting ? new(() => new ContactRates(network, model, byDegree)) : null;
    }

    public Network Network { get; }

    /// <summary>The flip rate of each cell. A node's cell is <c>FirstCell[k] + 2m + spin</c>.</summary>
    public double[] Rates { get; }

    public int[] FirstCell { get; }

    /// <summary>Each cell's rate as a share of the highest, in units of 2^−64.</summary>
    public ulong[] Chances { get; }

    public double Highest { get; }

    /// <summary>
    /// The rate that sets the scale of time: each node's faster direction, averaged over counts and nodes.
    /// </summary>
    public double Typical { get; }

    /// <summary>Whether nodes flip in one direction only, so that every run ends.</summary>
    public bool IsMonotone { get; }

    /// <summary>Whether every node has a rate of 0 somewhere, without which no state is absorbing.</summary>
    public bool CanFreeze { get; }

    /// <summary>Whether exchanging up and down leaves the model unchanged.</summary>
    public bool IsSymmetric { get; }

    public SpinProcess NewProcess() =>
        contacts is null ? new CountingProcess(this) : new ContactProcess(contacts.Value);

    public Job NewJob(string name, int width, double seconds, long seed, ProcessRun run) =>
        Job.RunByRun(name, width, seconds + 1e-6, seed, () =>
        {
            SpinProcess process = NewProcess();
            return (row, ref random, cancellation) => run(process, row, ref random, cancellation);
        });
}
