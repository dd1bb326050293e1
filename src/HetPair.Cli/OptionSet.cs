using System.CommandLine;
using HetPair.Analysis.Options;

namespace HetPair.Cli;

/// <summary>Options of the library's table, added to a command and read back as text.</summary>
internal sealed class OptionSet
{
    private readonly Dictionary<QuestionOption, Option> options = [];

    public OptionSet(Command command, params IEnumerable<QuestionOption> wanted)
    {
        foreach (QuestionOption declared in wanted)
        {
            Option option = declared switch
            {
                { Value: null } => new Option<bool>(declared.Flag),
                { Separator: not null } => new Option<string[]>(declared.Flag) { Arity = ArgumentArity.OneOrMore },
                _ => new Option<string>(declared.Flag),
            };
            (option.Description, option.HelpName) = (declared.Help, declared.Value);
            options.Add(declared, option);
            command.Options.Add(option);
        }
    }

    /// <summary>The options that were given, by name without dashes.</summary>
    public Dictionary<string, string> Read(ParseResult parsed) =>
        options
            .Where(pair => parsed.GetResult(pair.Value) is { Implicit: false })
            .ToDictionary(
                pair => pair.Key.Name,
                pair =>
                    parsed.GetResult(pair.Value)!.Tokens is [_, ..] tokens
                        ? string.Join(pair.Key.Separator ?? ',', tokens)
                        : "true"
            );
}
