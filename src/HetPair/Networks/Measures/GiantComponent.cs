namespace HetPair.Networks.Measures;

/// <summary>The giant component of a large network in which given degrees are linked at random.</summary>
internal static class GiantComponent
{
    private const int Halvings = 30;

    /// <summary>
    /// The fraction of nodes in it: 1 − Σ P_k u^k, where u = Σ Q_k u^(k−1) is the probability that a link leads to a
    /// finite part.
    /// </summary>
    public static double Fraction(DegreeLaw law)
    {
        if (law.SecondMoment <= 2 * law.MeanDegree)
        {
            return 0;
        }

        double Sum(Func<int, double> weight, double u, int less)
        {
            double sum = 0,
                power = 1;
            for (int c = 0; c < law.Degrees.Count && power > 1e-12; c++)
            {
                power = Math.Pow(u, Math.Max(0, law.Degrees[c] - less));
                sum += weight(c) * power;
            }

            return sum;
        }

        (double low, double high) = (0, 1);
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = Sum(law.EndShare, middle, 1) > middle ? (middle, high) : (low, middle);
        }

        return 1 - Sum(c => law.Shares[c], low, 0);
    }
}
