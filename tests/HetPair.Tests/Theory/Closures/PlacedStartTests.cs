using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Theory;
using HetPair.Theory.Closures;
using HetPair.Theory.Closures.Degrees;

namespace HetPair.Tests.Theory.Closures;

public class PlacedStartTests
{
    private static readonly Network Kite = SmallGraphs.Named("kite10");
    private static readonly Start Camp = Start.Nodes("0", "1", "2", "3", "9");

    public static TheoryData<Method> PairMethods { get; } =
    [Method.Pa, Method.PaDegree, Method.Hpa, Method.HpaCorrelated, Method.Ame, Method.HpaLinks];

    [Theory]
    [MemberData(nameof(PairMethods))]
    public void Pair_theories_start_from_the_real_pairs(Method method)
    {
        // One of the 11 links is active, and only node 4 can be infected, so the first slope is 0.7/10 − 0.5.
        TheoryCourse course = new RateEquations(BinaryModel.Parse("sis:infection=0.7"), Kite, method).Evolve(
            Camp,
            1e-6,
            2,
            Token
        );
        Near.Relative(1.0 / 11, course.Points[0].Rho, 1e-12);
        Near.Relative(0.5, course.Points[0].Up, 1e-12);
        Near.Relative(-0.43, (course.Points[1].Up - 0.5) / 1e-6, 1e-4);
        Assert.Null(course.Note);
    }

    [Fact]
    public void Ame_starts_from_the_real_neighbourhoods()
    {
        // Nodes 1, 3 and 4 have half of their neighbours up, which no pair count tells.
        var model = BinaryModel.Parse("threshold:share=0.5");
        TheoryCourse course = new RateEquations(model, Kite, Method.Ame).Evolve(Start.Nodes("0"), 1e-6, 2, Token);
        CoursePoint exact = new ModelChain(Kite, model).Evolve(Start.Nodes("0"), 1e-6, 2, Token)[1];
        Near.Relative(exact.Up - 0.1, course.Points[1].Up - 0.1, 1e-4);
    }

    [Fact]
    public void Mean_field_says_that_it_shuffles_the_start()
    {
        var equations = new RateEquations(BinaryModel.Parse("sis:infection=0.7"), Kite, Method.Hmf);
        Assert.Contains("in the real start it is 0.091", equations.Evolve(Camp, 1, 2, Token).Note);
        Assert.Contains("shuffled", equations.Stationary(Camp, Token).Note);
        Assert.Null(equations.Evolve(Start.Random(0.3), 1, 2, Token).Note);
    }

    [Fact]
    public void One_camp_of_the_political_blogs_starts_with_few_active_links()
    {
        string path = Shared.File("networks/polblogs.gml");
        Network blogs = Network.Read(path, cancellation: Token).LargestComponent();

        // The file lists the liberal blogs first.
        Start camp = Start.Nodes(Enumerable.Range(0, 586).Select(blogs.Label));
        foreach (Method method in (Method[])[Method.Pa, Method.Hpa, Method.Ame])
        {
            TheoryCourse course = new RateEquations(CopyingRule.Direct, blogs, method).Evolve(camp, 1e-4, 2, Token);
            Near.Relative(1575.0 / 16714, course.Points[0].Rho, 1e-9);
        }
    }

    [Theory]
    [InlineData(CopyingRule.Direct, Method.Hpa, 11.0 / 22)]
    [InlineData(CopyingRule.Direct, Method.HpaCorrelated, 11.0 / 22)]
    [InlineData(CopyingRule.Direct, Method.Ame, 11.0 / 22)]
    [InlineData(CopyingRule.Reverse, Method.HpaCorrelated, 33.0 / 65)]
    [InlineData(CopyingRule.Reverse, Method.HpaLinks, 33.0 / 65)]
    public void The_voter_model_still_ends_at_its_conserved_fraction(
        CopyingRule rule,
        Method method,
        double expected
    ) =>
        Near.Relative(expected, new RateEquations(rule, Kite, method).Evolve(Camp, 5000, 2, Token).Points[^1].Up, 1e-5);

    [Theory]
    [MemberData(nameof(PairMethods))]
    public void An_endemic_state_keeps_no_trace_of_the_start(Method method)
    {
        var sis = new RateEquations(BinaryModel.Parse("sis:infection=1.5"), Kite, method);
        Near.Relative(sis.Stationary(Start.Random(), Token).Up.Value, sis.Stationary(Camp, Token).Up, 1e-7);
    }

    [Theory]
    [InlineData(Method.Hpa)]
    [InlineData(Method.Ame)]
    public void Pooling_degrees_keeps_the_pair_counts(Method method)
    {
        // Node i is linked to the nodes below 90 − i, so that nearly all degrees differ.
        Network nested = Network.FromLinks(
            Enumerable.Range(0, 45).SelectMany(i => Enumerable.Range(i + 1, 89 - (2 * i)).Select(j => (i, j)))
        );
        Start hubs = Start.Hubs(20);
        double[] up = hubs.UpChances(nested);
        var thinned = new ThinnedDegrees(
            nested.DegreeLaw(),
            ClosureStart.Binary(hubs.UpByDegree(nested.DegreeLaw())),
            4
        );
        Placement pooled = new Placement(nested, ClosureStart.Binary(up)).Pooled(thinned.PoolOf);
        Closure closure = new ClosureSource(method, nested).Close(
            BinaryModel.Parse("sis:infection=1"),
            thinned.Law,
            pooled
        );
        double[] state = closure.Begin(new ClosureStart(2, thinned.Start, pooled));
        Assert.InRange(thinned.Law.Degrees.Count, 20, 50);
        Near.Relative(nested.Links().Average(link => Math.Abs(up[link.From] - up[link.To])), closure.Rho(state), 1e-10);
        Near.Relative(up.Average(), closure.Up(state), 1e-10);
    }
}
