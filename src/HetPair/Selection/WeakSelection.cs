using HetPair.Models;
using HetPair.Theory;
using HetPair.Theory.Voter;
using MathNet.Numerics;

namespace HetPair.Selection;

/// <summary>Fixation by the diffusion of ω on a theory's plateau, which holds for a fitness near 1.</summary>
public static class WeakSelection
{
    /// <summary>
    /// The probability that up takes over, (1 − e^(−αω)) / (1 − e^(−α)) with α = N ln r (Σ P z)(Σ P z f) / Σ P z² f;
    /// null where the theory has no plateau.
    /// </summary>
    public static double? Fixation(this Plateau plateau, double fitness, Start start) =>
        start is { RandomCount: 1, HasZealots: false }
            ? plateau.FixationByClass(fitness)?.Zip(plateau.System.Shares, (chance, share) => chance * share).Sum()
        : Strength(plateau, fitness) is { } alpha ? Chance(alpha, plateau.UpWins(start))
        : null;

    /// <summary>Fixation from one node of each class.</summary>
    internal static double[]? FixationByClass(this Plateau plateau, double fitness)
    {
        PairSystem system = plateau.System;
        double total =
            system.Law.NodeCount * system.Shares.Zip(system.NodeWeights, (share, weight) => share * weight).Sum();
        return Strength(plateau, fitness) is { } alpha
            ? Array.ConvertAll(system.NodeWeights, weight => Chance(alpha, weight / total))
            : null;
    }

    /// <summary>Fixation in a well-mixed population of the same size, from as many up nodes.</summary>
    internal static double WellMixed(double nodes, double fitness, Start start, double upShare)
    {
        double alpha = nodes * Math.Log(fitness);

        // Averaging r^−n over a binomial n gives the formula at an effective share.
        return Chance(
            alpha,
            start.Up is { } up && fitness != 1 ? -Math.Log(1 - up + (up / fitness)) / Math.Log(fitness) : upShare
        );
    }

    private static double? Strength(Plateau plateau, double fitness)
    {
        Fitness.Check(fitness);
        PairSystem system = plateau.System;
        double Sum(Func<int, double> term) =>
            system.Shares.Select((share, c) => share * system.NodeWeights[c] * term(c)).Sum();
        return plateau.FlipRates is not { } flips
            ? null
            : system.Law.NodeCount
                * Math.Log(fitness)
                * Sum(_ => 1)
                * Sum(c => flips[c])
                / Sum(c => system.NodeWeights[c] * flips[c]);
    }

    private static double Chance(double alpha, double share) =>
        alpha == 0 ? share
        : alpha < 0 ? Math.Exp(alpha * (1 - share)) * Chance(-alpha, share)
        : SpecialFunctions.Expm1(-alpha * share) / SpecialFunctions.Expm1(-alpha);
}
