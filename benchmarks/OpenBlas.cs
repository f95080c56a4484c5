using System.Runtime.InteropServices;

namespace Eigen.Benchmarks;

/// <summary>
/// OpenBLAS and its LAPACK, on one thread. Results go to arrays that the caller makes before the timing starts.
/// </summary>
internal sealed unsafe class OpenBlas
{
    private readonly delegate* unmanaged<int, double*, double*, double*, void> _multiply;
    private readonly delegate* unmanaged<int, double*, double*, double*, double*, int> _general;
    private readonly delegate* unmanaged<int, double*, double*, double*, int> _symmetric;

    private OpenBlas(NativePeer peer)
    {
        Kernel = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)peer.Export("start"))())!;
        _multiply = (delegate* unmanaged<int, double*, double*, double*, void>)peer.Export("multiply");
        _general = (delegate* unmanaged<int, double*, double*, double*, double*, int>)peer.Export("general");
        _symmetric = (delegate* unmanaged<int, double*, double*, double*, int>)peer.Export("symmetric");
    }

    /// <summary>The library, or null if it is not installed.</summary>
    public static OpenBlas? Instance { get; } =
        NativePeer.Load("lapack.c", "libopenblas-dev", "-lopenblas") is { } peer ? new(peer) : null;

    /// <summary>The processor whose kernels it runs, which OPENBLAS_CORETYPE sets.</summary>
    public string Kernel { get; }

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

    public void Syevd(Matrix<double> a, double[] values, double[] vectors)
    {
        fixed (double* entries = a.AsSpan(), w = values, x = vectors)
        {
            Check(_symmetric(a.Rows, entries, w, x));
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
