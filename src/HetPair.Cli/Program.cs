using System.Runtime.InteropServices;
using System.Text;
using HetPair.Cli;
using HetPair.Cli.Python;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var interrupt = new CancellationTokenSource();

// The first Ctrl-C stops the work and lets what has finished be printed or stored. A second one ends the process.
// SIGTERM, which a scheduler sends at the time limit, does the same.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}

using var control = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
var terminal = new Terminal(Console.Out, Console.Error, interrupt.Token)
{
    Width = Console.IsOutputRedirected || Console.WindowWidth < 20 ? 80 : Console.WindowWidth,
    ShowsProgress = !Console.IsErrorRedirected,
};
return args is ["python", "serve"] ? PythonWorker.Serve(terminal, interrupt) : Tool.Run(args, terminal);
