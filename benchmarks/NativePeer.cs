using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Eigen.Benchmarks;

/// <summary>
/// A peer written in C or C++: a file of benchmarks/peers, compiled for this processor and loaded into the process.
/// </summary>
internal sealed class NativePeer(nint library)
{
    /// <summary>
    /// The peer, or null, after a line that names the Debian <paramref name="packages"/>, if it cannot be built.
    /// </summary>
    public static NativePeer? Load(string file, string packages, params string[] flags)
    {
        bool plainC = file.EndsWith(".c", StringComparison.Ordinal);
        string source = Path.Combine(AppContext.BaseDirectory, "peers", file), library = Path.ChangeExtension(source, ".so");
        string? failure =
            Compile(plainC ? "cc" : "c++", ["-O3", "-march=native", "-shared", "-fPIC", source, "-o", library, .. flags]);
        if (failure is null)
        {
            return new NativePeer(NativeLibrary.Load(library));
        }

        Console.WriteLine($"| Skipped: {file} needs the Debian packages {(plainC ? "gcc" : "g++")} {packages} | | | |");
        Console.Error.WriteLine(failure);
        return null;
    }

    /// <summary>The address of a function with C linkage.</summary>
    public nint Export(string name) => NativeLibrary.GetExport(library, name);

    /// <summary>Null on success, and otherwise what went wrong.</summary>
    private static string? Compile(string compiler, string[] arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(compiler, arguments) { RedirectStandardError = true })!;
            string errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? null : errors;
        }
        catch (Win32Exception e)
        {
            return e.Message;
        }
    }
}
