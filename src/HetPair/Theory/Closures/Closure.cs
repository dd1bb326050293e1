using System.Numerics.Tensors;
using HetPair.Numerics;
using HetPair.Numerics.Ode;

namespace HetPair.Theory.Closures;

/// <summary>Equations for the fraction of each class of nodes in each state.</summary>
internal interface IStateEquations
{
    NodeClasses Classes { get; }

    /// <summary>A solver that follows <paramref name="state"/> in time.</summary>
    AdaptiveSolver Follow(double[] state);

    /// <summary>The fractions, at <c>class * states + state</c>. Rounding may take them just outside 0 to 1.</summary>
    double[] ByClass(double[] state);

    /// <summary>The fraction of all nodes in each state.</summary>
    double[] Fractions(double[] state);

    /// <summary>The time derivative of those fractions.</summary>
    double[] Trend(double[] state);
}

/// <summary>
/// One theory of one model on given classes of nodes. Its state is a list of probability distributions, each of which
/// follows a master equation whose rates are averages over the state.
/// </summary>
internal abstract class Closure(NodeClasses classes, ClosureModel model) : IRateSystem, IStateEquations
{
    /// <summary>The error that one step may make, as a fraction of each probability.</summary>
    public const double RelativeTolerance = 1e-7;
    public const int MostSteps = 200_000;

    /// <summary>The lowest trough that is followed accurately: far less than one node in any population.</summary>
    private const double LowestTrough = 1e-25;

    /// <summary>The ratio of a hub's rate to the typical one above which implicit steps are cheaper.</summary>
    private const double StiffRatio = 200;

    private double[]? latestRates;

    public NodeClasses Classes => classes;

    public ClosureModel Model => model;

    public abstract int RateCount { get; }

    protected int States { get; } = model.States;

    /// <summary>
    /// The error allowed in a probability near 0, if so small a fraction of the nodes must be followed.
    /// </summary>
    public static double ToleranceFor(double fraction) =>
        fraction > 0 ? Math.Clamp(1e-7 * fraction, 1e-100, 1e-9) : 1e-11;

    public abstract double[] Begin(ClosureStart start);

    /// <summary>The state in which each node is a seed with this probability, independently.</summary>
    public double[] Independent(double up)
    {
        var byClass = new double[classes.Count * States];
        for (int at = 0; at < byClass.Length; at += States)
        {
            (byClass[at], byClass[at + model.Seed]) = (1 - up, up);
        }

        return Begin(new ClosureStart(States, byClass));
    }

    public AdaptiveSolver Follow(double[] state) => Follow(state, IsStiff());

    /// <summary>
    /// The same, by implicit steps from the start if asked: they grow without bound as the state settles.
    /// </summary>
    public AdaptiveSolver Follow(double[] state, bool isStiff)
    {
        double up = Up(state);
        var stiff = new ImplicitExtrapolation(this, model.TypicalRate);
        var solver = new AdaptiveSolver(isStiff ? stiff : new DormandPrince(Derivative), isStiff ? null : stiff)
        {
            RelativeTolerance = RelativeTolerance,
            AbsoluteTolerance = ToleranceFor(Math.Min(up, 1 - up)),
            TypicalRate = model.TypicalRate,
            MaxSteps = MostSteps,
        };
        if (model.HasTroughs)
        {
            solver.AfterStep = now => solver.AbsoluteTolerance = ToleranceFor(Math.Max(Up(now), LowestTrough));
        }
        else if (model.IsSymmetric && IsEven(state))
        {
            // In an ordered phase, rounding errors would choose a side for an even start.
            solver.AfterStep = Symmetrise;
        }

        return solver.Begin(state);
    }

    public abstract void Rates(double[] state, double[] rates);

    public abstract void Change(double[] rates, double[] state, double[] change);

    public abstract void Resolve(double[] rates, double step, double[] vector);

    public abstract double[] ByClass(double[] state);

    public double[] Fractions(double[] state) => classes.Average(ByClass(state));

    public double[] Trend(double[] state)
    {
        var change = new double[state.Length];
        Derivative(state, change);
        return Fractions(change);
    }

    public double[] UpByClass(double[] state)
    {
        double[] byClass = ByClass(state),
            up = new double[classes.Count];
        foreach (int s in model.UpStates)
        {
            for (int c = 0; c < up.Length; c++)
            {
                up[c] = Math.Clamp(up[c] + byClass[(c * States) + s], 0, 1);
            }
        }

        return up;
    }

    /// <summary>ρ_k in a model with two states: the fraction of active links at the nodes of each class.</summary>
    public abstract double[] RhoByClass(double[] state);

    public double Up(double[] state) => Math.Clamp(classes.Average(UpByClass(state))[0], 0, 1);

    public double Rho(double[] state) => Math.Clamp(classes.AverageOverEnds(RhoByClass(state))[0], 0, 1);

    /// <summary>Clears the rounding errors that make a probability negative, or a sum differ from 1.</summary>
    public abstract void Normalise(double[] state);

    /// <summary>Whether explicit steps are not worth trying.</summary>
    protected virtual bool IsStiff()
    {
        Rates(Independent(0.5), latestRates ??= new double[RateCount]);
        return latestRates.Length > 0 && TensorPrimitives.Max<double>(latestRates) > StiffRatio * model.TypicalRate;
    }

    /// <summary>Averages a state with its mirror image in up and down: each distribution read backwards.</summary>
    protected abstract void Symmetrise(double[] state);

    /// <summary>A mean over a group. An empty group's mean acts on nothing, so 0 serves.</summary>
    protected static double Mean(double sum, double weight) => weight > 1e-250 ? sum / weight : 0;

    private void Derivative(double[] state, double[] change)
    {
        Rates(state, latestRates ??= new double[RateCount]);
        Change(latestRates, state, change);
    }

    private bool IsEven(double[] state)
    {
        double[] even = [.. state];
        Symmetrise(even);
        TensorPrimitives.Subtract(even, state, even);
        return Math.Abs(TensorPrimitives.MaxMagnitude<double>(even)) < 1e-14;
    }
}
