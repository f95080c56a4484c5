namespace Eigen.Exact;

/// <summary>Values of an integer polynomial by Horner's rule in fixed point, with a running bound on the error.</summary>
internal sealed class Horner(IntegerPolynomial f)
{
    private readonly Dyadic[] _coefficients =
        [.. Enumerable.Range(0, f.Degree + 1).Select(k => new Dyadic(f.Real[k], f.Imaginary[k]))];

    public IntegerPolynomial Polynomial => f;

    public Horner Derivative => field ??= new(f.Derivative());

    /// <summary>At least the sizes of the coefficients.</summary>
    public Bound[] Sizes => field ??= Array.ConvertAll(_coefficients, c => c.Above);

    /// <summary>Σ|fₖ|ρᵏ, which is at least |f(z)| wherever |z| ≤ ρ.</summary>
    public Bound Largest(Bound rho)
    {
        Bound sum = Bound.Zero;
        for (int k = f.Degree; k >= 0; k--)
        {
            sum = sum * rho + Sizes[k];
        }

        return sum;
    }

    /// <summary>
    /// A disc that holds f(z), of a radius below <paramref name="tolerance"/>. The radius is zero if nothing was rounded.
    /// </summary>
    public Disc Evaluate(Dyadic z, Bound tolerance)
    {
        if (z.IsZero)
        {
            return new(_coefficients[0]);
        }

        // What is dropped at the term of degree k is multiplied by zᵏ afterwards. Two floors drop less than 2√2 units.
        Bound size = z.Above, error = Bound.Zero;
        double share = tolerance.Log2 - Math.Log2(4.0 * _coefficients.Length), growth = size.Log2;
        Dyadic value = default;
        for (int k = f.Degree; k >= 0; k--)
        {
            long unit = (long)Math.Floor(share - k * growth);
            Dyadic product = value * z;
            error =
                error * size + (unit > 0 || (unit > product.Exponent && !product.IsZero) ? ((Bound)3).ScaleB(unit) : Bound.Zero);
            value = product.Floor(unit) + _coefficients[k].Floor(unit);
        }

        return new(value, error);
    }

    /// <summary>A disc that holds f(z), of a radius at most 2^−<paramref name="bits"/> of its centre's size.</summary>
    /// <param name="z">The point.</param>
    /// <param name="bits">The relative accuracy.</param>
    /// <param name="cancelled">A guess at the bits that cancel, which is raised until it suffices.</param>
    public Disc EvaluateTo(Dyadic z, long bits, ref long cancelled)
    {
        // `cancelled` guesses how many leading bits cancel in the sum. It grows by half, and by at least a word, until the
        // value has the bits asked for, so that the failed attempts together cost no more than a few of the last.
        for (Bound terms = Largest(z.Above); ; cancelled += 64 + cancelled / 2)
        {
            Limits.RequireBits(bits + cancelled, "Telling the roots apart");
            if (Evaluate(z, terms.ScaleB(-bits - cancelled)) is var value && value.Radius <= value.Center.Below.ScaleB(-bits))
            {
                return value;
            }
        }
    }
}
