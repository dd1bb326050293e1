using System.CommandLine;
using HetPair.Analysis;
using HetPair.Analysis.Problems;
using HetPair.Text;

namespace HetPair.Cli.Commands;

/// <summary>The commands that ask one question about one network. They differ only in their goal and options.</summary>
internal static class QuestionCommand
{
    public static Command Create(Terminal terminal, Goal goal, string summary, string example)
    {
        Command command = Tool.Command(goal.Name(), summary, example);
        var network = new Argument<string>("NETWORK")
        {
            Description = "A file, - for standard input, or a spec such as ucm:n=1e4,gamma=2.5",
        };
        command.Arguments.Add(network);
        var options = new OptionSet(command, option => option.Goals.Contains(goal));
        var outputs = new AnswerOutputs(command);
        command.SetAction(parsed =>
        {
            outputs.Check(parsed);
            Dictionary<string, string> given = options.Read(parsed);
            NetworkSource source = NetworkSource.Open(
                parsed.GetRequiredValue(network),
                OptionParser.ParseReading(given),
                terminal.Interrupt
            );
            Question question = OptionParser.Parse(goal, source, given);
            Answer answer;
            using (var progress = new ProgressLine(terminal))
            {
                var plan = new Plan(
                    question with
                    {
                        Sampling = question.Sampling with
                        {
                            Progress = progress,
                            Cancellation = terminal.Interrupt,
                            KeepFinishedRuns = true,
                        },
                    }
                );
                answer =
                    plan.UsesSeed || !given.ContainsKey("seed")
                        ? plan.Run()
                        : throw new InputException(
                            "--seed has no effect, since this call draws nothing. Leave it out."
                        );
            }

            outputs.Write(parsed, answer, terminal);
            return answer.Interrupted ? Tool.Interrupted : 0;
        });
        return command;
    }
}
