namespace Eigen.Generic;

/// <summary>The roots of polynomials, as the eigenvalues of their companion matrices.</summary>
public static class PolynomialRoots
{
    /// <summary>
    /// The matrix with ones on its subdiagonal whose characteristic polynomial is p over its leading coefficient. Its last column
    /// holds the other coefficients, negated, from the constant term down.
    /// </summary>
    /// <exception cref="ArgumentException">p is zero, or a coefficient is not finite.</exception>
    public static Matrix<T> Companion<T>(this Polynomial<T> p)
        where T : INumberBase<T>
    {
        Check(p);
        if (p.LeadingCoefficient != T.One)
        {
            Scalar<T>.RequireField("The companion matrix of a polynomial that is not monic");
        }

        int n = p.Degree;
        return Matrix.Create(n, n, (i, j) => j == n - 1 ? T.Zero - p[i] / p.LeadingCoefficient : i == j + 1 ? T.One : T.Zero);
    }

    /// <summary>The roots with their multiplicities, by real part and then imaginary part.</summary>
    /// <exception cref="ArgumentException">p is zero, or a coefficient is not finite.</exception>
    public static ComplexNumber<T>[] Roots<T>(this Polynomial<T> p, EigenOptions? options = null)
        where T : INumber<T> => Roots<T, T, ComplexNumber<T>>(p, options);

    /// <inheritdoc cref="Roots{T}(Polynomial{T}, EigenOptions?)"/>
    public static ComplexNumber<T>[] Roots<T>(this Polynomial<ComplexNumber<T>> p, EigenOptions? options = null)
        where T : INumber<T> => Roots<ComplexNumber<T>, T, ComplexNumber<T>>(p, options);

    /// <inheritdoc cref="Roots{T}(Polynomial{T}, EigenOptions?)"/>
    public static Complex[] Roots(this Polynomial<Complex> p, EigenOptions? options = null) =>
        Roots<Complex, double, Complex>(p, options);

    // Where dividing by the leading coefficient would leave the range, the variable is scaled to shrink the quotients.
    private static TRoot[] Roots<T, TReal, TRoot>(Polynomial<T> p, EigenOptions? options)
        where T : INumberBase<T>
        where TReal : INumber<TReal>
        where TRoot : INumberBase<TRoot>
    {
        Check(p);
        Scalar<T>.RequireInexact("The QR iteration");
        int n = p.Degree, lead = Scalar<T>.ILogB(p.LeadingCoefficient), safe = Scalar<T>.ILogB(Scalar<T>.SafeMaximum) - 1;
        (int Gap, int Exponent)[] terms =
            [.. Enumerable.Range(0, n).Where(k => !T.IsZero(p[k])).Select(k => (n - k, Scalar<T>.ILogB(p[k]) - lead))];
        int step = terms.All(term => Math.Abs(term.Exponent) < safe)
            ? 0
            : terms.Max(term => (int)Math.Ceiling((double)term.Exponent / term.Gap));
        var scaled =
            new Polynomial<T>([.. Enumerable.Range(0, n + 1).Select(k => Scalar<T>.ScaleB(p[k], -lead - step * (n - k)))]);

        // With the coefficients in the first row the entries shrink down the diagonal, the order in which QR spares small roots.
        Matrix<T> companion = scaled.Companion();
        var problem = new EigenProblem<T>(Matrix.Create(n, n, (i, j) => companion[n - 1 - j, n - 1 - i]), options);
        return Array.ConvertAll(PublicEdge<T, TReal>.Values<TRoot>(problem), root => Scaling.Restore(root, step));
    }

    private static void Check<T>(Polynomial<T> p)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(p);
        Require.Finite<T>([.. p.Coefficients], nameof(p));
        if (p.IsZero)
        {
            throw new ArgumentException("Every number is a root of the zero polynomial.", nameof(p));
        }
    }
}
