using System.CommandLine;
using HetPair.Analysis;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Cli.Commands;

/// <summary>The commands that ask one question about one network. They differ only in their goal and options.</summary>
internal static class QuestionCommand
{
    private static readonly (Goal Goal, string Summary, string Example)[] Goals =
    [
        (Goal.Info, "What is in a network, and what was cleaned on reading", "network.txt"),
        (Goal.Predict, "What the theories say", "ucm:n=1e9,gamma=2.5 --rule reverse"),
        (Goal.Simulate, "What really happens", "network.txt --precision 1%"),
        (Goal.Compare, "Theory beside simulation, and which theory to trust", "ucm:n=1e4,gamma=2.5"),
        (Goal.Evolve, "The time course, by theory and simulation", "er:n=1e4,mean=4 --until 10 --points 11"),
        (Goal.Scan, "Stationary states against a parameter", "regular:n=1e3,k=4 --model sis --over infection=0.1..1"),
        (Goal.Cooperate, "The benefit-to-cost ratio from which cooperation wins", "network.txt"),
    ];

    public static IEnumerable<Command> All(Terminal terminal) =>
        Goals.Select(one => Create(terminal, one.Goal, one.Summary, one.Example));

    private static string MethodHelp(Goal goal) =>
        Problem.MethodsOf(goal).ToArray() is [_, ..] methods
            ? $"Methods:\n{string.Concat(methods.Select(method => $"  {method.Name, -16}{method.Title}\n"))}\n"
            : "";

    private static Command Create(Terminal terminal, Goal goal, string summary, string example)
    {
        Command command = Tool.Command(goal.Name(), summary, example, () => MethodHelp(goal));
        var network = new Argument<string>("NETWORK")
        {
            Description = "A file, - for standard input, or a spec such as ucm:n=1e4,gamma=2.5",
        };
        command.Arguments.Add(network);
        var options = new OptionSet(command, QuestionOption.All.Where(option => option.Goals.Contains(goal)));
        var outputs = new AnswerOutputs(command);
        command.SetAction(parsed =>
        {
            outputs.Check(parsed, terminal);
            Dictionary<string, string> given = options.Read(parsed);
            (string path, ReadOptions reading) = (parsed.GetRequiredValue(network), OptionParser.ParseReading(given));
            NetworkSource source = terminal.Python?.Name is { } name
                ? NetworkSource.Read(File.OpenRead(path), name, reading, terminal.Interrupt)
                : NetworkSource.Open(path, reading, terminal.Interrupt);
            Question question = OptionParser.Parse(goal, source, given);
            Answer answer;
            using (var progress = new ProgressDisplay(terminal))
            {
                Sampling sampling = question.Sampling with
                {
                    Progress = progress,
                    Cancellation = terminal.Interrupt,
                    KeepFinishedRuns = true,
                };
                var plan = new Plan(question with { Sampling = sampling });
                outputs.CheckTable(parsed, plan);
                answer = plan.Run();
            }

            outputs.Write(parsed, answer, terminal);
            return answer.Interrupted ? Tool.Interrupted : 0;
        });
        return command;
    }
}
