using System.Text.Json.Nodes;
using HetPair.Cli;

namespace HetPair.Tests.Support;

/// <summary>One call of the tool, in this process.</summary>
internal sealed record Run(int ExitCode, string Out, string Error)
{
    /// <summary>The tool's assembly, for tests that need <c>dotnet</c> to start it as a process.</summary>
    public static string ToolPath => typeof(Terminal).Assembly.Location;

    public static Run Tool(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        int code = HetPair.Cli.Tool.Run(arguments, new Terminal(output, error, Token));
        return new Run(code, output.ToString(), error.ToString());
    }

    /// <summary>The JSON of a call that must succeed.</summary>
    public static JsonNode Json(params string[] arguments)
    {
        Run run = Tool([.. arguments, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonNode.Parse(run.Out);
    }
}
