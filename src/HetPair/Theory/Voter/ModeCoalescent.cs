using System.Numerics.Tensors;
using HetPair.Numerics.Laplacians;

namespace HetPair.Theory.Voter;

/// <summary>
/// The time that the bulk of a network takes to agree, from the modes of its random walk. The meeting time is a sum
/// of one part m_k for each mode. The entropy formula lets every part slow down any number of walkers. But k modes
/// can keep at most k + 1 walkers apart, as k + 1 loosely joined communities would. So the mean time with n walkers is
/// t_n = (n m_(n−1) + Σ_(k≥n) m_k) / C(n, 2), with the parts in falling order.
/// </summary>
internal sealed class ModeCoalescent
{
    /// <summary>The modes that are computed. The rest continue them as a power of k, fixed by their sum.</summary>
    private const int ComputedModes = 8;

    // The search for them ends once a step adds less than this fraction of the meeting time.
    private const double Tolerance = 2e-3;
    private const double SteepestPower = 64;
    private const int Bisections = 50;

    // In the search for the power, terms beyond these are summed as an integral.
    private const int SummedTerms = 2000;

    // t_n, from n = 2 on.
    private readonly double[] stays;

    public ModeCoalescent(GreenFunction green, WalkerMeetings meetings)
    {
        // The parts are half the eigenvalues of G, weighted by where walkers meet and centred there.
        int nodes = meetings.Places.Length;
        double[] places = Array.ConvertAll(meetings.Places, place => Math.Max(0, place));
        double sum = places.Sum();
        double[] roots = Array.ConvertAll(places, place => Math.Sqrt(place / sum));
        void Centre(double[] vector) =>
            TensorPrimitives.MultiplyAdd(roots, -EightLanes.Dot(vector, roots), vector, vector);
        double[] Apply(double[] vector)
        {
            double[] right = [.. vector];
            Centre(right);
            TensorPrimitives.Multiply<double>(right, roots, right);
            double[] image = green.Apply(right);
            TensorPrimitives.Multiply<double>(image, roots, image);
            Centre(image);
            return image;
        }

        // This total makes the result exact on a complete graph.
        double total = meetings.MeetingTime * (1 - (1.0 / nodes));
        double[] eigenvalues = LeadingEigenvalues.Of(
            Apply,
            nodes,
            Math.Min(ComputedModes, nodes - 1),
            2 * Tolerance * total
        );
        double[] parts = Continue(Array.ConvertAll(eigenvalues, value => value / 2), nodes - 1, total);
        stays = new double[parts.Length];
        double later = 0;
        for (int walkers = nodes; walkers >= 2; later += parts[walkers-- - 2])
        {
            stays[walkers - 2] = 2 * ((walkers * parts[walkers - 2]) + later) / (walkers * (walkers - 1.0));
        }
    }

    /// <summary>Σ_n t_n [1 − ωⁿ − (1 − ω)ⁿ]: the time until all walkers stand on nodes that started alike.</summary>
    /// <param name="upWins">ω.</param>
    public double ConsensusTime(double upWins)
    {
        // Of n nodes, all are up, all are down, or they differ. Nothing is subtracted, so a tiny ω keeps its digits.
        const double Negligible = 1e-100;
        (double allUp, double allDown, double differ, double time) = (upWins, 1 - upWins, 0, 0);
        foreach (double stay in stays)
        {
            differ += (allUp * (1 - upWins)) + (allDown * upWins);
            allUp = allUp < Negligible ? 0 : allUp * upWins;
            allDown = allDown < Negligible ? 0 : allDown * (1 - upWins);
            time += stay * differ;
        }

        return time;
    }

    /// <summary>
    /// The same for many opinions, where two nodes start alike with the probability <paramref name="alike"/>.
    /// </summary>
    public double ConsensusTimeOfMany(double alike) =>
        stays.Select((stay, at) => stay * (1 - Math.Pow(alike, at + 1))).Sum();

    // All parts, with the given sum.
    private static double[] Continue(double[] leading, int count, double total)
    {
        double rest = total - leading.Sum();
        if (rest <= 0 || count == leading.Length)
        {
            double scale = total / leading.Sum();
            return [.. leading.Select(part => part * scale), .. new double[count - leading.Length]];
        }

        (double flat, double steep) = (0, SteepestPower);
        for (int step = 0; step < Bisections; step++)
        {
            double power = (flat + steep) / 2;
            (flat, steep) = leading[^1] * TailSum(leading.Length, count, power) > rest ? (power, steep) : (flat, power);
        }

        double[] tail =
        [
            .. Enumerable
                .Range(leading.Length + 1, count - leading.Length)
                .Select(k => Math.Pow((double)leading.Length / k, flat)),
        ];
        double factor = rest / tail.Sum();
        return [.. leading, .. tail.Select(part => part * factor)];
    }

    // Σ (first / k)^power over first < k ≤ last.
    private static double TailSum(int first, int last, double power)
    {
        int summed = Math.Min(last, SummedTerms);
        double Term(double k) => Math.Pow(first / k, power);
        double span = Math.Log((last + 0.5) / (summed + 0.5)),
            growth = (1 - power) * span;
        return Enumerable.Range(first + 1, summed - first).Sum(k => Term(k))
            + (
                Term(summed + 0.5)
                * (summed + 0.5)
                * span
                * (Math.Abs(growth) < 1e-6 ? 1 : (Math.Exp(growth) - 1) / growth)
            );
    }
}
