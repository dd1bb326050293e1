using HetPair.Simulation.Kinetics;
using HetPair.Text;

namespace HetPair.Simulation.Averaging;

/// <summary>The averages of runs from one start, and what they show of themselves.</summary>
/// <param name="Rates">The model.</param>
/// <param name="Tally">The runs.</param>
/// <param name="Plan">Their shape; null for cluster updates, which have no time.</param>
internal sealed record TimeAverages(NetworkRates Rates, StationaryTally Tally, RunPlan? Plan)
{
    // Chance alone gives a magnetization of about 1/√N.
    private const double ChanceMagnetizations = 2.5;
    private const double ClearMagnetization = 0.25;
    private const double LargestSoundSpread = 0.5;
    private const double LargeExcursion = 30;
    private const double ClearGap = 0.02;
    private const double ClearErrors = 5;

    // With no death in a time T, a lifetime under T/3 is excluded at 95%.
    private const double UnseenDeaths = 3;

    // Fewer deaths than this leave the lifetime uncertain by over a fifth.
    private const int EnoughDeaths = 25;
    private const double NearDeath = 0.15;

    /// <summary>Whether the model has one stationary state, in which up and down are equally likely.</summary>
    public bool IsMirrored => Rates.IsSymmetric && !Rates.CanFreeze;

    public bool IsMagnetized => Tally.Magnetization.Value > ChanceMagnetizations / Math.Sqrt(Rates.Network.NodeCount);

    public bool IsOrdered => IsMagnetized && Tally.Magnetization.Value > ClearMagnetization;

    /// <summary>Whether runs are in different phases, or pass between mirrored ones.</summary>
    public bool IsMixed =>
        Tally.Splits(Moments.Up)
        || (
            Rates.IsSymmetric
            && IsOrdered
            && Tally.Magnetization.Value - Math.Abs((2 * Tally.Up.Value) - 1) > ClearMagnetization
        );

    /// <summary>Whether active links were seen so seldom that their spread says nothing of the error.</summary>
    public bool HardlyMoved => Tally.Rho.Value == 0 || (IsErratic && ActiveLinks < 1);

    /// <summary>
    /// Whether the majority changed, or a minority that is nearly always absent grew large. No barrier holds such a
    /// phase: it is only waiting for a rare flip.
    /// </summary>
    public bool LeavesPhase
    {
        get
        {
            double largest = Math.Min(Tally.Highest, 1 - Tally.Lowest),
                usual = Math.Max((1 - Tally.Magnetization.Value) / 2, 1.0 / Rates.Network.NodeCount);
            return largest >= 0.5 || largest > LargeExcursion * usual;
        }
    }

    /// <summary>
    /// Whether the averages have stopped changing. Symmetry gives the limit of up, so it need not have.
    /// </summary>
    public bool IsSettled =>
        !(Tally.Grows || Tally.Drifts(Moments.Rho) || Tally.Drifts(Moments.Magnetization) || HasTooFewCopies)
        && !(IsErratic && ActiveLinks >= 1 && !IsMixed)
        && (
            IsMirrored
                ? !Tally.Remembers(Moments.Magnetization) && (!Tally.Remembers(Moments.Up) || IsOrdered || IsMixed)
                : !Tally.Drifts(Moments.Up) && (!Tally.Remembers(Moments.Up) || IsMixed)
        );

    /// <summary>Whether the runs went on for many lifetimes.</summary>
    public bool IsShortLived => Tally.Deaths > 0 && Plan!.Duration > 4 * Tally.Lifetime.Value;

    /// <summary>
    /// Whether longer runs would measure the lifetime: few copies died, or none did but some came close.
    /// </summary>
    public bool HasUnsureLifetime =>
        Tally.Deaths < EnoughDeaths
        && (Tally.Deaths > 0 || (Rates.CanFreeze && Tally.Lowest < NearDeath * Tally.Up.Value));

    /// <summary>The length of the runs in words.</summary>
    public string Until => Plan is null ? "when they ended" : $"at t = {Numbers.Format(Plan.Duration, digits: 3)}";

    private int Order => IsMirrored ? Moments.Magnetization : Moments.Up;

    private double ActiveLinks => Tally.Rho.Value * Rates.Network.LinkCount;

    // Whether single runs differ in ρ by a large part of its mean, so that none is long enough to average.
    private bool IsErratic => Tally.Runs >= 4 && Tally.Rho.RelativeError * Math.Sqrt(Tally.Runs) > LargestSoundSpread;

    private bool HasTooFewCopies =>
        Tally.Deaths > 0 && (Tally.IsLopsided || Plan!.Duration / Tally.Lifetime.Value > Plan.Copies);

    /// <summary>Whether other runs end elsewhere. Where only some of them do, their error would hide that.</summary>
    public bool Differs(TimeAverages other) =>
        Tally.Differs(other.Tally, Moments.Rho)
        || Tally.Differs(other.Tally, Order)
        || Math.Abs(Tally.Mean(Order).Value - other.Tally.Mean(Order).Value)
            > ClearGap + (ClearErrors * Tally.Mean(Order).Error)
            && other.IsErratic;

    /// <summary>The averages as a result. Their errors are unknown if they are not <paramref name="sound"/>.</summary>
    public StationaryState State(Settling settling, string? note, bool sound = true)
    {
        Estimate Checked(Estimate value) => sound && !HardlyMoved ? value : value.WithUnknownError;
        Estimate fluctuation = Tally.Fluctuation(Rates.IsSymmetric);
        int nodes = Rates.Network.NodeCount;
        return new StationaryState(
            Checked(Tally.Up),
            Checked(Tally.Rho),
            Checked(Tally.Magnetization),
            settling,
            Tally.Runs,
            note
        )
        {
            Duration = Plan?.Duration,
            Fractions = [.. Enumerable.Range(Moments.Width, Rates.Compartments).Select(Tally.Mean).Select(Checked)],
            Susceptibility = Checked(new(nodes * fluctuation.Value, nodes * fluctuation.Error)),
            BinderCumulant = Rates.IsSymmetric ? Checked(Tally.BinderCumulant) : null,
            Lifetime = Tally.Deaths > 0 ? Checked(Tally.Lifetime) : null,
            LifetimeAtLeast =
                Rates.CanFreeze && Tally.Deaths == 0
                    ? 0.75 * Plan?.Duration * Plan?.Copies * Tally.Runs / UnseenDeaths
                    : null,
        }
            .AddNote(HardlyMoved ? "Active links were too rare for the runs to measure, so errors are unknown." : null)
            .AddNote(Tally.Runs < 4 ? "So few runs cannot show whether the state is stationary." : null);
    }

    public StationaryState Drifting() =>
        State(
            Settling.Drifting,
            $"The runs were still drifting {Until}, so no stationary state was found. Use evolve to follow them."
        );

    /// <summary>The main value in words, for a note on other starts.</summary>
    public override string ToString() => IsMirrored ? $"a magnetization of {Tally.Magnetization}" : $"up = {Tally.Up}";
}
