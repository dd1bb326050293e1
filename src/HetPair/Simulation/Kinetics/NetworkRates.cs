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
    private readonly Lazy<Func<SpinProcess>> newProcess;

    /// <summary>
    /// The rates of a two-state model, in which the nodes marked in <paramref name="isFixed"/> never flip.
    /// </summary>
    public NetworkRates(Network network, BinaryModel model, bool[]? isFixed = null)
    {
        (Network, IsFixed) = (network, isFixed);
        CompartmentModel? epidemic = CompartmentModel.Of(model);
        if (network.IsWeighted || network.IsDirected)
        {
            Transitions = new TransitionTables(
                network,
                epidemic ?? throw new InputException(CountsNeighbours),
                isFixed
            );
            (Typical, IsMonotone, CanFreeze) = (TypicalOf(Transitions), epidemic.Ends, true);
            newProcess = new(() => SimulatorOf(Transitions));
            return;
        }

        network.RequireConnected();
        DegreeLaw law = network.DegreeLaw();
        ByDegree = new RateTables(model, law);
        (double[] Up, double[] Down)[] tables = ByDegree.Tables;
        Typical = tables.Select((table, c) => law.Shares[c] * Math.Max(table.Up.Average(), table.Down.Average())).Sum();
        HashSet<int> free =
        [
            .. Enumerable.Range(0, network.NodeCount).Where(i => isFixed?[i] != true).Select(network.Degree),
        ];
        IsMonotone = tables.All(table => table.Up.Max() == 0) || tables.All(table => table.Down.Max() == 0);
        CanFreeze = tables.All(table =>
            table.Up.Contains(0) || table.Down.Contains(0) || !free.Contains(table.Up.Length - 1)
        );
        IsSymmetric = ByDegree.IsSymmetric && isFixed is null;

        epidemic ??= AsEpidemic(tables);
        Transitions = epidemic is null ? null : new TransitionTables(network, epidemic, isFixed);
        newProcess = new(() =>
        {
            if (Transitions is not null && (!model.IsCounting || ContactRates.Suit(Transitions)))
            {
                return SimulatorOf(Transitions);
            }

            var counting = new CountingRates(network, ByDegree, isFixed);
            return () => new CountingProcess(counting, CanFreeze);
        });
    }

    /// <summary>
    /// The rates of a compartmental model. The arguments are those of <see cref="TransitionTables"/>.
    /// </summary>
    public NetworkRates(Network network, CompartmentModel model, bool[]? isFixed = null, bool endsAtExtinction = false)
    {
        (Network, IsFixed, Transitions) = (
            network,
            isFixed,
            new TransitionTables(network, model, isFixed, endsAtExtinction)
        );
        (Typical, IsMonotone, Compartments) = (TypicalOf(Transitions), model.Ends, model.States.Count);
        CanFreeze = Transitions
            .Alone.Where((alone, state) => state != Transitions.ImmuneState && alone * Transitions.IsLive[state] == 0)
            .Any();
        newProcess = new(() => SimulatorOf(Transitions));
    }

    /// <summary>Why most two-state models refuse weights and direction.</summary>
    public static string CountsNeighbours =>
        "This model counts neighbours, so it cannot follow link weights or direction. Leave them out, or use sis, "
        + "contact, a compartmental model or the voter model.";

    public Network Network { get; }

    /// <summary>The number of states of a compartmental model; 0 for a model of up and down.</summary>
    public int Compartments { get; }

    /// <summary>Whether each node never changes; null if all can.</summary>
    public bool[]? IsFixed { get; }

    /// <summary>The flip rates of a two-state model, on a network without weights and direction.</summary>
    public RateTables? ByDegree { get; }

    /// <summary>The model as spontaneous and induced transitions, if it can be written so.</summary>
    public TransitionTables? Transitions { get; }

    /// <summary>
    /// The rate that sets the scale of time: each node's fastest change, averaged over its neighbours' states and over
    /// nodes.
    /// </summary>
    public double Typical { get; }

    /// <summary>Whether no node returns to a state that it has left, so that every run ends.</summary>
    public bool IsMonotone { get; }

    /// <summary>Whether every node has a rate of 0 somewhere, without which no state is absorbing.</summary>
    public bool CanFreeze { get; }

    /// <summary>Whether exchanging up and down leaves the model unchanged.</summary>
    public bool IsSymmetric { get; private set; }

    /// <summary>Each node's probability to start up. Zealots are refused unless these rates hold them.</summary>
    public double[] UpChances(Start start) => start.UpChances(Network, holdsZealots: IsFixed is not null);

    /// <summary>A start with each node up with this probability, but with the zealots of another.</summary>
    public Start RandomLike(Start start, double up)
    {
        ILookup<double, string> zealots = start
            .Zealots(Network)
            .ToLookup(each => each.Up, each => Network.Label(each.Node));
        return Start.Random(up).WithZealots(zealots[1], zealots[0]);
    }

    public SpinProcess NewProcess() => newProcess.Value();

    public Job NewJob(string name, int width, double seconds, long seed, ProcessRun run) =>
        Job.RunByRun(name, width, seconds + 1e-6, seed, () =>
        {
            SpinProcess process = NewProcess();
            return (row, ref random, cancellation) => run(process, row, ref random, cancellation);
        });

    /// <summary>The same rates, to be measured like those of neighbouring models that are not symmetric.</summary>
    public NetworkRates IgnoringSymmetry()
    {
        var copy = (NetworkRates)MemberwiseClone();
        copy.IsSymmetric = false;
        return copy;
    }

    private static Func<SpinProcess> SimulatorOf(TransitionTables rates)
    {
        if (ContactRates.Suit(rates))
        {
            var contacts = new ContactRates(rates);
            return () => new ContactProcess(contacts);
        }

        var tables = new LinkProcess.Tables(rates);
        return () => new LinkProcess(tables);
    }

    private static double TypicalOf(TransitionTables rates) =>
        Math.Max(
            rates.Alone.Max(),
            rates.Inducing.Max() * rates.MeanWeight * rates.Outward.Targets.Length / (2.0 * rates.Network.NodeCount)
        );

    // A user's own rates may be those of sis.
    private static CompartmentModel? AsEpidemic((double[] Up, double[] Down)[] tables)
    {
        (double infection, double recovery) = (tables[0].Up[1], tables[0].Down[0]);
        return tables.All(table =>
            RateTables.Matches(table.Up, m => infection * m) && table.Down.All(rate => rate == recovery)
        )
            ? CompartmentModel.Parse("sis:infection=0").With("infection", infection).With("recovery", recovery)
            : null;
    }
}
