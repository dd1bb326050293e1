using System.CommandLine;
using HetPair.Analysis;
using HetPair.Analysis.Options;
using HetPair.Networks;
using HetPair.Networks.Formats;
using HetPair.Text;

namespace HetPair.Cli.Commands;

/// <summary><c>hetpair generate</c>: draws a network and writes it.</summary>
internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = Tool.Command(
            "generate",
            "Draw a network and write it",
            "ucm:n=1e4,gamma=2.5 --seed 7 --out network.txt"
        );
        var spec = new Argument<string>("SPEC")
        {
            Description = "A spec such as er:n=1e4,mean=4, or a file of degrees",
        };
        var output = new Option<string>("--out")
        {
            HelpName = "FILE",
            Description = "An edge list, or GraphML for a name in .graphml (default: standard output)",
        };
        command.Arguments.Add(spec);
        command.Options.Add(output);
        var options = new OptionSet(command, EffortOptions.Seed, ReadingOptions.Format, ReadingOptions.Nodes);
        command.SetAction(parsed =>
        {
            Dictionary<string, string> given = options.Read(parsed);
            string? path = parsed.GetValue(output) is null or "-"
                ? null
                : AtomicFile.CheckTarget(parsed.GetValue(output)!);
            NetworkWriter.CheckName(path ?? "");
            NetworkSource source = NetworkSource.Open(
                parsed.GetRequiredValue(spec),
                OptionParser.ParseReading(given),
                terminal.Interrupt
            );
            long seed = OptionParser.ParseSampling(given).Seed;
            Network network = source.Draw(seed, 0, terminal.Interrupt).Whole;
            if (path is null)
            {
                using Stream stream = Console.OpenStandardOutput();
                network.Write(stream);
            }
            else
            {
                network.Write(path);
            }

            terminal.Note(
                $"{Numbers.Count(network.NodeCount)} nodes and {Numbers.Count(network.LinkCount)} "
                    + $"links{(source.IsRandom ? $", from seed {seed}" : "")}."
            );
            if (
                network.DegreeLaw().Degrees[0] == 0
                && path?.EndsWith(".graphml", StringComparison.OrdinalIgnoreCase) != true
            )
            {
                terminal.Note("An edge list leaves out the nodes that have no link. GraphML keeps them.");
            }
        });
        return command;
    }
}
