namespace Eigen.Generic;

/// <summary>
/// What the residuals P(λ)x = Σ λᵏPₖx say of computed eigenpairs, measured on the problem as it was given. A pencil is the case
/// P₀ = A and P₁ = −B. Vectors are packed as <see cref="PackedVectors"/> describes, and have length 1.
/// </summary>
/// <remarks>Each coefficient and each power of λ keeps its exponent apart, so that no size of either overflows.</remarks>
internal sealed class PolynomialResiduals<T>
    where T : INumberBase<T>
{
    private readonly Matrix<T>[] _coefficients;
    private readonly int[] _exponents;
    private readonly T[] _norms;

    public PolynomialResiduals(Matrix<T>[] coefficients)
    {
        _coefficients = Array.ConvertAll(coefficients, p => p.Clone());
        _exponents = Array.ConvertAll(_coefficients, p => Scaling.Normalize(p.View));
        _norms = Array.ConvertAll(_coefficients, p => p.FrobeniusNorm());
    }

    /// <summary>
    /// ‖P(λ)x‖/Σ|λ|ᵏ‖Pₖ‖ for each vector, or with <see cref="Op.Adjoint"/> the same for left vectors (Tisseur 2000).
    /// </summary>
    public T[] BackwardErrors(ComplexPair<T>[] values, Matrix<T> vectors, Op op)
    {
        Matrix<T>[] products = Products(_coefficients, op, vectors);
        var errors = new T[values.Length];
        foreach (Range columns in PackedVectors.Columns(values))
        {
            ComplexPair<T> lambda = values[columns.Start];
            ComplexPair<T>[] weights = Weights(op == Op.None ? lambda : lambda.Conjugate(), derivative: false).Values;
            errors.AsSpan(columns).Fill(BackwardError(Combination(products, columns, weights), weights));
        }

        return errors;
    }

    /// <summary>The vectors with all their measures. The condition number is 1/|yᴴP′(λ)x|.</summary>
    /// <remarks>
    /// To first order the error is yᴴP(λ)x/yᴴP′(λ)x. The estimate takes the modulus of each term of the numerator, once with the
    /// residual of x and once with that of y, and adds what rounding can hide in it. No scaling of the rows or columns changes
    /// that, so it stays sharp for a graded problem.
    /// </remarks>
    /// <param name="values">The eigenvalues.</param>
    /// <param name="right">Their right vectors.</param>
    /// <param name="left">Their left vectors.</param>
    /// <param name="unit">The exponent of a typical eigenvalue. An estimate stops at that size or the value's own.</param>
    public MeasuredVectors<T> Measure(ComplexPair<T>[] values, Matrix<T> right, Matrix<T> left, int unit)
    {
        Matrix<T>[] products = Products(_coefficients, Op.None, right);
        Matrix<T>[] sizes =
            Products(Array.ConvertAll(_coefficients, p => p.Map(Scalar<T>.Abs1)), Op.None, right.Map(Scalar<T>.Abs1));
        Matrix<T>[] ofLeft = ReferenceEquals(left, right) ? products : Products(_coefficients, Op.Adjoint, left);
        int count = values.Length;
        T[] conditions = new T[count], errors = new T[count], rightErrors = new T[count], leftErrors = new T[count];
        T rounding = Scalar<T>.Two * Scalar<T>.Epsilon, floor = Scalar<T>.IsFixedPoint ? Scalar<T>.Tiny : T.Zero;
        foreach (Range columns in PackedVectors.Columns(values))
        {
            ComplexPair<T> lambda = values[columns.Start];
            (ComplexPair<T>[] weights, int exponent) = Weights(lambda, derivative: false);
            (ComplexPair<T>[] slopes, int ofSlopes) = Weights(lambda, derivative: true);
            MatrixView<T> x = right[.., columns], y = left[.., columns];
            T slope = PackedVectors.Inner(y, Combination(products, columns, slopes).View).Magnitude;
            Matrix<T> residual = Combination(products, columns, weights);
            Matrix<T> leftResidual = Combination(ofLeft, columns, Array.ConvertAll(weights, w => w.Conjugate()));
            Matrix<T> terms = Combination(sizes, columns, Array.ConvertAll(weights, w => (ComplexPair<T>)w.Size));
            T sum = T.Zero;
            for (int i = 0; i < y.Rows; i++)
            {
                sum += Size(y, i) * (Size(residual, i) + rounding * Size(terms, i) + floor) + Size(x, i) * Size(leftResidual, i);
            }

            T most = Scalar<T>.Max(lambda.LargerPart, Scaling.Saturate(T.One, unit));
            rightErrors.AsSpan(columns).Fill(BackwardError(residual, weights));
            leftErrors.AsSpan(columns).Fill(BackwardError(leftResidual, weights));
            conditions.AsSpan(columns).Fill(Ratio(T.One, slope, -ofSlopes));
            errors.AsSpan(columns).Fill(
                T.IsZero(sum) && lambda.IsZero ? T.Zero : Scalar<T>.Min(most, Ratio(sum, slope, exponent - ofSlopes)) + floor);
        }

        return new(right, left, conditions, errors, rightErrors, leftErrors);

        static T Size(MatrixView<T> v, int i) => Scalar<T>.Abs1(v[i, 0]) + (v.Columns == 2 ? Scalar<T>.Abs1(v[i, 1]) : T.Zero);

        static T Ratio(T x, T y, int exponent)
        {
            (int ofX, int ofY) = (Scaling.Exponent(x), Scaling.Exponent(y));
            return T.IsZero(y) ? Scalar<T>.SafeMaximum : Scaling.Saturate(
                Scalar<T>.DivideByReal(Scalar<T>.ScaleB(x, -ofX), Scalar<T>.ScaleB(y, -ofY)), exponent + ofX - ofY);
        }
    }

    private T BackwardError(Matrix<T> residual, ComplexPair<T>[] weights)
    {
        T scale = weights.Zip(_norms, (weight, norm) => weight.Magnitude * norm).Aggregate((x, y) => x + y);
        return T.IsZero(scale) ? T.Zero : Scalar<T>.DivideByReal(PackedVectors.Length(residual.View), scale);
    }

    private static Matrix<T>[] Products(Matrix<T>[] matrices, Op op, Matrix<T> vectors) => Array.ConvertAll(matrices, p =>
    {
        var product = new Matrix<T>(vectors.Rows, vectors.Columns);
        Kernel.Gemm(T.One, p.View, op, vectors.View, Op.None, T.Zero, product.View);
        return product;
    });

    private static Matrix<T> Combination(Matrix<T>[] products, Range columns, ComplexPair<T>[] weights)
    {
        var sum = new Matrix<T>(products[0].Rows, columns.End.Value - columns.Start.Value);
        for (int k = 0; k < products.Length; k++)
        {
            VectorRepair<T>.SubtractMultiple(ComplexPair<T>.Zero - weights[k], products[k][.., columns], sum);
        }

        return sum;
    }

    /// <summary>
    /// The factors of the scaled coefficients in P(λ) or P′(λ). The largest is near 1, and the exponent undoes that.
    /// </summary>
    private (ComplexPair<T>[] Values, int Exponent) Weights(ComplexPair<T> lambda, bool derivative)
    {
        (ComplexPair<T> Mantissa, int Exponent) factor = Split(lambda), power = (T.One, 0);
        var terms = new (ComplexPair<T> Mantissa, int Exponent)[_coefficients.Length];
        terms[0] = (ComplexPair<T>.Zero, 0);
        for (int k = derivative ? 1 : 0; k < terms.Length; k++)
        {
            T multiple = T.IsZero(_norms[k]) ? T.Zero : derivative ? Scalar<T>.FromInt(k) : T.One;
            terms[k] = (multiple * power.Mantissa, power.Exponent + _exponents[k]);
            (ComplexPair<T> next, int excess) = Split(power.Mantissa * factor.Mantissa);
            power = (next, power.Exponent + factor.Exponent + excess);
        }

        int top = terms.Where(term => !term.Mantissa.IsZero).Select(term => term.Exponent).DefaultIfEmpty().Max();
        return (Array.ConvertAll(terms, term => term.Mantissa.ScaleB(term.Exponent - top)), top);

        static (ComplexPair<T>, int) Split(ComplexPair<T> z)
        {
            int exponent = Scaling.Exponent(z.LargerPart);
            return (z.ScaleB(-exponent), exponent);
        }
    }
}
