namespace Eigen.Generic;

/// <summary>
/// How far an iterate is from block triangular form. The measures do not depend on the lengths of the basis vectors.
/// </summary>
internal static class IterateMeasures
{
    /// <summary>The trailing block of order 1 or 2 that is nearest to splitting off, and the largest entry to its left.</summary>
    /// <param name="h">The iterate.</param>
    /// <param name="lengths">The lengths of the basis vectors.</param>
    /// <param name="doubleShift">Whether any 2×2 block counts, and not only one with a conjugate pair.</param>
    public static (int Order, T Error) Trailing<T>(MatrixView<T> h, T[] lengths, bool doubleShift)
        where T : INumberBase<T>
    {
        T single = LeftOf(1);
        return h.Rows > 1 && (doubleShift || EndsInPair(h)) && LeftOf(2) is var pair && Scalar<T>.Less(pair, single)
            ? (2, pair)
            : (1, single);

        T LeftOf(int order) =>
            (from i in Enumerable.Range(h.Rows - order, order)
             from j in Enumerable.Range(0, h.Rows - order)
             select Entry(h, lengths, i, j)).Aggregate(T.Zero, Scalar<T>.Max);
    }

    /// <summary>|hᵢⱼ|, as it would be if the basis vectors had length 1.</summary>
    public static T Entry<T>(MatrixView<T> h, T[] lengths, int i, int j)
        where T : INumberBase<T> => Scalar<T>.DivideByReal(Length<T>([h[i, j]]) * lengths[i], lengths[j]);

    /// <summary>Whether the type is real and the eigenvalues of the trailing 2×2 block are not.</summary>
    private static bool EndsInPair<T>(MatrixView<T> h)
        where T : INumberBase<T>
    {
        if (Scalar<T>.IsComplex || h.Rows < 2)
        {
            return false;
        }

        Matrix<T> b = h[^2.., ^2..].ToMatrix();
        Scaling.Normalize(b.View);
        return Scalar<T>.Less(Scalar<T>.AbsSquared(b[0, 0] - b[1, 1]) + Scalar<T>.FromInt(4) * b[0, 1] * b[1, 0], T.Zero);
    }

    public static T[] Lengths<T>(Matrix<T> v)
        where T : INumberBase<T> => [.. Enumerable.Range(0, v.Columns).Select(j => Length<T>(v.Column(j)))];

    public static T Length<T>(ReadOnlySpan<T> x)
        where T : INumberBase<T> => Scalar<T>.IsExact ? Root(Kernel.DotConjugate(x, x)) : Kernel.Norm(x);

    /// <summary>
    /// √x. In an exact type it is rounded to 15 digits, since it only measures an error, and the true root may be costly or lie
    /// outside the type. An x that depends on a symbol is returned as it is: all that matters then is whether it is zero.
    /// </summary>
    public static T Root<T>(T x)
        where T : INumberBase<T>
    {
        int half = Scaling.Exponent(x) / 2;
        return !Scalar<T>.IsExact ? Scalar<T>.Sqrt(x)
            : Rounded(x, 2 * half) is double reduced ? Scalar<T>.ScaleB(Scalar<T>.From(Math.Sqrt(reduced)), half)
            : x;
    }

    /// <summary>log₂ x, for an x that may be far outside the range of a double; or NaN for zero and for a symbol.</summary>
    public static double Log2<T>(T x)
        where T : INumberBase<T> => !T.IsZero(x) && T.IsFinite(x) && Rounded(x, Scalar<T>.ILogB(x)) is double reduced
            ? Scalar<T>.ILogB(x) * Math.Log2(T.Radix) + Math.Log2(reduced)
            : double.NaN;

    /// <summary>ε‖A‖∞, below which rounding hides an entry.</summary>
    public static T Noise<T>(Matrix<T> a)
        where T : INumberBase<T> => Scalar<T>.IsExact ? T.Zero : Scalar<T>.Epsilon * Scalar<T>.Max(a.InfinityNorm(), Floor<T>());

    /// <summary>The size below which the errors of the type are absolute.</summary>
    public static T Floor<T>()
        where T : INumberBase<T> => Scalar<T>.IsFixedPoint ? T.One : Scalar<T>.SafeMinimum;

    public static Matrix<T> Finite<T>(Matrix<T> a)
        where T : INumberBase<T> => Require.FirstNonFinite<T>(a.AsSpan()) < 0 ? a : throw Overflow<T>();

    public static OverflowException Overflow<T>()
        where T : INumberBase<T> => new($"The iteration has left the range of {Scalar<T>.Name}.");

    private static double? Rounded<T>(T x, int exponent)
        where T : INumberBase<T>
    {
        try
        {
            return Scalar<double>.From(Scalar<T>.ScaleB(x, -exponent));
        }
        catch (Exception e) when (e is OverflowException or NotSupportedException)
        {
            return null;
        }
    }
}
