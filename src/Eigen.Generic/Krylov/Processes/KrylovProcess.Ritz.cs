namespace Eigen.Generic;

/// <summary>An eigenvalue θ of H, as an approximation to one of A.</summary>
/// <typeparam name="T">The real number type.</typeparam>
/// <param name="Value">θ.</param>
/// <param name="Residual">‖Ax − θx‖/‖x‖ for its vector x = Vy, so that θ is an eigenvalue of a matrix this close to A.</param>
public readonly record struct RitzValue<T>(ComplexNumber<T> Value, T Residual)
    where T : INumber<T>;

public abstract partial class KrylovProcess<T>
{
    /// <summary>The eigenvalues of H by real and then imaginary part, each with its residual.</summary>
    /// <remarks>
    /// The residuals are true ones, from a further product with each basis vector that <see cref="Products"/> does not count.
    /// Without the bases they are the recurrence's estimates, which take ‖Vy‖ for ‖y‖. After an incurable breakdown the values
    /// are eigenvalues of A although their residuals are large.
    /// </remarks>
    /// <typeparam name="TReal">The real type to compute them in, which must round. An exact run is rounded to it.</typeparam>
    /// <exception cref="InvalidOperationException">The run is exact, and its bases were not kept.</exception>
    public IReadOnlyList<RitzValue<TReal>> RitzValues<TReal>(EigenOptions? options = null)
        where TReal : INumber<TReal>
    {
        ((ComplexNumber<TReal>[] values, Matrix<ComplexNumber<TReal>> y), int[] exponents) = Projected<TReal>(options);
        if (!Right.KeepsAll)
        {
            TReal length = Scalar<TReal>.From(Right.Divisor(Dimension));
            return [.. values.Select((theta, k) => new RitzValue<TReal>(theta, length * y[Dimension - 1, k].Magnitude))];
        }

        Matrix<T> basis = Right.All(Dimension).ToMatrix(), images = new(basis.Rows, Dimension);
        var watch = new Watch(options?.CancellationToken ?? default, null);
        for (int j = 0; j < Dimension; j++)
        {
            watch.Check();
            Operator.Apply(basis.Column(j), images.Column(j));
            Kernel.ScaleB(basis.Column(j), -exponents[j]);
            Kernel.ScaleB(images.Column(j), -exponents[j]);
        }

        Matrix<ComplexNumber<TReal>> x = basis.To<ComplexNumber<TReal>>() * y, residuals = images.To<ComplexNumber<TReal>>() * y;
        return [.. values.Select((theta, k) =>
        {
            Kernel.Axpy(-theta, x.Column(k), residuals.Column(k));
            return new RitzValue<TReal>(theta, Scaling.BoundedRatio(Length(residuals.Column(k)), Length(x.Column(k))));
        })];

        static TReal Length(ReadOnlySpan<ComplexNumber<TReal>> vector) => Kernel.Norm(vector).Real;
    }

    /// <summary>The vectors x = Vy of the <see cref="RitzValues"/>, in the same order, as columns of length 1.</summary>
    /// <inheritdoc cref="RitzValues" path="/typeparam"/>
    /// <exception cref="InvalidOperationException">The bases were not kept.</exception>
    public Matrix<ComplexNumber<TReal>> RitzVectors<TReal>(EigenOptions? options = null)
        where TReal : INumber<TReal>
    {
        Matrix<T> basis = Right.All(Dimension).ToMatrix();
        (Eigensystem<TReal> system, int[] exponents) = Projected<TReal>(options);
        Scaling.Apply(basis.View, (_, j) => -exponents[j]);
        return UnitColumns(basis.To<ComplexNumber<TReal>>() * system.Vectors);
    }

    /// <summary>The state of the process as a general Krylov tuple, which can be continued in any other way.</summary>
    /// <exception cref="InvalidOperationException">The bases were not kept.</exception>
    public KrylovTuple<T> ToTuple() => new(Operator, V.Clone(), DualBasis(), H.Clone(), [.. Residual]);

    /// <summary>The W with WᵀV = I, for the stored vectors, whose projection gives H. Here that is the orthogonal one.</summary>
    private protected virtual Matrix<T> DualBasis()
    {
        Matrix<T> dual = Right.All(Dimension).ToMatrix().Map(Scalar<T>.Conjugate);
        for (int j = 0; j < Dimension; j++)
        {
            Kernel.Divide(dual.Column(j), Right.SquaredLength(j));
        }

        return dual;
    }

    /// <summary>The eigensystem of H for the stored vectors, after vector j has been divided by radix^exponents[j].</summary>
    private protected (Eigensystem<TReal> System, int[] Exponents) Projected<TReal>(EigenOptions? options)
        where TReal : INumber<TReal>
    {
        Scalar<TReal>.RequireInexact("The QR iteration for Ritz values");

        // The stored vectors of an exact run are long integers, which a power of the radix brings within range.
        int[] exponents = [.. Enumerable.Range(0, Dimension)
            .Select(j => Scalar<T>.IsExact ? Scaling.Exponent(Kernel.MaxAbs(Right.All(Dimension)[.., j..(j + 1)])) : 0)];
        Matrix<T> stored = Right.Hessenberg(Dimension, scaled: false);
        Matrix<T> h = Matrix.Create(Dimension, Dimension, (i, j) => Scalar<T>.ScaleB(stored[i, j], exponents[i] - exponents[j]));
        return (Scalar<T>.IsComplex ? h.To<ComplexNumber<TReal>>().Eigensystem(options) : h.To<TReal>().Eigensystem(options),
            exponents);
    }

    private protected static Matrix<ComplexNumber<TReal>> UnitColumns<TReal>(Matrix<ComplexNumber<TReal>> x)
        where TReal : INumber<TReal>
    {
        for (int j = 0; j < x.Columns; j++)
        {
            ComplexNumber<TReal> length = Kernel.Norm<ComplexNumber<TReal>>(x.Column(j));
            Kernel.Divide(x.Column(j), TReal.IsZero(length.Real) ? TReal.One : length);
        }

        return x;
    }
}
