using System.CommandLine;
using HetPair.Analysis.Options;
using HetPair.Analysis.Output;
using HetPair.Models;
using HetPair.Text;

namespace HetPair.Cli.Commands;

/// <summary><c>hetpair models</c>: lists the built-in models.</summary>
internal static class ModelsCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = Tool.Command("models", "The built-in models: formulas, parameters and time units", "");
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        command.Options.Add(json);
        _ = new OptionSet(command, EffortOptions.Seed with { Help = "Accepted, and without effect" });
        command.SetAction(parsed => terminal.Out.WriteLine(parsed.GetValue(json) ? Json().TrimEnd() : Text(terminal)));
        return command;
    }

    private static string Json() =>
        JsonOutput.Document("models", seed: null, json =>
            JsonOutput.WriteList(json, "models", BuiltInModels.All, model =>
            {
                json.WriteString("name", model.Name);
                json.WriteString("summary", model.Summary);
                json.WriteString("up_rate", model.Up);
                json.WriteString("down_rate", model.Down);
                json.WriteString("time_unit", model.TimeUnit);
                JsonOutput.WriteList(json, "parameters", model.Parameters, parameter =>
                {
                    json.WriteString("name", parameter.Name);
                    json.WriteString("meaning", parameter.Meaning);
                    json.WriteString("range", parameter.Range);
                    JsonOutput.WriteNumber(json, "default", parameter.IsOptional ? parameter.Usual : null);
                });
            })
        );

    private static string Text(Terminal terminal)
    {
        const int Indent = 15;
        Terminal column = terminal with { Width = Math.Max(20, terminal.Width - Indent) };
        string Line(string label, string text) =>
            $"  {label}".PadRight(Indent)
            + column.Wrap(text).ReplaceLineEndings(Environment.NewLine + new string(' ', Indent));

        List<string> lines =
        [
            terminal.Wrap("A node has k neighbours, of which m are up. Choose a model with --model."),
            "",
            "voter (the default)",
            Line("what", "Copy a neighbour. --rule says who copies whom."),
            Line(
                "copy rate",
                "1/k (direct), 1/k' (reverse) or 1/(mean degree) (link) for each neighbour, of degree k'"
            ),
            Line("time unit", "one update per node"),
        ];
        foreach (ModelFamily model in BuiltInModels.All)
        {
            IEnumerable<string> usual = model.Parameters.Select(known => $"{known.Name}={Numbers.Exact(known.Usual)}");
            lines.AddRange([
                "",
                $"{model.Name}:{string.Join(',', usual)}",
                Line("what", model.Summary),
                Line("up rate", model.Up),
                Line("down rate", model.Down),
                .. model.Parameters.Select(parameter =>
                    Line(
                        parameter.Name,
                        $"{parameter.Meaning}; "
                            + $"{parameter.Range}"
                            + $"{(parameter.IsOptional ? $"; {Numbers.Exact(parameter.Usual)} unless given" : "")}"
                    )
                ),
                Line("time unit", model.TimeUnit),
            ]);
        }

        lines.AddRange(["", "Your own model:", "  --up-rate \"beta*m^2/k\" --down-rate 1 --set beta=0.4"]);
        return string.Join(Environment.NewLine, lines);
    }
}
