using System.CommandLine;
using HetPair.Analysis.Options;
using HetPair.Analysis.Output;
using HetPair.Models;
using HetPair.Models.Compartments;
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

    private static string Json() => JsonOutput.Document("models", seed: null, json =>
        {
            void WriteRest(string timeUnit, IReadOnlyList<ModelParameter> parameters)
            {
                json.WriteString("time_unit", timeUnit);
                JsonOutput.WriteList(json, "parameters", parameters, parameter =>
                {
                    json.WriteString("name", parameter.Name);
                    json.WriteString("meaning", parameter.Meaning);
                    json.WriteString("range", parameter.Range);
                    JsonOutput.WriteNumber(json, "default", parameter.IsOptional ? parameter.Usual : null);
                });
            }

            JsonOutput.WriteList(json, "models", BuiltInModels.All, model =>
            {
                json.WriteString("name", model.Name);
                json.WriteString("summary", model.Summary);
                json.WriteString("up_rate", model.Up);
                json.WriteString("down_rate", model.Down);
                WriteRest(model.TimeUnit, model.Parameters);
            });
            JsonOutput.WriteList(json, "compartmental_models", BuiltInCompartments.All, model =>
            {
                json.WriteString("name", model.Name);
                json.WriteString("summary", model.Summary);
                json.WriteString("transitions", string.Join("; ", model.Rules));
                WriteRest(BuiltInModels.Infectious, model.Parameters);
            });
        });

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
        void Add(
            string name,
            string summary,
            string[] rates,
            IReadOnlyList<ModelParameter> parameters,
            string timeUnit
        ) =>
            lines.AddRange([
                "",
                $"{name}:{string.Join(',', parameters.Select(known => $"{known.Name}={Numbers.Exact(known.Usual)}"))}",
                Line("what", summary),
                .. rates,
                .. parameters.Select(parameter =>
                    Line(
                        parameter.Name,
                        $"{parameter.Meaning}; {parameter.Range}"
                            + $"{(parameter.IsOptional ? $"; {Numbers.Exact(parameter.Usual)} unless given" : "")}"
                    )
                ),
                Line("time unit", timeUnit),
            ]);
        foreach (ModelFamily model in BuiltInModels.All)
        {
            string[] rates = [Line("up rate", model.Up), Line("down rate", model.Down)];
            Add(model.Name, model.Summary, rates, model.Parameters, model.TimeUnit);
        }

        foreach (CompartmentFamily model in BuiltInCompartments.All)
        {
            string[] rules = [.. model.Rules.Select(rule => Line("transition", rule.ToString()))];
            Add(model.Name, model.Summary, rules, model.Parameters, BuiltInModels.Infectious);
        }

        lines.AddRange([
            "",
            "Your own model:",
            "  --up-rate \"beta*m^2/k\" --down-rate 1 --set beta=0.4",
            "  --transition \"S + I -> I + I: b\" --transition \"I -> R: 1\" --set b=0.4",
        ]);
        return string.Join(Environment.NewLine, lines);
    }
}
