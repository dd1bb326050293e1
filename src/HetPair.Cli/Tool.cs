using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using HetPair.Analysis;
using HetPair.Cli.Commands;

namespace HetPair.Cli;

/// <summary>The list of commands, and the exit code of each way to end.</summary>
internal static class Tool
{
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static int Run(string[] arguments, Terminal terminal)
    {
        terminal = terminal with { CommandLine = string.Join(' ', ["hetpair", .. arguments.Select(Quote)]) };
        var root = new RootCommand(
            "Opinions, epidemics and evolution on networks: every theory beside an exact simulation."
        )
        {
            QuestionCommand.Create(
                terminal,
                Goal.Info,
                "What is in a network, and what was cleaned on reading",
                "network.txt"
            ),
            GenerateCommand.Create(terminal),
            QuestionCommand.Create(
                terminal,
                Goal.Predict,
                "What the theories say",
                "ucm:n=1e9,gamma=2.5 --rule reverse"
            ),
            QuestionCommand.Create(terminal, Goal.Simulate, "What really happens", "network.txt --precision 1%"),
            QuestionCommand.Create(
                terminal,
                Goal.Compare,
                "Theory beside simulation, and which theory to trust",
                "ucm:n=1e4,gamma=2.5"
            ),
            QuestionCommand.Create(
                terminal,
                Goal.Evolve,
                "The time course, by theory and simulation",
                "er:n=1e4,mean=4 --until 10 --points 11"
            ),
            QuestionCommand.Create(
                terminal,
                Goal.Scan,
                "Stationary states against a parameter, and the critical point",
                "regular:n=1e3,k=4 --model sis --over infection=0.1..1"
            ),
            QuestionCommand.Create(
                terminal,
                Goal.Cooperate,
                "The benefit-to-cost ratio from which cooperation wins",
                "network.txt"
            ),
            ModelsCommand.Create(terminal),
            SweepCommand.Create(terminal),
            ReproduceCommand.Create(terminal),
        };

        try
        {
            ParseResult parsed = root.Parse(
                arguments is [] ? ["--help"] : arguments,
                new() { ResponseFileTokenReplacer = null }
            );
            return parsed.Errors.Count > 0
                ? throw new InputException(UsageError(parsed))
                : parsed.Invoke(
                    new()
                    {
                        Output = terminal.Out,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    }
                );
        }
        catch (Exception error)
        {
            (int code, string message) = (error is AggregateException several ? several.InnerException : error) switch
            {
                InputException input => (BadInput, input.Message),
                OperationCanceledException => (Interrupted, "Interrupted before there was a result."),
                OutOfMemoryException => (Failed, "Out of memory. Try a smaller network, or fewer --threads."),
                IOException or UnauthorizedAccessException => (Failed, error.Message),
                _ => (Failed, $"This is a fault in hetpair; please report it. {error}"),
            };
            terminal.Error.WriteLine("error: " + Terminal.Printable(message));
            return code;
        }
    }

    /// <summary>A command whose help shows an example; <paramref name="example"/> is what follows its name.</summary>
    public static Command Command(string name, string summary, string example)
    {
        var command = new Command(name, summary);
        command.Options.Add(new HelpOption { Action = new HelpWithExample($"hetpair {name} {example}".TrimEnd()) });
        return command;
    }

    private static string UsageError(ParseResult parsed)
    {
        string call =
            parsed.CommandResult.Command is RootCommand ? "hetpair" : "hetpair " + parsed.CommandResult.Command.Name;
        string? unknown = parsed
            .Tokens.Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
        string cause =
            unknown is not null ? $"{call} has no option '{unknown}'."
            : parsed.UnmatchedTokens is [string extra, ..] ? $"{call} cannot use '{extra}'."
            : parsed.Errors[0].Message;
        return $"{cause} See {call} --help.";
    }

    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_.,:=/%+@".Contains(c))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private sealed class HelpWithExample(string example) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = new HelpAction { MaxWidth = 80 }.Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {example}");
            return code;
        }
    }
}
