namespace Eigen.Exact;

/// <summary>
/// A polynomial with integer or Gaussian integer coefficients, which stands for all its rational multiples. Unlike
/// fractions, its arithmetic takes no greatest common divisors.
/// </summary>
internal sealed class IntegerPolynomial
{
    public IntegerPolynomial(Polynomial<BigInteger> real, Polynomial<BigInteger>? imaginary = null) =>
        (Real, Imaginary) = (real, imaginary ?? Polynomial<BigInteger>.Zero);

    public Polynomial<BigInteger> Real { get; }

    public Polynomial<BigInteger> Imaginary { get; }

    public int Degree => Math.Max(Real.Degree, Imaginary.Degree);

    public bool IsReal => Imaginary.IsZero;

    /// <summary>The leading coefficient, which every way of making a polynomial here leaves real.</summary>
    public BigInteger Leading => Real.LeadingCoefficient;

    private ReducibleIntegers Reducible =>
        field ??= new(Real.AsSpan(), IsReal ? null : [.. Enumerable.Range(0, Degree + 1).Select(k => Imaginary[k])]);

    public static IntegerPolynomial operator *(IntegerPolynomial p, IntegerPolynomial q) =>
        new(p.Real * q.Real - p.Imaginary * q.Imaginary, p.Real * q.Imaginary + p.Imaginary * q.Real);

    /// <summary>The product, which is refused beforehand if it could outgrow the budget.</summary>
    public static IntegerPolynomial Product(IReadOnlyList<IntegerPolynomial> factors, Watch watch)
    {
        Limits.RequireBits(factors.Sum(f => f.Real.Coefficients.Concat(f.Imaginary.Coefficients).Max(c => c.GetBitLength())),
            "The product of the factors");
        IntegerPolynomial product = new(Polynomial<BigInteger>.One);
        foreach (IntegerPolynomial factor in factors)
        {
            watch.Check();
            product *= factor;
        }

        return product;
    }

    /// <summary>
    /// Coprime polynomials without repeated roots, each with the multiplicity of its roots in the product of some factors.
    /// </summary>
    public static List<(IntegerPolynomial Part, int Multiplicity)> CoprimeParts(
        IEnumerable<IntegerPolynomial> factors, Watch watch)
    {
        List<(IntegerPolynomial Part, int Multiplicity)> parts = [];
        foreach ((IntegerPolynomial part, int multiplicity) in factors.SelectMany(f => f.SquareFreeParts(watch)))
        {
            IntegerPolynomial rest = part;
            for (int k = 0, known = parts.Count; k < known && rest.Degree > 0; k++)
            {
                (IntegerPolynomial common, rest) = rest.Gcd(parts[k].Part, watch);
                if (common.Degree > 0)
                {
                    parts.Add((common, parts[k].Multiplicity + multiplicity));
                    parts[k] = parts[k] with { Part = parts[k].Part.DivideBy(common)! };
                }
            }

            parts.Add((rest, multiplicity));
            parts.RemoveAll(entry => entry.Part.Degree == 0);
        }

        return parts;
    }

    /// <summary>The least multiple of a polynomial that has integer coefficients.</summary>
    public static IntegerPolynomial From(Polynomial<Rational> p) =>
        FromParts(Integers.ClearDenominators(p.AsSpan()).Numerators, isReal: true);

    /// <summary>The least multiple of a complex polynomial that has integer parts and a real leading coefficient.</summary>
    public static IntegerPolynomial From(Polynomial<ComplexNumber<Rational>> p)
    {
        IReadOnlyList<ComplexNumber<Rational>> monic = p.Monic().Coefficients;
        return FromParts(
            Integers.ClearDenominators([.. monic.Select(c => c.Real), .. monic.Select(c => c.Imaginary)]).Numerators,
            isReal: false);
    }

    /// <summary>From the real parts of the coefficients, then any imaginary parts, with their common factor removed.</summary>
    public static IntegerPolynomial FromParts(BigInteger[] parts, bool isReal)
    {
        parts = Integers.Primitive(parts);
        return isReal ? new(new(parts)) : new(new(parts.AsSpan(0, parts.Length / 2)), new(parts.AsSpan(parts.Length / 2)));
    }

    /// <summary>The monic multiple of a real polynomial.</summary>
    public Polynomial<Rational> ToMonic() => new(Integers.Over([.. Real.Coefficients], Leading));

    public Polynomial<ComplexNumber<Rational>> ToComplexMonic() =>
        Polynomial<ComplexNumber<Rational>>.Create(
            Degree, k => new(new Rational(Real[k], Leading), new Rational(Imaginary[k], Leading)));

    /// <summary>The polynomial modulo a prime, or null if its degree would drop.</summary>
    public double[]? Reduce(PrimeField field) => Reducible.Reduce(field) is var residues && residues[^1] != 0 ? residues : null;

    public IntegerPolynomial Derivative() => new(Real.Derivative(), Imaginary.Derivative());

    /// <summary>The quotient by z, without the remainder.</summary>
    public IntegerPolynomial OverVariable() =>
        new(Real / Polynomial<BigInteger>.Variable, Imaginary / Polynomial<BigInteger>.Variable);

