namespace Eigen.Exact;

/// <summary>How eigenvalues are proved.</summary>
public enum CertificationMethod
{
    /// <summary>
    /// Gerschgorin's theorem where the polynomial would cost more, and the polynomial otherwise or if that fails.
    /// </summary>
    Auto,

    /// <summary>Isolating the roots of the exact characteristic polynomial, which works for every matrix.</summary>
    Polynomial,

    /// <summary>
    /// Gerschgorin's theorem on an approximately diagonalised matrix, in n³ operations. The eigenvalues must be simple, not
    /// zero, and neither so close nor so sensitive that a few hundred digits cannot tell them apart.
    /// </summary>
    Gerschgorin,
}

/// <summary>Eigenvalues to any number of proved digits.</summary>
public static class Certification
{
    // The characteristic polynomial takes n³ operations for each prime, which gives 23 bits of its coefficients. Gerschgorin's
    // route at 50 digits costs about as much as a polynomial with coefficients of 4,000 bits. Below order 40 the polynomial is
    // quick in any case, and it never fails.
    private const int CostOfGerschgorin = 4000, LeastGerschgorinOrder = 40;

    /// <inheritdoc cref="CertifiedEigenvalues{T}(Matrix{T}, int, CertificationMethod, ExactOptions)"/>
    public static CertifiedEigenvalue[] CertifiedEigenvalues<T>(this Matrix<T> a, int digits, ExactOptions? options = null)
        where T : INumberBase<T> => a.CertifiedEigenvalues(digits, CertificationMethod.Auto, options);

    /// <summary>
    /// Disjoint discs, each proved to hold one distinct eigenvalue, by real part and then imaginary part. A radius is at most
    /// 10^−<paramref name="digits"/> of its centre's size, and the eigenvalue 0 has the radius 0.
    /// </summary>
    /// <remarks>
    /// Entries are taken at their exact value, so the double 0.1 is not one tenth. Eigenvalues that agree in the digits
    /// asked for get as many more as tell them apart. For a real matrix, a centre is real just if its eigenvalue is.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, an entry is not finite or holds a symbol, or the digits are not positive.
    /// </exception>
    /// <exception cref="LimitExceededException">The proof needs numbers beyond <see cref="Limits.ExactBits"/>.</exception>
    /// <exception cref="NotSupportedException">Gerschgorin's proof was asked for, and an entry is irrational.</exception>
    /// <exception cref="ConvergenceException">
    /// <see cref="CertificationMethod.Gerschgorin"/> was asked for, and does not suit the matrix.
    /// </exception>
    public static CertifiedEigenvalue[] CertifiedEigenvalues<T>(
        this Matrix<T> a, int digits, CertificationMethod method, ExactOptions? options = null)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Enclosure.RequireDigits(digits);
        Watch watch = ExactOptions.Watch(options);
        return !Enum.IsDefined(method) ? throw new ArgumentOutOfRangeException(nameof(method), method, "There is no such method.")
            : SurdEigenvalues.Irrational(a) is not { } roots ? Certify(ExactMatrix.Of(a), digits, method, watch)
            : method != CertificationMethod.Gerschgorin ? SurdEigenvalues.Certify(roots, digits, watch)
            : throw new NotSupportedException(
                "Gerschgorin's proof needs rational entries. The polynomial method takes square roots.");
    }

    internal static CertifiedEigenvalue[] Certify(ExactMatrix a, int digits, CertificationMethod method, Watch watch) =>
        method switch
        {
            _ when a.Order == 0 => [],
            CertificationMethod.Gerschgorin => GerschgorinRoute.Certify(a, digits, watch) ?? throw new ConvergenceException(
                "Gerschgorin's discs could not be separated: an eigenvalue is zero, repeated, too near another or too sensitive. "
                + "The polynomial method handles these."),
            CertificationMethod.Auto when PolynomialIsDear(a, digits) =>
                GerschgorinRoute.Certify(a, digits, watch.Stage(0, 0.5))
                ?? PolynomialRoute.Certify(a, digits, watch.Stage(0.5, 1)),
            _ => PolynomialRoute.Certify(a, digits, watch),
        };

    private static bool PolynomialIsDear(ExactMatrix a, int digits)
    {
        try
        {
            return a.Order >= LeastGerschgorinOrder
                && a.DiagonalBlocks().Any(block => block.Order >= Math.Max(LeastGerschgorinOrder, a.Order / 8)
                && CharacteristicPolynomials.CoefficientBound(block.Cleared())
                    .Exponent > CostOfGerschgorin * Math.Max(1, digits / 50.0));
        }
        catch (LimitExceededException)
        {
            return true;
        }
    }
}
