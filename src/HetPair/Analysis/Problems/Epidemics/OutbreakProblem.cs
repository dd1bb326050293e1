using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Models.Compartments;
using HetPair.Simulation;
using HetPair.Simulation.Outbreaks;
using HetPair.Text;
using HetPair.Theory;
using static HetPair.Analysis.Quantities.EpidemicQuantities;

namespace HetPair.Analysis.Problems.Epidemics;

/// <summary>How an epidemic ends: its final size, its peak, and the probability that it takes off.</summary>
internal sealed class OutbreakProblem() : Problem("the outbreaks of this model", FinalSize, Commands.Measuring)
{
    private const int MostBins = 50;

    public override bool Matches(Question question) => question.Compartments is { Ends: true };

    public override bool Supports(MethodDeclaration method) => CompartmentMethods.Supports(method);

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) =>
        CompartmentMethods.IsDefault(method, scenario);

    public override string? Refusal(MethodDeclaration method, Scenario scenario) =>
        CompartmentMethods.Refusal(method, scenario);

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) =>
        [
            .. CompartmentMethods.Options(method),
            .. method is DegreeTheory ? [] : new[] { NodeOptions.ByNode, NodeOptions.GroupBy },
            .. method.IsTheory ? [] : new[] { EpidemicOptions.Cutoff },
            .. method.IsSimulation ? new[] { EpidemicOptions.FinalSizeOnly } : [],
        ];

    public override IEnumerable<Table?> Tables(MethodDeclaration method, Question question) =>
        method is DegreeTheory ? [Table.ByDegree] : [method.IsTheory ? null : Histogram, .. NodeTables.Asked(question)];

    public override MethodResult Solve(MethodResult result, Scenario scenario)
    {
        (Question question, Start start, Sampling sampling) = (scenario.Question, scenario.Start, scenario.Sampling);
        (CompartmentModel model, int? cutoff) = (question.Compartments!, question.OutbreakCutoff);
        if (scenario.Describe(result).Declaration.IsTheory)
        {
            return Predict(result, scenario);
        }

        OutbreakSample sample = result.Declaration switch
        {
            ExactMethod => CompartmentMethods.Chain(scenario).Outbreaks(start, cutoff, sampling.Cancellation),
            _ => OutbreakSampler.Sample(
                new(scenario.Network, model, start, cutoff),
                sampling,
                question.ByNode,
                scenario.Groups,
                followsTime: !question.FinalSizeOnly
            ),
        };
        result
            .SetMeasured(FinalSize, sample.FinalSize)
            .SetMeasured(OutbreakProbability, sample.OutbreakProbability)
            .SetMeasured(OutbreakSize, sample.OutbreakSize);
        if (sample.Peak is not null)
        {
            result.SetMeasured(Peak, sample.Peak).SetMeasured(PeakTime, sample.PeakTime);
        }

        AddStates(result, model, sample.States, state => sample.Fractions[state]);
        result.Set(Cutoff, sample.Cutoff).Set(Bin(sample)).AddNote(sample.Note);
        scenario.Notes.Add(Definition(sample, question.Networks > 1));
        if (result.Declaration.IsSimulation)
        {
            result.Set(Quantity.Runs, sample.Runs);
            NodeTables.AddGroups(result, scenario, Risk, (group, _) => sample.RiskByGroup[group]);
        }
        else
        {
            NodeTables.AddGroupMeans(result, scenario, Risk, sample.Risk);
        }

        return CompartmentMethods.AddNodes(result, scenario, sample.ByNode, sample.Risk);
    }

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        OutbreakVerdict.Of(results, scenario);

    private static MethodResult Predict(MethodResult result, Scenario scenario)
    {
        var history = new InfectionHistory(CompartmentMethods.Model(scenario));
        CompartmentPrediction end = CompartmentMethods
            .Equations(result, history.Model, scenario)
            .Final(scenario.Start, scenario.Sampling.Cancellation);
        double[]? fractions = end.Fractions is null ? null : history.Merge(end.Fractions);
        result
            .Set(FinalSize, end.Fractions is null ? null : history.Infected([.. end.Fractions]))
            .Set(Peak, end.Peak)
            .Set(PeakTime, end.PeakTime)
            .AddNote(end.Note);
        AddStates(result, history.Original, history.Original.States, state => new(fractions?[state] ?? double.NaN, 0));
        CompartmentMethods.AddDegrees(
            result,
            scenario,
            history.Merge(end.ByDegree),
            history.InfectedByRow(end.ByDegree)
        );
        double[] risk = history.InfectedByRow(end.ByNode);
        NodeTables.AddGroupMeans(result, scenario, Risk, risk);
        return CompartmentMethods.AddNodes(result, scenario, history.Merge(end.ByNode), risk);
    }

    // Where infected nodes end in one state and all others stay susceptible, the final size says it all.
    private static void AddStates(
        MethodResult result,
        CompartmentModel model,
        IReadOnlyList<string> states,
        Func<int, Estimate> fraction
    )
    {
        string[] lasting = [.. states.Where(name => !model.Transitions.Any(t => t.From == name && t.Inducer is null))];
        bool isPlain =
            lasting.Count(name => name != CompartmentModel.ImmuneName) <= 2
            && model.Transitions.Count(transition => transition.From == states[CompartmentModel.Susceptible]) == 1;
        foreach (string name in isPlain ? [] : lasting)
        {
            result.SetMeasured(State(name), fraction(states.ToList().IndexOf(name)));
        }
    }

    private static ResultTable Bin(OutbreakSample sample)
    {
        int lowest = sample.Sizes[0].Nodes,
            width = ((sample.Sizes[^1].Nodes - lowest) / MostBins) + 1;
        var bins = new double[((sample.Sizes[^1].Nodes - lowest) / width) + 1];
        foreach ((int nodes, double probability) in sample.Sizes)
        {
            bins[(nodes - lowest) / width] += probability;
        }

        double[] Row(double probability, int bin) =>
            [
                lowest + (bin * width),
                Math.Min(sample.Sizes[^1].Nodes, lowest + ((bin + 1) * width) - 1),
                probability,
                .. sample.Runs > 0
                    ? new[] { Estimate.OfShare(Math.Round(probability * sample.Runs), sample.Runs).Error }
                    : [],
            ];
        return Histogram.Of(sample.Runs > 0 ? [Probability, Probability.Error] : [Probability], bins.Select(Row));
    }

    private static string Definition(OutbreakSample sample, bool isOneOfSeveral) =>
        $"An outbreak is a run that infects more than {Numbers.Count(sample.Cutoff)} nodes, seeds included"
        + $"{(isOneOfSeveral ? ", on the first network" : "")} (--outbreak-cutoff changes that). "
        + "The final size is over all runs, and the peak over outbreaks.";
}
