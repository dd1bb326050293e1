using System.Text;

namespace HetPair.Text;

/// <summary>Writes a file whole or not at all: to a temporary neighbour, which then takes its name.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <exception cref="InputException">The path cannot name a new file.</exception>
    /// <exception cref="IOException">Writing failed. Any earlier file is as it was.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        string target = CheckTarget(path);
        if (
            target.StartsWith("/dev/", StringComparison.Ordinal)
            && !target.StartsWith("/dev/shm/", StringComparison.Ordinal)
        )
        {
            // Renaming onto /dev/null or /dev/stdout would replace the device.
            using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        if (new FileInfo(target).LinkTarget is not null)
        {
            target = File.ResolveLinkTarget(target, returnFinalTarget: true)!.FullName;
        }

        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (
                var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16)
            )
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException(
                $"Cannot write '{path}': permission denied. Choose a folder that you may write to.",
                error
            );
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>
    /// Refuses a path that cannot name a file, so that callers can fail before long work. Returns it in full.
    /// </summary>
    public static string CheckTarget(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new InputException($"Cannot write '{path}': it is not the name of a file. Give a file name.");
        }

        string target = Path.GetFullPath(path);
        return Directory.Exists(Path.GetDirectoryName(target))
            ? target
            : throw new InputException($"Cannot write '{path}': its folder does not exist. Create the folder first.");
    }
}
