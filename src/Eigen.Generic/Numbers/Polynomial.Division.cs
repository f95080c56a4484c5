namespace Eigen.Generic;

/// <summary>An exact field that knows a faster way to greatest common divisors than Euclid's algorithm.</summary>
internal interface IHasPolynomialGcd<T>
    where T : INumberBase<T>
{
    /// <summary>The monic greatest common divisor of two polynomials, neither of them zero. Called on zero.</summary>
    Polynomial<T> Gcd(Polynomial<T> left, Polynomial<T> right);
}

// Division with remainder, and what follows from it in an exact field.
public sealed partial class Polynomial<T>
{
    /// <summary>The q and r with this = q·divisor + r, where r has a lower degree than the divisor.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    /// <exception cref="NotSupportedException">The coefficients are integers and the divisor is not monic.</exception>
    public (Polynomial<T> Quotient, Polynomial<T> Remainder) DivRem(Polynomial<T> divisor)
    {
        ArgumentNullException.ThrowIfNull(divisor);
        if (divisor.IsZero)
        {
            throw new DivideByZeroException("The divisor is the polynomial 0.");
        }

        if (divisor.LeadingCoefficient != T.One)
        {
            Scalar<T>.RequireField("Division by a polynomial that is not monic");
        }

        return DivRem(divisor, c => c);
    }

    /// <summary>Whether <paramref name="multiple"/> is this polynomial times another. The type must be exact.</summary>
    public bool Divides(Polynomial<T> multiple)
    {
        ArgumentNullException.ThrowIfNull(multiple);
        RequireExact("Divisibility");
        return IsZero ? multiple.IsZero : (multiple % this).IsZero;
    }

    /// <summary>This polynomial divided by its leading coefficient. Zero stays zero.</summary>
    public Polynomial<T> Monic()
    {
        if (IsZero || LeadingCoefficient == T.One)
        {
            return this;
        }

        Scalar<T>.RequireField("Making a polynomial monic");
        return Create(Degree, k => k == Degree ? T.One : _coefficients[k] / LeadingCoefficient);
    }

    /// <summary>The monic greatest common divisor, or zero if both polynomials are. The type must be an exact field.</summary>
    public Polynomial<T> Gcd(Polynomial<T> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        RequireExact("A greatest common divisor");
        Scalar<T>.RequireField("A greatest common divisor");
        return T.Zero is IHasPolynomialGcd<T> faster && Degree > 0 && other.Degree > 0
            ? faster.Gcd(this, other)
            : Euclid(this, other);
    }

    /// <summary>
    /// Monic, coprime polynomials without repeated roots, whose powers multiply to <see cref="Monic"/>, by rising
    /// multiplicity. The type must be an exact field of characteristic zero. (Yun's algorithm.)
    /// </summary>
    /// <exception cref="InvalidOperationException">This is the polynomial 0.</exception>
    public IReadOnlyList<(Polynomial<T> Factor, int Multiplicity)> SquareFreeParts()
    {
        if (IsZero)
        {
            throw new InvalidOperationException("The polynomial 0 has no factorization.");
        }

        // At step m, `roots` has each root of multiplicity m or more once, and `rest` vanishes at those of exactly m.
        var parts = new List<(Polynomial<T>, int)>();
        Polynomial<T> monic = Monic(), repeated = monic.Gcd(monic.Derivative());
        (Polynomial<T> roots, Polynomial<T> rest) = (monic / repeated, monic.Derivative() / repeated);
        for (int m = 1; roots.Degree > 0; m++)
        {
            rest -= roots.Derivative();
            Polynomial<T> part = roots.Gcd(rest);
            if (part.Degree > 0)
            {
                parts.Add((part, m));
                (roots, rest) = (roots / part, rest / part);
            }
        }

        return parts;
    }

    /// <summary>The monic greatest common divisor by Euclid's algorithm.</summary>
    internal static Polynomial<T> Euclid(Polynomial<T> a, Polynomial<T> b)
    {
        for ((a, b) = (a.Monic(), b.Monic()); !b.IsZero;)
        {
            (a, b) = (b, (a % b).Monic());
        }

        return a;
    }

    /// <summary>The s of lower degree than the modulus with s·this ≡ 1.</summary>
    /// <exception cref="DivideByZeroException">The two have a common root.</exception>
    internal Polynomial<T> InverseModulo(Polynomial<T> modulus)
    {
        // Throughout, s·this ≡ r for both pairs. Each remainder is made monic, which keeps its coefficients short.
        (Polynomial<T> r, Polynomial<T> s, Polynomial<T> nextR, Polynomial<T> nextS) = (modulus, Zero, this % modulus, One);
        while (!nextR.IsZero)
        {
            T scale = T.One / nextR.LeadingCoefficient;
            (nextR, nextS) = (scale * nextR, scale * nextS);
            (Polynomial<T> quotient, Polynomial<T> remainder) = r.DivRem(nextR);
            (r, s, nextR, nextS) = (nextR, nextS, remainder, remainder.IsZero ? Zero : s - quotient * nextS);
        }

        return r.Degree == 0 ? s : throw new DivideByZeroException();
    }

    /// <summary>Long division, with each coefficient passed through <paramref name="reduce"/> as soon as it is final.</summary>
    internal (Polynomial<T> Quotient, Polynomial<T> Remainder) DivRem(Polynomial<T> divisor, Func<T, T> reduce)
    {
        // The quotient takes the place of the leading terms that it cancels.
        int d = divisor.Degree;
        bool monic = divisor.LeadingCoefficient == T.One;
        T[] work = [.. _coefficients];
        for (int k = Degree - d; k >= 0; k--)
        {
            T q = work[k + d] = reduce(monic ? work[k + d] : work[k + d] / divisor.LeadingCoefficient);
            for (int i = T.IsZero(q) ? d : 0; i < d; i++)
            {
                work[k + i] -= q * divisor._coefficients[i];
            }
        }

        return (Create(Degree - d, k => work[k + d]), Create(Math.Min(Degree, d - 1), k => reduce(work[k])));
    }

    private static void RequireExact(string what)
    {
        if (!Scalar<T>.IsExact)
        {
            throw new NotSupportedException(
                $"{what} depends on exact zeros, which {Scalar<T>.Name} rounds away. Convert with {Scalar<T>.To("Rational")}.");
        }
    }
}
