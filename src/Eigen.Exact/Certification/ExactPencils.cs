namespace Eigen.Exact;

/// <summary>Pencils with no rounding: the determinant, and eigenvalues that are exact or have proved digits.</summary>
/// <remarks>
/// Entries are taken at their exact value, so the double 0.1 is not one tenth. The count of infinite eigenvalues, the normal rank
/// and whether the pencil is singular are proved too. For a matrix polynomial, use its <c>ToPencil()</c>.
/// </remarks>
public static class ExactPencils
{
    /// <summary>
    /// det(A − zB). Its degree is less than the order by the number of infinite eigenvalues, and it is 0 just if the pencil is
    /// singular.
    /// </summary>
    /// <exception cref="LimitExceededException">The work needs numbers beyond <see cref="Limits.ExactBits"/>.</exception>
    public static Polynomial<Rational> Determinant(this Pencil<Rational> pencil, ExactOptions? options = null) =>
        Determinant(ExactPencil.Of(pencil), ExactOptions.Watch(options)).Map(c => c.Real);

    /// <inheritdoc cref="Determinant(Pencil{Rational}, ExactOptions)"/>
    public static Polynomial<ComplexNumber<Rational>> Determinant(
        this Pencil<ComplexNumber<Rational>> pencil, ExactOptions? options = null) =>
        Determinant(ExactPencil.Of(pencil), ExactOptions.Watch(options));

    /// <summary>
    /// The exact finite eigenvalues, each as often as its algebraic multiplicity. Those of a singular pencil are the points where
    /// its rank drops.
    /// </summary>
    /// <exception cref="LimitExceededException">The work needs numbers beyond <see cref="Limits.ExactBits"/>.</exception>
    /// <exception cref="NotSupportedException">The options name a method.</exception>
    public static PencilEigenvalues<AlgebraicNumber> Eigenvalues(this Pencil<Rational> pencil, EigenOptions? options = null) =>
        Eigenvalues(ExactPencil.Of(pencil), ExactSolvers.WatchOf(options));

    /// <inheritdoc cref="Eigenvalues(Pencil{Rational}, EigenOptions)"/>
    public static PencilEigenvalues<AlgebraicNumber> Eigenvalues(
        this Pencil<ComplexNumber<Rational>> pencil, EigenOptions? options = null) =>
        Eigenvalues(ExactPencil.Of(pencil), ExactSolvers.WatchOf(options));

    /// <summary>
    /// Disjoint discs, each proved to hold one distinct finite eigenvalue. A radius is at most 10^−<paramref name="digits"/> of
    /// its centre's size, and the eigenvalue 0 has the radius 0.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite, or the digits are not positive.</exception>
    /// <exception cref="LimitExceededException">The proof needs numbers beyond <see cref="Limits.ExactBits"/>.</exception>
    public static PencilEigenvalues<CertifiedEigenvalue> CertifiedEigenvalues<T>(
        this Pencil<T> pencil, int digits, ExactOptions? options = null)
        where T : INumberBase<T>
    {
        Enclosure.RequireDigits(digits);
        return Certify(ExactPencil.Of(pencil), digits, ExactOptions.Watch(options));
    }

    internal static PencilEigenvalues<CertifiedEigenvalue> Certify(ExactPencil pencil, int digits, Watch watch) =>
        FromRoots(pencil, watch, (core, determinant, rest) =>
        {
            List<(IntegerPolynomial Part, int Multiplicity)> parts = IntegerPolynomial.CoprimeParts([determinant], rest);
            return PolynomialRoute.RootsNear([.. parts.Select(part => part.Part)], new(() => Guess(core, rest)), digits, rest)
                .Select(root => new CertifiedEigenvalue(root.Disc, parts[root.Index].Multiplicity));
        });

    internal static PencilEigenvalues<AlgebraicNumber> Eigenvalues(ExactPencil pencil, Watch watch) =>
        FromRoots(pencil, watch, (_, determinant, rest) => ExactSolvers.Roots([determinant], null, rest));

    private static Polynomial<ComplexNumber<Rational>> Determinant(ExactPencil pencil, Watch watch) =>
        RegularPart.Of(pencil, watch).NormalRank < pencil.Order
            ? Polynomial<ComplexNumber<Rational>>.Zero
            : pencil.Determinant(watch);

    private static PencilEigenvalues<TValue> FromRoots<TValue>(
        ExactPencil pencil, Watch watch, Func<ExactPencil, IntegerPolynomial, Watch, IEnumerable<TValue>> roots)
    {
        var regular = RegularPart.Of(pencil, watch);
        IntegerPolynomial determinant = regular.Core.IntegerDeterminant(watch.Stage(0, 0.7));
        return new(
            determinant.Degree == 0 ? [] : [.. roots(regular.Core, determinant, watch.Stage(0.7, 1))],
            regular.Infinite(determinant.Degree), regular.NormalRank, pencil.Order);
    }

    // The eigenvalues in double, or none if that fails. They only start the search for the roots.
    private static WideComplex[] Guess(ExactPencil pencil, Watch watch)
    {
        try
        {
            (int ofA, int ofB) = (pencil.A.Exponent, pencil.B.Exponent);
            var scaled = new Pencil<ComplexNumber<double>>(pencil.A.ToDouble(ofA), pencil.B.ToDouble(ofB));
            var options = new EigenOptions { CancellationToken = watch.Token };
            PencilSpectrum<double> values = pencil.IsReal
                ? Pencil.Of(scaled.A.Map(z => z.Real), scaled.B.Map(z => z.Real)).Eigenvalues(options)
                : scaled.Eigenvalues(options);
            return [.. values.Select(z => new WideComplex((Complex)z, ofA - ofB))];
        }
        catch (ArithmeticException)
        {
            return [];
        }
    }
}
