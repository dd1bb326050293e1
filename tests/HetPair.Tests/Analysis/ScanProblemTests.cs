using HetPair.Analysis;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Tests.Analysis;

public class ScanProblemTests
{
    private static readonly Question Glauber = new(Goal.Scan, NetworkSource.Open("regular:n=2000,k=4"))
    {
        Model = BinaryModel.Parse("glauber:temperature=2"),
        Over = new ScanRange("temperature", 2, 5),
        Points = 2,
    };

    [Fact]
    public void Simulated_branches_from_both_starts_lie_on_the_exact_Bethe_solution()
    {
        Answer answer = (
            Glauber with
            {
                Methods = [Method.Hpa, Method.Forward],
                Sampling = new()
                {
                    Seed = 3,
                    Runs = 12,
                    EffortShare = 0.2,
                },
            }
        ).Ask();
        Near.Relative(2 / Math.Log(2), answer.Results[0]["critical_point"], 1e-4);
        ResultTable theory = answer.Results[0].Tables["branches"],
            simulated = answer.Results[1].Tables["branches"];
        double high = theory.Rows.Where(row => row[1] == 2).Max(row => row[2]);
        foreach (
            (double expected, IReadOnlyList<double> row) in ((double[])[1 - high, 0.5, high, 0.5]).Zip(simulated.Rows)
        )
        {
            Near.Sampled(expected, new Estimate(row[2], row[3]), 0.02);
        }

        Assert.Equal(4, simulated.Rows.Count);
    }

    [Fact]
    public void Binder_cumulants_of_square_lattices_cross_at_Onsagers_temperature()
    {
        const double Low = 2.2,
            High = 2.34;
        IReadOnlyList<double> Cumulants(int side) =>
            Simulated(
                $"lattice:side={side}",
                BinaryModel.Parse("glauber:temperature=2"),
                new("temperature", Low, High),
                2,
                effort: 0.24
            )
                .Results[0]
                .Tables["branches"]
                .Column("binder_cumulant")!;
        double[] gaps = [.. Cumulants(16).Zip(Cumulants(8), (large, small) => large - small)];
        Assert.True(gaps[0] > 0 && gaps[1] < 0);
        Near.Relative(2 / Math.Asinh(1), double.Lerp(Low, High, gaps[0] / (gaps[0] - gaps[1])), 0.02);
    }

    // The exact peak is that of the birth-and-death chain of the number infected.
    [Fact]
    public void The_simulated_threshold_of_a_complete_graph_is_the_exact_peak_of_its_susceptibility()
    {
        const int Nodes = 30;
        static double Susceptibility(double infection)
        {
            double[] law = [.. Enumerable.Range(0, Nodes + 2).Select(n => n is 0 or > Nodes ? 0 : 1.0 / Nodes)];
            double Births(int n) => 0.01 * infection * n * (Nodes - n);
            for (int step = 0; step < 3000; step++)
            {
                double[] old = [.. law];
                for (int n = 1; n <= Nodes; n++)
                {
                    law[n] +=
                        (old[n - 1] * Births(n - 1))
                        + (0.01 * (n + 1) * old[n + 1])
                        - (old[n] * (Births(n) + (0.01 * n)));
                }
            }

            double Moment(int power) => law.Select((chance, n) => chance * Math.Pow(n, power)).Sum() / law.Sum();
            return (Moment(2) / Moment(1)) - Moment(1);
        }

        double exact = Enumerable.Range(35, 25).Select(step => step / 1000.0).MaxBy(Susceptibility);
        Answer answer = Simulated(
            $"complete:n={Nodes}",
            BinaryModel.Parse("sis:infection=1"),
            new("infection", 0.01, 0.11),
            5,
            effort: 0.1,
            Method.Hmf
        );
        Near.Sampled(
            exact,
            new Estimate(
                answer[Method.Forward]["critical_point"]!.Value,
                answer[Method.Forward]["critical_point_error"]!.Value
            ),
            0.06
        );
        Assert.InRange(answer[Method.Hmf]["deviation"]!.Value, -0.35, -0.15);
        Assert.Contains("susceptibility peaks", answer.Verdict);
    }

    // On a random graph of degree 4, SIR spreads once a link transmits with probability 1/3, and SIRS no later.
    [Fact]
    public void The_variability_of_outbreaks_peaks_at_the_threshold_of_percolation()
    {
        Answer answer = Epidemic("sir:infection=1");
        Near.Relative(0.5, answer[Method.Hpa]["critical_point"], 1e-5);
        Near.Relative(0.5, answer[Method.Forward]["critical_point"], 0.1);
        Assert.Contains("the variability peaks", answer.Verdict);
        double Last(Method method, string column) => answer[method].Tables["branches"].Column(column)![^1];
        Near.Sampled(
            Last(Method.Hpa, "final_size"),
            new(Last(Method.Forward, "outbreak_size"), Last(Method.Forward, "outbreak_size_error"))
        );
    }

