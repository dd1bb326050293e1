using HetPair.Models;
using HetPair.Simulation.Kinetics;

namespace HetPair.Simulation.Averaging;

/// <summary>
/// The stationary state of a model that treats up and down alike and cannot be absorbed. In the long run up is exactly
/// 1/2, but an ordered phase can outlast any run, and so can a pattern of domains.
/// </summary>
internal sealed class MirroredPhases(NetworkRates rates, Sampling sampling)
{
    public const string Broken =
        "The symmetry between up and down is broken: up averages over phases, and magnetization, the mean of "
        + "|2 up - 1|, describes one. A start such as --up 0.9 favours one phase.";

    private const string Exchanged =
        "The runs pass between two mirrored phases, or end in either, so up is 1/2 by symmetry. Magnetization, the "
        + "mean of |2 up - 1|, describes one phase.";

    private const string Clusters = "These are equilibrium values of the Ising model, sampled by flipping clusters.";

    // The Binder cumulant is 2/3 where |m| has one sharp value.
    private const double OnePhaseCumulant = 0.6;
    private const double ChanceErrors = 4;

    /// <param name="start">The start.</param>
    /// <param name="isingCoupling">The coupling over the temperature, for an Ising model.</param>
    /// <param name="checks">Whether to try an ordered start as well.</param>
    public StationaryState Sample(Start start, double? isingCoupling, bool checks)
    {
        if (isingCoupling is { } coupling)
        {
            return SampleIsing(start, coupling);
        }

        var run = new LongRun(rates, start);
        if (!checks || start.Up is 0 or 1)
        {
            return Judge(new TimeAverager(rates, sampling) { IsOneOfMany = true }.Follow(run));
        }

        var ordered = new Lazy<TimeAverages>(() =>
            TimeAverager.ForCheck(rates, sampling, "up").Follow(new LongRun(rates, Start.Random(1)))
        );
        TimeAverages given = new TimeAverager(rates, sampling).Follow(run, enough: soFar => HasDomains(soFar, ordered));
        if (sampling.Cancellation.IsCancellationRequested || (given.IsSettled && !given.LeavesPhase && !given.IsMixed))
        {
            return Judge(given);
        }

        if (HasDomains(given, ordered))
        {
            return (given.LeavesPhase ? Symmetric(ordered.Value, Broken) : Phase(ordered.Value, given)).AddNote(
                "The values are those of runs from a uniform state. From the given start, runs were still divided "
                    + $"into domains {given.Until}, with {given}."
            );
        }

        StationaryState state = Judge(given);
        if (!given.IsSettled || !given.Differs(ordered.Value))
        {
            return state;
        }

        if (!ordered.Value.IsSettled)
        {
            return state.AddNote(
                "The values may depend on the start: runs from all up were still drifting "
                    + $"{ordered.Value.Until}, with {ordered.Value}."
            );
        }

        state.Settling = Settling.StartDependent;
        return state.AddNote(
            $"The values depend on the start: runs from all up stay at {ordered.Value}, so one of "
                + "the two states is only metastable."
        );
    }

    // Runs that have ordered in parts, and have more active links than a phase that lasts, hold walls between domains.
    private static bool HasDomains(TimeAverages given, Lazy<TimeAverages> ordered) =>
        !given.IsSettled
        && (given.IsMagnetized || given.Tally.Drifts(Moments.Rho))
        && ordered.Value is { IsSettled: true, LeavesPhase: false, HardlyMoved: false }
        && given.Tally.Rho.Value > ordered.Value.Tally.Rho.Value;

    private static StationaryState Judge(TimeAverages averages)
    {
        if (!averages.IsSettled)
        {
            return averages.Drifting();
        }

        return averages.LeavesPhase ? Limit(averages) : Phase(averages, averages);
    }

    private static StationaryState Limit(TimeAverages averages)
    {
        Estimate up = averages.Tally.Up;
        bool isMixed = averages.IsOrdered || averages.Tally.Splits(Moments.Up);
        if (isMixed || Math.Abs(up.Value - 0.5) > ChanceErrors * up.Error)
        {
            return Symmetric(averages, Exchanged);
        }

        return averages.State(Settling.Stationary, null);
    }

    private static StationaryState Symmetric(TimeAverages averages, string note)
    {
        StationaryState state = averages.State(Settling.Mixed, note);
        state.Up = new Estimate(0.5, 0);
        return state;
    }

    // The values of a phase, on the side that the runs from the given start have kept to.
    private static StationaryState Phase(TimeAverages values, TimeAverages given)
    {
        StationaryState state = values.State(
            given.HardlyMoved ? Settling.StartDependent : Settling.Stationary,
            "Up depends on the start: the runs stayed in one of two mirrored phases, and the opposite start gives "
                + "1 - up. Over a time long enough to pass between them, up is 1/2."
        );
        Estimate order = state.Magnetization;
        state.Up = new Estimate((1 + Math.CopySign(order.Value, given.Tally.Up.Value - 0.5)) / 2, order.Error / 2);
        return state;
    }

    // Equilibrium needs no dynamics, which is followed only to see whether it keeps to the phase of a biased start.
    private StationaryState SampleIsing(Start start, double coupling)
    {
        TimeAverages equilibrium = new TimeAverager(rates, sampling).FlipClusters(coupling);
        if (!equilibrium.IsSettled)
        {
            return equilibrium.Drifting();
        }

        if (start.Up == 0.5 || !equilibrium.IsMagnetized || sampling.Cancellation.IsCancellationRequested)
        {
            return Limit(equilibrium)
                .AddNote(start.Up == 0.5 && equilibrium.IsOrdered ? "A start such as --up 0.9 favours one." : null)
                .AddNote(Clusters);
        }

        TimeAverages given = TimeAverager
            .ForCheck(rates, sampling, "the start")
            .Follow(new LongRun(rates, start), enough: _ => true);
        if (given.LeavesPhase)
        {
            return Limit(equilibrium).AddNote(Clusters);
        }

        if (given.IsSettled && given.Tally.Differs(equilibrium.Tally, Moments.Magnetization))
        {
            return given.State(
                Settling.StartDependent,
                "The values depend on the start: the runs stayed in a metastable state, while "
                    + $"equilibrium has up = 1/2 and {equilibrium}."
            );
        }

        bool isOnePhase = equilibrium.Tally.BinderCumulant.Value > OnePhaseCumulant;
        return (isOnePhase ? Phase(equilibrium, given) : Limit(equilibrium)).AddNote(Clusters);
    }
}
