namespace Eigen.Exact;

/// <summary>
/// Takes out the factors whose roots are roots of unity. They split into very many parts modulo every prime, which makes them the
/// worst case of recombination, and they are known to be irreducible.
/// </summary>
internal static class Cyclotomic
{
    // Below this degree recombination is quick, however the polynomial splits.
    private const int LeastDegree = 16;

    // m/φ(m) stays below this for every m under 10⁸.
    private const int MostOrderPerDegree = 6;

    /// <summary>The cyclotomic factors of a real polynomial without repeated roots, and what is left of it.</summary>
    public static (List<IntegerPolynomial> Factors, IntegerPolynomial Left) Split(IntegerPolynomial f, Watch watch)
    {
        List<IntegerPolynomial> found = [];
        if (f.Degree < LeastDegree)
        {
            return (found, f);
        }

        // A root of unity comes with its reciprocal, so it is a root of the reversed polynomial too.
        IntegerPolynomial common = f.Gcd(new(new([.. f.Real.Coefficients.Reverse()])), watch).Gcd;
        double[] rough = Rough(common);
        for (int m = 1, left = common.Degree; m <= MostOrderPerDegree * left; m++)
        {
            watch.Check();
            int[] primes = PrimeFactors(m);
            int degree = primes.Aggregate(m, (totient, p) => totient / p * (p - 1));
            if (degree <= left && NearlyVanishes(rough, m) && Of(m, primes, degree) is var factor
                && f.DivideBy(factor) is { } rest)
            {
                found.Add(factor);
                (f, left) = (rest, left - degree);
            }
        }

        return (found, f);
    }

    /// <summary>
    /// Φₘ = ∏(1 − z^(m/d))^μ(d) over the square-free d that divide m, as a power series cut at its known degree.
    /// </summary>
    private static IntegerPolynomial Of(int m, int[] primes, int degree)
    {
        var c = new BigInteger[degree + 1];
        c[0] = m == 1 ? -1 : 1;
        for (uint subset = 0; subset < 1u << primes.Length; subset++)
        {
            int step = primes.Where((_, k) => (subset >> k & 1) == 1).Aggregate(m, (quotient, p) => quotient / p);
            bool divides = BitOperations.PopCount(subset) % 2 == 1;
            for (int k = step; k <= degree; k++)
            {
                int at = divides ? k : degree + step - k;
                c[at] += divides ? c[at - step] : -c[at - step];
            }
        }

        return new(new(c));
    }

    /// <summary>The coefficients over a power of 2 that brings them within 1.</summary>
    private static double[] Rough(IntegerPolynomial f)
    {
        int bits = (int)f.Real.Coefficients.Max(c => c.GetBitLength());
        return [.. f.Real.Coefficients.Select(c => Math.ScaleB((double)(c << 64 >> bits), -64))];
    }

    /// <summary>
    /// Whether the value at exp(2πi/m) is within the rounding errors of Horner's rule. It only saves divisions.
    /// </summary>
    private static bool NearlyVanishes(double[] coefficients, int m)
    {
        Complex z = Complex.FromPolarCoordinates(1, 2 * Math.PI / m), value = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            value = value * z + coefficients[k];
        }

        return value.Magnitude <= 8.0 * coefficients.Length * coefficients.Length * Scalar<double>.Epsilon;
    }

    private static int[] PrimeFactors(int m)
    {
        List<int> primes = [];
        for (int p = 2; m > 1; p = p * p > m ? m : p + 1)
        {
            primes.AddRange(m % p == 0 ? [p] : []);
            while (m % p == 0)
            {
                m /= p;
            }
        }

        return [.. primes];
    }
}
