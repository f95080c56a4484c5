namespace Eigen.Generic;

/// <summary>A = QTQᴴ, with Q unitary and the eigenvalues on the diagonal of T.</summary>
/// <remarks>
/// In a complex type T is upper triangular. In a real type each conjugate pair a ± i√(−bc) is a 2×2 block on the diagonal, with
/// rows (a, b) and (c, a).
/// </remarks>
/// <typeparam name="TNumber">The number type.</typeparam>
public sealed class Schur<TNumber>
    where TNumber : INumberBase<TNumber>
{
    internal Schur(Matrix<TNumber> q, Matrix<TNumber> t) => (Q, T) = (q, t);

    /// <summary>The Schur vectors. The first k span an invariant subspace, unless k splits a 2×2 block.</summary>
    public Matrix<TNumber> Q { get; }

    /// <summary>The Schur form.</summary>
    public Matrix<TNumber> T { get; }

    /// <summary>The two factors.</summary>
    public void Deconstruct(out Matrix<TNumber> q, out Matrix<TNumber> t) => (q, t) = (Q, T);

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("A = QTQᴴ", ("Q", Q), ("T", T));

    internal static Schur<TNumber> Of(Matrix<TNumber> a, EigenOptions options)
    {
        Matrix<TNumber> q = new(a.Rows, a.Rows), t = new(a.Rows, a.Rows);
        var balanced = new BalancedMatrix<TNumber>(a, t, scale: false, options.Watch);
        EigenvalueSource<TNumber>? source = options.Method == EigenMethod.Auto ? HessenbergProblem<TNumber>.Shifts : null;
        Scaling.Restore(t.View, BalancedSchur.Reduce(balanced, q, options.MaxIterations, options.Watch, source).Exponent);
        balanced.Unpermute(q);
        return new(q, t);
    }

    internal ComplexPair<TNumber>[] Values() => new SchurView<TNumber>(T, Q).Values();

    internal Schur<TNumber> Reordered(Func<ComplexPair<TNumber>, bool> leads)
    {
        var original = new SchurView<TNumber>(T, Q);
        bool[] selected = [.. original.Values().Select(leads)];
        return Transformed(Q.Clone(), T.Clone(), form =>
        {
            for (int k = 0, placed = 0, size; k < selected.Length; k += size)
            {
                size = original.BlockSize(k);
                if (selected[k] || selected[k + size - 1])
                {
                    placed += form.MoveUp(k, placed) ? size : throw new ArithmeticException(
                        $"The block in row {k} is too near a conjugate pair above it for a stable swap. "
                        + "Call ToComplex() first, and reorder that form.");
                }
            }
        });
    }

    /// <summary>The form that a unitary similarity makes of Q and T, working on T at a norm near 1.</summary>
    internal static Schur<TNumber> Transformed(Matrix<TNumber> q, Matrix<TNumber> t, Action<SchurView<TNumber>> transform)
    {
        int exponent = Scalar<TNumber>.ExcessExponent(Kernel.MaxAbs(t.View));
        Scaling.Apply(t.View, -exponent);
        transform(new(t, q));
        Scaling.Restore(t.View, exponent);
        return new(q, t);
    }
}
