using System.Runtime.CompilerServices;
using System.Text;
using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Figures.Charts;
using HetPair.Figures.Pages;
using HetPair.Figures.Paper;
using HetPair.Paper;
using HetPair.Simulation;
using HetPair.Text;

// They were released in this assembly, and keep its namespace.
[assembly: TypeForwardedTo(typeof(Claim))]
[assembly: TypeForwardedTo(typeof(Outcome))]

namespace HetPair.Figures.Paper;

/// <summary>
/// Computes the figures of Pugliese and Castellano (EPL 88, 58004) afresh, and tests the paper's claims.
/// </summary>
public static class Reproduction
{
    private const string Title = "Pugliese and Castellano's heterogeneous pair approximation, reproduced";

    private const string Rules =
        "A deviation is theory / simulation − 1 with its standard error, at the point least kind to the claim. "
        + "A claim holds if every point is inside the tolerance by two errors, fails if any is outside by two "
        + "errors, and is otherwise undecided.";

    /// <summary>
    /// Writes each figure and its CSV as it is finished, and keeps <c>index.html</c>, <c>summary.md</c> and
    /// <c>claims.csv</c> up to date with them.
    /// </summary>
    /// <param name="folder">Where to write. It is created if need be.</param>
    /// <param name="quick">Whether to use small networks and few runs, in place of the paper's sizes.</param>
    /// <param name="sampling">The seed, threads, progress and cancellation. The effort is fixed.</param>
    /// <param name="commandLine">The command to show on the page, if there was one.</param>
    /// <returns>Every claim, whether it holds or not.</returns>
    /// <exception cref="InputException">
    /// The folder cannot be written, or the sampling sets runs or a precision.
    /// </exception>
    public static IReadOnlyList<Claim> Run(
        string folder,
        bool quick = false,
        Sampling? sampling = null,
        string? commandLine = null
    ) => Run(folder, quick ? Effort.Quick : Effort.Full, sampling ?? new(), commandLine);

    internal static IReadOnlyList<Claim> Run(string folder, Effort effort, Sampling sampling, string? commandLine)
    {
        if (sampling.Runs is not null || sampling.Precision is not null)
        {
            throw new InputException("A reproduction fixes its own runs and precision. Leave them out.");
        }

        CreateFolder(folder);
        var measurements = new Measurements(effort, sampling with { Progress = null, KeepFinishedRuns = false });
        List<Experiment> parts = [];
        void WriteOverview()
        {
            string scope =
                (
                    parts.Count < Experiment.All.Length
                        ? $"Unfinished: {parts.Count} of {Experiment.All.Length} parts. "
                        : ""
                )
                + (effort == Effort.Full ? "" : "This is a quick run, on smaller networks than the paper's. ")
                + Rules;
            WritePage(parts, scope, commandLine, sampling.Seed).Draft.Save(Path.Combine(folder, "index.html"));
            AtomicFile.WriteText(Path.Combine(folder, "summary.md"), Summary(parts, scope, sampling.Seed));
            AtomicFile.WriteText(
                Path.Combine(folder, "claims.csv"),
                CsvOutput.Write(ClaimsOf(parts).Select(claim => claim.Row()))
            );
        }

        WriteOverview();
        foreach (Func<Measurements, Experiment> step in Experiment.All)
        {
            sampling.Progress?.Report(
                new(
                    $"part {parts.Count + 1} of {Experiment.All.Length}",
                    (double)parts.Count / Experiment.All.Length,
                    null
                )
            );
            parts.Add(step(measurements));
            WriteFiles(parts[^1], folder);
            WriteOverview();
        }

        return ClaimsOf(parts);
    }

    private static Claim[] ClaimsOf(List<Experiment> parts) => [.. parts.SelectMany(part => part.Claims)];

    private static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot use '{folder}' as a folder. Give --out a folder that you may create or write to.",
                error
            );
        }
    }

    private static void WriteFiles(Experiment part, string folder)
    {
        string stem = Path.Combine(folder, part.Name);
        AtomicFile.WriteText(stem + ".csv", CsvOutput.Write(part.Rows));
        if (part.Curves is not null)
        {
            AtomicFile.WriteText(stem + "-theory.csv", CsvOutput.Write(part.Curves));
        }

        ChartFile.Save(part.Panels, stem + ".png", new(part.Title, ""));
        ChartFile.Save(part.Panels, stem + ".pdf", new(part.Title, ""));
    }

    private static HtmlPage WritePage(List<Experiment> parts, string scope, string? commandLine, long seed)
    {
        var page = new HtmlPage(Title);
        page.Heading("Claims");
        page.Paragraph(scope, "verdict");
        page.Table(Claim.Grid(ClaimsOf(parts)), alert: row => row[0] == Outcome.Fails.Name());
        foreach (Experiment part in parts)
        {
            page.Heading(part.Title);
            page.Paragraph($"{part.Caption} The numbers are in {part.Name}.csv.");
            page.Figures(part.Panels);
            if (part.Findings is not null)
            {
                page.Table(part.Findings);
            }
        }

        page.Origin(commandLine, seed);
        return page;
    }

    private static string Summary(List<Experiment> parts, string scope, long seed)
    {
        var text = new StringBuilder();
        void Section(string title, string prose, string[][] table)
        {
            text.Append("### ").Append(title).Append("\n\n").Append(prose).Append("\n\n");
            foreach (string[] row in table.Take(1).Append([.. table[0].Select(_ => "---")]).Concat(table.Skip(1)))
            {
                text.Append("| ")
                    .AppendJoin(" | ", row.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))
                    .Append(" |\n");
            }

            text.Append('\n');
        }

        Section(
            "Claims",
            FormattableString.Invariant($"HetPair {Answer.Version}, seed {seed}. {scope}"),
            Claim.Grid(ClaimsOf(parts))
        );
        foreach (Experiment part in parts.Where(part => part.Findings is not null))
        {
            Section(part.Title, part.Caption, part.Findings!);
        }

        return text.ToString().TrimEnd() + "\n";
    }
}
