namespace Eigen.Generic;

/// <summary>Where an eigenvector is to be found: at a place among the pairs of a block, still in that block's scaling.</summary>
internal sealed record BlockVector<T, TReal>(int Block, int Place, FoundPairs<TReal> Found, DiagonalScaling<T, TReal>? Scaling)
    where T : INumberBase<T>
    where TReal : INumber<TReal>;

/// <summary>Carries eigenvectors of scaled diagonal blocks back to the problem as it was given.</summary>
internal sealed class StoredVectors<T, TReal>(
    BlockTriangular<T, TReal> form, PartialRequest<T> request, ComplexNumber<TReal>[] values)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly StoredPair<T> _pair = form.Pair;
    private readonly TrueResidual<T, TReal> _residual = new(request.Counted(form.Pair.A), form.Pair.B);

    /// <summary>
    /// The relative residual that a vector should not exceed: the tolerance, and about three digits of rounding.
    /// </summary>
    private TReal Allowed =>
        Scalar<TReal>.FromInt(8) * EntryParts<TReal>.Of(request.Tolerance).Real
            + KrylovTolerance<TReal>.Negligible / Scalar<TReal>.FromInt(8);

    public FoundPairs<TReal> Complete(BlockVector<T, TReal>[] sources)
    {
        // The vectors of a definite pair come orthonormal in the inner product of B, and stay so.
        bool isHermitian = _pair.A.IsHermitian() && _pair.B?.IsHermitian() != false && sources.All(s => s.Found.Gaps is not null);
        Matrix<ComplexNumber<TReal>> right = Gather(sources, isLeft: false, normalize: !isHermitian);
        List<int[]> copies = isHermitian ? [] : SeparateCopies(right, sources);
        Matrix<ComplexNumber<TReal>>? left = !request.WantsLeft || sources.Any(s => s.Found is { Left: null, Gaps: null }) ? null
            : isHermitian ? right.Clone() : Gather(sources, isLeft: true, normalize: true);
        if (left is not null && _pair.B is null)
        {
            copies.ForEach(group => DualBasis.MatchCopies(right, left, group));
        }

        return new(values, right)
        {
            Left = left,
            Gaps = isHermitian ? [] : null,
            Residuals = [.. values.Select((value, j) => _residual.Of(value, right.Column(j)).Norm / Length(right.Column(j)))],
            Conditions = left is null
                ? null
                : [.. values.Select((value, j) => Condition(value, right.Column(j), left.Column(j)))],
        };
    }

    private static TReal Length(ReadOnlySpan<ComplexNumber<TReal>> x) => Kernel.Norm(x).Real;

    private TReal Condition(
        ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x, ReadOnlySpan<ComplexNumber<TReal>> y)
    {
        TReal overlap = Kernel.DotConjugate(y, _pair.B is null ? x : _residual.Of(value, x).Image(x)).Magnitude;
        return _pair.B is null
            ? TReal.Max(TReal.One, Scaling.BoundedRatio(TReal.One, overlap))
            : Scaling.BoundedRatio(Length(x) * Length(y), overlap);
    }

    private Matrix<ComplexNumber<TReal>> Gather(BlockVector<T, TReal>[] sources, bool isLeft, bool normalize)
    {
        var vectors = new Matrix<ComplexNumber<TReal>>(_pair.Order, sources.Length);
        foreach ((int j, (int block, int place, FoundPairs<TReal> found, DiagonalScaling<T, TReal>? scaling)) in sources.Index())
        {
            // A left vector is a right vector of the adjoint problem.
            (BlockTriangular<T, TReal> side, int own, ComplexNumber<TReal> value) =
                isLeft ? (form.Adjoint, form.Blocks.Count - 1 - block, values[j].Conjugate()) : (form, block, values[j]);
            Matrix<ComplexNumber<TReal>> part =
                (isLeft ? found.Left ?? found.Right : found.Right)[.., place..(place + 1)].ToMatrix();
            scaling?.Restore(part, isLeft ? -1 : 1);
            if (scaling is { HasSimilarity: true })
            {
                Repair(side, own, value, part);
            }

            side.Extend(own, value, part.AsSpan(), vectors.Column(j));
            if (normalize)
            {
                PackedVectors.Normalize(vectors[.., j..(j + 1)]);
            }
            else
            {
                PackedVectors.FixPhase(vectors[.., j..(j + 1)]);
            }
        }

        return vectors;
    }

    /// <summary>
    /// The small entries of a scaled vector have only absolute accuracy, which undoing a similarity may magnify. A step of
    /// inverse iteration with the unscaled block then restores the residual.
    /// </summary>
    private void Repair(BlockTriangular<T, TReal> side, int block, ComplexNumber<TReal> value, Matrix<ComplexNumber<TReal>> x)
    {
        StoredPair<T> pair = side.Block(block);
        TrueResidual<T, TReal> residual = ReferenceEquals(pair, _pair) ? _residual : new(pair.A, pair.B);
        PackedVectors.Normalize(x.View);
        TReal before = residual.Of(value, x.AsSpan()).Norm;
        if (before <= Allowed * Terms(pair, value, x.AsSpan()) || !side.Solver(block).CanFactor)
        {
            return;
        }

        Matrix<ComplexNumber<TReal>> y = Matrix.FromColumns(residual.Image(x.AsSpan()).ToArray());
        try
        {
            side.Solver(block).Solve(value, y.View.Storage);
        }
        catch (OverflowException)
        {
            // The type has too little range. The vector stays as it is, and its residual shows that.
            return;
        }

        PackedVectors.Normalize(y.View);
        if (Require.FirstNonFinite<ComplexNumber<TReal>>(y.AsSpan()) < 0 && residual.Of(value, y.AsSpan()).Norm < before)
        {
            y.View.CopyTo(x);
        }
    }

    private static TReal Terms(StoredPair<T> pair, ComplexNumber<TReal> value, ReadOnlySpan<ComplexNumber<TReal>> x) =>
        Kernel.Norm<TReal>(ComplexVectors.TermSizes<T, ComplexNumber<TReal>, TReal>(pair.A, pair.B, value.Magnitude, x));

    /// <summary>
    /// Makes each vector orthogonal to those of equal values, if that leaves it an eigenvector: if the value is not defective.
    /// Returns the groups of equal values.
    /// </summary>
    private List<int[]> SeparateCopies(Matrix<ComplexNumber<TReal>> x, BlockVector<T, TReal>[] sources)
    {
        TReal Error(int j) => sources[j].Found.Errors is { } errors ? errors[sources[j].Place] : Allowed * values[j].Magnitude;
        List<int[]> groups = [];
        for (int j = 0; j < values.Length; j++)
        {
            int group = groups.FindIndex(members => (values[members[0]] - values[j]).Magnitude <= Error(members[0]) + Error(j)
                && (Scalar<T>.IsComplex || TReal.Sign(values[members[0]].Imaginary) == TReal.Sign(values[j].Imaginary)));
            if (group >= 0 && TryOrthogonalize(x, j, groups[group]))
            {
                groups[group] = [.. groups[group], j];
            }
            else
            {
                groups.Add([j]);
            }
        }

        return groups;
    }

    private bool TryOrthogonalize(Matrix<ComplexNumber<TReal>> x, int j, int[] others)
    {
        Matrix<ComplexNumber<TReal>> y = x[.., j..(j + 1)].ToMatrix();
        ComplexNumber<TReal>[] shares = new ComplexNumber<TReal>[others.Length];
        Matrix<ComplexNumber<TReal>> basis = Matrix.Create(x.Rows, others.Length, (i, k) => x[i, others[k]]);
        if (ComplexNumber<TReal>.IsZero(GramSchmidt.Orthogonalize<ComplexNumber<TReal>>(basis, y.AsSpan(), shares, [.. shares])))
        {
            return false;
        }

        PackedVectors.Normalize(y.View);
        bool isEigenvector = _residual.Of(values[j], y.AsSpan()).Norm <= Allowed * Terms(_pair, values[j], y.AsSpan());
        if (isEigenvector)
        {
            y.AsSpan().CopyTo(x.Column(j));
        }

        return isEigenvector;
    }
}
