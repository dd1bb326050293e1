using HetPair.Analysis.Quantities;
using HetPair.Simulation;

namespace HetPair.Analysis.Problems;

/// <summary>The fields that only a simulated stationary state has.</summary>
internal static class SampledState
{
    public static MethodResult AddTo(MethodResult result, StationaryState state)
    {
        (Quantity Quantity, Estimate? Value)[] measured =
        [
            (Quantity.Susceptibility, state.Susceptibility),
            (Quantity.BinderCumulant, state.BinderCumulant),
            (Quantity.Lifetime, state.Lifetime),
        ];
        foreach ((Quantity quantity, Estimate? value) in measured.Where(field => field.Value is not null))
        {
            result.Set(quantity, state.Settling == Settling.Drifting ? null : value);
        }

        if (state.LifetimeAtLeast is { } bound && state.Settling != Settling.Drifting)
        {
            result.Set(Quantity.LifetimeAtLeast, bound);
        }

        if (state.Survival is { } survival)
        {
            result.Set(Quantity.Survival, survival).Set(Quantity.SurvivalTime, state.SurvivalTime);
        }

        return result.Set(Quantity.Runs, state.Runs);
    }
}
