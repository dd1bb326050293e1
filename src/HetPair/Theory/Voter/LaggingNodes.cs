using MathNet.Numerics;

namespace HetPair.Theory.Voter;

/// <summary>
/// The time for which remote nodes keep another opinion after the bulk has agreed. Node i, with the lag d_i, is the
/// part n_i = min(1, π_i G_ii / d_i) of an independent group that gives in at the rate 1 / d_i.
/// </summary>
internal sealed class LaggingNodes
{
    /// <summary>Lags below this fraction of the meeting time are left out, since rounding decides their sign.</summary>
    private const double LeastLag = 1e-6;

    // Nodes whose lags agree this closely are taken together, which changes the delay by about a part in 10^7.
    private const double ClassesPerLog = 256;

    // The delay is a trapezoid sum over ln t, which converges exponentially. Times are relative to the longest lag.
    private const double LogStep = 0.1;
    private const double FirstLogTime = -18;
    private const double LastLogTime = 4;

    // After this many of its lags, a group has given in.
    private const double MostLags = 36;

    private readonly double meetingTime;
    private readonly (double Lag, double Groups)[] classes;

    /// <param name="lags">d_i.</param>
    /// <param name="weights">π_i.</param>
    /// <param name="hittingTimes">G_ii.</param>
    /// <param name="meetingTime">M.</param>
    public LaggingNodes(double[] lags, double[] weights, double[] hittingTimes, double meetingTime)
    {
        var sums = new Dictionary<int, (double Groups, double Logs)>();
        for (int node = 0; node < lags.Length; node++)
        {
            if (lags[node] > LeastLag * meetingTime)
            {
                double groups = Math.Min(1, weights[node] * hittingTimes[node] / lags[node]),
                    log = Math.Log(lags[node]);
                int key = (int)Math.Floor(log * ClassesPerLog);
                (double groupSum, double logSum) = sums.GetValueOrDefault(key);
                sums[key] = (groupSum + groups, logSum + (groups * log));
            }
        }

        this.meetingTime = meetingTime;
        classes =
        [
            .. sums.OrderBy(sum => sum.Key)
                .Select(sum => (Math.Exp(sum.Value.Logs / sum.Value.Groups), sum.Value.Groups)),
        ];
    }

    /// <summary>∫ [1 − Π_i (1 − q_i exp(−t / d_i))^n_i] dt, with q_i = 1 / (M / d_i + 1 / (2ω(1 − ω))).</summary>
    /// <param name="shares">The start. With many opinions, 1 − Σ ω² takes the place of 2ω(1 − ω).</param>
    public double Delay(OpinionShares shares)
    {
        if (classes.Length == 0 || shares.Diversity == 0)
        {
            return 0;
        }

        double[] disagreeing = Array.ConvertAll(classes, entry =>
            1 / ((meetingTime / entry.Lag) + (1 / shares.Diversity))
        );
        double delay = 0;
        for (double logTime = FirstLogTime; logTime < LastLogTime; logTime += LogStep)
        {
            double time = classes[^1].Lag * Math.Exp(logTime),
                logAgreed = 0;
            for (int c = classes.Length - 1; c >= 0 && time < MostLags * classes[c].Lag; c--)
            {
                logAgreed += classes[c].Groups * LogOfOnePlus(-disagreeing[c] * Math.Exp(-time / classes[c].Lag));
            }

            delay -= SpecialFunctions.Expm1(logAgreed) * time * LogStep;
        }

        return delay;
    }

    private static double LogOfOnePlus(double x) => x > -1e-5 ? x - (x * x / 2) : Math.Log(1 + x);
}