    /// <summary>
    /// Whether the polynomial is exactly zero at <paramref name="z"/>. The denominators of a root divide the leading coefficient.
    /// </summary>
    public bool HasRoot(ComplexNumber<Rational> z) =>
        (Leading % z.Real.Denominator).IsZero && (Leading % z.Imaginary.Denominator).IsZero
        && DivideBy(FromParts(Integers.ClearDenominators([-z.Real, Rational.One, -z.Imaginary, Rational.Zero]).Numerators,
            isReal: false)) is not null;

    /// <summary>This polynomial over a divisor of it, up to a constant; or null if it is not a divisor.</summary>
    public IntegerPolynomial? DivideBy(IntegerPolynomial divisor)
    {
        if (divisor.Degree > Degree)
        {
            return null;
        }

        // By Gauss's lemma the quotient by a primitive divisor is integral. Gaussian coefficients with no common integer
        // factor can still share a Gaussian one, but it divides the leading coefficient, so scaling by that restores it.
        BigInteger scale = divisor.IsReal ? 1 : divisor.Leading;
        BigInteger[] re = [.. Enumerable.Range(0, Degree + 1).Select(k => scale * Real[k])];
        BigInteger[] im = [.. Enumerable.Range(0, Degree + 1).Select(k => scale * Imaginary[k])];
        int d = divisor.Degree;
        for (int k = Degree - d; k >= 0; k--)
        {
            (re[k + d], BigInteger realRest) = BigInteger.DivRem(re[k + d], divisor.Leading);
            (im[k + d], BigInteger imaginaryRest) = BigInteger.DivRem(im[k + d], divisor.Leading);
            if (!realRest.IsZero || !imaginaryRest.IsZero)
            {
                return null;
            }

            for (int i = 0; i < d; i++)
            {
                re[k + i] -= re[k + d] * divisor.Real[i] - im[k + d] * divisor.Imaginary[i];
                im[k + i] -= re[k + d] * divisor.Imaginary[i] + im[k + d] * divisor.Real[i];
            }
        }

        return re.Take(d).Concat(im.Take(d)).All(c => c.IsZero) ? FromParts([.. re[d..], .. im[d..]], isReal: false) : null;
    }

    /// <summary>The greatest common divisor, and this polynomial over it. Neither polynomial is zero.</summary>
    /// <remarks>
    /// Modulo a prime that keeps the degrees, the gcd can only grow. So a common divisor whose degree is that of a modular
    /// gcd is the greatest, and the trial divisions are the whole proof: the primes merely suggest the candidate.
    /// </remarks>
    public (IntegerPolynomial Gcd, IntegerPolynomial Quotient) Gcd(IntegerPolynomial other, Watch watch)
    {
        bool isReal = IsReal && other.IsReal;
        BigInteger leading = BigInteger.GreatestCommonDivisor(Leading, other.Leading);
        var images = new List<(PrimeField Field, double[] Residues)>();
        using IEnumerator<PrimeField> fields = PrimeField.All.GetEnumerator();
        while (true)
        {
            watch.Check();
            fields.MoveNext();
            if ((isReal ? Image(fields.Current) : ChineseRemainder.SeparateParts(fields.Current, Image)) is not { } image
                || (images.Count > 0 && image.Length > images[0].Residues.Length))
            {
                continue;
            }

            if (image.Length == (isReal ? 1 : 2))
            {
                return (new(Polynomial<BigInteger>.One), this);
            }

            images.RemoveAll(earlier => earlier.Residues.Length > image.Length);
            images.Add((fields.Current, image));
            if (BitOperations.IsPow2(images.Count) && Candidate(images, isReal, watch) is { } gcd
                && other.DivideBy(gcd) is not null && DivideBy(gcd) is { } quotient)
            {
                return (gcd, quotient);
            }
        }

        // The monic gcd times `leading` has integer coefficients.
        double[]? Image(PrimeField field) =>
            Reduce(field) is { } a && other.Reduce(field) is { } b ? field.Times(field.Reduce(leading), field.Gcd(a, b)) : null;
    }

    /// <summary>
    /// Coprime polynomials without repeated roots, with the multiplicity of their roots in this one, which rises.
    /// </summary>
    public List<(IntegerPolynomial Part, int Multiplicity)> SquareFreeParts(Watch watch)
    {
        var parts = new List<(IntegerPolynomial, int)>();
        if (Degree > 0)
        {
            // At step m, `roots` has each root of multiplicity k ≥ m once, and `repeated` has it k − m times.
            (IntegerPolynomial repeated, IntegerPolynomial roots) = Gcd(Derivative(), watch);
            for (int m = 1; roots.Degree > 0; m++)
            {
                (roots, IntegerPolynomial part) = roots.Gcd(repeated, watch);
                repeated = repeated.DivideBy(roots)!;
                if (part.Degree > 0)
                {
                    parts.Add((part, m));
                }
            }
        }

        return parts;
    }

    // Until the primes suffice, the combined values are as large as their product, and not worth a trial division.
    private static IntegerPolynomial? Candidate(List<(PrimeField Field, double[] Residues)> images, bool isReal, Watch watch)
    {
        BigInteger[] parts = ChineseRemainder.Combine(images, watch);
        double spare = images.Sum(image => Math.Log2(image.Field.Prime)) - parts.Max(c => c.GetBitLength());
        return spare > PrimeField.ResidueBits / 2 ? FromParts(parts, isReal) : null;
    }
}
