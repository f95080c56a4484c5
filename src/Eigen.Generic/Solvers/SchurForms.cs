namespace Eigen.Generic;

/// <summary>The Schur decomposition, and what can be done with one. Nothing here changes its input.</summary>
public static class SchurForms
{
    /// <summary>
    /// A = QTQᴴ by the QR algorithm. The matrix is not balanced by scaling, which would keep Q from being unitary.
    /// </summary>
    /// <exception cref="ConvergenceException">The iteration reached its limit.</exception>
    public static Schur<T> Schur<T>(this Matrix<T> a, EigenOptions? options = null)
        where T : INumberBase<T>
    {
        var problem = new EigenProblem<T>(a, options);
        problem.Options.RequireQr("The Schur form");
        return PublicEdge.Run(problem, p => Generic.Schur<T>.Of(p.Dense, p.Options));
    }

    /// <summary>
    /// The eigenvalues in the order of the diagonal. Of a conjugate pair, the one above the real axis comes first.
    /// </summary>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Schur<T> schur)
        where T : INumber<T> => PublicEdge<T, T>.Convert<ComplexNumber<T>>(NotNull(schur).Values());

    /// <summary>The eigenvalues in the order of the diagonal.</summary>
    public static ComplexNumber<T>[] Eigenvalues<T>(this Schur<ComplexNumber<T>> schur)
        where T : INumber<T> => NotNull(schur).T.Diagonal();

    /// <summary>The eigenvalues in the order of the diagonal.</summary>
    public static Complex[] Eigenvalues(this Schur<Complex> schur) => NotNull(schur).T.Diagonal();

    /// <summary>The triangular form of a real one.</summary>
    public static Schur<ComplexNumber<T>> ToComplex<T>(this Schur<T> schur)
        where T : INumber<T> => Generic.Schur<ComplexNumber<T>>.Transformed(
            NotNull(schur).Q.Map(x => (ComplexNumber<T>)x), schur.T.Map(x => (ComplexNumber<T>)x),
            form => form.StandardizeFrom(0));

    /// <summary>
    /// The form with the eigenvalues that satisfy <paramref name="leads"/> first, so that the leading columns of Q span their
    /// invariant subspace. Each group keeps its order. A conjugate pair leads if either of the two does.
    /// </summary>
    /// <exception cref="ArithmeticException">A 2×2 block is too near another block for a stable swap.</exception>
    public static Schur<T> Reorder<T>(this Schur<T> schur, Func<ComplexNumber<T>, bool> leads)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(leads);
        return NotNull(schur).Reordered(z => leads(z.ToComplex<T>()));
    }

    /// <summary>
    /// The form with the eigenvalues that satisfy <paramref name="leads"/> first, so that the leading columns of Q span their
    /// invariant subspace. Each group keeps its order.
    /// </summary>
    public static Schur<ComplexNumber<T>> Reorder<T>(this Schur<ComplexNumber<T>> schur, Func<ComplexNumber<T>, bool> leads)
        where T : INumber<T> => ReorderComplex(schur, leads);

    /// <inheritdoc cref="Reorder{T}(Schur{ComplexNumber{T}}, Func{ComplexNumber{T}, bool})"/>
    public static Schur<Complex> Reorder(this Schur<Complex> schur, Func<Complex, bool> leads) => ReorderComplex(schur, leads);

    private static Schur<T> ReorderComplex<T>(Schur<T> schur, Func<T, bool> leads)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(leads);
        return NotNull(schur).Reordered(z => leads(z.X));
    }

    private static Schur<T> NotNull<T>(Schur<T> schur)
        where T : INumberBase<T> => schur ?? throw new ArgumentNullException(nameof(schur));
}
