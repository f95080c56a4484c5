using System.Runtime.InteropServices;

namespace Eigen.Benchmarks;

/// <summary>
/// OpenBLAS and its LAPACK, on one thread. Results go to arrays that the caller makes before the timing starts.
/// </summary>
internal sealed unsafe class OpenBlas
{
    private readonly delegate* unmanaged<int, double*, double*, double*, void> _multiply;
    private readonly delegate* unmanaged<int, double*, double*, double*, double*, int> _general;
    private readonly NativePeer _peer;

    private OpenBlas(NativePeer peer)
    {
        _peer = peer;
        Build = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)peer.Export("start"))())!;
        _multiply = (delegate* unmanaged<int, double*, double*, double*, void>)peer.Export("multiply");
        _general = (delegate* unmanaged<int, double*, double*, double*, double*, int>)peer.Export("general");
    }

    /// <summary>The library, or null if it is not installed.</summary>
    public static OpenBlas? Instance { get; } =
        NativePeer.Load("lapack.c", "libopenblas-dev", "-lopenblas") is { } peer ? new(peer) : null;

    /// <summary>Its version, and the processor whose kernels it runs, which OPENBLAS_CORETYPE sets.</summary>
    public string Build { get; }

    public void Gemm(Matrix<double> a, Matrix<double> b, Matrix<double> product)
    {
        fixed (double* left = a.AsSpan(), right = b.AsSpan(), result = product.AsSpan())
        {
            _multiply(a.Rows, left, right, result);
        }
    }

    /// <summary>dgeev: the parts of the eigenvalues, and the right eigenvectors if there is room for them.</summary>
    public void Geev(Matrix<double> a, double[] real, double[] imaginary, double[]? vectors = null)
    {
        fixed (double* entries = a.AsSpan(), re = real, im = imaginary, x = vectors)
        {
            Check(_general(a.Rows, entries, re, im, x));
        }
    }

    /// <summary>A job that runs one of the drivers of lapack.c on A, and leaves the values that it finds.</summary>
    public Action Driver<T>(string name, Matrix<T> a, bool vectors, double[] values)
        where T : unmanaged, INumberBase<T>
    {
        nint driver = _peer.Export(name);
        return () => Call(driver, a.Rows, a.Columns, MemoryMarshal.AsBytes(a.AsSpan()), vectors, values);
    }

    private static void Call(nint driver, int rows, int columns, Span<byte> a, bool vectors, double[] values)
    {
        var solve = (delegate* unmanaged<int, int, byte*, int, double*, int>)driver;
        fixed (byte* entries = a)
        fixed (double* result = values)
        {
            Check(solve(rows, columns, entries, vectors ? 1 : 0, result));
        }
    }

    private static void Check(int info)
    {
        if (info != 0)
        {
            throw new InvalidOperationException($"LAPACK failed with INFO = {info}.");
        }
    }
}
