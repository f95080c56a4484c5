namespace Eigen.Generic;

/// <summary>
/// A quick look, in double, at how far a matrix is from a singular one. It spares most pencils any slower test.
/// </summary>
internal static class Conditioning
{
    /// <summary>The most bits of an inverse that double measures safely, with some to spare for the growth of errors.</summary>
    private const int MostBits = 40;

    /// <summary>
    /// Whether ‖M⁻¹‖ seems to be below 2^<paramref name="bits"/>, for a square M whose entries are at most near 1.
    /// </summary>
    public static bool IsInvertible<T>(MatrixView<T> m, int bits, Watch watch)
        where T : INumberBase<T>
    {
        Matrix<T> copy = m.ToMatrix();
        return Math.Min(bits, MostBits) > (Scalar<T>.IsComplex
            ? InverseBits(copy.To<Complex>(), watch)
            : InverseBits(copy as Matrix<double> ?? copy.To<double>(), watch));
    }

    /// <summary>
    /// For random right-hand sides with entries near 1, the solutions have about the Frobenius norm of the inverse. Two make it
    /// very unlikely that both miss the direction that matters.
    /// </summary>
    private static double InverseBits<T>(Matrix<T> m, Watch watch)
        where T : INumberBase<T>
    {
        var sides = new Matrix<T>(m.Rows, 2);
        RandomEntries.Fill(sides.AsSpan(), new Random(m.Rows));
        try
        {
            var factors = new LU<T>(m, watch.Silent);
            return factors.IsSingular
                ? double.PositiveInfinity
                : Math.Log2(double.CreateChecked(factors.Solve(sides).FrobeniusNorm()));
        }
        catch (OverflowException)
        {
            return double.PositiveInfinity;
        }
    }
}
