using System.Numerics.Tensors;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>
/// One theory of one model on one degree law. Its state is a list of probability laws, each of which follows a
/// master equation whose rates are averages over the state.
/// </summary>
internal abstract class Closure(DegreeLaw law, FlipRates flips) : IRateSystem
{
    public DegreeLaw Law => law;

    public FlipRates Flips => flips;

    protected int Classes { get; } = law.Degrees.Count;

    /// <summary>Q_k.</summary>
    protected double[] EndShares { get; } =
    [.. Enumerable.Range(0, law.Degrees.Count).Select(c => law.MeanDegree > 0 ? law.EndShare(c) : 0)];

    /// <summary>Where each probability law lies in the state.</summary>
    protected abstract IEnumerable<Range> Laws { get; }

    /// <summary>The state in which nodes are up independently, with a chance for each class.</summary>
    public abstract double[] Independent(double[] upByDegree);

    public double[] Independent(double up) => Independent([.. Enumerable.Repeat(up, Classes)]);

    public abstract double[] Rates(double[] state);

    public abstract void Change(double[] rates, double[] state, double[] change);

    public abstract void Resolve(double[] rates, double step, double[] vector);

    public abstract double[] UpByDegree(double[] state);

    /// <summary>ρ_k: the share of active links at the nodes of each class.</summary>
    public abstract double[] RhoByDegree(double[] state);

    public double Up(double[] state) =>
        Math.Clamp(TensorPrimitives.Dot<double>([.. law.Shares], UpByDegree(state)), 0, 1);

    public double Rho(double[] state) => Math.Clamp(TensorPrimitives.Dot<double>(EndShares, RhoByDegree(state)), 0, 1);

    /// <summary>Clears the rounding errors that make a probability negative, or a law's sum differ from 1.</summary>
    public void Normalise(double[] state)
    {
        TensorPrimitives.Max(state, 0, state);
        foreach (Range range in Laws)
        {
            Span<double> chances = state.AsSpan(range);
            TensorPrimitives.Divide(chances, TensorPrimitives.Sum<double>(chances), chances);
        }
    }

    /// <summary>Averages a state with its mirror image in up and down, which is each law read backwards.</summary>
    public void Symmetrise(double[] state)
    {
        foreach (Range range in Laws)
        {
            for (int first = range.Start.Value, last = range.End.Value - 1; first < last; first++, last--)
            {
                state[first] = state[last] = (state[first] + state[last]) / 2;
            }
        }
    }

    /// <summary>A mean over a group. An empty group's mean acts on nothing, so 0 serves.</summary>
    protected static double Mean(double sum, double weight) => weight > 1e-250 ? sum / weight : 0;
}
