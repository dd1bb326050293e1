using System.Runtime.InteropServices;
using System.Text;
using HetPair.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interrupt = new CancellationTokenSource();

// The first Ctrl-C stops the work and lets what has finished be printed or stored. A second one ends the process.
// SIGTERM, which a scheduler sends at the time limit, does the same.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}

using var control = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return Tool.Run(
    args,
    new Terminal(Console.Out, Console.Error, interrupt.Token)
    {
        Width = Console.IsOutputRedirected || Console.WindowWidth < 20 ? 80 : Console.WindowWidth,
        ShowsProgress = !Console.IsErrorRedirected,
    }
);
