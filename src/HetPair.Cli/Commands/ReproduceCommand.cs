using System.CommandLine;
using HetPair.Analysis.Options;
using HetPair.Analysis.Output;
using HetPair.Figures.Paper;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Cli.Commands;

/// <summary><c>hetpair reproduce</c>: the paper's figures and claims.</summary>
internal static class ReproduceCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = Tool.Command(
            "reproduce",
            "The paper's figures and claims, computed afresh",
            "--out paper --quick"
        );
        var output = new Option<string>("--out")
        {
            HelpName = "DIR",
            Description = "The folder for figures, CSVs and index.html",
            Required = true,
        };
        var quick = new Option<bool>("--quick") { Description = "Small networks: under a minute, not several" };
        var json = new Option<bool>("--json") { Description = "Print the claims as JSON" };
        command.Options.Add(output);
        command.Options.Add(quick);
        var options = new OptionSet(command, EffortOptions.Seed, EffortOptions.Threads);
        command.Options.Add(json);
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(output);
            Sampling sampling = OptionParser.ParseSampling(options.Read(parsed));
            IReadOnlyList<Claim> claims;
            try
            {
                using var progress = new ProgressDisplay(terminal);
                claims = Reproduction.Run(
                    folder,
                    parsed.GetValue(quick),
                    sampling with
                    {
                        Progress = progress,
                        Cancellation = terminal.Interrupt,
                    },
                    terminal.CommandLine
                );
            }
            catch (OperationCanceledException)
            {
                terminal.Note($"Interrupted: the parts that had finished are in '{folder}'.");
                return Tool.Interrupted;
            }

            if (parsed.GetValue(json))
            {
                terminal.Out.Write(Json(claims, parsed.GetValue(quick), sampling.Seed));
            }
            else
            {
                Print(terminal, claims, sampling.Seed);
            }

            terminal.Note($"The figures are on the page {Path.Combine(folder, "index.html")}");
            return 0;
        });
        return command;
    }

    private static void Print(Terminal terminal, IReadOnlyList<Claim> claims, long seed)
    {
        foreach (Claim claim in claims)
        {
            terminal.Out.WriteLine(terminal.Wrap($"{claim.Outcome.Name().ToUpperInvariant()}: {claim.Statement}."));
            terminal.Out.WriteLine(
                terminal.Wrap($"Wanted {claim.ToleranceText}; found {claim.DeviationText} at {claim.Where}")
            );
            terminal.Out.WriteLine();
        }

        int Count(Outcome outcome) => claims.Count(claim => claim.Outcome == outcome);
        terminal.Out.WriteLine(
            $"Of {claims.Count} claims, holding: {Count(Outcome.Holds)}, failing: "
                + $"{Count(Outcome.Fails)}, undecided: {Count(Outcome.Undecided)}. Seed: {seed}"
        );
    }

    private static string Json(IReadOnlyList<Claim> claims, bool quick, long seed) =>
        JsonOutput.Document("reproduce", seed, json =>
        {
            json.WriteBoolean("quick", quick);
            JsonOutput.WriteList(json, "results", claims, claim =>
                JsonOutput.WriteCells(json, claim.Row().Select(cell => (cell.Key, cell.Value)))
            );
        });
}
