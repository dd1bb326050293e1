using System.Diagnostics;
using HetPair.Cli.Clusters;
using HetPair.Studies;

namespace HetPair.Tests.Studies;

public sealed class StudyTests : IDisposable
{
    private const string Grid = """
        command = "simulate"
        network = ["er:n={n},mean=5", "net.txt"]
        rule = ["direct", "link"]
        networks = 4
        runs = 300
        seed = 3
        [parameters]
        n = { from = 40, to = 80, points = 3 }
        """;

    private readonly Scratch scratch = new();
    private readonly string study;

    public StudyTests()
    {
        scratch.Write("net.txt", "a b\nb c\nc a\nc d\n");
        study = scratch.Write("it's a $(study).toml", Grid);
    }

    private string Out => scratch.PathOf("out 100% $HOME");

    private string[] Results =>
        Directory.Exists(Out) ? Directory.GetFiles(Out, "*.result", SearchOption.AllDirectories) : [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Killed_at_random_moments_it_resumes_to_the_same_table()
    {
        var random = new Random(1);
        for (int kill = 0; kill < 3; kill++)
        {
            using Process sweep = Launch();
            int enough = Results.Length + random.Next(1, 5);
            SpinWait.SpinUntil(() => sweep.HasExited || Results.Length >= enough);
            Thread.Sleep(random.Next(5));
            sweep.Kill();
            sweep.WaitForExit();
        }

        Assert.Equal(0, Sweep().ExitCode);
        AssertSameAsUnbroken();
    }

    [Fact]
    public void A_cut_file_and_a_write_error_are_repaired_by_the_next_run()
    {
        Sweep();
        (string cut, string blocked) = (Results[0], Results[1]);
        File.WriteAllText(cut, File.ReadAllText(cut)[..150]);
        File.Delete(blocked);
        Directory.CreateDirectory(blocked);
        Run failed = Sweep();
        Assert.Equal((1, "31 of 32 tasks finished, 1 failed."), (failed.ExitCode, failed.Out.Trim()));
        Assert.Contains("1 failed", Sweep("--status").Out);
        Directory.Delete(blocked);
        Assert.Equal(0, Sweep().ExitCode);
        AssertSameAsUnbroken();
    }

    [Fact]
    public void Two_sweeps_at_once_do_no_harm()
    {
        using Process first = Launch(),
            second = Launch();
        first.WaitForExit();
        second.WaitForExit();
        Assert.Equal((0, 0), (first.ExitCode, second.ExitCode));
        AssertSameAsUnbroken();
    }

    [Fact]
    public void Widening_computes_only_what_is_new_and_opens_each_network_once()
    {
        Study
            .Open(scratch.Write("narrow.toml", Grid.Replace("points = 3", "points = 2")), Out)
            .Run(cancellation: Token);
        Study wide = Study.Open(study, Out);
        Assert.Equal(24, wide.Status().Finished);
        var runner = new TaskRunner(1);
        wide.RunShard(1, 1, runner, null, Token);
        Assert.Equal(1, runner.Opened);
        Sweep("--merge");
        AssertSameAsUnbroken();
    }

    [Theory]
    [InlineData("net.txt", "a b\nb c\n", "before it changed")]
    [InlineData("seed = 3", "seed = 4", "another study")]
    [InlineData("runs = 300", "rnus = 300", "line 5")]
    [InlineData("mean=5", "maen=5", "maen")]
    [InlineData("runs = 300", "runs = 300\nmethod = \"exact\"", "--runs has no effect")]
    [InlineData("\"link\"", "\"lnik\"", "lnik")]
    [InlineData("runs = 300", "runs = 300\nruns = 400", "runs")]
    [InlineData("[parameters]", "[parameters]\nn = 9\n[parameters]", "parameters")]
    [InlineData("runs = 300", "up = [{from=0, to=1, points=1e6}, {from=0, to=0.9, points=1e6}]", "a million tasks")]
    [InlineData("points = 3", "points = 1e5", "a million tasks")]
    public void Changes_and_mistakes_are_refused(string what, string change, string cause)
    {
        Sweep("--shard", "1/8");
        File.WriteAllText(
            what == "net.txt" ? scratch.PathOf(what) : study,
            what == "net.txt" ? change : Grid.Replace(what, change)
        );
        Run run = Sweep();
        Assert.Equal((2, 4), (run.ExitCode, Results.Length));
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData(1252, "read as windows-1252")]
    [InlineData(1200, "")]
    public void A_study_saved_on_Windows_finds_its_files(int codePage, string note)
    {
        scratch.Write("r\u00e9seau.txt", "a b\nb c\nc a\n");
        var encoding = System.Text.CodePagesEncodingProvider.Instance.GetEncoding(codePage)
            ?? System.Text.Encoding.Unicode;
        File.WriteAllText(study, "command = 'predict'\r\nnetwork = 'r\u00e9seau.txt'\r\nseed = 1\r\n", encoding);
        Run run = Sweep("--shard", "1/1");
        Assert.Equal((0, 1), (run.ExitCode, Results.Length));
        Assert.Contains(note, run.Error);
    }

    [Fact]
    public void A_figure_that_cannot_be_written_costs_no_result()
    {
        Sweep("--shard", "1/8");
        Directory.CreateDirectory(Path.Combine(Out, "results.png"));
        Run run = Sweep("--merge");
        Assert.Contains("no figure", run.Error);
        Assert.Equal("4 of 32 tasks finished, 0 failed.", run.Out.Trim());
    }

    [Fact]
    public void SIGTERM_keeps_what_has_finished_and_leaves_no_temporary_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        File.WriteAllText(study, Grid.Replace("runs = 300", "runs = [300, 1e11]"));
        using Process sweep = Launch();
        SpinWait.SpinUntil(() => sweep.HasExited || Results.Length > 0);
        Finish("bash", "-c", $"kill -TERM {sweep.Id}");
        sweep.WaitForExit();
        Assert.Equal(130, sweep.ExitCode);
        Assert.Equal(1 + Results.Length, File.ReadAllLines(Path.Combine(Out, "results.csv")).Length);
        Assert.Empty(Directory.GetFiles(Out, "*.tmp", SearchOption.AllDirectories));
    }

