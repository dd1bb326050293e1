using System.CommandLine;
using HetPair.Analysis;

namespace HetPair.Cli;

/// <summary>Options of the library's table, added to a command and read back as text.</summary>
internal sealed class OptionSet
{
    private readonly List<Option> options = [];

    public OptionSet(Command command, Func<QuestionOption, bool> wanted)
    {
        foreach ((string name, string? value, string help, _) in QuestionOption.All.Where(wanted))
        {
            Option option =
                value is null ? new Option<bool>("--" + name)
                : name == "set"
                    ? new Option<string[]>("--" + name) { Arity = ArgumentArity.OneOrMore, HelpName = value }
                : new Option<string>("--" + name) { HelpName = value };
            option.Description = help;
            options.Add(option);
            command.Options.Add(option);
        }
    }

    /// <summary>The options that were given, by name without dashes.</summary>
    public Dictionary<string, string> Read(ParseResult parsed) =>
        options
            .Where(option => parsed.GetResult(option) is { Implicit: false })
            .ToDictionary(
                option => option.Name[2..],
                option => parsed.GetResult(option)!.Tokens is [_, ..] tokens ? string.Join(',', tokens) : "true"
            );
}
