namespace Eigen.Exact;

/// <summary>
/// Exact algebra over any field of the library: complex fractions, square roots and symbols. Also closed forms.
/// </summary>
/// <remarks>
/// Expressions that swell beyond what <see cref="Limits.ExactBits"/> allows throw <see cref="LimitExceededException"/>.
/// </remarks>
public static class SymbolicAlgebra
{
    /// <inheritdoc cref="CharacteristicPolynomial(Matrix{Symbolic}, ExactOptions)"/>
    public static Polynomial<Symbolic> CharacteristicPolynomial(this Matrix<Symbolic> a) => CharacteristicPolynomial(a, null);

    /// <summary>
    /// det(zI − A). If an entry holds a symbol z, print it with <see cref="Formula.Of(Polynomial{Symbolic}, string)"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static Polynomial<Symbolic> CharacteristicPolynomial(this Matrix<Symbolic> a, ExactOptions? options)
    {
        Require.Square(a);
        Watch watch = ExactOptions.Watch(options);
        return SymbolicWork.Run(
            watch, () => SymbolicCharacteristic.Of(a.Map(SymbolicField.Of(a.AsSpan().ToArray()).Adopt), watch));
    }

    /// <summary>The determinant, without a division.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static Symbolic Determinant(this Matrix<Symbolic> a) => a.CharacteristicPolynomial()[0] * (a.Rows % 2 == 0 ? 1 : -1);

    /// <summary>A⁻¹ from the characteristic polynomial (Cayley–Hamilton), which divides only at the end.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="SingularMatrixException">A is singular for all values of its symbols.</exception>
    public static Matrix<Symbolic> Inverse(this Matrix<Symbolic> a) => SymbolicWork.Run(default, () =>
    {
        Polynomial<Symbolic> p = a.CharacteristicPolynomial();
        return Symbolic.IsZero(p[0]) ? throw new SingularMatrixException("The matrix is singular for all values of its symbols.")
            : a.Rows == 0 ? a.Clone()
            : new SymbolicMatrixAlgebra(a).Apply(p / Polynomial<Symbolic>.Variable, Matrix.Identity<Symbolic>(a.Rows), default)
                .Map(entry => -entry / p[0]);
    });

    /// <summary>The monic polynomial of least degree that vanishes at A, for generic values of any symbols.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="NotSupportedException">The type rounds.</exception>
    public static Polynomial<T> MinimalPolynomial<T>(this Matrix<T> a, ExactOptions? options = null)
        where T : INumberBase<T>
    {
        Require.Square(a);
        RequireExact<T>("A minimal polynomial");
        Watch watch = ExactOptions.Watch(options);
        return a is Matrix<Rational> rational
            ? MinimalPolynomials.Of(rational, watch).To<T>()
            : SymbolicWork.Run(watch, () => new SymbolicSpectrum(a.To<Symbolic>(), watch).Minimal.To<T>());
    }

    /// <summary>
    /// The monic factors, by rising degree and with their multiplicities. They are irreducible over the field that the roots and
    /// symbols of the coefficients make, with i if the type is a <see cref="ComplexNumber{T}"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The polynomial is 0.</exception>
    /// <exception cref="NotSupportedException">The type rounds, or is an integer type.</exception>
    public static IReadOnlyList<(Polynomial<T> Factor, int Multiplicity)> Factor<T>(
        this Polynomial<T> p, ExactOptions? options = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(p);
        RequireExact<T>("Factoring");
        Scalar<T>.RequireField("Factoring");
        Polynomial<Symbolic> f = p.IsZero
            ? throw new ArgumentException("The polynomial 0 has no factorization.", nameof(p))
            : p.To<Symbolic>();
        var field =
            SymbolicField.Of([.. f.Coefficients, Scalar<T>.IsComplex && T.Zero is not Symbolic ? Symbolic.ImaginaryOne : 1]);
        Watch watch = ExactOptions.Watch(options);
        return SymbolicWork.Run(watch, () =>
            SymbolicFactoring.Factor([f.Monic()], field, watch).ConvertAll(part => (part.Factor.To<T>(), part.Multiplicity)));
    }

    /// <summary>exp(At) in closed form. A pair of eigenvalues μ ± iω appears as cos ωt and sin ωt.</summary>
    /// <remarks>Entries are taken at their exact value. A factor of degree above 2 appears as a sum over its roots.</remarks>
    /// <param name="a">The matrix.</param>
    /// <param name="variable">The name of t. The default is t, or t1 if the matrix holds a t.</param>
    /// <param name="options">Cancellation and progress.</param>
    /// <exception cref="ArgumentException">
    /// A is not square and finite, or the variable is no name or one of its symbols.
    /// </exception>
    public static FormulaMatrix ExpFormula<T>(this Matrix<T> a, string? variable = null, ExactOptions? options = null)
        where T : INumberBase<T> => InClosedForm(a, variable, "t", options, forms => forms.Exponential());

    /// <summary>Aⁿ in closed form, for every integer n ≥ 0, and for negative ones too if A is invertible.</summary>
    /// <inheritdoc cref="ExpFormula" path="/remarks"/>
    /// <param name="a">The matrix.</param>
    /// <param name="variable">The name of n. The default is n, or n1 if the matrix holds an n.</param>
    /// <param name="options">Cancellation and progress.</param>
    /// <inheritdoc cref="ExpFormula" path="/exception"/>
    public static FormulaMatrix PowFormula<T>(this Matrix<T> a, string? variable = null, ExactOptions? options = null)
        where T : INumberBase<T> => InClosedForm(a, variable, "n", options, forms => forms.Power());

    private static FormulaMatrix InClosedForm<T>(
        Matrix<T> a, string? variable, string byDefault, ExactOptions? options, Func<ClosedForms, FormulaMatrix> form)
        where T : INumberBase<T>
    {
        Require.SquareAndFinite(a);
        Matrix<Symbolic> entries = a.To<Symbolic>();
        string[] symbols = Symbolic.SymbolsOf(entries.AsSpan().ToArray());
        string name = variable is null ? SymbolNames.Fresh(byDefault, symbols) : SymbolNames.Canonical(variable);
        Watch watch = ExactOptions.Watch(options);
        return symbols.Contains(name)
            ? throw new ArgumentException($"The matrix holds {variable}, so the variable needs another name.", nameof(variable))
            : SymbolicWork.Run(watch, () => form(new(new(entries, watch.Stage(0, 0.3)), name, watch.Stage(0.3, 1))));
    }

    private static void RequireExact<T>(string what)
        where T : INumberBase<T>
    {
        if (!Scalar<T>.IsExact)
        {
            throw new NotSupportedException(
                $"{what} depends on exact zeros, which {Scalar<T>.Name} rounds away. Convert with To<Symbolic>() first.");
        }
    }
}
