namespace Eigen.Generic;

/// <summary>The start of a general Krylov projection method.</summary>
public static class KrylovTuple
{
    /// <summary>The tuple of dimension 0, whose residual is the starting vector.</summary>
    /// <exception cref="ArgumentException">A is not square, or the vector is zero, not finite or of the wrong length.</exception>
    public static KrylovTuple<T> Start<T>(ILinearOperator<T> a, ReadOnlySpan<T> start)
        where T : INumberBase<T>
    {
        KrylovInput.Operator(a, "A Krylov tuple");
        Require.StartingVector(start, a.Rows);
        return new(a, new(a.Rows, 0), new(a.Rows, 0), new(0, 0), start.ToArray());
    }
}

/// <summary>
/// What Arnoldi and Lanczos have in common (Ziegler 2001, Definition 5.1): a basis V of a chain of Krylov spaces, a projection
/// Π = V(WᵀV)⁻¹Wᵀ onto the last of them, and the Hessenberg matrix H with VH = ΠAV. The choice of V and W is the method.
/// </summary>
/// <typeparam name="T">Any real or complex field.</typeparam>
public sealed class KrylovTuple<T>
    where T : INumberBase<T>
{
    private readonly ILinearOperator<T> _a;

    internal KrylovTuple(ILinearOperator<T> a, Matrix<T> v, Matrix<T> w, Matrix<T> h, T[] residual) =>
        (_a, V, W, H, Residual) = (a, v, w, h, residual);

    /// <summary>The number of basis vectors.</summary>
    public int Dimension => V.Columns;

    /// <summary>The basis, a vector to a column.</summary>
    public Matrix<T> V { get; }

    /// <summary>Its columns, which are not conjugated, annihilate what the projection does.</summary>
    public Matrix<T> W { get; }

    /// <summary>A projected on the Krylov space: upper Hessenberg, with no zero on the subdiagonal.</summary>
    public Matrix<T> H { get; }

    /// <summary>(I − Π)A times the last basis vector, so that AV = VH + r·eᵀ.</summary>
    public T[] Residual { get; }

    /// <summary>Π as a dense matrix.</summary>
    public Matrix<T> Projection => field ??= V * (W.Transpose() * V).Solve(W.Transpose());

    /// <summary>
    /// A larger tuple that keeps V and H as its leading parts (Algorithm 5.1). Counted from zero, the next vector is the residual
    /// times βₛ, and those after it are vⱼ₊₁ = βⱼ₊₁·(Avⱼ − Σ hᵢⱼvᵢ) over i ≤ j. The last column of H follows from the new W.
    /// </summary>
    /// <param name="dimension">The new number of vectors: more than now, and at most the dimension of the Krylov space.</param>
    /// <param name="left">Gives the new W for a copy of the new V. The conjugate of V makes the projection orthogonal.</param>
    /// <param name="coefficient">Gives hᵢⱼ for i and j. The default is 0, which makes the new vectors powers of A.</param>
    /// <param name="scale">Gives βⱼ for a copy of the vector that it multiplies. The default is 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The dimension is no larger than now, or is above the order of A.</exception>
    /// <exception cref="ArgumentException">A β is zero or not finite, or W has not the shape of V or is not finite.</exception>
    /// <exception cref="SingularMatrixException">
    /// WᵀV is singular: the method breaks down, or the space has no such dimension.
    /// </exception>
    public KrylovTuple<T> Continue(
        int dimension, Func<Matrix<T>, Matrix<T>> left, Func<int, int, T>? coefficient = null, Func<T[], T>? scale = null)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(dimension, Dimension);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dimension, _a.Rows);
        (Matrix<T> v, Matrix<T> h, T[] next) = (new(_a.Rows, dimension), new(dimension, dimension), [.. Residual]);
        V.View.CopyTo(v[.., ..Dimension]);
        H.View.CopyTo(h[..Dimension, ..Dimension]);
        for (int j = Dimension; j < dimension; j++)
        {
            T beta = scale is null ? T.One : scale([.. next]);
            if (T.IsZero(beta) || !T.IsFinite(beta))
            {
                throw new ArgumentException($"The scale of vector {j} must be finite and not zero.", nameof(scale));
            }

            Kernel.Axpy<T>(beta, next, v.Column(j));
            if (j > 0)
            {
                h[j, j - 1] = T.One / beta;
            }

            _a.Apply(v.Column(j), next);
            for (int i = 0; i <= j && j < dimension - 1 && coefficient is not null; i++)
            {
                Kernel.Axpy<T>(-(h[i, j] = coefficient(i, j)), v.Column(i), next);
            }
        }

        Matrix<T> w = left(v.Clone()) is { } given && (given.Rows, given.Columns) == (v.Rows, dimension)
            ? given.Clone()
            : throw new ArgumentException($"W must be {v.Rows}×{dimension}, as V is.", nameof(left));
        LU<T> d = (w.Transpose() * v).LU();
        T[] last = d.IsSingular
            ? throw new SingularMatrixException("WᵀV is singular. Choose another W, or a dimension that the Krylov space has.")
            : d.Solve(w.Transpose() * next);
        last.CopyTo(h.Column(dimension - 1));
        Kernel.Axpy<T>(-T.One, v * last, next);
        return new(_a, v, w, h, next);
    }

    /// <summary>The dimension, and the order of A.</summary>
    public override string ToString() => $"Krylov tuple of dimension {Dimension} in {_a.Rows}";
}
