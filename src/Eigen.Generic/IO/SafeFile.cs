namespace Eigen.Generic;

/// <summary>Writes a file so that a failure leaves what was there before.</summary>
internal static class SafeFile
{
    public static void RequirePlace(string path)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"{path} is a folder, not a file.");
        }

        if (Path.GetDirectoryName(path) is [_, ..] folder && !Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"The folder {folder} does not exist.");
        }
    }

    public static void Write(string path, Action<Stream> write)
    {
        RequirePlace(path);

        // Opening it first refuses a file that is read-only. Pipes and devices have no length, and must never be replaced.
        using (FileStream? existing = File.Exists(path) ? new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite) : null)
        {
            if (existing is { CanSeek: false } or { Length: 0 })
            {
                using var whole = new MemoryStream();
                write(whole);
                whole.WriteTo(existing);
                return;
            }
        }

        var file = new FileInfo(path);
        string target = (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        string draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}");
        try
        {
            Replace(target, draft, write);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException
            && e.Message.Contains(draft, StringComparison.Ordinal))
        {
            // The user knows nothing of the draft.
            string cause = e.Message.Replace(draft, target, StringComparison.Ordinal);
            throw e is IOException
                ? new IOException($"{path} cannot be written. {cause}", e)
                : new UnauthorizedAccessException($"{path} cannot be written: its folder does not allow new files.", e);
        }
    }

    private static void Replace(string target, string draft, Action<Stream> write)
    {
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
