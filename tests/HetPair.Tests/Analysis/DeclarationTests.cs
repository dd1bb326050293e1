using HetPair.Analysis;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;

namespace HetPair.Tests.Analysis;

public class DeclarationTests
{
    [Theory]
    [InlineData(Goal.Compare, "method=hmf;pa;hpa;hpa-links;dual;forward;exact pairs=true")]
    [InlineData(Goal.Compare, "measure=plateau method=hpa;dual;forward")]
    [InlineData(Goal.Compare, "measure=fixation fitness=1.1 method=hpa;forward;exact")]
    [InlineData(Goal.Compare, "model=noisy-voter:noise=0.5 method=hpa;exact;forward")]
    [InlineData(Goal.Evolve, "until=1 pairs=true")]
    public void Every_table_of_an_answer_was_declared_before_the_work(Goal goal, string options)
    {
        Question question = Ask(goal, options);
        var plan = new Plan(question with { Sampling = question.Sampling with { EffortShare = 0.01 } });
        string[] found = [.. plan.Run().Results.SelectMany(result => result.Tables.Keys)];
        Assert.NotEmpty(found);
        Assert.Empty(found.Except(plan.Tables.Select(table => table.Name)));
    }

    [Fact]
    public void Progress_over_methods_and_pilots_only_moves_forward()
    {
        var heard = new Listener();
        Question question = Ask(Goal.Compare, "method=hpa;exact;dual;forward");
        (question with { Sampling = question.Sampling with { Runs = null, Precision = 0.05, Progress = heard } }).Ask();
        Assert.True(heard.Distinct().Count() > 5);
        Assert.Equal(heard.Order(), heard);
        Assert.InRange(heard[^1], 0.6, 1);
    }

    [Fact]
    public void An_epidemic_is_described_in_its_own_words() =>
        Assert.Contains(
            "fraction infected",
            Run.Tool("predict", "regular:n=100,k=4", "--model", "sis:infection=1").Out
        );

    private static Question Ask(Goal goal, string options) =>
        OptionParser.Parse(
            goal,
            NetworkSource.Open("complete:n=6"),
            $"{options} runs=20 seed=1"
                .Split(' ')
                .Select(pair => pair.Split('=', 2))
                .ToDictionary(pair => pair[0], pair => pair[1].Replace(';', ','))
        );

    private sealed class Listener : List<double>, IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => Add(value.Done);
    }
}
