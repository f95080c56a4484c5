namespace Eigen.Generic;

/// <summary>
/// A = QSZᴴ and B = QTZᴴ, with Q and Z unitary, and each eigenvalue the quotient of diagonal entries of S and T.
/// </summary>
/// <remarks>
/// T is upper triangular, and has an exact zero on its diagonal for each infinite eigenvalue. In a complex type S is upper
/// triangular too. In a real type it has a 2×2 block on its diagonal for each conjugate pair.
/// </remarks>
/// <typeparam name="TNumber">The number type.</typeparam>
public sealed class GeneralizedSchur<TNumber>
    where TNumber : INumberBase<TNumber>
{
    internal GeneralizedSchur(PencilView<TNumber> form, bool isSingular) =>
        (Q, S, T, Z, IsSingular) = (form.Q.ToMatrix(), form.A.ToMatrix(), form.B.ToMatrix(), form.Z.ToMatrix(), isSingular);

    /// <summary>The left Schur vectors.</summary>
    public Matrix<TNumber> Q { get; }

    /// <summary>The form of A.</summary>
    public Matrix<TNumber> S { get; }

    /// <summary>The form of B.</summary>
    public Matrix<TNumber> T { get; }

    /// <summary>The right Schur vectors. The first k span a deflating subspace, unless k splits a 2×2 block.</summary>
    public Matrix<TNumber> Z { get; }

    /// <summary>
    /// Whether the pencil is singular to working precision. Then S and T share zeros on their diagonals. The finite quotients are
    /// still the true eigenvalues, but the other zeros of T may be more than the infinite ones.
    /// </summary>
    public bool IsSingular { get; }

    /// <summary>The four factors.</summary>
    public void Deconstruct(out Matrix<TNumber> q, out Matrix<TNumber> s, out Matrix<TNumber> t, out Matrix<TNumber> z) =>
        (q, s, t, z) = (Q, S, T, Z);

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("A = QSZᴴ, B = QTZᴴ", ("Q", Q), ("S", S), ("T", T), ("Z", Z));

    internal static GeneralizedSchur<TNumber> Of(Pencil<TNumber> pencil, SolverSettings settings) =>
        Scaled(pencil.A, pencil.B, (a, b) =>
        {
            var form = QzForm<TNumber>.Of(a, b, gathers: true, settings);
            return (form.View, form.NormalRank < a.Rows);
        });

    internal (ComplexNumber<TReal> Alpha, TReal Beta)[] Pairs<TReal>()
        where TReal : INumber<TReal> => Array.ConvertAll(
            new PencilView<TNumber>(S, T, Q, Z).Values(),
            value => (value.Alpha.ToComplex<TReal>(), EntryParts<TReal>.Of(value.Beta).Real));

    internal GeneralizedSchur<TNumber> Reordered<TReal>(Func<ComplexNumber<TReal>, TReal, bool> leads)
        where TReal : INumber<TReal>
    {
        if (IsSingular)
        {
            throw new SingularMatrixException("The pencil is singular, so its eigenvalues have no deflating subspaces.");
        }

        var original = new PencilView<TNumber>(S, T, Q, Z);
        bool[] selected = [.. Pairs<TReal>().Select(pair => leads(pair.Alpha, pair.Beta))];
        return Scaled(S, T, (s, t) =>
        {
            var form = new PencilView<TNumber>(s, t, Q.Clone(), Z.Clone());
            for (int k = 0, placed = 0, size; k < selected.Length; k += size)
            {
                size = original.BlockSize(k);
                if (selected[k] || selected[k + size - 1])
                {
                    placed += form.MoveUp(k, placed) ? size : throw new ArithmeticException(
                        $"The block in row {k} is too near a conjugate pair above it for a stable swap. "
                        + "Reorder the form of the pencil in a complex type.");
                }
            }

            return (form, false);
        });
    }

    /// <summary>The form that some work makes of copies of two matrices, each scaled to a moderate norm.</summary>
    private static GeneralizedSchur<TNumber> Scaled(
        Matrix<TNumber> a, Matrix<TNumber> b, Func<Matrix<TNumber>, Matrix<TNumber>, (PencilView<TNumber>, bool)> work)
    {
        (a, b) = (a.Clone(), b.Clone());
        int ofA = Scaling.Exponent(Kernel.MaxAbs(a.View)) - PencilView<TNumber>.Lift;
        int ofB = Scaling.Exponent(Kernel.MaxAbs(b.View)) - PencilView<TNumber>.Lift;
        Scaling.Apply(a.View, -ofA);
        Scaling.Apply(b.View, -ofB);
        (PencilView<TNumber> form, bool isSingular) = work(a, b);
        Scaling.Restore(form.A, ofA);
        Scaling.Restore(form.B, ofB);
        return new(form, isSingular);
    }
}