    [Fact]
    public void Shards_are_listed_as_ranges_that_Slurm_accepts()
    {
        Assert.Equal(["1-3,5,7-9999"], SlurmSubmission.Lists([1, 2, 3, 5, .. Enumerable.Range(7, 9993)]));
        int[] odd = [.. Enumerable.Range(0, 5000).Select(at => (2 * at) + 1)];
        List<string> lists = SlurmSubmission.Lists(odd);
        Assert.All(lists, list => Assert.InRange(list.Length, 1, 4096));
        Assert.Equal(string.Join(',', odd), string.Join(',', lists));
    }

    [Fact]
    public void If_the_merging_job_is_refused_the_array_is_named()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The stand-in for sbatch is a shell script.");
        scratch.Write(
            "sbatch",
            "#!/bin/sh\ncase \"$*\" in *--array=1-32*) echo 4711;; *) echo 'too many jobs' >&2; exit 1;; esac\n"
        );
        scratch.Write("squeue", "#!/bin/sh\n");
        const string Script = "chmod +x \"$1\"/s*; PATH=$1:$PATH; shift; ! dotnet \"$@\" --slurm 2>&1";
        Assert.Matches(
            "array 4711 was submitted.*too many jobs",
            Finish("bash", "-c", Script, "-", scratch.Folder, Run.ToolPath, "sweep", study, "--out", Out)
        );
    }

    [Fact]
    public void A_scan_keeps_its_critical_points_and_tells_its_models_apart()
    {
        var rows = RowsOf(
            """
            command = "scan"
            network = "regular:n=1000,k=4"
            model = ["sis:recovery=1", "sis:recovery=2"]
            over = "infection=0.1..1"
            method = "hmf"
            points = 3
            seed = 1
            """
        );
        Assert.Equal(
            [("sis:recovery=1", 0.25), ("sis:recovery=2", 0.5)],
            rows.Select(row => ((string)row["model"], Math.Round((double)row["critical_point"], 5))).Distinct()
        );
    }

    [Fact]
    public void Theory_alone_draws_the_networks_asked_for_and_keeps_its_warnings()
    {
        var rows = RowsOf(
            """
            command = "predict"
            network = ["er:n=300,mean=2", "ucm:n=300,gamma={g}"]
            networks = 2
            method = "hmf"
            seed = 1
            [parameters]
            g = [2.5, 4]
            """
        );
        Assert.Equal(6, rows.DistinctBy(row => row["tau"]).Count());
        Assert.Equal([null, null, "2.5", "2.5", "4", "4"], rows.Select(row => row.GetValueOrDefault("g")));
        Assert.Contains("The largest of", (string)rows[0]["notes"]);
    }

    [Fact]
    public void An_interrupted_sweep_writes_what_has_finished()
    {
        Sweep("--shard", "1/8");
        using StringWriter output = new();
        int code = HetPair.Cli.Tool.Run(
            ["sweep", study, "--out", Out],
            new(output, TextWriter.Null, new CancellationToken(canceled: true))
        );
        Assert.Equal((130, "4 of 32 tasks finished, 0 failed."), (code, output.ToString().Trim()));
        Assert.Equal(5, File.ReadAllLines(Path.Combine(Out, "results.csv")).Length);
    }

    [Fact]
    public void A_stored_study_of_format_1_opens_whole()
    {
        string stored = Path.Combine(Shared.Checkout, "tests/HetPair.Tests/Studies/Fixtures/format-1");
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(Out, Path.GetRelativePath(stored, file));
            File.Copy(
                file,
                Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(copy)).FullName, Path.GetFileName(copy))
            );
        }

        Study opened = Study.Open(Path.Combine(Out, "study.toml"), Out);
        File.Delete(opened.ResultsPath);
        Assert.Equal(2, opened.Status().Finished);
        opened.Merge();
        Assert.Equal(
            File.ReadLines(Path.Combine(stored, "results.csv"))
                .Select((line, at) => line + (at == 0 ? ",version" : ",0.1.0")),
            File.ReadLines(opened.ResultsPath)
        );
    }

    [Fact]
    public void On_Slurm_a_cancelled_array_task_is_all_that_is_submitted_again()
    {
        Assert.SkipWhen(
            Environment.GetEnvironmentVariable("SLURM_CONF") is null,
            "There is no Slurm cluster: SLURM_CONF is not set."
        );
        string Submit() =>
            Finish(
                "dotnet",
                Run.ToolPath,
                "sweep",
                study,
                "--out",
                Out,
                "--slurm",
                "--max-jobs",
                "4",
                "--time",
                "5",
                "--cpus-per-task",
                $"{Environment.ProcessorCount}"
            );
        void Drain() =>
            Assert.True(
                SpinWait.SpinUntil(
                    () =>
                    {
                        Thread.Sleep(300);
                        return Finish("squeue", "-h", "--name=hetpair") == "";
                    },
                    TimeSpan.FromMinutes(3)
                )
            );

        // Each job takes the whole node, so the last is still waiting.
        string array = Submit().Split(' ')[3];
        Finish("scontrol", "hold", array + "_4");
        Assert.StartsWith("Nothing was submitted", Submit());
        Finish("scancel", array + "_4");
        Drain();
        Assert.Equal(24, Results.Length);
        string again = Submit().Split(' ')[3];
        Drain();
        Assert.Equal(
            [$"{again}_4.log"],
            Directory.GetFiles(Path.Combine(Out, "logs"), again + "_*").Select(Path.GetFileName)
        );
        AssertSameAsUnbroken();
    }

    private static Process Launch(string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });

    private static string Finish(string program, params string[] arguments)
    {
        using Process process = Launch(program, arguments);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }

    private List<OrderedDictionary<string, object>> RowsOf(string toml)
    {
        Study opened = Study.Open(scratch.Write("other.toml", toml), Out);
        Assert.Empty(opened.Run().Failures);
        return opened.Rows();
    }

    private Process Launch() => Launch("dotnet", Run.ToolPath, "sweep", study, "--out", Out);

    private Run Sweep(params string[] options) => Run.Tool(["sweep", study, "--out", Out, .. options]);

    private void AssertSameAsUnbroken()
    {
        Study unbroken = Study.Open(study, scratch.PathOf("unbroken"));
        Assert.Equal(32, unbroken.Run(cancellation: Token).Finished);
        Assert.Equal(File.ReadAllBytes(unbroken.ResultsPath), File.ReadAllBytes(Path.Combine(Out, "results.csv")));
    }
}
