using System.Collections.Concurrent;
using System.Text;

namespace HetPair.Cli.Python;

/// <summary>
/// <c>hetpair python serve</c>: answers the Python package's calls one after another, since starting the tool costs
/// many times as much as a small call. Each line of standard input is a <see cref="PythonCall"/>. Its messages go to
/// standard error, and a last line there gives its exit code.
/// </summary>
internal static class PythonWorker
{
    // A worker that has grown ends at once, which gives its memory back. Python then starts another.
    private const long MostIdleBytes = 400 << 20;
    private static readonly TimeSpan LongestIdle = TimeSpan.FromMinutes(5);

    public static int Serve(Terminal terminal, CancellationTokenSource interrupt)
    {
        BlockingCollection<string> calls = [];
        new Thread(() => Listen(calls, interrupt)) { IsBackground = true }.Start();
        while (calls.TryTake(out string? call, LongestIdle))
        {
            int code = Answer(PythonCall.Parse(call), terminal);
            terminal.Error.WriteLine($"exit: {code}");
            if (interrupt.IsCancellationRequested || Environment.WorkingSet > MostIdleBytes)
            {
                break;
            }
        }

        return 0;
    }

    // Python holds standard input open. If it dies without a word, the work stops too.
    private static void Listen(BlockingCollection<string> calls, CancellationTokenSource interrupt)
    {
        interrupt.Token.Register(calls.CompleteAdding);
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
        while (input.ReadLine() is { } call && !interrupt.IsCancellationRequested)
        {
            calls.Add(call);
        }

        interrupt.Cancel();
    }

    private static int Answer(PythonCall call, Terminal terminal)
    {
        using var output = new StreamWriter(call.Output);
        Environment.CurrentDirectory = call.Folder;
        try
        {
            return Tool.Run(call.Arguments, terminal with { Out = output, Python = call });
        }
        finally
        {
            // Windows would not let the caller remove a folder in which a worker waits.
            Environment.CurrentDirectory = AppContext.BaseDirectory;
        }
    }
}
