namespace Eigen.Generic;

/// <summary>
/// Two shifts, as the polynomial (β₁z − α₁)(β₂z − α₂). In a real type they are both real, or a conjugate pair with one β.
/// </summary>
internal readonly struct QzShift<T>(PencilValue<T> first, PencilValue<T> second)
    where T : INumberBase<T>
{
    /// <summary>Every so many steps without a deflation, the shifts are exceptional.</summary>
    public const int Cycle = 10;

    /// <summary>
    /// With eigenvalues this far apart, a step with no shift gains 12 bits, and so a few such steps split them.
    /// </summary>
    private const int DwarfingRatio = 64;

    private readonly PencilValue<T> _first = first.Times(0), _second = second.Times(0);

    /// <summary>
    /// The shifts for the unreduced block from <paramref name="low"/> to <paramref name="high"/>, of order 3 or more.
    /// </summary>
    public static QzShift<T> Choose(in PencilView<T> form, int low, int high, int stalls, bool graded)
    {
        if (stalls % Cycle == 0)
        {
            return Exceptional(form, stalls / Cycle % 2 == 1 ? high - 3 : low, stalls / Cycle);
        }

        // As in the QR iteration, the nearer eigenvalue of the corner taken twice separates what the two together may not.
        var corner = new PencilBlock<T>(form.A, form.B, high - 2);
        bool both = corner.IsPair || (Scalar<T>.IsComplex && stalls < Cycle / 2);
        if (graded && stalls < Cycle && Dwarfs(corner.Nearer.Times(0), form, low))
        {
            return new(new(T.Zero, T.One), new(T.Zero, T.One));
        }

        return new(both ? corner.Farther : corner.Nearer, corner.Nearer);
    }

    /// <summary>A multiple of the first column of the polynomial in AB⁻¹, for the part from row and column k on.</summary>
    /// <remarks>
    /// With u = (β₂A − α₂B)e₁ it is (β₁A − α₁B)B⁻¹u, plus q²Be₁ for a pair with imaginary parts ±q. The adjugate stands in for
    /// the inverse, and each vector on the way is scaled to a size near 1, so that nothing overflows however small B is.
    /// </remarks>
    public (T X, T Y, T Z) FirstColumn(in PencilView<T> form, int k)
    {
        (MatrixView<T> a, MatrixView<T> b) = (form.A, form.B);
        (T alpha, T beta, T q) = (_first.Alpha.X, _first.Beta, _first.Alpha.Y);
        (T u, T v, T rest) = Normalized(
            _second.Beta * a[k, k] - _second.Alpha.X * b[k, k], _second.Beta * a[k + 1, k], q * b[k, k]);
        (T b11, T b12, T b22) = Normalized(b[k, k], b[k, k + 1], b[k + 1, k + 1]);
        (u, v, rest) = Normalized(b22 * u - b12 * v, b11 * v, b22 * rest);
        return Normalized(
            (beta * a[k, k] - alpha * b[k, k]) * u + (beta * a[k, k + 1] - alpha * b[k, k + 1]) * v + q * b[k, k] * rest,
            beta * a[k + 1, k] * u + (beta * a[k + 1, k + 1] - alpha * b[k + 1, k + 1]) * v,
            beta * a[k + 2, k + 1] * v);
    }

    /// <summary>
    /// Whether a shift is so large beside the top of the block that it would blur there, or vanish. A step with no shift then
    /// does more: it takes the large eigenvalues to the top, where they split off at once and keep their digits.
    /// </summary>
    private static bool Dwarfs(PencilValue<T> shift, in PencilView<T> form, int low) => Scalar<T>.Less(
        Scalar<T>.FromInt(DwarfingRatio) * shift.Beta * (Scalar<T>.Abs1(form.A[low, low]) + Scalar<T>.Abs1(form.A[low + 1, low])),
        shift.Alpha.Size * Scalar<T>.Abs1(form.B[low, low]));

    private static (T X, T Y, T Z) Normalized(T x, T y, T z)
    {
        int exponent = Scaling.Exponent(Scalar<T>.Abs1(x) + Scalar<T>.Abs1(y) + Scalar<T>.Abs1(z));
        return (Scalar<T>.ScaleB(x, -exponent), Scalar<T>.ScaleB(y, -exponent), Scalar<T>.ScaleB(z, -exponent));
    }

    /// <summary>
    /// Shifts that break a symmetry. They lie off the last diagonal entry of the 3×3 block at k, by about the size of its
    /// subdiagonal, in a direction that changes each round. Multiples of the round modulo two primes make that irregular.
    /// </summary>
    private static QzShift<T> Exceptional(in PencilView<T> form, int k, int round)
    {
        (MatrixView<T> a, MatrixView<T> b) = (form.A, form.B);
        T distance = Scalar<T>.Abs1(a[k + 1, k]) + Scalar<T>.Abs1(a[k + 2, k + 1]), unit = Scalar<T>.FromInt(31);
        var offset = ComplexPair<T>.FromParts(
            distance * (Scalar<T>.FromInt(round * 37 % 59 - 14) / unit),
            distance * (Scalar<T>.FromInt(round * 17 % 29 + 3) / unit));
        var shift = new PencilValue<T>(
            PencilValue<T>.Of(a[k + 2, k + 2], b[k + 2, k + 2]).Alpha + offset,
            Scalar<T>.Max(Scalar<T>.Magnitude(b[k + 1, k + 1]), Scalar<T>.Magnitude(b[k + 2, k + 2])));
        return new(shift, shift);
    }
}
