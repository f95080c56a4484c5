namespace Eigen.Generic;

/// <summary>
/// The eigenvalues of the 2×2 pencil in rows k and k + 1, whose B is upper triangular (Moler and Stewart 1973, §5). No entry of
/// B is a divisor, so either value may be infinite.
/// </summary>
internal readonly struct PencilBlock<T>
    where T : INumberBase<T>
{
    private readonly T _a11, _a12, _a21, _a22, _b11, _b12, _b22;
    private readonly int _ofA, _ofB;
    private readonly PencilValue<T> _farther, _nearer;

    public PencilBlock(MatrixView<T> a, MatrixView<T> b, int k)
    {
        // In fixed point the entries are made as large as a product of four allows, so that small products keep their digits.
        int lift = Scalar<T>.IsFixedPoint ? Scalar<T>.Traits.MaxExponent / 4 - 2 : 0;
        (_ofA, _ofB) = (Scaling.Exponent(Size(a, k)) - lift, Scaling.Exponent(Size(b, k)) - lift);
        (_a11, _a12) = (Scalar<T>.ScaleB(a[k, k], -_ofA), Scalar<T>.ScaleB(a[k, k + 1], -_ofA));
        (_a21, _a22) = (Scalar<T>.ScaleB(a[k + 1, k], -_ofA), Scalar<T>.ScaleB(a[k + 1, k + 1], -_ofA));
        (_b11, _b12) = (Scalar<T>.ScaleB(b[k, k], -_ofB), Scalar<T>.ScaleB(b[k, k + 1], -_ofB));
        _b22 = Scalar<T>.ScaleB(b[k + 1, k + 1], -_ofB);

        // The values times det B are the roots of a quadratic. It is expanded about the smaller of a₁₁/b₁₁ and a₂₂/b₂₂, which
        // keeps close roots from cancelling.
        T upper = _a11 * _b22, lower = _a22 * _b11, determinant = _b11 * _b22;
        bool aboutUpper = Scalar<T>.LessOrEqual(Scalar<T>.Abs1(upper), Scalar<T>.Abs1(lower));
        (T centre, T other) = aboutUpper ? (upper, lower) : (lower, upper);
        var offsets = new TwoByTwo<T>(
            other - centre - _a21 * _b12,
            aboutUpper ? _a12 * _b11 - _a11 * _b12 : _a12 * _b22 - _a22 * _b12,
            _a21 * (aboutUpper ? _b22 : _b11),
            T.Zero);
        IsPair = offsets.IsPair && !T.IsZero(determinant);
        if (IsPair)
        {
            // The square root of det B is what a triangular form in complex numbers would have on its diagonal.
            T beta = Scaling.GeometricMean(_b11, _b22);
            _farther =
                new(new((centre + offsets.Farther.X) / Scalar<T>.WithSignOf(beta, determinant), offsets.Farther.Y / beta), beta);
            _nearer = new(_farther.Alpha.Mirror, beta);
            return;
        }

        (T large, T small) = (centre + offsets.Farther.X, centre + offsets.Nearer.X);
        (large, small) = Scalar<T>.Less(Scalar<T>.Abs1(large), Scalar<T>.Abs1(small)) ? (small, large) : (large, small);
        PencilValue<T> first = Normalized(large, determinant);

        // A much smaller root has lost digits in that sum, and follows from the product det A/det B instead.
        PencilValue<T> second = Scalar<T>.Less(Scalar<T>.Two * Scalar<T>.Abs1(small), Scalar<T>.Abs1(large))
            ? Normalized(_a11 * _a22 - _a12 * _a21, large)
            : Normalized(small, determinant);
        (_farther, _nearer) = Scalar<T>.Less(FromCorner(first), FromCorner(second)) ? (second, first) : (first, second);
    }

    /// <summary>Whether the type is real and the eigenvalues are a conjugate pair.</summary>
    public bool IsPair { get; }

    /// <summary>The eigenvalue farther from a₂₂/b₂₂; of a pair, the one above the real axis.</summary>
    public PencilValue<T> Farther => Restored(_farther);

    /// <summary>The eigenvalue nearer to a₂₂/b₂₂.</summary>
    public PencilValue<T> Nearer => Restored(_nearer);

    /// <summary>
    /// Whether <see cref="Farther"/> is large for this block, so that Ax is known better than Bx for its vector.
    /// </summary>
    public bool FartherIsLarge => Scalar<T>.Less(_farther.Beta, _farther.Alpha.Size);

    /// <summary>The largest entry of the block.</summary>
    public static T Size(MatrixView<T> m, int k) => Scalar<T>.Max(
        Scalar<T>.Max(Scalar<T>.LargerPart(m[k, k]), Scalar<T>.LargerPart(m[k, k + 1])),
        Scalar<T>.Max(Scalar<T>.LargerPart(m[k + 1, k]), Scalar<T>.LargerPart(m[k + 1, k + 1])));

    /// <summary>The larger row of βA − αB for <see cref="Farther"/>, which is no pair. It annihilates the eigenvector.</summary>
    public (T X, T Y) SingularRow()
    {
        (T alpha, T beta) = (_farther.Alpha.X, _farther.Beta);
        (T x, T y) = (beta * _a11 - alpha * _b11, beta * _a12 - alpha * _b12);
        (T u, T v) = (beta * _a21, beta * _a22 - alpha * _b22);
        return Scalar<T>.Less(Scalar<T>.Abs1(x) + Scalar<T>.Abs1(y), Scalar<T>.Abs1(u) + Scalar<T>.Abs1(v)) ? (u, v) : (x, y);
    }

    /// <summary>Both are zero only where B is singular, and then infinity is an eigenvalue.</summary>
    private static PencilValue<T> Normalized(T alpha, T beta) =>
        T.IsZero(alpha) && T.IsZero(beta) ? new(T.One, T.Zero) : PencilValue<T>.Of(alpha, beta).Times(0);

    private T FromCorner(PencilValue<T> value) => Scalar<T>.DivideByReal(
        Scalar<T>.Abs1(value.Alpha.X * _b22 - value.Beta * _a22), value.Alpha.Size + value.Beta);

    private PencilValue<T> Restored(PencilValue<T> value) => new(value.Alpha.ScaleB(_ofA), Scalar<T>.ScaleB(value.Beta, _ofB));
}
