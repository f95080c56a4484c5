namespace Eigen.Exact;

/// <summary>The two routes to det(zI − A): modulo primes for rational entries, and free of division for any ring.</summary>
internal static class CharacteristicPolynomials
{
    /// <summary>A multiple of the characteristic polynomial with integer coefficients.</summary>
    public static IntegerPolynomial Modular(ExactMatrix a, Watch watch)
    {
        ClearedMatrix[] blocks = [.. a.DiagonalBlocks().Select(block => block.Cleared())];
        Integers.RequireBits(blocks.Sum(block => CoefficientBound(block).Exponent), "The characteristic polynomial");
        return blocks.Aggregate(
            new IntegerPolynomial(Polynomial<BigInteger>.One), (product, block) => product * OfBlock(block, 2 * block.Rows > a.Order ? watch : watch.Silent));
    }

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

    private static IntegerPolynomial OfBlock(ClearedMatrix a, Watch watch)
    {
        BigInteger[] parts = ChineseRemainder.Reconstruct(
            "The characteristic polynomial", CoefficientBound(a), field => a.IsReal ? Image(field) : ChineseRemainder.SeparateParts(field, Image), watch);
        return IntegerPolynomial.FromParts(parts, a.IsReal);

        double[]? Image(PrimeField field) => HessenbergProcess.CharacteristicPolynomial(a, field);
    }
}
