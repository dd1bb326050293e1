using System.Diagnostics;

namespace HetPair.Tests;

public class PythonPackageTests
{
    [Fact]
    public void The_Python_package_passes_its_tests_with_this_tool()
    {
        string python = new[] { "/usr/bin/python3", "python3", "python" }.FirstOrDefault(name =>
            Call(name, "-c", "import pytest").Code == 0
        );
        Assert.SkipWhen(python is null, "There is no Python with pytest.");
        (int code, string output) = Call(python, "-m", "pytest", "-q");
        Assert.True(code == 0, output);
    }

    private static (int Code, string Output) Call(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Shared.Checkout,
            RedirectStandardOutput = true,
        };
        start.Environment["HETPAIR_TOOL"] = Path.ChangeExtension(
            Run.ToolPath,
            OperatingSystem.IsWindows() ? "exe" : null
        );
        start.Environment["PYTHONPATH"] = Path.Combine(Shared.Checkout, "python", "src");
        try
        {
            using Process process = Process.Start(start);
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output);
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            return (-1, error.Message);
        }
    }
}
