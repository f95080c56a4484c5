namespace Eigen.Exact;

/// <summary>
/// How often zero is an eigenvalue, and whether any other is repeated, from the characteristic polynomial modulo a few primes.
/// </summary>
/// <remarks>
/// Modulo a prime a root can only gain copies, so the least count is taken, and a count of zero is proved. A higher count is
/// proved once the primes multiply to more than any coefficient. Short of that, it is wrong only if a coefficient that is not
/// zero is a multiple of every prime tried.
/// </remarks>
internal static class ModularMultiplicities
{
    /// <summary>The fewest primes on which a zero is believed. Their product has 69 bits.</summary>
    public const int LeastPrimes = 3;

    /// <summary>More primes are tried while they take less than this many operations in all: a tenth of a second.</summary>
    private const double SpareOperations = 1e9;

    /// <summary>Of a tridiagonal matrix beyond this order, only the lowest few coefficients are found.</summary>
    private const int MostFullOrder = 2000, LowCoefficients = 16;

    public static (int? Zeros, bool Repeats) Of(ClearedMatrix a, Watch watch) => Of(
        a.Rows, CharacteristicPolynomials.CoefficientBound(a).Log2, OperationCounts.ModularPolynomial(a.Rows),
        field => HessenbergProcess.CharacteristicPolynomial(a, field), watch);

    public static (int? Zeros, bool Repeats) Of(Tridiagonal<ComplexNumber<Rational>> a, Watch watch)
    {
        // Clearing the denominators of a row leaves no entry longer than all its numbers together.
        double bits = ((ComplexNumber<Rational>[])[.. a.Lower, .. a.Diagonal, .. a.Upper])
            .Sum(z => Length(z.Real) + Length(z.Imaginary));
        return Of(a.Rows, bits, CostOfPrime(a.Rows), field => LowTerms(a, field), watch);

        static double Length(Rational x) => x.Numerator.GetBitLength() + x.Denominator.GetBitLength();
    }

    /// <summary>The cost of one prime for a tridiagonal matrix.</summary>
    public static double CostOfPrime(int order) => order * (3 * OperationCounts.ExactEntry + 50.0 * Terms(order));

    private static int Terms(int order) => order <= MostFullOrder ? order + 1 : LowCoefficients;

    private static (int? Zeros, bool Repeats) Of(
        int order, double coefficientBits, double costOfPrime, Func<PrimeField, double[]?> polynomial, Watch watch)
    {
        // A prime stands for a Gaussian one of half its bits, if the coefficients are complex.
        double forProof = Math.Ceiling((2 * coefficientBits + 1) / PrimeField.ResidueBits);
        int primes = (int)Math.Clamp(Math.Max(LeastPrimes, SpareOperations / costOfPrime), 1, Math.Clamp(forProof, 1, 1000));
        (int zeros, bool? repeats) = (int.MaxValue, null);
        foreach (PrimeField field in PrimeField.All)
        {
            watch.Check();
            if (polynomial(field) is not { } f)
            {
                continue;
            }

            int own = f.AsSpan().IndexOfAnyExcept(0.0);
            zeros = own < 0 ? zeros : Math.Min(zeros, own);
            repeats ??= f.Length == order + 1 && own < order && !field.IsSquareFree(f[own..]);
            if (zeros == 0 || --primes == 0)
            {
                break;
            }
        }

        return (zeros <= order ? zeros : null, repeats == true);
    }

    /// <summary>
    /// The lowest terms of det(zI − A), by the three-term recurrence; or null if the prime divides a denominator.
    /// </summary>
    private static double[]? LowTerms(Tridiagonal<ComplexNumber<Rational>> a, PrimeField field)
    {
        double? Residue(ComplexNumber<Rational> z) =>
            field.Reduce(z.Real) + field.Reduce(z.Imaginary) * field.ImaginaryUnit is double sum ? field.Reduce(sum) : null;
        (double[] previous, double[] current) = (new double[Terms(a.Rows)], new double[Terms(a.Rows)]);
        current[0] = 1;
        for (int k = 0; k < a.Rows; k++)
        {
            if (Residue(a.Diagonal[k]) is not double d
                || (k == 0 ? 0 : Residue(a.Lower[k - 1]) * Residue(a.Upper[k - 1])) is not double product)
            {
                return null;
            }

            product = field.Reduce(product);
            for (int i = 0; i < Math.Min(k + 2, current.Length); i++)
            {
                previous[i] = field.Reduce((i == 0 ? 0 : current[i - 1]) - d * current[i] - product * previous[i]);
            }

            (previous, current) = (current, previous);
        }

        return current;
    }
}
