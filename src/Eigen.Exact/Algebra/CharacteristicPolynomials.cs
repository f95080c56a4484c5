namespace Eigen.Exact;

/// <summary>The two routes to det(zI − A): modulo primes for rational entries, and free of division for any ring.</summary>
internal static class CharacteristicPolynomials
{
    // Reducing entries modulo every prime takes time quadratic in their length, so a few long ones are multiplied as they are.
    private const int LargestInIntegers = 6, LeastBitsInIntegers = 20_000;

    /// <summary>A multiple of the characteristic polynomial with integer coefficients.</summary>
    public static IntegerPolynomial Modular(ExactMatrix a, Watch watch) => IntegerPolynomial.Product(OfBlocks(a, watch), watch);

    /// <summary>
    /// The same for each diagonal block of a reducible matrix. Their roots are far cheaper to find than those of the product.
    /// </summary>
    public static IntegerPolynomial[] OfBlocks(ExactMatrix a, Watch watch) =>
        [.. a.DiagonalBlocks().Select(block => OfBlock(block, 2 * block.Order > a.Order ? watch : watch.Silent))];

    /// <summary>A bound on the coefficients of det(zD − B), for A = B·D⁻¹.</summary>
    /// <remarks>
    /// By Cauchy's estimate no coefficient exceeds the polynomial's largest value on |z| = 1. There column j has norm at
    /// most dⱼ + ‖bⱼ‖, and by Hadamard's inequality the determinant is at most the product of these.
    /// </remarks>
    public static Bound CoefficientBound(ClearedMatrix a) =>
        a.Norms.Zip(a.Denominators, (norm, d) => norm + Bound.Above(d)).Aggregate(Bound.One, (x, y) => x * y);

    /// <summary>Berkowitz's algorithm, in n⁴/4 multiplications. Integer types that overflow throw.</summary>
    /// <remarks>
    /// Border the leading block M of order k with a column c, a row r and a corner d. The new polynomial is
    /// χ(z)·(z − d − r(zI − M)⁻¹c), and (zI − M)⁻¹ = Σ Mʲ/zʲ⁺¹, whose negative powers cancel in the product.
    /// </remarks>
    public static Polynomial<T> DivisionFree<T>(Matrix<T> a, Watch watch)
        where T : INumberBase<T>
    {
        // Both `descending` and `series` list coefficients from the highest power down.
        T[] descending = [T.One];
        for (int k = 0; k < a.Rows; k++)
        {
            List<T> series = [T.One, checked(-a[k, k])];
            T[] column = a.Column(k)[..k].ToArray();
            for (int j = 0; j < k; j++)
            {
                watch.Check();
                T[] product = [.. Enumerable.Range(0, k + 1).Select(i => Sum(k, l => (a[i, l], column[l])))];
                series.Add(checked(-product[k]));
                column = product;
            }

            T[] previous = descending;
            descending = [.. Enumerable.Range(0, k + 2).Select(i => Sum(Math.Min(i, k) + 1, l => (previous[l], series[i - l])))];
            watch.Report(k + 1, a.Rows);
        }

        return Polynomial<T>.Create(a.Rows, k => descending[a.Rows - k]);

        static T Sum(int count, Func<int, (T, T)> factors)
        {
            T sum = T.Zero;
            for (int l = 0; l < count; l++)
            {
                (T x, T y) = factors(l);
                sum = T.IsZero(x) ? sum : checked(sum + x * y);
            }

            return sum;
        }
    }

    // With d a common denominator, the polynomial of the integer matrix dA, at dz.
    private static IntegerPolynomial InIntegers(ExactMatrix a, Watch watch)
    {
        int n = a.Order;
        (BigInteger[] entries, BigInteger d) =
            Integers.ClearDenominators([.. a.Real.AsSpan(), .. (a.Imaginary ?? new(n, n)).AsSpan()]);
        Polynomial<ComplexNumber<BigInteger>> p = DivisionFree(
            Matrix.Create(n, n, (i, j) => new ComplexNumber<BigInteger>(entries[i + j * n], entries[i + (j + n) * n])), watch);
        ComplexNumber<BigInteger>[] scaled = [.. p.Coefficients.Select((c, k) => c * BigInteger.Pow(d, k))];
        return IntegerPolynomial.FromParts([.. scaled.Select(c => c.Real), .. scaled.Select(c => c.Imaginary)], isReal: false);
    }

    private static IntegerPolynomial OfBlock(ExactMatrix block, Watch watch)
    {
        const string What = "The characteristic polynomial";
        ClearedMatrix a = block.Cleared();
        Bound bound = CoefficientBound(a);
        Limits.RequireBits(bound.Exponent, What);
        if (a.Rows <= LargestInIntegers && bound.Exponent > LeastBitsInIntegers)
        {
            return InIntegers(block, watch);
        }

        BigInteger[] parts = ChineseRemainder.Reconstruct(
            What, bound, field => a.IsReal ? Image(field) : ChineseRemainder.SeparateParts(field, Image), watch);
        return IntegerPolynomial.FromParts(parts, a.IsReal);

        double[]? Image(PrimeField field) => HessenbergProcess.CharacteristicPolynomial(a, field);
    }
}
