using HetPair.Networks;

namespace HetPair.Theory.Closures;

/// <summary>A kind of link, by the kinds of its two ends, with P(second | first) and P(first | second).</summary>
internal readonly record struct LinkKind(int First, int Second, double FirstShare, double SecondShare);

/// <summary>
/// The closures made of a two-state chain for a node of each class, and a four-state chain for each kind of link.
/// </summary>
/// <remarks>
/// A link's states are down-down, down-up, up-down and up-up. An end's kind is its class, or <see cref="AnyEnd"/>.
/// The rates hold, for each kind of end and each of its states: its flip rate beside a like neighbour, the extra
/// rate that an unlike one brings, and the flip rate of a node whose neighbours are all unknown.
/// </remarks>
internal abstract class PairClosure(DegreeLaw law, FlipRates flips, LinkKind[] links) : Closure(law, flips)
{
    private readonly double[] reach = [.. flips.Reach, 1];

    protected LinkKind[] Links => links;

    /// <summary>The kind of end that stands for the average over all classes.</summary>
    protected int AnyEnd => Classes;

    protected override IEnumerable<Range> Laws =>
        Enumerable
            .Range(0, Classes)
            .Select(c => (2 * c)..((2 * c) + 2))
            .Concat(Enumerable.Range(0, links.Length).Select(link => LinkAt(link)..LinkAt(link + 1)));

    public override double[] Independent(double[] upByDegree)
    {
        var state = new double[LinkAt(links.Length)];
        double[] up = [.. upByDegree, Math.Min(1, upByDegree.Zip(EndShares, (share, ends) => share * ends).Sum())];
        for (int c = 0; c < Classes; c++)
        {
            (state[2 * c], state[(2 * c) + 1]) = (1 - up[c], up[c]);
        }

        for (int link = 0, at = LinkAt(0); link < links.Length; link++, at += 4)
        {
            (double a, double b) = (up[links[link].First], up[links[link].Second]);
            (state[at], state[at + 1], state[at + 2], state[at + 3]) = (
                (1 - a) * (1 - b),
                (1 - a) * b,
                a * (1 - b),
                a * b
            );
        }

        return state;
    }

    public override double[] UpByDegree(double[] state) =>
        [.. Enumerable.Range(0, Classes).Select(c => Math.Clamp(state[(2 * c) + 1], 0, 1))];

    public override void Change(double[] rates, double[] state, double[] change)
    {
        for (int c = 0; c < Classes; c++)
        {
            double rise = (rates[RateAt(c, 0) + 2] * state[2 * c]) - (rates[RateAt(c, 1) + 2] * state[(2 * c) + 1]);
            (change[2 * c], change[(2 * c) + 1]) = (-rise, rise);
        }

        for (int link = 0, at = LinkAt(0); link < links.Length; link++, at += 4)
        {
            (End a, End b) = Ends(rates, links[link]);
            (double dd, double du, double ud, double uu) = (state[at], state[at + 1], state[at + 2], state[at + 3]);
            double firstByDown = (a.RiseByDown * dd) - (a.FallByDown * ud),
                firstByUp = (a.RiseByUp * du) - (a.FallByUp * uu);
            double secondByDown = (b.RiseByDown * dd) - (b.FallByDown * du),
                secondByUp = (b.RiseByUp * ud) - (b.FallByUp * uu);
            change[at] = -firstByDown - secondByDown;
            change[at + 1] = secondByDown - firstByUp;
            change[at + 2] = firstByDown - secondByUp;
            change[at + 3] = firstByUp + secondByUp;
        }
    }

