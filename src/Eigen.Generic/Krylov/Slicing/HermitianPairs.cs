namespace Eigen.Generic;

/// <summary>The eigenpairs of a Hermitian pair Kx = λMx that have been found so far. The vectors have XᴴMX = diag(±1).</summary>
internal sealed class HermitianPairs<T, TReal>(PartialProblem<T, TReal> problem)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly List<(TReal Value, TReal Margin, TReal Gap)> _values = [];

    // X, and the dual basis Z = ±MX, with ZᴴX = I. Both have spare columns, and without an M they are the same object.
    private Matrix<T> _vectors = new(problem.Order, 0), _duals = new(problem.Order, 0);

    // The size of the eigenvalues that are being sought, or zero before the first shift.
    private TReal _scale = TReal.Zero;

    public int Count => _values.Count;

    /// <summary>
    /// Each value, how far rounding and the tolerance could have moved it, and how far off its next neighbour seemed.
    /// </summary>
    public IReadOnlyList<(TReal Value, TReal Margin, TReal Gap)> Values => _values;

    /// <summary>
    /// (K − σM)⁻¹M with the known eigenvectors projected out before and after, which turns their eigenvalues into zero.
    /// </summary>
    /// <param name="factors">The factors of K − σM.</param>
    /// <param name="scale">The size of the eigenvalues that are being sought.</param>
    public ILinearOperator<T> Deflated(SparseLdl<T> factors, TReal scale)
    {
        _scale = scale;
        (T[] projected, T[] weighted) = (new T[problem.Order], new T[problem.B is null ? 0 : problem.Order]);
        return LinearOperator.Create<T>(problem.Order, (x, y) =>
        {
            x.CopyTo(projected);
            Project(projected);
            problem.B?.Apply(projected, weighted);
            factors.Solve(problem.B is null ? projected : weighted, y);
            Project(y);
        });
    }

    /// <summary>
    /// Takes the next Schur vector of an iteration. The leading Schur vectors span eigenvectors, which are M-orthogonal, so
    /// making it M-orthogonal to the earlier ones leaves an eigenvector. False if its residual is large beside the size of its
    /// terms.
    /// </summary>
    /// <param name="x">The vector, which is overwritten.</param>
    /// <param name="neighbours">Estimates of the eigenvalues that the same iteration did not finish.</param>
    public bool TryAdd(T[] x, TReal[] neighbours)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            Project(x);
            PackedVectors.Normalize(new MatrixView<T>(x, 0, x.Length, 1, x.Length));
        }

        (T[] r, T[] mx) = (problem.A! * x, problem.B is null ? x : problem.B * x);
        problem.Request.CountProduct();
        (TReal energy, TReal weight) = (Real(Kernel.DotConjugate<T>(x, r)), Real(Kernel.DotConjugate<T>(x, mx)));
        if (TReal.Abs(weight) <= TReal.Abs(energy) * Scalar<TReal>.SafeMinimum)
        {
            return false;
        }

        TReal value = energy / weight;
        Kernel.Axpy<T>(EntryParts<TReal>.To<T>(-value), mx, r);
        TReal terms = Kernel.Norm<TReal>(ComplexVectors.TermSizes<T, T, TReal>(problem.A!, problem.B, TReal.Abs(value), x));
        TReal residual = Real(Kernel.Norm<T>(r));
        if (!(residual <= problem.AllowedResidual * terms + problem.ResidualFloor))
        {
            return false;
        }

        // A factorisation moves the value by a few roundings of its terms. The margin allows 16, for the growth of the factors.
        TReal margin = Scaling.BoundedRatio(
            Scalar<TReal>.Two * residual + Scalar<TReal>.FromInt(16) * Scalar<TReal>.Epsilon * terms + problem.ResidualFloor,
            TReal.Abs(weight));
        TReal gap = neighbours.Select(other => TReal.Abs(other - value) / Scalar<TReal>.Two).DefaultIfEmpty(TReal.Zero).Min()!;
        Store(x, mx, weight);
        _values.Add((value, margin, gap));
        return true;
    }

    /// <summary>The pairs at some positions. The others count as neighbours that were not found.</summary>
    public FoundPairs<TReal> Select(int[] positions)
    {
        TReal[] others = [.. Enumerable.Range(0, Count).Except(positions).Select(j => _values[j].Value)];
        var vectors = new Matrix<ComplexNumber<TReal>>(problem.Order, positions.Length);
        for (int j = 0; j < positions.Length; j++)
        {
            ReadOnlySpan<T> source = _vectors.Column(positions[j]);
            Span<ComplexNumber<TReal>> column = vectors.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = EntryParts<TReal>.Of(source[i]);
            }
        }

        return new([.. positions.Select(j => (ComplexNumber<TReal>)_values[j].Value)], vectors)
        {
            Gaps = [.. positions.Select(j => _values[j])
                .Select(own => others.Aggregate(own.Gap, (gap, other) => TReal.Min(gap, TReal.Abs(other - own.Value))))],
        };
    }

    private static TReal Real(T x) => EntryParts<TReal>.Of(x).Real;

    /// <summary>
    /// x ← x − XZᴴx. A share that is mere rounding is left alone: removing it would put an error of that size into x along a
    /// vector whose eigenvalue may be huge, and would magnify it.
    /// </summary>
    private void Project(Span<T> x)
    {
        using var shares = new Scratch<T>(Count);
        Kernel.Gemv(T.One, _duals[.., ..Count], Op.Adjoint, x, T.Zero, shares.Span);
        TReal length = Count == 0 ? TReal.Zero : Real(Kernel.Norm<T>(x));
        for (int j = 0; j < Count; j++)
        {
            // Beside a huge eigenvalue, the errors of its own vector count as rounding too.
            bool isHuge = !TReal.IsZero(_scale) && TReal.Abs(_values[j].Value) * KrylovTolerance<TReal>.Quarter > _scale;
            TReal noise = isHuge ? problem.AllowedResidual : Scalar<TReal>.FromInt(16) * Scalar<TReal>.Epsilon;
            shares.Span[j] = Real(Scalar<T>.Abs1(shares.Span[j])) < noise * length ? T.Zero : shares.Span[j];
        }

        Kernel.Gemv(-T.One, _vectors[.., ..Count], Op.None, shares.Span, T.One, x, backwards: true);
    }

    private void Store(T[] x, T[] mx, TReal weight)
    {
        if (Count == _vectors.Columns)
        {
            _vectors = Widened(_vectors);
            _duals = problem.B is null ? _vectors : Widened(_duals);
        }

        T length = EntryParts<TReal>.To<T>(Scalar<TReal>.Sqrt(TReal.Abs(weight)));
        x.CopyTo(_vectors.Column(Count));
        if (problem.B is not null)
        {
            mx.CopyTo(_duals.Column(Count));
            Kernel.Divide(_vectors.Column(Count), length);
            Kernel.Divide(_duals.Column(Count), weight < TReal.Zero ? -length : length);
        }

        Matrix<T> Widened(Matrix<T> old)
        {
            var wider = new Matrix<T>(old.Rows, Math.Min(old.Rows, Math.Max(problem.Count, Count + Count / 2 + 1)));
            old.View.CopyTo(wider[.., ..Count]);
            return wider;
        }
    }
}
