using System.Runtime.InteropServices;
using System.Text;
using HetPair.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interrupt = new CancellationTokenSource();

// The first Ctrl-C stops the work and lets what has finished be printed. A second one ends the process.
using var registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
});
return Tool.Run(
    args,
    new Terminal(Console.Out, Console.Error, interrupt.Token)
    {
        Width = Console.IsOutputRedirected || Console.WindowWidth < 20 ? 80 : Console.WindowWidth,
        ShowsProgress = !Console.IsErrorRedirected,
    }
);
