using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Numerics.Laplacians;
using MathNet.Numerics.LinearAlgebra;

namespace HetPair.Tests.Numerics.Laplacians;

public class LaplacianSolverTests
{
    private static ParallelOptions Threads => new() { CancellationToken = Token };

    [Theory]
    [InlineData("complete:n=2")]
    [InlineData("complete:n=150")]
    [InlineData("star:n=150")]
    [InlineData("ba:n=120,m=1")]
    [InlineData("ba:n=150,m=3")]
    [InlineData("er:n=200,mean=2.5")]
    [InlineData("er:n=130,mean=30")]
    [InlineData("lattice:side=5,dim=3")]
    [InlineData("ws:n=100,k=6,p=0.05")]
    public void Selected_inversion_gives_the_entries_of_the_dense_inverse(string spec)
    {
        Laplacian laplacian = RandomlyWeighted(spec, decades: 3);
        int count = laplacian.NodeCount;
        double[] weights = [.. Enumerable.Range(1, count).Select(rank => 2.0 * rank / count / (count + 1))];
        var green = new GreenFunction(laplacian, weights, new(laplacian, count / 2, cancellation: Token), Threads);
        green.Compute();

        // G = (L + π πᵀ)⁻¹ − 1 1ᵀ.
        Matrix<double> matrix = Matrix<double>.Build.Dense(count, count, (row, column) =>
            weights[row] * weights[column]
        );
        foreach ((int node, int arc) in Arcs(laplacian))
        {
            matrix[node, node] += laplacian.Conductances[arc];
            matrix[node, laplacian.Targets[arc]] -= laplacian.Conductances[arc];
        }

        Matrix<double> expected = matrix.Inverse() - 1;
        Assert.Null(green.Sampler);
        foreach ((int node, int arc) in Arcs(laplacian))
        {
            Near.Relative(expected[node, node], green.Diagonal[node], 1e-7);
            Assert.Equal(expected[node, laplacian.Targets[arc]], green.OnArc(node, arc), 1e-7 * expected[node, node]);
        }
    }

    [Theory]
    [InlineData("ring:n=500", 12)]
    [InlineData("lattice:side=40", 6)]
    [InlineData("er:n=40000,mean=5", 1)]
    public void Free_nodes_take_the_mean_of_their_neighbours_on_any_number_of_threads(string spec, double decades)
    {
        Laplacian laplacian = RandomlyWeighted(spec, decades);
        Dictionary<int, double> held = new()
        {
            [0] = 1,
            [1] = 0,
            [77] = 0,
            [300] = 0.5,
        };
        double[] values = FixedNodeSolver.Solve(laplacian, held, 1, Token),
            means = new double[values.Length],
            diagonal = laplacian.Diagonal();
        foreach ((int node, int arc) in Arcs(laplacian))
        {
            means[node] += laplacian.Conductances[arc] * values[laplacian.Targets[arc]] / diagonal[node];
        }

        Assert.InRange(
            values.Select((value, node) => Math.Abs(value - held.GetValueOrDefault(node, means[node]))).Max(),
            0,
            1e-10
        );
        Assert.Equal(values, FixedNodeSolver.Solve(laplacian, held, 3, Token));
    }

    [Fact]
    public void Elimination_keeps_the_digits_of_a_part_behind_very_weak_links()
    {
        // A triangle hangs between the two fixed nodes by links of conductance 1e-30 and 3e-30.
        var laplacian = Laplacian.FromLinks(5, [(0, 1, 1e-30), (1, 2, 1), (1, 3, 1), (2, 3, 1), (3, 4, 3e-30)]);
        double[] values = FixedNodeSolver.Solve(laplacian, new Dictionary<int, double> { [0] = 1, [4] = 0 }, 1, Token);
        Near.Relative(0.25, values[2], 1e-14);
    }

    [Fact]
    public void Nothing_is_left_to_solve_when_all_nodes_are_fixed() =>
        Assert.Equal(
            [1, 0],
            FixedNodeSolver.Solve(
                Laplacian.FromLinks(2, [(0, 1, 1)]),
                new Dictionary<int, double> { [0] = 1, [1] = 0 },
                1,
                Token
            )
        );

    [Fact]
    public void Iteration_refuses_a_bridge_that_its_residual_cannot_see()
    {
        (int From, int To, double Weight)[] clique = [.. NetworkSpec.Parse("complete:n=6").Draw(1, Token).Links()];
        var laplacian = Laplacian.FromLinks(
            12,
            [.. clique, (5, 6, 1e-12), .. clique.Select(link => (link.From + 6, link.To + 6, 1.0))]
        );
        var order = new EliminationOrder(laplacian, 0, keepsCore: true, Token);
        Assert.Contains(
            "--weighted",
            Assert.Throws<InputException>(() => new LaplacianSolver(laplacian, order, Threads)).Message
        );
    }

    [Theory]
    [InlineData("lattice:side=100", true)]
    [InlineData("star:n=50000", true)]
    [InlineData("regular:n=40000,k=4", false)]
    public void Elimination_is_complete_where_fill_is_modest(string spec, bool isComplete)
    {
        var order = new EliminationOrder(RandomlyWeighted(spec, 0), 1, cancellation: Token);
        Assert.Equal(isComplete, order.IsComplete);

        // In the order of its rows, this lattice takes 4e8.
        Assert.InRange(order.Work, 0, 6e7);
    }

    private static IEnumerable<(int Node, int Arc)> Arcs(Laplacian laplacian) =>
        Enumerable
            .Range(0, laplacian.NodeCount)
            .SelectMany(node =>
                Enumerable.Range(laplacian.Offsets[node], laplacian.Neighbours(node).Length).Select(arc => (node, arc))
            );

    private static Laplacian RandomlyWeighted(string spec, double decades)
    {
        Network network = NetworkSpec.Parse(spec).Draw(1, Token).LargestComponent();
        var random = new RandomStream(2);
        return Laplacian.FromLinks(
            network.NodeCount,
            [.. network.Links().Select(link => (link.From, link.To, Math.Pow(10, -decades * random.NextDouble())))]
        );
    }
}
