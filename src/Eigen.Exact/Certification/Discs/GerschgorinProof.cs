namespace Eigen.Exact;

/// <summary>
/// Discs about approximate eigenvalues that together hold the spectrum, one eigenvalue in each if they are disjoint.
/// </summary>
/// <remarks>
/// With R = AX − XΛ, the matrix X⁻¹AX is Λ + X⁻¹R, so by Gerschgorin's theorem on its columns the discs
/// |z − λⱼ| ≤ ‖X⁻¹‖·‖rⱼ‖ serve, in the 1-norm. For any Y with ‖I − YX‖ &lt; 1, ‖X⁻¹‖ ≤ ‖Y‖/(1 − ‖I − YX‖). The products
/// are formed in integers, exactly, and the one rounding, of A to fixed point, is added to the residual. Complex vectors
/// u + iv are held as real columns u, v. Solving for u and v in a real basis bounds the complex solution.
/// </remarks>
internal static class GerschgorinProof
{
    // X and its approximate inverse pass between floating point and integers with this many bits more than the type holds. The
    // choice affects only how sharp the bound is, since the defect of the inverse is computed exactly.
    private const int SpareBits = 7;

    /// <summary>The discs, or null if X is too near a singular matrix.</summary>
    /// <typeparam name="T">The real type in which X is inverted.</typeparam>
    /// <param name="a">A.</param>
    /// <param name="modes">
    /// Where each eigenpair is. For a real A, a complex one stands for its conjugate too, and is first among the discs.
    /// </param>
    /// <param name="values">Λ, as one row. It and X may be wrong in any way.</param>
    /// <param name="vectors">X, with entries of about unit size.</param>
    /// <param name="bits">The places of the fixed point, after A is scaled to below 1.</param>
    /// <param name="watch">Stops the work.</param>
    public static Disc[]? Discs<T>(
        ExactMatrix a, ColumnPair[] modes, Rational[] values, Matrix<Rational> vectors, int bits, Watch watch)
        where T : INumberBase<T>
    {
        int unit = a.Exponent - bits;
        Matrix<BigInteger> x = vectors.Map(entry => Fixed(entry, -bits));
        Matrix<BigInteger> product = ExactProducts.Multiply(a.Real.Map(entry => Fixed(entry, unit)), x, watch), basis = x;
        if (a.Imaginary is not null)
        {
            Matrix<BigInteger> turned = Matrix.Create(x.Rows, x.Columns, (i, j) => j % 2 == 0 ? -x[i, j + 1] : x[i, j - 1]);
            product += ExactProducts.Multiply(a.Imaginary.Map(entry => Fixed(entry, unit)), turned, watch);
            basis = Matrix.Create(x.Columns, x.Columns, (i, j) => i < x.Rows ? x[i, j] : -turned[i - x.Rows, j]);
        }

        if (InverseNorm<T>(basis, bits, watch) is not { } inverseNorm)
        {
            return null;
        }

        var discs = new Disc[modes.Length];
        Threads.For(modes.Length, k =>
        {
            watch.Check();
            ColumnPair mode = modes[k];
            var value = new Dyadic(Fixed(values[mode.Column], unit), mode.IsComplex ? Fixed(values[mode.Column + 1], unit) : 0);
            BigInteger sum = 0;
            for (int i = 0; i < x.Rows; i++)
            {
                // Rounding A to integers moved the real and imaginary part of each entry by less than a unit. In the product Ax
                // each such error is multiplied by one entry of x.
                Dyadic entry = Entry(x, i, mode), residual = Entry(product, i, mode) - entry * value;
                sum += Size(residual) + 2 * x.Rows * Size(entry);
            }

            discs[k] = new(new(value.Re, value.Im, unit), (inverseNorm * Bound.Above(sum)).ScaleB(unit));
        });
        return [.. discs, .. discs.Where((_, k) => a.Imaginary is null && modes[k].IsComplex).Select(disc => disc.Conjugate)];
    }

    // At least ‖X⁻¹‖, for integers X of about the given length.
    private static Bound? InverseNorm<T>(Matrix<BigInteger> x, int bits, Watch watch)
        where T : INumberBase<T>
    {
        int length = Scalar<T>.Precision + SpareBits;
        var factors =
            new LU<T>(x.Map(entry => Scalar<T>.ScaleB(T.CreateChecked(entry >> (bits - length)), -length)), watch.Silent);
        if (factors.IsSingular)
        {
            return null;
        }

        // Y is the integers y over 2^(places + bits).
        Matrix<T> inverse = factors.Inverse();
        int places = Math.Max(0, length - Scalar<T>.ILogB(inverse.MaxNorm()));
        Matrix<BigInteger> y = inverse.Map(entry => BigInteger.CreateChecked(Scalar<T>.ScaleB(entry, places))),
            defect = ExactProducts.Multiply(y, x, watch);
        for (int i = 0; i < x.Rows; i++)
        {
            defect[i, i] -= BigInteger.One << (places + bits);
        }

        Bound margin = Bound.PowerOfTwo(places + bits).MinusDown(Bound.Above(defect.OneNorm()));
        return margin.IsZero ? null : Bound.Above(y.OneNorm()) / margin;
    }

    // x in units of 2^unit, wrong by less than 1.
    private static BigInteger Fixed(Rational x, int unit) =>
        Rational.IsZero(x) ? 0
        : x.Denominator.IsPowerOfTwo ? x.Numerator << (1 - unit - (int)x.Denominator.GetBitLength())
        : (x.Numerator << Math.Max(0, -unit)) / (x.Denominator << Math.Max(0, unit));

    private static Dyadic Entry(Matrix<BigInteger> packed, int row, ColumnPair mode) =>
        new(packed[row, mode.Column], mode.IsComplex ? packed[row, mode.Column + 1] : 0);

    private static BigInteger Size(Dyadic z) => BigInteger.Abs(z.Re) + BigInteger.Abs(z.Im);
}
