namespace HetPair.Simulation.Averaging;

/// <summary>The places of the weighted sums that a run keeps over a stretch of time.</summary>
internal static class Moments
{
    public const int Weight = 0;
    public const int Up = 1;
    public const int Rho = 2;
    public const int Magnetization = 3;
    public const int UpSquared = 4;
    public const int FourthPower = 5;
    public const int Deaths = 6;
    public const int TimeAlive = 7;

    /// <summary>The number of these. The fraction in each state of a compartmental model follows them.</summary>
    public const int Width = 8;

    /// <summary>Adds one observed state.</summary>
    public static void Add(Span<double> sums, double up, double rho)
    {
        double m = (2 * up) - 1;
        sums[Weight]++;
        sums[Up] += up;
        sums[Rho] += rho;
        sums[Magnetization] += Math.Abs(m);
        sums[UpSquared] += up * up;
        sums[FourthPower] += m * m * m * m;
    }
}
