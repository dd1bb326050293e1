using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using HetPair.Cli.Commands;
using HetPair.Cli.Python;
using HetPair.Text;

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
        );
        Command[] commands =
        [
            .. QuestionCommand.All(terminal),
            GenerateCommand.Create(terminal),
            ModelsCommand.Create(terminal),
            SweepCommand.Create(terminal),
            ReproduceCommand.Create(terminal),
        ];
        Array.ForEach([.. commands, PythonCommand.Create(terminal, commands)], root.Add);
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
    public static Command Command(string name, string summary, string example, Func<string>? more = null)
    {
        var command = new Command(name, summary);
        command.Options.Add(
            new HelpOption
            {
                Action = new LongerHelp(() => $"{more?.Invoke()}Example:\n  hetpair {name} {example}".TrimEnd()),
            }
        );
        return command;
    }

    private static string UsageError(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string call = command is RootCommand ? "hetpair" : "hetpair " + command.Name;
        string[] words =
        [
            .. parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value),
        ];
        string? flag = words.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal))?.Split('=')[0];
        string cause = (command, flag, parsed.UnmatchedTokens) switch
        {
            (RootCommand, _, [string name, ..]) when name != flag => "hetpair has no command "
                + $"'{name}'.{Spelling.Suggestion(name, command.Subcommands.Where(known => !known.Hidden).Select(known => known.Name))}",
            (_, not null, _) =>
                $"{call} has no option '{flag}'.{Hint(flag, command, parsed.RootCommandResult.Command)}",
            (_, _, [string extra, ..]) => $"{call} cannot use '{extra}'.",
            _ when parsed.Errors[0].SymbolResult is OptionResult { Option: Option<bool> option } =>
                $"{option.Name} is a switch, and takes no value.",
            _ => parsed.Errors[0].Message,
        };
        return $"{cause} See {call} --help.";
    }

    private static string Hint(string flag, Command command, Command root) =>
        root.Subcommands.Where(other => other.Options.Any(option => option.Name == flag)).ToArray() is [_, ..] others
            ? $" It belongs to {Names.Join(others.Select(other => other.Name))}."
            : Spelling.Suggestion(flag, command.Options.Select(option => option.Name));

    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_.,:=/%+@".Contains(c))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private sealed class LongerHelp(Func<string> ending) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = new HelpAction { MaxWidth = 80 }.Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine(ending());
            return code;
        }
    }
}
