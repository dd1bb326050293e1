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
        if (!IsSystemPath(target) && new FileInfo(target).LinkTarget is not null)
        {
            target = FollowLinks(target);
        }

        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
        try
        {
            // Renaming onto a pipe or a device would replace it.
            using (FileStream? device = OpenDevice(target))
            {
                if (device is not null)
                {
                    write(device);
                    return;
                }
            }

            using (
                var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16)
            )
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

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

    private static bool IsSystemPath(string path) =>
        path.StartsWith("/proc/", StringComparison.Ordinal)
        || (
            path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal)
        );

    // A link to /dev/stdout ends in a name such as pipe:[7], which cannot be opened.
    private static string FollowLinks(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: false)!.FullName is var next && IsSystemPath(next)
            ? next
            : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    // .NET does not tell a file's type. But pipes and devices have no length, and cannot be given one.
    private static FileStream? OpenDevice(string target)
    {
        if (
            !IsSystemPath(target)
            && (OperatingSystem.IsWindows() || new FileInfo(target) is not { Exists: true, Length: 0 })
        )
        {
            return null;
        }

        var stream = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (IsSystemPath(target) || !stream.CanSeek)
        {
            return stream;
        }

        try
        {
            stream.SetLength(stream.Length);
        }
        catch (IOException)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }
}
