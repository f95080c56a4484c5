using System.Globalization;
using System.Runtime.InteropServices;
using Eigen.Exact;

namespace Eigen.Benchmarks;

/// <summary>Arb, on the same bits that we are given, and at the same precision. It holds one matrix at a time.</summary>
internal sealed unsafe class Arb<TBits>
    where TBits : unmanaged, IBits
{
    private readonly NativePeer _peer;
    private readonly int _order;

    public Arb(NativePeer peer, Matrix<ComplexNumber<BigFloat<TBits>>> a)
    {
        (_peer, _order) = (peer, a.Rows);
        fixed (ComplexNumber<BigFloat<TBits>>* entries = a.AsSpan())
        {
            ((delegate* unmanaged<int, void*, int, void>)peer.Export("prepare"))(a.Rows, entries, BigFloat<TBits>.Precision / 64);
        }
    }

    public ComplexNumber<BigFloat<TBits>>[] Values => [.. Enumerable.Range(0, _order).Select(j => Eigen(-1, j))];

    public Matrix<ComplexNumber<BigFloat<TBits>>> Vectors => Matrix.Create(_order, _order, Eigen);

    /// <summary>The last square or inverse.</summary>
    public Matrix<BigFloat<TBits>> Result => Matrix.Create(
        _order, _order, (i, j) => Read(((delegate* unmanaged<int, int, nint>)_peer.Export("result_text"))(i, j)));

    public void Solve(bool vectors) => ((delegate* unmanaged<int, void>)_peer.Export("solve"))(vectors ? 1 : 0);

    /// <summary>Proves the eigenvalues, and returns the fewest bits of relative accuracy that one has.</summary>
    public int Certify() => ((delegate* unmanaged<int>)_peer.Export("certify"))();

    public void Square() => ((delegate* unmanaged<void>)_peer.Export("square"))();

    public void Invert() => ((delegate* unmanaged<void>)_peer.Export("invert"))();

    private static BigFloat<TBits> Read(nint text) =>
        BigFloat<TBits>.Parse(Marshal.PtrToStringUTF8(text)!, CultureInfo.InvariantCulture);

    private ComplexNumber<BigFloat<TBits>> Eigen(int row, int j)
    {
        var text = (delegate* unmanaged<int, int, int, nint>)_peer.Export("eigen_text");
        return new(Read(text(row, j, 0)), Read(text(row, j, 1)));
    }
}

internal static class Arb
{
    public static NativePeer? Load() => NativePeer.Load("arb.c", "libflint-dev libflint-arb-dev", "-lflint-arb", "-lflint");
}