    public override void Resolve(double[] rates, double step, double[] vector)
    {
        for (int c = 0; c < Classes; c++)
        {
            double rise = step * rates[RateAt(c, 0) + 2],
                fall = step * rates[RateAt(c, 1) + 2];
            double total = vector[2 * c] + vector[(2 * c) + 1];
            vector[2 * c] = (vector[2 * c] + (fall * total)) / (1 + rise + fall);
            vector[(2 * c) + 1] = (vector[(2 * c) + 1] + (rise * total)) / (1 + rise + fall);
        }

        // The two inert states are eliminated first, and no subtraction is left to lose small probabilities.
        double leak = 1 / step;
        for (int link = 0, at = LinkAt(0); link < links.Length; link++, at += 4)
        {
            (End a, End b) = Ends(rates, links[link]);
            double stayDown = 1 / (leak + a.RiseByDown + b.RiseByDown),
                stayUp = 1 / (leak + a.FallByUp + b.FallByUp);
            double dd = vector[at] * stayDown,
                uu = vector[at + 3] * stayUp;
            double duToDown = b.FallByDown * stayDown,
                duToUp = a.RiseByUp * stayUp;
            double udToDown = a.FallByDown * stayDown,
                udToUp = b.RiseByUp * stayUp;
            double duToUd = (duToDown * a.RiseByDown) + (duToUp * b.FallByUp),
                duLoss = 1 + duToDown + duToUp;
            double udToDu = (udToDown * b.RiseByDown) + (udToUp * a.FallByUp),
                udLoss = 1 + udToDown + udToUp;
            double duSource = vector[at + 1] + (dd * b.RiseByDown) + (uu * a.FallByUp);
            double udSource = vector[at + 2] + (dd * a.RiseByDown) + (uu * b.FallByUp);
            double scale = 1 / ((leak * duLoss * udLoss) + (duLoss * udToDu) + (udLoss * duToUd));
            double du = scale * ((duSource * leak * udLoss) + (udToDu * (duSource + udSource)));
            double ud = scale * ((udSource * leak * duLoss) + (duToUd * (duSource + udSource)));
            vector[at] = (leak * dd) + (du * duToDown) + (ud * udToDown);
            (vector[at + 1], vector[at + 2]) = (du, ud);
            vector[at + 3] = (leak * uu) + (du * duToUp) + (ud * udToUp);
        }
    }

    protected static int RateAt(int end, int spin) => (6 * end) + (3 * spin);

    protected int LinkAt(int link) => (2 * Classes) + (4 * link);

    /// <summary>
    /// The chance that a link's first end has <paramref name="spin"/>, and its second <paramref name="other"/>.
    /// </summary>
    protected double Joint(double[] state, int link, int spin, int other) =>
        Math.Max(0, state[LinkAt(link) + (2 * spin) + other]);

    /// <summary>
    /// The rates of every class, from the share of unlike neighbours of a node of each class and state.
    /// </summary>
    protected double[] ClassRates(Func<int, int, double> unlikeShare)
    {
        var rates = new double[RateAt(AnyEnd + 1, 0)];
        for (int c = 0; c < Classes; c++)
        {
            for (int spin = 0; spin < 2; spin++)
            {
                double unlike = unlikeShare(c, spin);
                (double like, double extra) = Flips.BesideOne(c, spin, unlike);
                int at = RateAt(c, spin);
                (rates[at], rates[at + 1], rates[at + 2]) = (like, extra, Math.Max(0, like + (unlike * extra)));
            }
        }

        return rates;
    }

    /// <summary>
    /// The share of link ends at nodes with this spin, and the same with each end counted by its reach.
    /// </summary>
    protected (double Share, double Reach) EndsWith(double[] state, int spin)
    {
        double share = 0,
            reached = 0;
        for (int c = 0; c < Classes; c++)
        {
            double ends = EndShares[c] * Math.Max(0, state[(2 * c) + spin]);
            (share, reached) = (share + ends, reached + (ends * reach[c]));
        }

        return (share, reached);
    }

    private (End, End) Ends(double[] rates, LinkKind link) =>
        (
            new End(rates, RateAt(link.First, 0), reach[link.Second]),
            new End(rates, RateAt(link.Second, 0), reach[link.First])
        );

    /// <summary>The rates at which one end of a link turns up and down, by the state of the other.</summary>
    private readonly struct End(double[] rates, int at, double otherReach)
    {
        public double RiseByDown { get; } = rates[at];

        public double RiseByUp { get; } = rates[at] + (rates[at + 1] * otherReach);

        public double FallByUp { get; } = rates[at + 3];

        public double FallByDown { get; } = rates[at + 3] + (rates[at + 4] * otherReach);
    }
}
