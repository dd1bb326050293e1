using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;
using HetPair.Theory.Voter;

namespace HetPair.Theory;

/// <summary>The homogeneous pair approximation (<c>pa</c>) for the voter model, after Vazquez and Eguíluz.</summary>
public static class HomogeneousPair
{
    /// <summary>
    /// The plateau ρ = (κ − 2) / (2 (κ − 1)), with κ = μ for the direct rule and μ₂/μ for the others.
    /// </summary>
    public static Plateau Solve(DegreeLaw law, CopyingRule rule = CopyingRule.Direct) =>
        Solve(new DegreePairSystem(rule, law));

    internal static Plateau Solve(PairSystem system) =>
        Branching(system) is var kappa && kappa > 2 + 1e-9
            ? Plateau.Uniform(system, (kappa - 2) / (2 * (kappa - 1)))
            : new Plateau(
                system,
                "This theory has a quasi-stationary state only for κ > 2, and here κ = "
                    + $"{Numbers.Format(kappa, digits: 3)}."
            );

    /// <summary>ρ(t) from ρ = 1/2 at m = 0, which solves dρ/dt = (2ρ/μ) [(κ − 1)(1 − 2ρ) − 1].</summary>
    internal static double RhoAfter(DegreePairSystem system, double time)
    {
        double kappa = Branching(system),
            growth = 2 * (kappa - 2) / system.UpdateDegree,
            decay = Math.Exp(-growth * time);
        double spent = Math.Abs(growth * time) < 1e-8 ? time : (1 - decay) / growth;
        return double.IsFinite(decay) ? 1 / ((2 * decay) + (4 * (kappa - 1) / system.UpdateDegree * spent)) : 0;
    }

    private static double Branching(PairSystem system) =>
        system.Rule == CopyingRule.Direct ? system.Law.MeanDegree : system.Law.SecondMoment / system.Law.MeanDegree;
}
