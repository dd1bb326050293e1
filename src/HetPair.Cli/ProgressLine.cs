using System.Diagnostics;
using HetPair.Text;

namespace HetPair.Cli;

/// <summary>A progress bar on standard error, and a warning, also in logs, before work that will take long.</summary>
internal sealed class ProgressLine(Terminal terminal) : IProgress<ProgressReport>, IDisposable
{
    private const int BarWidth = 20;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly HashSet<string> warned = [];
    private int shown;

    public void Report(ProgressReport value)
    {
        lock (warned)
        {
            if (value.TimeLeft is { TotalMinutes: > 10 } forecast && warned.Add(value.Task))
            {
                Dispose();
                terminal.Note(
                    $"{value.Task} will take about {Numbers.Duration(forecast.TotalSeconds)}. "
                        + "Ctrl-C stops it and keeps what has finished."
                );
            }

            if (terminal.ShowsProgress && clock.ElapsedMilliseconds > 300)
            {
                string bar = new string('█', (int)(BarWidth * Math.Clamp(value.Done, 0, 1))).PadRight(BarWidth, '░');
                string left = value.TimeLeft is { } time
                    ? $", {Numbers.Duration(Math.Ceiling(time.TotalSeconds))} left"
                    : "";
                string line = Terminal.Printable($"{bar} {(int)(100 * value.Done), 3}%{left}: {value.Task}");
                line = line[..Math.Min(line.Length, terminal.Width - 1)];
                terminal.Error.Write("\r" + line.PadRight(shown));
                shown = line.Length;
            }
        }
    }

    /// <summary>Wipes the bar.</summary>
    public void Dispose()
    {
        if (shown > 0)
        {
            terminal.Error.Write($"\r{new string(' ', shown)}\r");
            shown = 0;
        }
    }
}
