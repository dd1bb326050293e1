using System.ComponentModel;
using System.Diagnostics;

namespace HetPair.Cli.Clusters;

/// <summary>What one of Slurm's programs printed, and why it failed if it did.</summary>
internal sealed record SlurmCall(string Output, string? Failure, bool WasFound = true)
{
    public static SlurmCall Run(string program, string[] arguments, string folder = "", string input = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            try
            {
                process.StandardInput.Write(input);
                process.StandardInput.Close();
            }
            catch (IOException)
            {
                // It refused its options before reading its input, and says why below.
            }

            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(output, process.ExitCode == 0 ? null : complaint.Result.Trim().TrimEnd('.') + ".");
        }
        catch (Win32Exception)
        {
            return new("", $"{program} is not on the PATH.", WasFound: false);
        }
    }
}
