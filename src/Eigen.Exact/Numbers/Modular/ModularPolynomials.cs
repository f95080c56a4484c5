namespace Eigen.Exact;

/// <summary>
/// Polynomials over a <see cref="PrimeField"/>, as arrays of residues from the constant term up whose last is not zero.
/// Arguments are left alone.
/// </summary>
internal static class ModularPolynomials
{
    public static double[] Trim(ReadOnlySpan<double> a) => a[..(a.LastIndexOfAnyExcept(0.0) + 1)].ToArray();

    public static double[] Monic(this PrimeField field, double[] a) => a.Length == 0 ? a : field.Times(field.Inverse(a[^1]), a);

    public static double[] Times(this PrimeField field, double factor, double[] a)
    {
        double[] product = [.. a];
        field.Scale(factor, product);
        return product;
    }

    /// <summary>a + factor·b.</summary>
    public static double[] Add(this PrimeField field, double[] a, double factor, double[] b)
    {
        var sum = new double[Math.Max(a.Length, b.Length)];
        a.CopyTo(sum, 0);
        Kernel.Axpy<double>(factor, b, sum);
        field.Reduce(sum);
        return Trim(sum);
    }

    public static double[] Derivative(this PrimeField field, double[] a) =>
        Trim([.. a.Skip(1).Select((c, k) => field.Multiply(c, k + 1))]);

    public static double[] Multiply(this PrimeField field, double[] a, double[] b)
    {
        var product = new double[a.Length == 0 || b.Length == 0 ? 0 : a.Length + b.Length - 1];
        for (int k = 0; k < a.Length && b.Length > 0; k++)
        {
            Kernel.Axpy<double>(a[k], b, product.AsSpan(k));
            if ((k + 1) % PrimeField.Run == 0 || k == a.Length - 1)
            {
                field.Reduce(product);
            }
        }

        return product;
    }

    public static (double[] Quotient, double[] Remainder) DivRem(this PrimeField field, double[] a, double[] divisor)
    {
        int d = divisor.Length - 1;
        if (a.Length <= d)
        {
            return ([], a);
        }

        double[] work = [.. a];
        double inverse = field.Inverse(divisor[d]);
        for (int k = a.Length - 1 - d; k >= 0; k--)
        {
            work[k + d] = field.Multiply(field.Reduce(work[k + d]), inverse);
            Kernel.Axpy<double>(-work[k + d], divisor.AsSpan(0, d), work.AsSpan(k));
            if (k % PrimeField.Run == 0)
            {
                field.Reduce(work.AsSpan(k, d));
            }
        }

        return (work[d..], Trim(work.AsSpan(0, d)));
    }

    /// <summary>The monic greatest common divisor.</summary>
    public static double[] Gcd(this PrimeField field, double[] a, double[] b)
    {
        while (b.Length > 0)
        {
            (a, b) = (b, field.DivRem(a, b).Remainder);
        }

        return field.Monic(a);
    }

    /// <summary>
    /// The product of b over the roots of a monic a. It overwrites both, and b may end in zeros. The steps of Euclid's algorithm
    /// scale in place of dividing, so one inverse at the end suffices.
    /// </summary>
    public static double Resultant(this PrimeField field, Span<double> a, Span<double> b)
    {
        (double product, double divisor) = (1, 1);
        for (b = b.TrimEnd(0.0); b.Length > 1;)
        {
            (int degree, int d, double lead) = (a.Length - 1, b.Length - 1, b[^1]);
            int steps = 0;
            for (; a.Length > d; a = a[..^1].TrimEnd(0.0), steps++)
            {
                for (int i = 0, shift = a.Length - b.Length; i < a.Length - 1; i++)
                {
                    a[i] = field.Reduce(lead * a[i] - (i < shift ? 0 : a[^1] * b[i - shift]));
                }
            }

            product = field.Multiply(degree * d % 2 == 0 ? product : -product, field.Pow(lead, degree - a.Length + 1));
            divisor = field.Multiply(divisor, field.Pow(lead, steps * d));
            Span<double> remainder = a;
            a = b;
            b = remainder;
        }

        return b.IsEmpty ? 0 : field.Multiply(field.Multiply(product, field.Pow(b[0], a.Length - 1)), field.Inverse(divisor));
    }

    public static bool IsSquareFree(this PrimeField field, double[] a) => field.Gcd(a, field.Derivative(a)).Length == 1;

    /// <summary>The s of lower degree than the modulus with s·a ≡ 1, for an a coprime to it.</summary>
    public static double[] Inverse(this PrimeField field, double[] a, double[] modulus)
    {
        // Throughout, s·a ≡ r for both pairs.
        (double[] r, double[] s, double[] nextR, double[] nextS) = (a, [1], modulus, []);
        while (nextR.Length > 0)
        {
            (double[] quotient, double[] remainder) = field.DivRem(r, nextR);
            (r, s, nextR, nextS) = (nextR, nextS, remainder, field.Add(s, -1, field.Multiply(quotient, nextS)));
        }

        return field.Times(field.Inverse(r[0]), s);
    }

    public static double[] MultiplyModulo(this PrimeField field, double[] a, double[] b, double[] modulus) =>
        field.DivRem(field.Multiply(a, b), modulus).Remainder;

    public static double[] PowModulo(this PrimeField field, double[] a, int exponent, double[] modulus)
    {
        double[] power = [1];
        for (int bit = BitOperations.Log2((uint)exponent); bit >= 0; bit--)
        {
            power = field.MultiplyModulo(power, power, modulus);
            power = (exponent >> bit & 1) == 1 ? field.MultiplyModulo(power, a, modulus) : power;
        }

        return power;
    }
}
