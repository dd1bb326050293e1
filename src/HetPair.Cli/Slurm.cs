using System.ComponentModel;
using System.Diagnostics;
using HetPair.Studies;

namespace HetPair.Cli;

/// <summary>Submits a study's missing shards as a job array, and a job that merges once they have all ended.</summary>
internal static class Slurm
{
    /// <summary>
    /// Returns the two jobs' ids. <paramref name="passed"/> are sbatch's own options, which no shell ever sees.
    /// </summary>
    public static (string Array, string Merge) Submit(Study study, int mostJobs, string[] passed)
    {
        study.Check(claim: true);
        Directory.CreateDirectory(Path.Combine(study.Store.Folder, "logs"));
        int shards = Math.Min(mostJobs, study.Tasks.Length);
        string host = Environment.ProcessPath!;
        string[] tool =
            Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, typeof(Slurm).Assembly.Location] : [host];
        string call = string.Join(
            ' ',
            tool.Concat(["sweep", study.File.Path, "--out", study.Store.Folder]).Select(Tool.Quote)
        );
        string missing = string.Join(
            ',',
            Enumerable.Range(1, shards).Where(shard => study.Missing(shard, shards).Any())
        );
        string array = Batch(
            study,
            $"{call} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\"",
            [.. passed, $"--array={missing}", "--output=logs/%A_%a.log"]
        );
        return (
            array,
            Batch(study, $"{call} --merge", [.. passed, $"--dependency=afterany:{array}", "--output=logs/%j.log"])
        );
    }

    private static string Batch(Study study, string command, string[] options)
    {
        var start = new ProcessStartInfo("sbatch", ["--parsable", "--job-name=hetpair", .. options])
        {
            WorkingDirectory = study.Store.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process sbatch = Process.Start(start)!;
            Task<string> complaint = sbatch.StandardError.ReadToEndAsync();
            try
            {
                sbatch.StandardInput.Write($"#!/bin/sh\nexec {command}\n");
                sbatch.StandardInput.Close();
            }
            catch (IOException)
            {
                // It refused its options before reading the script, and says why below.
            }

            string id = sbatch.StandardOutput.ReadToEnd().Split(';')[0].Trim();
            sbatch.WaitForExit();
            return sbatch.ExitCode == 0
                ? id
                : throw new InputException(
                    $"Slurm refused the job: {complaint.Result.Trim()} Check --partition, --time, --mem, "
                        + "--account and --max-jobs."
                );
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                "--slurm needs sbatch, which is not on the PATH. Run this on a login node, or use --shard.",
                error
            );
        }
    }
}
