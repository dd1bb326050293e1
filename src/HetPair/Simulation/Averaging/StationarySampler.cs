using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Kinetics;

namespace HetPair.Simulation.Averaging;

/// <summary>Measures where a model settles from a start, and checks that against opposed starts.</summary>
internal sealed class StationarySampler(NetworkRates rates, ModelTraits traits, Sampling sampling)
{
    // Where all up or all down is absorbing, the opposed start stays this far from it.
    private const double NearlyAll = 0.95;

    /// <summary>Whether to spend no work on other starts, the survival and the lifetime, as in a scan.</summary>
    public bool IsOneOfMany { get; init; }

    public StationaryState Sample(Start start)
    {
        if (rates.IsMonotone)
        {
            return FinalStates.Sample(rates, start, sampling);
        }

        var run = new LongRun(rates, start);
        if (Absorbed(run) is { } final)
        {
            return final;
        }

        if (rates.IsSymmetric && !rates.CanFreeze)
        {
            return new MirroredPhases(rates, sampling).Sample(start, traits.IsingCoupling, checks: !IsOneOfMany);
        }

        TimeAverages given = new TimeAverager(rates, sampling) { IsOneOfMany = IsOneOfMany }.Follow(
            traits.SeedsEverywhere is { } full ? new LongRun(rates, full) : run,
            enough: soFar => IsOneOfMany && soFar.IsSettled
        );
        StationaryState state = Judge(given);
        if (IsOneOfMany)
        {
            return state;
        }

        try
        {
            if (traits.SeedsEverywhere is null && state.Settling is Settling.Stationary or Settling.QuasiStationary)
            {
                state = CheckOpposedStarts(start, given, state);
            }

            if (rates.CanFreeze)
            {
                EarlySurvival.Measure(state, rates, traits, start, sampling);
            }
        }
        catch (OperationCanceledException) when (sampling.KeepFinishedRuns)
        {
            // The values that have been measured are kept.
        }

        return state;
    }

    private StationaryState? Absorbed(LongRun run)
    {
        if (!rates.CanFreeze)
        {
            return null;
        }

        SpinProcess process = rates.NewProcess();
        var random = new RandomStream(sampling.For("start").Seed);
        if (run.TryBegin(process, ref random, sampling.Cancellation))
        {
            return null;
        }

        Estimate Seen(double value) => new(value, run.IsSure ? 0 : double.NaN);
        return new StationaryState(
            Seen(process.Up),
            Seen(process.Rho()),
            Seen(Math.Abs((2 * process.Up) - 1)),
            Settling.Final,
            1,
            run.Absorbed
        )
        {
            Fractions =
            [
                .. Enumerable
                    .Range(0, rates.Compartments)
                    .Select(state => Seen((double)process.Count(state) / rates.Network.NodeCount)),
            ],
        };
    }

    private StationaryState Judge(TimeAverages averages)
    {
        if (!averages.IsSettled)
        {
            return averages.IsShortLived
                ? averages.State(
                    Settling.QuasiStationary,
                    $"{StationaryState.Conditioned} The runs had not agreed {averages.Until} on the region where "
                        + "activity lasts longest, so the values give the order of "
                        + "magnitude and their errors are unknown.",
                    sound: false
                )
                : averages.Drifting();
        }

        if (averages.IsMixed)
        {
            return averages.State(
                Settling.Mixed,
                rates.IsSymmetric
                    ? MirroredPhases.Broken
                    : "The runs settled in different states, and these values average over "
                        + "them. Try starts nearer to 0 and to 1."
            );
        }

        return averages.Tally.Deaths > 0
            ? averages.State(Settling.QuasiStationary, StationaryState.Conditioned)
            : averages.State(Settling.Stationary, null);
    }

    private StationaryState CheckOpposedStarts(Start start, TimeAverages given, StationaryState state)
    {
        foreach ((string side, double up) in new[] { ("up", 1.0), ("down", 0.0) })
        {
            LongRun? run = new[] { up, (NearlyAll * up) + ((1 - NearlyAll) * (1 - up)) }
                .Select(chance => new LongRun(rates, rates.RandomLike(start, chance)))
                .FirstOrDefault(candidate => Absorbed(candidate) is null);
            if (run is null)
            {
                continue;
            }

            // Runs that die out where the given ones last have shown a second state, however rough its values are.
            TimeAverages other = TimeAverager
                .ForCheck(rates, sampling, side)
                .Follow(run, enough: soFar => soFar.IsShortLived && !given.IsShortLived);
            if (!given.Differs(other))
            {
                continue;
            }

            string from = $"from {(run.IsSure ? "" : "nearly ")}all {side}";
            if (traits.HasOneActiveState && given.IsShortLived && other.IsShortLived)
            {
                // Of two regions, the one that lives longer holds the quasi-stationary state.
                if (other.Tally.Lifetime.Value > given.Tally.Lifetime.Value)
                {
                    (given, state) = (
                        other,
                        Judge(other).AddNote($"They come from runs {from}, which found a state that lives longer.")
                    );
                }
            }
            else if (other.IsSettled || other.IsShortLived)
            {
                state.Settling = Settling.StartDependent;
                return state.AddNote(
                    $"The values depend on the start: runs {from} stay at {other}, so one of "
                        + "the two states is only metastable."
                );
            }
            else
            {
                state.AddNote(
                    $"The values may depend on the start: runs {from} were still drifting {other.Until}, with {other}."
                );
            }
        }

        return state;
    }
}
