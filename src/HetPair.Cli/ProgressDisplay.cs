using HetPair.Text;
using Spectre.Console;

namespace HetPair.Cli;

/// <summary>
/// Progress on standard error: one bar on a terminal, and a plain line now and then in a log. Work that will take long
/// is announced in both.
/// </summary>
internal sealed class ProgressDisplay(Terminal terminal) : IProgress<ProgressReport>, IDisposable
{
    private static readonly TimeSpan BeforeBar = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan MostBetweenLines = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(0.5);

    private readonly long began = terminal.Clock.GetTimestamp();
    private readonly WaitNotice notice = new();
    private TimeSpan nextLine = terminal.Python is { Live: true } ? BeforeBar : TimeSpan.FromSeconds(10);
    private Bar? bar;
    private ITimer? repeater;
    private ProgressReport? last;

    public void Report(ProgressReport value)
    {
        lock (notice)
        {
            TimeSpan spent = terminal.Clock.GetElapsedTime(began);
            last = value;
            repeater ??= terminal.Clock.CreateTimer(_ => Repeat(), null, Silence, Silence);

            // Python holds notes back until the end, so there the lines alone tell the time left.
            if (terminal.Python is null && notice.For(value, spent.TotalSeconds) is { } announcement)
            {
                Wipe();
                terminal.Note(announcement);
            }

            string left = value.TimeLeft is { } time
                ? $", {Numbers.Duration(Math.Ceiling(time.TotalSeconds))} left"
                : "";
            string text = Terminal.Printable(value.Task + left);
            if (terminal.ShowsProgress && spent > BeforeBar)
            {
                (bar ??= new Bar(terminal.Error)).Show(value.Done, text);
            }
            else if (!terminal.ShowsProgress && spent > nextLine)
            {
                terminal.Error.WriteLine($"progress: {(int)(100 * value.Done)}% ({text})");
                TimeSpan most = terminal.Python is { Live: true } ? BeforeBar : MostBetweenLines;
                nextLine = spent + (spent < most ? spent : most);
            }
        }
    }

    /// <summary>Wipes the bar, and is silent until the next report.</summary>
    public void Dispose()
    {
        lock (notice)
        {
            repeater?.Dispose();
            (repeater, last) = (null, null);
            Wipe();
        }
    }

    // Some steps report only that they have begun, and a wait must be announced during those too.
    private void Repeat()
    {
        lock (notice)
        {
            if (last is { } report)
            {
                Report(report);
            }
        }
    }

    private void Wipe()
    {
        bar?.Dispose();
        bar = null;
    }

    // A class of its own, so that a short call never loads Spectre.Console.
    private sealed class Bar : IDisposable
    {
        private readonly TaskCompletionSource finished = new();
        private readonly Task drawing;
        private ProgressTask? task;

        public Bar(TextWriter error) =>
            drawing = AnsiConsole
                .Create(new() { Out = new AnsiConsoleOutput(error), Interactive = InteractionSupport.Yes })
                .Progress()
                .AutoClear(true)
                .Columns(new ProgressBarColumn { Width = 20 }, new PercentageColumn(), new TaskDescriptionColumn())
                .StartAsync(context =>
                {
                    task = context.AddTask("working", maxValue: 1);
                    return finished.Task;
                });

        public void Show(double done, string text)
        {
            task?.Description = Markup.Escape(text);
            task?.Value = done;
        }

        public void Dispose()
        {
            finished.SetResult();
            drawing.Wait();
        }
    }
}
