using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace HetPair.Tests;

/// <summary>Runs the commands and snippets of the README and the docs, in a scratch folder with the examples.</summary>
[Collection(nameof(ManualTests)), CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public sealed class ManualTests : IDisposable
{
    private readonly Scratch scratch = new();

    public ManualTests()
    {
        Directory.CreateDirectory(scratch.PathOf("examples"));
        foreach (string example in Directory.GetFiles(Path.Combine(Shared.Checkout, "examples")))
        {
            File.Copy(example, scratch.PathOf("examples/" + Path.GetFileName(example)));
        }
    }

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Commands(page).Any())];

    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Path.Combine(Shared.Checkout, "docs"), "*.md")
            .Select(path => "docs/" + Path.GetFileName(path))
            .Where(page => page != "docs/gallery.md") // Too slow here; docs/refresh.py runs it.
            .Order()
            .Prepend("README.md");

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(PagesWithCommands))]
    public void Commands_succeed(string page)
    {
        // A new process would spend most of its time compiling. These tests run alone, so they may change folder.
        string before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = scratch.Folder;
        try
        {
            foreach (string line in Commands(page))
            {
                if (Regex.Replace(line, "\"[^\"]*\"|'[^']*'", "").IndexOfAny(['|', '<', '>', '&', ';']) >= 0)
                {
                    Shell(line);
                    continue;
                }

                Run run = Run.Tool(Shell(@"printf '%s\0' " + line).Split('\0')[1..^1]);
                Assert.True(run.ExitCode == 0, $"{line}\n{run.Error}");
            }
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    [Fact]
    public void CSharp_snippets_compile_and_run()
    {
        string[] namespaces =
        [
            .. new[] { typeof(Estimate), typeof(HetPair.Figures.Figure) }
                .SelectMany(type => type.Assembly.ExportedTypes)
                .Select(type => type.Namespace)
                .Distinct(),
            "System",
            "System.Collections.Generic",
            "System.IO",
            "System.Linq",
            "System.Threading",
        ];
        scratch.Write(
            "Program.cs",
            string.Concat(
                namespaces
                    .Select(name => $"using {name};\n")
                    .Concat(Pages.SelectMany(page => Blocks(page, "csharp")).Select(code => $"{{\n{code}}}\n"))
            )
        );
        string tool = Path.GetDirectoryName(Run.ToolPath);
        string[] references =
        [
            .. Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll"),
            .. Directory.GetFiles(tool, "HetPair.*.dll"),
        ];
        scratch.Write("references", string.Join('\n', references.Select(path => $"-r:\"{path}\"")));

        // The tool's own list of dependencies finds the native libraries that figures need.
        Shell(
            $"""
            cp -rs '{tool}' built
            sdk=$(dotnet --list-sdks | sed -nE '$s|(.*) \[(.*)\]|\2/\1|p')
            dotnet "$sdk/Roslyn/bincore/csc.dll" -nologo -out:built/snippets.dll @references Program.cs
            dotnet exec --depsfile built/hetpair.deps.json --runtimeconfig built/hetpair.runtimeconfig.json \
                built/snippets.dll
            """
        );
    }

    [Theory]
    [InlineData("python", "/usr/bin/python3", "-c 'import networkx, pandas'", @"\d+\.\d+")]
    [InlineData("r", "Rscript", "--version", @"dual +\d+\.\d+")]
    public void Snippets_in_other_languages_run(string language, string interpreter, string probe, string printed)
    {
        Assert.SkipUnless(
            Shell($"{interpreter} {probe} >/dev/null 2>&1 || echo absent") == "",
            $"{interpreter} {probe} fails here."
        );
        scratch.Write("recipe", string.Concat(Pages.SelectMany(page => Blocks(page, language))));
        Assert.Matches(
            printed,
            Shell($"HETPAIR_TOOL=$PWD/hetpair PYTHONPATH='{Shared.Checkout}/python/src' {interpreter} recipe")
        );
    }

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(
                File.ReadAllText(Path.Combine(Shared.Checkout, page)),
                $"^```{language}\n(.*?)^```",
                RegexOptions.Singleline | RegexOptions.Multiline
            )
            .Select(match => match.Groups[1].Value);

    private static IEnumerable<string> Commands(string page) =>
        Blocks(page, "sh")
            .SelectMany(block => block.Replace("\\\n", " ").Split('\n'))
            .Where(line => line.StartsWith("hetpair ", StringComparison.Ordinal));

    private string Shell(string script)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The manual's commands are for a POSIX shell.");
        scratch.Write("hetpair", $"#!/bin/sh\nexec dotnet '{Run.ToolPath}' \"$@\"\n");
        var start = new ProcessStartInfo("bash", ["-ec", $"exec 2>errors; chmod +x hetpair; PATH=$PWD:$PATH\n{script}"])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(
            process.ExitCode == 0,
            File.ReadAllText(scratch.PathOf("errors")) + output[Math.Max(0, output.Length - 2000)..]
        );
        return output;
    }
}
