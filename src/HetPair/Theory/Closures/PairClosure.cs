using System.Numerics.Tensors;

namespace HetPair.Theory.Closures;

/// <summary>
/// The closures made of a Markov chain for a node of each class, and one for the two ends of each kind of link. Mean
/// fields have no links. The theories differ only in how the chains' rates follow from the state.
/// </summary>
/// <remarks>
/// A link whose ends are in s and s' is in state <c>s * States + s'</c>. Each end has a rate for each channel, and for
/// an induced channel another that holds while the other end is the inducer.
/// </remarks>
internal abstract class PairClosure : Closure
{
    private readonly int[] firstRow;
    private readonly double[] scratch;

    /// <param name="classes">The classes of nodes.</param>
    /// <param name="model">The model.</param>
    /// <param name="ends">For each side, 0 and 1, the class at that end of each kind of link.</param>
    protected PairClosure(NodeClasses classes, ClosureModel model, int[][] ends)
        : base(classes, model)
    {
        (Ends, Channels) = (ends, model.Channels);
        firstRow = new int[Channels.Length + 1];
        foreach ((int index, Channel channel) in Channels.Index())
        {
            firstRow[index + 1] = firstRow[index] + (channel.Inducer is null ? 1 : 2);
        }

        Nodes = new ChainBatch(classes.Count, States, [.. Channels.Select((c, row) => new Move(c.From, c.To, row))]);
        Links =
            ends[0].Length == 0
                ? new ChainBatch(0, 0, [], Nodes)
                : new ChainBatch(ends[0].Length, States * States, [.. LinkMoves(0), .. LinkMoves(1)], Nodes);
        scratch = new double[Links.Count];
    }

    public override int RateCount => Links.RateEnd;

    protected Channel[] Channels { get; }

    protected int[][] Ends { get; }

    protected ChainBatch Nodes { get; }

    protected ChainBatch Links { get; }

    /// <summary>The class of an end that stands for the average over all classes.</summary>
    protected int AnyEnd => Classes.Count;

    public override double[] Begin(ClosureStart start)
    {
        var state = new double[Links.StateEnd];
        double[] byEnd = [.. start.ByClass, .. Classes.AverageOverEnds(start.ByClass)];
        for (int s = 0; s < States; s++)
        {
            Span<double> nodes = Nodes.Chances(state, s);
            for (int c = 0; c < nodes.Length; c++)
            {
                nodes[c] = byEnd[(c * States) + s];
            }
        }

        double[]? counted = start.Placement is { } placement ? CountPairs(placement) : null;
        for (int pair = 0; pair < Links.States; pair++)
        {
            Span<double> links = Links.Chances(state, pair);
            (int s, int t) = Math.DivRem(pair, States);
            for (int link = 0; link < links.Length; link++)
            {
                links[link] = counted?[(link * Links.States) + pair]
                    ?? (byEnd[(Ends[0][link] * States) + s] * byEnd[(Ends[1][link] * States) + t]);
            }
        }

        return state;
    }

    public override double[] ByClass(double[] state)
    {
        var byClass = new double[Classes.Count * States];
        for (int s = 0; s < States; s++)
        {
            Span<double> nodes = Nodes.Chances(state, s);
            for (int c = 0; c < nodes.Length; c++)
            {
                byClass[(c * States) + s] = nodes[c];
            }
        }

        return byClass;
    }

    public override void Change(double[] rates, double[] state, double[] change)
    {
        Nodes.Change(rates, state, change);
        Links.Change(rates, state, change);
    }

    public override void Resolve(double[] rates, double step, double[] vector)
    {
        Nodes.Resolve(rates, step, vector);
        Links.Resolve(rates, step, vector);
    }

    public override void Normalise(double[] state)
    {
        Nodes.Normalise(state);
        Links.Normalise(state);
    }

    protected override void Symmetrise(double[] state)
    {
        Nodes.Symmetrise(state);
        Links.Symmetrise(state);
    }

    /// <summary>
    /// Each kind of link's distribution in a placed start, one after another; null if it is not used.
    /// </summary>
    protected virtual double[]? CountPairs(Placement placement) => null;

    /// <summary>The rates of a channel at one side of every kind of link.</summary>
    protected Span<double> EndRates(double[] rates, int side, int channel, bool besideInducer) =>
        Links.Rates(rates, Row(side, channel, besideInducer));

    /// <summary>The probability that a link's first end is in one state and its second in the other.</summary>
    protected double Joint(double[] state, int link, int first, int second) =>
        Math.Max(0, Links.Chances(state, Pair(0, first, second))[link]);

    /// <summary>The probability that a link with two states is active.</summary>
    protected double Active(double[] state, int link) => Joint(state, link, 0, 1) + Joint(state, link, 1, 0);

    /// <summary>
    /// For every kind of link, the probabilities that the end at this side can use an induced channel, and that the
    /// other end then induces it.
    /// </summary>
    protected void Exposure(double[] state, int side, Channel channel, Span<double> able, Span<double> induced)
    {
        able.Clear();
        for (int other = 0; other < States; other++)
        {
            Span<double> joint = other == channel.Inducer ? induced : scratch;
            TensorPrimitives.Max(Links.Chances(state, Pair(side, channel.From, other)), 0, joint);
            TensorPrimitives.Add(able, joint, able);
        }
    }

    private int Pair(int side, int own, int other) => side == 0 ? (own * States) + other : (other * States) + own;

    private int Row(int side, int channel, bool besideInducer) =>
        (side * firstRow[^1]) + firstRow[channel] + (besideInducer ? 1 : 0);

    private IEnumerable<Move> LinkMoves(int side) =>
        Channels.SelectMany(
            (channel, index) =>
                Enumerable
                    .Range(0, States)
                    .Select(other => new Move(
                        Pair(side, channel.From, other),
                        Pair(side, channel.To, other),
                        Row(side, index, other == channel.Inducer)
                    ))
        );
}
