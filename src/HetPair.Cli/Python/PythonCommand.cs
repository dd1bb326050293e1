using System.CommandLine;
using System.CommandLine.Help;
using System.Text.Json;
using HetPair.Analysis.Options;
using HetPair.Analysis.Output;
using HetPair.Figures;
using HetPair.Figures.Pages;

namespace HetPair.Cli.Python;

/// <summary><c>hetpair python</c>, hidden from help: what the Python package needs beyond the other commands.</summary>
internal static class PythonCommand
{
    public static Command Create(Terminal terminal, Command[] commands)
    {
        var options = new Command("options", "List every command's options as JSON");
        options.SetAction(_ => terminal.Out.Write(Describe(commands)));
        Argument<string> kept = new("ANSWER"),
            target = new("FILE");
        var draw = new Command("draw", "Write a kept answer as a figure or a report") { kept, target };
        draw.SetAction(parsed => Draw(parsed.GetRequiredValue(kept), parsed.GetRequiredValue(target)));
        return new Command("python") { Hidden = true, Subcommands = { options, draw } };
    }

    private static void Draw(string kept, string path)
    {
        PageDraft page = JsonSerializer.Deserialize(File.ReadAllBytes(kept), PythonJson.Default.KeptAnswer)!.Report;
        if (Report.IsPage(path))
        {
            page.Save(path);
        }
        else
        {
            page.SaveFigure(path);
        }
    }

    // Python's objects take the place of the options that choose what is printed.
    private static bool IsKeyword(Option option) =>
        option is not (HelpOption or { Name: "--json" or "--csv" or "--table" });

    private static (string, object?)[] Describe(Option option) =>
        [
            ("name", option.Name[2..]),
            ("value", option is Option<bool> ? null : option.HelpName),
            ("help", option.Description),
            ("repeatable", option is Option<string[]>),
            (
                "names_nodes",
                QuestionOption.All.Any(declared => declared.Flag == option.Name && declared.FilePrefix == "@")
            ),
        ];

    private static string Describe(Command[] commands) =>
        JsonOutput.Document("python", seed: null, json => JsonOutput.WriteList(json, "commands", commands, command =>
            {
                json.WriteString("name", command.Name);
                JsonOutput.WriteList(json, "options", command.Options.Where(IsKeyword), option =>
                    JsonOutput.WriteCells(json, Describe(option))
                );
            }));
}
