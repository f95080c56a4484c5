namespace Eigen.Generic;

/// <summary>
/// The approximate eigenpairs that the leading Schur vectors of a Krylov decomposition hold, as complex numbers.
/// </summary>
/// <typeparam name="T">The number type of the operator.</typeparam>
/// <typeparam name="TReal">Its real type.</typeparam>
internal sealed class RitzPairs<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private const int RowsAtOnce = 512;

    private readonly MatrixView<T> _basis;
    private readonly Matrix<ComplexNumber<TReal>> _h, _coordinates;

    /// <param name="space">The decomposition.</param>
    /// <param name="count">How many of its vectors to use.</param>
    /// <param name="threshold">The residual to which they have converged.</param>
    /// <param name="solveError">
    /// For an inverse, the change in the matrix that its solves' rounding errors amount to. Otherwise zero.
    /// </param>
    /// <param name="solver">The dense solvers.</param>
    /// <param name="isHermitian">Whether the operator is Hermitian, so that its Schur vectors are its eigenvectors.</param>
    public RitzPairs(
        KrylovDecomposition<T> space, int count, T threshold, T solveError, ProjectionSolver solver, bool isHermitian = false)
    {
        T noise = Scalar<T>.FromInt(4) * threshold + space.Noise;

        // How far apart errors can put two equal values of a given size. A change δ in λ moves 1/λ by δ/λ².
        T Resolution(T size) =>
            noise + size * Scalar<T>.Min(solveError * size, Scaling.BoundedRatio(Scalar<T>.SafeMaximum, size + T.One));

        // Errors can turn a double real eigenvalue into a pair.
        Matrix<T> h = space.H[..count, ..count].ToMatrix();
        for (int k = 1; k < count; k++)
        {
            T coupling = Scalar<T>.Hypot(h[k, k - 1], h[k - 1, k]);
            h[k, k - 1] = Scalar<T>.LessOrEqual(coupling,
                Resolution(Scalar<T>.Hypot(h[k, k], Scaling.GeometricMean(h[k, k - 1], h[k - 1, k])))) ? T.Zero : h[k, k - 1];
        }

        (_basis, _h) = (space.V[.., ..count], h.To<ComplexNumber<TReal>>());
        int exponent = Scaling.Normalize(h.View);
        (ComplexPair<T>[] values, Matrix<T> q) = solver.Triangularize(h);
        Values = Array.ConvertAll(values, value => ToComplex(value.ScaleB(exponent)));
        Originals = [.. Enumerable.Range(0, count)];
        if (isHermitian)
        {
            _coordinates = q.To<ComplexNumber<TReal>>();
            return;
        }

        SchurVectors.Right(h.View, values, q.View, Scaling.Saturate(noise, -exponent), solver.Watch);
        PackedVectors.Normalize(q.View, values);
        _coordinates = PackedVectors.Unpack(q, values, Originals, ToComplex);
        SeparateCopies(Array.ConvertAll(Values, value => Scalar<TReal>.From(Resolution(Scalar<T>.From(value.Magnitude)))));
    }

    public ComplexNumber<TReal>[] Values { get; }

    /// <summary>For each value, the position of the one that it is a copy of, or its own.</summary>
    public int[] Originals { get; }

    /// <summary>The Ritz vectors of the values at some positions, normalised.</summary>
    public Matrix<ComplexNumber<TReal>> Vectors(int[] positions)
    {
        Matrix<ComplexNumber<TReal>> y = Matrix.Create(_h.Rows, positions.Length, (i, j) => _coordinates[i, positions[j]]);
        var x = new Matrix<ComplexNumber<TReal>>(_basis.Rows, positions.Length);
        using var scratch = new Scratch<ComplexNumber<TReal>>(Math.Min(RowsAtOnce, x.Rows), y.Rows);
        for (int first = 0; first < x.Rows; first += RowsAtOnce)
        {
            MatrixView<ComplexNumber<TReal>> rows = scratch.View[..Math.Min(RowsAtOnce, x.Rows - first), ..];
            for (int j = 0; j < rows.Columns; j++)
            {
                for (int i = 0; i < rows.Rows; i++)
                {
                    rows[i, j] = EntryParts<TReal>.Of(_basis[first + i, j]);
                }
            }

            Kernel.Gemm(ComplexNumber<TReal>.One, rows, Op.None, y.View, Op.None, ComplexNumber<TReal>.Zero,
                x[first..(first + rows.Rows), ..]);
        }

        for (int j = 0; j < x.Columns; j++)
        {
            PackedVectors.Normalize(x[.., j..(j + 1)]);
        }

        return x;
    }

    private static ComplexNumber<TReal> ToComplex(ComplexPair<T> z) => z.ToComplex<TReal>();

    /// <summary>
    /// Makes each vector orthogonal to those of equal values, if that leaves it an eigenvector: if it is not defective.
    /// </summary>
    private void SeparateCopies(TReal[] tolerances)
    {
        // In this order conjugate values are treated alike, and their vectors stay conjugate.
        int[] order = [.. Enumerable.Range(0, Values.Length).OrderBy(j => TReal.Abs(Values[j].Imaginary))];
        for (int k = 1; k < order.Length; k++)
        {
            int j = order[k];
            int[] copies =
                Array.FindAll(order[..k], i => (Values[i] - Values[j]).Magnitude / Scalar<TReal>.FromInt(1024) <= tolerances[j]
                && (Scalar<T>.IsComplex || TReal.Sign(Values[i].Imaginary) == TReal.Sign(Values[j].Imaginary)));
            if (copies.Length > 0 && TryOrthogonalize(j, copies, tolerances[j]))
            {
                Originals[j] = Originals[copies[0]];
            }
        }
    }

    private bool TryOrthogonalize(int j, int[] copies, TReal tolerance)
    {
        Matrix<ComplexNumber<TReal>> others = Matrix.Create(_h.Rows, copies.Length, (i, k) => _coordinates[i, copies[k]]);
        ComplexNumber<TReal>[] y = _coordinates.Column(j).ToArray();
        ComplexNumber<TReal> length = GramSchmidt.Orthogonalize<ComplexNumber<TReal>>(
            others, y, new ComplexNumber<TReal>[copies.Length], new ComplexNumber<TReal>[copies.Length]);
        if (TReal.IsZero(length.Real))
        {
            return false;
        }

        Kernel.Divide(y.AsSpan(), length);
        ComplexNumber<TReal>[] residual = _h * y;
        Kernel.Axpy<ComplexNumber<TReal>>(-Values[j], y, residual);
        bool isEigenvector = Kernel.Norm<ComplexNumber<TReal>>(residual).Real <= tolerance;
        if (isEigenvector)
        {
            y.CopyTo(_coordinates.Column(j));
        }

        return isEigenvector;
    }
}