    [Fact]
    public void With_waning_immunity_a_scan_follows_the_endemic_state()
    {
        Answer answer = Epidemic("sirs:infection=1,waning=1", low: 1, points: 2);
        double Prevalence(Method method) => answer[method].Tables["branches"].Column("up")![^1];
        Near.Relative(Prevalence(Method.Hpa), Prevalence(Method.Forward), 0.03);
        Assert.Contains("Simulation gives no epidemic threshold", answer.Verdict);
        Assert.Contains("at least 3 values", answer[Method.Forward].Note);
    }

    [Theory]
    [InlineData(1.5, true)]
    [InlineData(6, false)]
    public void A_scan_of_the_field_has_hysteresis_at_zero_if_the_model_orders_and_never_a_critical_point(
        double temperature,
        bool orders
    )
    {
        var model = BinaryModel.FromExpressions(
            "1/(1 + exp(2*(k - 2*m - h)/t))",
            "1/(1 + exp(-2*(k - 2*m - h)/t))",
            new Dictionary<string, double> { ["h"] = 0, ["t"] = temperature }
        );
        MethodResult result = Simulated("regular:n=200,k=4", model, new("h", -3, 3), 3, effort: 0.05).Results[0];
        Assert.Equal(orders ? 0 : null, result["hysteresis_low"]);
        Assert.Null(result["critical_point"]);
        Assert.Contains(orders ? "With hysteresis" : "neither a symmetry", result.Note);
    }

    [Fact]
    public void Simulated_hysteresis_takes_the_place_of_a_critical_point()
    {
        var model = BinaryModel.FromExpressions(
            "0.002 + beta*(m/k)^3",
            "1",
            new Dictionary<string, double> { ["beta"] = 1 }
        );
        Answer answer = Simulated("regular:n=200,k=20", model, new("beta", 2, 14), 2, effort: 0.02);
        Assert.Equal((null, 14), (answer.Results[0]["critical_point"], answer.Results[0]["hysteresis_low"]));
        Assert.Contains("hysteresis", answer.Verdict);
    }

    [Fact]
    public void A_scan_without_a_model_or_with_a_falling_range_is_refused()
    {
        Assert.Contains(
            "--model sis --over",
            Assert.Throws<InputException>(() => (Glauber with { Model = null }).Ask()).Message
        );
        Assert.Contains(
            "rising range",
            Assert.Throws<InputException>(() => (Glauber with { Over = new("temperature", 5, 2) }).Ask()).Message
        );
    }

    // Immunity outlasts the last infection by far, and that time is no part of the endemic state.
    [Fact]
    public void A_scan_with_waning_immunity_is_conditioned_on_infection_as_the_exact_chain_is()
    {
        var model = CompartmentModel.Parse("sirs:infection=2,waning=0.1");
        Answer answer = new Question(Goal.Scan, NetworkSource.Open("ring:n=5", cancellation: Token))
        {
            Compartments = model,
            Over = new("infection", 1, 2),
            Points = 2,
            Methods = [Method.Forward],
            Sampling = new() { Seed = 1, EffortShare = 0.1 },
        }.Ask();
        double Last(string column) => answer[Method.Forward].Tables["branches"].Column(column)![^1];
        var chain = new CompartmentChain(NetworkSpec.Parse("ring:n=5").Draw(1, Token), model);
        Near.Sampled(chain.Stationary(Start.Random(), Token).Up.Value, new(Last("up"), Last("up_error")), 0.02);
    }

    // With one degree there are no correlations to add.
    [Theory]
    [InlineData("predict", "sis:infection=0.5", "up")]
    [InlineData("scan --over infection=0.1..1 --points 2", "sis", "critical_point")]
    [InlineData("scan --over infection=0.1..1 --points 2", "sir", "critical_point")]
    public void A_theory_that_needs_links_draws_the_network_of_a_spec(string command, string model, string field)
    {
        var results = Run.Json([
            .. command.Split(' '),
            "regular:n=40,k=4",
            "--model",
            model,
            "--method",
            "hpa,hpa-correlated",
        ])["results"];
        Near.Relative((double)results[0][field], (double)results[1][field], 1e-4);
    }

    private static Answer Epidemic(string model, double low = 0.2, int points = 4) =>
        new Question(Goal.Scan, NetworkSource.Open("regular:n=1000,k=4"))
        {
            Compartments = CompartmentModel.Parse(model),
            Over = new("infection", low, 1.4),
            Points = points,
            Methods = [Method.Hpa, Method.Forward],
            Sampling = new() { Seed = 1, EffortShare = 0.05 },
        }.Ask();

    private static Answer Simulated(
        string network,
        BinaryModel model,
        ScanRange over,
        int points,
        double effort,
        params Method[] theories
    ) =>
        new Question(Goal.Scan, NetworkSource.Open(network))
        {
            Model = model,
            Over = over,
            Points = points,
            Methods = [.. theories, Method.Forward],
            Sampling = new() { Seed = 1, EffortShare = effort },
        }.Ask();
}
